// The depths of any number of points, in batches of neighbours that threads can share.
import { firstIntegers } from "../../core/buffers.js";
import { weightedQuantile } from "../../core/numeric/order-statistics.js";
import type { PointSet } from "../../arrangement/points.js";
import { Line } from "../closed-forms.js";
import type { Job } from "../job.js";
import { allDepthsSeconds, depthsEstimate } from "../estimates.js";
import { withinLimit } from "../work-limit.js";
import { depthsOfBatch, type DepthTask } from "./shared-search.js";
import { upperBounds } from "./upper-bounds.js";

/** The most queries in a batch, which bounds the cones that the sieve leaves over at once. */
const MOST_ASKED = 1 << 14;
const MOST_ASKED_IN_PLANE = 1 << 17;

/** The depth of each of some points of the sample's flat. */
export function depthsOf(job: Job, queries: Int32Array): Float64Array {
  return withinLimit(job, depthsEstimate(job, queries), () =>
    cappedDepths(job, { queries, bounds: roughDepths(job, queries) }),
  );
}

/** Upper bounds on depths, as good as is worth while. */
export function roughDepths(
  job: Job,
  queries: Int32Array,
  lines = Math.max(24, 5 * Math.round(Math.cbrt(job.size))),
): Float64Array {
  const d = job.dimension;
  if (d < 2 || queries.length < (d === 2 ? 4 : 1)) return new Float64Array(queries.length).fill(job.total);
  const count = Math.min(lines * 4 ** (Math.min(d, 4) - 2), 2 * queries.length * (d - 1) ** 2, 2 * job.size);
  return upperBounds(job, queries, count);
}

/** The lesser of each query's depth and its bound. */
export function cappedDepths(job: Job, { queries, bounds }: Omit<DepthTask, "kind">): Float64Array {
  if (job.dimension === 0) return bounds;
  if (job.dimension === 1) {
    const line = new Line(job);
    return bounds.map((bound, i) => Math.min(bound, line.depthOf(queries[i])));
  }
  // Neighbours share the most, so each batch is a box of them.
  const seconds = allDepthsSeconds(job, queries.length);
  const isLong = job.threads > 1 && seconds > 0.002;
  const most = job.dimension === 2 ? MOST_ASKED_IN_PLANE : MOST_ASKED;
  const count = Math.max(isLong ? 8 * job.threads : 1, 2 * Math.ceil(queries.length / most) - 1);
  const batches = boxes(job.points, queries, firstIntegers(queries.length), count);
  const tasks = batches.map((places) => ({
    kind: "depths" as const,
    queries: places.map((i) => queries[i]),
    bounds: Float64Array.from(places, (i) => bounds[i]),
  }));
  const depths = new Float64Array(queries.length);
  job
    .perform(tasks, (task) => depthsOfBatch(job, task), seconds)
    .forEach((found, b) => found.forEach((depth, i) => (depths[batches[b][i]] = depth)));
  return depths;
}

function boxes(
  points: PointSet,
  queries: Int32Array,
  places: Int32Array,
  count: number,
  axis = 0,
): Int32Array[] {
  if (count < 2 || places.length < 2) return [places];
  const coordinates = new Float64Array(places.length);
  for (let i = 0; i < places.length; i++)
    coordinates[i] = points.records[queries[places[i]] * points.stride + (axis % points.dimension)];
  const half = places.length >> 1;
  const middle = weightedQuantile(coordinates, null, half);
  // Those at the middle go between the others, and so to whichever half has room.
  const sorted = new Int32Array(places.length);
  let [low, high] = [0, places.length];
  for (let i = 0; i < places.length; i++)
    if (coordinates[i] !== middle) sorted[coordinates[i] < middle ? low++ : --high] = places[i];
  for (let i = 0; low < high; i++) if (coordinates[i] === middle) sorted[low++] = places[i];
  const halves = [sorted.subarray(0, half), sorted.subarray(half)];
  return halves.flatMap((half) => boxes(points, queries, half, count / 2, axis + 1));
}
