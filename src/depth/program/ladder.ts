import { newDoubles } from "../../core/buffers.js";
import { EPSILON, TINY } from "../../core/exact/halfspace.js";
import type { Integers } from "../../core/exact/integers.js";
import { dot, vectorOf } from "../../core/numeric/linear-algebra.js";
import type { Cell } from "../../arrangement/cell.js";
import { rayOf } from "../../arrangement/cone.js";
import { sorterOf } from "../../arrangement/kernels/kernels.js";
import type { PointSet } from "../../arrangement/points.js";
import { MOST_BUCKETS } from "../../arrangement/kernels/sorter.js";

/** A ladder is this many times as long as its cell is deep, to show how far from violation a direction is. */
const REACH = 1.25;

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
  readonly stops: readonly Stop[];
}

/** A hyperplane between the rungs that passes exactly through a heavy point, and a bound on the weight strictly above it. */
export interface Stop {
  /** The point, in homogeneous coordinates. */
  readonly exact: Integers;
  readonly height: number;
  /** Bounds the error of the height. */
  readonly error: number;
  readonly weight: number;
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
  const heavy = points.heavyIn(list);
  // Cells close in on a heavy point without end, but the rungs must stay far enough apart for a stop between them.
  const leastStep = heavy.reduce(
    (step, point) => step + 64 * points.error(point),
    EPSILON * Math.abs(top) + TINY,
  );
  const step = (REACH * Math.max(top - bottom, 0)) / rungs + leastStep;
  const sorter = sorterOf(points);
  const tops = vectorOf(1, () => top);
  sorter.measure(list, direction, tops, tops);
  const counts = sorter.tally("highs", 1 / step, rungs);
  let count = fine ? 0 : rungs + 1;
  for (let weight = above; count <= rungs && weight < ceiling;) weight += counts[count++];
  const weights = newDoubles(Math.max(1, count));
  for (let rung = 0, weight = above; rung < weights.length; rung++) weights[rung] = weight += counts[rung];
  const stops: Stop[] = [];
  const ladder = { direction, top, step, weights, ceiling, stops };
  for (const point of heavy) {
    const stop = stopAt(points, ladder, point);
    if (stop) stops.push(stop);
  }
  return ladder;
}

/** All that is above a listed point is above the next rung down, and so is the point itself. */
function stopAt(points: PointSet, ladder: Ladder, point: number): Stop | undefined {
  const height = dot(ladder.direction, points.located(point));
  const error = points.error(point);
  const least = height - 2 * error;
  let rung = Math.max(0, Math.floor((ladder.top - least) / ladder.step));
  while (rung < ladder.weights.length && heightOf(ladder, rung) >= least) rung++;
  if (!(rung < ladder.weights.length)) return undefined;
  const weight = ladder.weights[rung] - points.weight(point);
  return weight < ladder.ceiling ? { exact: points.homogeneous(point), height, error, weight } : undefined;
}

/** The lowest stop with less than `level` weight above it, if that is surely under the given height. */
export function stopFor({ stops }: Ladder, level: number, under: number): Stop | undefined {
  let lowest: Stop | undefined;
  for (const stop of stops) {
    if (stop.weight < level && stop.height + 2 * stop.error < (lowest?.height ?? under)) lowest = stop;
  }
  return lowest;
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

/** An estimate of the weight above a height. Points below the cell's bottom are missing, so there it goes on at the mean rate. */
export function weightOver({ top, step, weights }: Ladder, height: number): number {
  const rung = Math.max(0, Math.round((top - height) / step));
  const bottom = Math.ceil((weights.length - 1) / REACH);
  if (rung <= bottom) return weights[rung];
  return weights[bottom] + ((weights[bottom] - weights[0]) * (rung - bottom)) / (bottom + 1);
}
