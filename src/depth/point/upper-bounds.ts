// Cheap upper bounds on depths, with which an exact search prunes from its start.
import { holdRecords } from "../../arrangement/kernels/records.js";
import { firstIntegers } from "../../core/buffers.js";
import { zeros } from "../../core/numeric/linear-algebra.js";
import { type Random, randomNormal, seededRandom } from "../../core/random.js";
import { picked } from "../../core/sample.js";
import type { Job } from "../job.js";

/** A random direction whose 1-norm is just under 1. */
function randomDirection(dimension: number, random: Random): number[] {
  return shortened(zeros(dimension).map(() => randomNormal(random)));
}

function shortened(direction: number[]): number[] {
  const length = 1.01 * direction.reduce((sum, x) => sum + Math.abs(x), 0);
  return direction.map((x) => x / length);
}

/**
 * Upper bounds on the depths of some points, from their ranks along `count` lines. One histogram of the
 * sample for each line serves all of them.
 */
export function upperBounds(job: Job, queries: Int32Array, count: number): Float64Array {
  const { points, size, total, dimension: d } = job;
  const random = seededRandom(size);
  const lines = Array.from({ length: count }, (_, line) => {
    const angle = (Math.PI * (line + 0.5)) / count;
    return d === 2 ? shortened([Math.cos(angle), Math.sin(angle)]) : randomDirection(d, random);
  });
  const half = Math.min(Math.ceil(size / 2), 1 << 14);
  const known = queries.reduce((count, query) => Math.max(count, query + 1), size);
  const held = holdRecords(points);
  if (!held) return plainBounds(job, queries, lines, half, known);

  const { kernels, free } = held;
  kernels.calls.pulse = job.pulse;
  kernels.wasm.openRanks(known, total, half, free);
  kernels.look();
  for (const line of lines) {
    kernels.doubles.set(line, kernels.at.RAYS / 8);
    kernels.wasm.rankAlong(total);
  }
  return picked(kernels.doubles.subarray(free / 8), queries);
}

/** The same without the kernels. Each line has twice `half` buckets, and the queries are among the first `known` points. */
function plainBounds(
  { points, size, total }: Job,
  queries: Int32Array,
  lines: number[][],
  half: number,
  known: number,
): Float64Array {
  // A height is then at most one bucket off. A point too unsure for that counts in every halfspace.
  const isSure = (point: number): boolean => 16 * half * points.error(point) < 1;
  const everyone = firstIntegers(known);
  const weights = new Float64Array(everyone.length);
  let sure = 0;
  for (let point = 0; point < size; point++) if (isSure(point)) sure += weights[point] = points.weight(point);

  const bounds = new Float64Array(queries.length).fill(sure);
  const heights = new Float64Array(everyone.length);
  const buckets = new Int32Array(everyone.length);
  const before = new Float64Array(2 * half + 4);
  for (const direction of lines) {
    points.project(everyone, direction, heights);
    rank(heights, weights, half, buckets, before);
    lower(bounds, queries, buckets, before, sure);
  }
  for (let i = 0; i < queries.length; i++)
    bounds[i] = isSure(queries[i]) ? bounds[i] + (total - sure) : total;
  return bounds;
}

/** Finds the bucket of each height. `before[b + 1]` becomes the weight in the buckets before `b`. */
function rank(
  heights: Float64Array,
  weights: Float64Array,
  half: number,
  buckets: Int32Array,
  before: Float64Array,
): void {
  before.fill(0);
  for (let i = 0; i < heights.length; i++) {
    const bucket = (buckets[i] = (half + (half * heights[i]) / (0.5 + Math.abs(heights[i]))) | 0);
    before[bucket + 2] += weights[i];
  }
  for (let b = 0, sum = 0; b < before.length; b++) before[b] = sum += before[b];
}

function lower(
  bounds: Float64Array,
  queries: Int32Array,
  buckets: Int32Array,
  before: Float64Array,
  total: number,
): void {
  for (let i = 0; i < queries.length; i++) {
    const bucket = buckets[queries[i]];
    bounds[i] = lesser(bounds[i], lesser(before[bucket + 3], total - before[bucket]));
  }
}

/** The lesser of two whole numbers, without a branch to mispredict. */
function lesser(a: number, b: number): number {
  return a + (b - a) * +(b < a);
}
