// Upper bounds on the depths of many points at once, from their ranks along directions that they all share.
import { project, randomUnit } from "../../core/numeric/flat-vectors.js";
import { bisect } from "../../core/numeric/order-statistics.js";
import type { Points } from "../../core/sample.js";
import type { Random } from "../../core/random.js";
import type { Meter } from "../progress.js";
import type { Cloud, Placed } from "./cloud.js";

/**
 * A histogram has this many buckets for each row on each side of zero, up to a size that stays in the processor's
 * cache.
 */
const BUCKETS_PER_ROW = 4;
const MOST_BUCKETS = 1 << 15;
/** Evenly spaced lines start this share of a step from the axis, so that they miss the directions of a grid. */
const FIRST_STEP = 0.618;

/** Returns a function that gives the weight of a column strictly under a value, and strictly over it. */
export function sideWeights(
  column: Float64Array,
  weights: Float64Array | null,
): (value: number) => [number, number] {
  const size = column.length;
  const sorted = column.toSorted();
  const before = new Float64Array(size + 1);
  for (let i = 0; i < size; i++)
    before[weights ? bisect(sorted, column[i]) : i + 1] += weights ? weights[i] : 1;
  for (let i = 0; i < size; i++) before[i + 1] += before[i];
  return (value) => [before[bisect(sorted, value, true)], before[size] - before[bisect(sorted, value)]];
}

/** Lowers each bound to the point's exact depth in any one column. */
export function boundByColumns({ sample, total }: Cloud, points: Points, bounds: Float64Array): void {
  sample.columns.forEach((column, c) => {
    const sidesOf = sideWeights(column, sample.weights);
    points.columns[c].forEach(
      (value, i) => (bounds[i] = Math.min(bounds[i], total - Math.max(...sidesOf(value)))),
    );
  });
}

/** Direction `index` of `count`: evenly spaced in the plane, and otherwise random. */
export function lineDirection(
  direction: Float64Array,
  index: number,
  count: number,
  random: Random,
): Float64Array {
  if (direction.length !== 2) return randomUnit(direction, random);
  const angle = (Math.PI * (index + FIRST_STEP)) / count;
  direction.set([Math.cos(angle), Math.sin(angle)]);
  return direction;
}

/** Lowers each bound to the point's rank along any of `count` lines. One histogram for each line serves all the points. */
export function boundByLines(
  cloud: Cloud,
  points: Placed,
  bounds: Float64Array,
  count: number,
  random: Random,
  meter: Meter,
): void {
  const { size, weights, errors } = cloud;
  const half = Math.min(BUCKETS_PER_ROW * size, MOST_BUCKETS);
  // The bucket never falls as the height rises, even with rounding. So a row that is at or above a point is counted
  // in `above` at the point's bucket, once both have been moved by their error bounds; and likewise below.
  const bucketOf = (height: number): number =>
    (half + Math.sign(height) * (half - half / (1 + Math.abs(height)))) | 0;
  const direction = new Float64Array(cloud.dimension);
  const [heights, pointHeights] = [new Float64Array(size), new Float64Array(bounds.length)];
  const [above, below] = [new Float64Array(2 * half + 1), new Float64Array(2 * half + 1)];
  for (let line = 0; line < count; line++) {
    lineDirection(direction, line, count, random);
    project(cloud.coordinates, direction, heights);
    project(points.coordinates, direction, pointHeights);
    above.fill(0);
    below.fill(0);
    for (let i = 0; i < size; i++) {
      above[bucketOf(heights[i] + errors[i])] += weights[i];
      below[bucketOf(heights[i] - errors[i])] += weights[i];
    }
    for (let b = 1; b <= 2 * half; b++) {
      below[b] += below[b - 1];
      above[2 * half - b] += above[2 * half - b + 1];
    }
    for (let i = 0; i < bounds.length; i++) {
      const error = points.errors[i];
      bounds[i] = Math.min(
        bounds[i],
        above[bucketOf(pointHeights[i] - error)],
        below[bucketOf(pointHeights[i] + error)],
      );
    }
    meter.reach(line / count);
  }
}
