// The depths of any number of points, in tasks that threads can share.
import { firstIntegers } from "../../core/buffers.js";
import { weightedQuantile } from "../../core/numeric/order-statistics.js";
import { picked } from "../../core/sample.js";
import type { PointSet } from "../../arrangement/points.js";
import { Line } from "../closed-forms.js";
import type { Job } from "../job.js";
import { allDepthsSeconds, depthsEstimate } from "../estimates.js";
import { withinLimit } from "../work-limit.js";
import { depthsOfBatch, type DepthTask, sharesLists } from "./shared-search.js";
import { upperBounds } from "./upper-bounds.js";

/** The most queries in a batch, which bounds the cones that the sieve leaves over at once. */
const MOST_ASKED = 1 << 14;
const MOST_ASKED_IN_PLANE = 1 << 17;

const TASKS_PER_THREAD = 8;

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
export function cappedDepths(
  job: Job,
  { queries, bounds }: Pick<DepthTask, "queries" | "bounds">,
): Float64Array {
  if (job.dimension === 0) return bounds;
  if (job.dimension === 1) {
    const line = new Line(job);
    return bounds.map((bound, i) => Math.min(bound, line.depthOf(queries[i])));
  }
  const seconds = allDepthsSeconds(job, queries.length);
  const wanted = job.threads > 1 && seconds > 0.002 ? TASKS_PER_THREAD * job.threads : 1;
  // In the plane the directions are divided, which takes nothing from what the queries share. Otherwise each batch is a box of neighbours.
  const isByDirection = job.dimension === 2 && sharesLists(job, queries.length);
  const parts = isByDirection
    ? 2 ** Math.ceil(Math.log2(Math.max(wanted, queries.length / MOST_ASKED_IN_PLANE)))
    : 1;
  const count = isByDirection ? 1 : Math.max(wanted, 2 * Math.ceil(queries.length / MOST_ASKED) - 1);
  const batches = boxes(job.points, queries, firstIntegers(queries.length), count);
  const tasks = batches.flatMap((places) => {
    const asked = { queries: places.map((i) => queries[i]), bounds: picked(bounds, places) };
    return Array.from({ length: parts }, (_, part) => ({ kind: "depths" as const, ...asked, part, parts }));
  });
  const depths = bounds.slice();
  job
    .perform(tasks, (task) => depthsOfBatch(job, task), seconds)
    .forEach((found, task) => {
      const places = batches[Math.floor(task / parts)];
      for (let i = 0; i < places.length; i++) depths[places[i]] = Math.min(depths[places[i]], found[i]);
    });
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
