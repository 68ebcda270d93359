import { EPSILON, TINY } from "../core/exact/halfspace.js";
import { vectorOf } from "../core/numeric/linear-algebra.js";
import { type Cone, copyCone, halve } from "./cone.js";
import { sorterOf } from "./kernels/kernels.js";
import type { PointSet } from "./points.js";

/**
 * A cell of the dual arrangement: the hyperplanes `u . x = t` with `u` in a cone and `t` between two
 * linear bounds, which are given by their values on the cone's rays.
 *
 *        tops  ___---*        a point's hyperplane is above the cell,
 *     *---'''      \ |        crosses it (and is in the conflict list),
 *     |-------------\|        or is below it and forgotten
 *     *---___        |
 *     bottoms '''----*
 */
export interface Cell {
  readonly cone: Cone;
  readonly tops: number[];
  readonly bottoms: number[];
  /** The conflict list. It may hold more than it must: a point in doubt stays. */
  readonly list: Int32Array;
  /** The weight of the points strictly above the whole cell. */
  readonly above: number;
}

/** A cell whose list has just been sorted. */
export interface SortedCell extends Cell {
  /** The weight of the conflict list. */
  readonly crossing: number;
}

/** A copy that can be halved. It shares the list. */
export function copyCell({ cone, tops, bottoms, list, above }: Cell): Cell {
  return { cone: copyCone(cone), tops: tops.slice(), bottoms: bottoms.slice(), list, above };
}

/** Moves ray `moved` to the middle of its edge to ray `kept`, in place. The bounds are rounded outward. */
export function halveCell({ cone, tops, bottoms }: Cell, moved: number, kept: number): void {
  halve(cone, moved, kept);
  const top = (tops[moved] + tops[kept]) / 2;
  const bottom = (bottoms[moved] + bottoms[kept]) / 2;
  tops[moved] = top + EPSILON * Math.abs(top);
  bottoms[moved] = bottom - EPSILON * Math.abs(bottom);
}

/** Sorts a cell's list against its tops and bottoms. */
export function sift(points: PointSet, { cone, tops, bottoms, list, above }: Cell): SortedCell {
  const sorter = sorterOf(points);
  sorter.measure(list, cone.rays, tops, bottoms);
  const kept = sorter.keep(0);
  return { cone, tops, bottoms, list: kept.list, above: above + kept.above, crossing: kept.crossing };
}

/**
 * Sorts a cell's list against its tops, and raises its bottom for as long as `ceiling` weight stays
 * strictly above it. Nothing is left, and the result is `undefined`, if that much lies above the top.
 */
export function narrow(points: PointSet, cell: Cell, ceiling: number): SortedCell | undefined {
  const { cone, tops, list } = cell;
  const sorter = sorterOf(points);
  sorter.measure(list, cone.rays, tops, tops);

  const wanted = ceiling - cell.above;
  const buckets = Math.min(2 * list.length + 2, 2048);
  let range = TINY;
  for (let j = 0; j < tops.length; j++)
    range = Math.max(range, tops[j] - cell.bottoms[j], EPSILON * Math.abs(tops[j]));
  let drop = Infinity;
  // The old bottom nearly always reaches far enough, but for rounding.
  for (range *= 1.01; drop === Infinity && range < 1e200; range *= 16) {
    const weights = sorter.tally("lows", buckets / range, buckets);
    let bucket = 0;
    let weight = weights[0];
    if (weight >= wanted) return undefined;
    while (weight < wanted && bucket <= buckets) weight += weights[++bucket];
    if (bucket <= buckets) drop = ((bucket * range) / buckets) * (1 + 8 * EPSILON);
    else if (weight < wanted) break;
  }

  const kept = sorter.keep(-drop * (1 + 8 * EPSILON));
  const bottoms =
    drop < Infinity
      ? vectorOf(tops.length, (j) => tops[j] - drop - 2 * EPSILON * (Math.abs(tops[j]) + drop))
      : cell.bottoms;
  return { cone, tops, bottoms, list: kept.list, above: cell.above + kept.above, crossing: kept.crossing };
}
