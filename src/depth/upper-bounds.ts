import { firstIntegers } from "../core/buffers.js";
import { zeros } from "../core/linear-algebra.js";
import { type Random, randomNormal, seededRandom } from "../core/random.js";
import type { Arena } from "./parts.js";

/** A random direction whose 1-norm is just under 1. */
export function randomDirection(dimension: number, random: Random): number[] {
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
export function upperBounds(
  { points, size, total }: Arena,
  queries: Int32Array,
  count: number,
): Float64Array {
  const d = points.dimension;
  const half = Math.min(size, 1 << 14);
  const random = seededRandom(size);
  const bucketOf = (height: number): number => (half + (half * height) / (0.5 + Math.abs(height))) | 0;

  // A height is then at most one bucket off. A point too unsure for that counts in every halfspace.
  const isSure = (point: number): boolean => 16 * half * points.error(point) < 1;
  const sample = firstIntegers(size).filter(isSure);
  const weights = Float64Array.from(sample, (point) => points.weight(point));
  const sure = weights.reduce((sum, weight) => sum + weight, 0);

  const bounds = new Float64Array(queries.length).fill(sure);
  const heights = new Float64Array(Math.max(size, queries.length));
  const before = new Float64Array(2 * half + 4);
  for (let line = 0; line < count; line++) {
    const angle = (Math.PI * (line + 0.5)) / count;
    const direction = d === 2 ? shortened([Math.cos(angle), Math.sin(angle)]) : randomDirection(d, random);
    before.fill(0);
    points.project(sample, direction, 0, heights);
    for (let i = 0; i < sample.length; i++) before[bucketOf(heights[i]) + 2] += weights[i];
    for (let b = 1; b < before.length; b++) before[b] += before[b - 1];
    points.project(queries, direction, 0, heights);
    for (let i = 0; i < queries.length; i++) {
      const bucket = bucketOf(heights[i]);
      if (before[bucket + 3] < bounds[i]) bounds[i] = before[bucket + 3];
      if (sure - before[bucket] < bounds[i]) bounds[i] = sure - before[bucket];
    }
  }
  return bounds.map((bound, i) => (isSure(queries[i]) ? bound + (total - sure) : total));
}
