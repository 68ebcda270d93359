import { newDoubles } from "../core/buffers.js";
import { EPSILON, TINY } from "../core/halfspace.js";
import { vectorOf } from "../core/linear-algebra.js";
import type { Cell } from "./cell.js";
import { rayOf } from "./cone.js";
import { sorterOf } from "./kernels.js";
import type { PointSet } from "./points.js";
import { MOST_BUCKETS } from "./sorter.js";

/** Evenly spaced parallel hyperplanes, the rungs, each with a bound on the weight strictly above it. Plain data. */
export interface Ladder {
  /** Of 1-norm at most 1. */
  readonly direction: number[];
  readonly top: number;
  readonly step: number;
  /** The bound for each rung, from the top down. */
  readonly weights: Float64Array;
  /** A bound holds only if it is less than this. */
  readonly ceiling: number;
}

/** The ladder along ray `j` of a cell that has `ceiling` weight above its bottom. One that is `fine` enough for so many points has a rung for each, and stops at the ceiling. */
export function ladderAlong(points: PointSet, cell: Cell, j: number, ceiling: number, fine = 0): Ladder {
  return ladderBetween(points, cell, rayOf(cell.cone, j), cell.tops[j], cell.bottoms[j], ceiling, fine);
}

export function ladderBetween(
  points: PointSet,
  { list, above }: Pick<Cell, "list" | "above">,
  direction: number[],
  top: number,
  bottom: number,
  ceiling: number,
  fine = 0,
): Ladder {
  const m = list.length;
  const rungs = Math.min(
    MOST_BUCKETS,
    2 + (fine ? 4 * fine : Math.min(2 * m, 32 + 8 * Math.ceil(Math.sqrt(m)))),
  );
  // It reaches below the bottom, to show how far from violation a direction is.
  const step = (1.25 * Math.max(top - bottom, 0)) / rungs + EPSILON * Math.abs(top) + TINY;
  const sorter = sorterOf(points);
  const tops = vectorOf(1, () => top);
  sorter.measure(list, direction, tops, tops);
  const counts = sorter.tally("highs", 1 / step, rungs);
  let count = fine ? 0 : rungs + 1;
  for (let weight = above; count <= rungs && weight < ceiling;) weight += counts[count++];
  const weights = newDoubles(Math.max(1, count));
  for (let rung = 0, weight = above; rung < weights.length; rung++) weights[rung] = weight += counts[rung];
  return { direction, top, step, weights, ceiling };
}

/** The lowest rung with less than `level` weight above it, or -1. */
export function rungFor({ weights, ceiling }: Ladder, level: number): number {
  const limit = Math.min(level, ceiling);
  let low = -1;
  for (let high = weights.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (weights[middle] < limit) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The height of a rung, rounded up. */
export function heightOf({ top, step }: Ladder, rung: number): number {
  const drop = rung * step;
  return top - drop + 4 * EPSILON * (Math.abs(top) + drop);
}

/** An estimate of the weight above a height. */
export function weightOver({ top, step, weights }: Ladder, height: number): number {
  return weights[Math.max(0, Math.min(Math.round((top - height) / step), weights.length - 1))];
}
