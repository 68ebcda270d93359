import { quickselect } from "simple-statistics";
import { checkInteger, viewPoints } from "../core/check.js";
import { add, mean, scale, subtract, type Matrix, type Vector } from "../core/numeric/linear-algebra.js";
import type { Tuple } from "../implicit/index.js";
import { LocalCoordinates } from "./local-coordinates.js";
import { findCenter, type CenterOptions, type Cost, type TupleCosts } from "./tuple-center.js";

/** A centre, and the sum of its distances to the `k` furthest points. */
export interface KSumCenter {
  center: number[];
  sum: number;
}

/**
 * A point at which the sum of the `k` largest distances to the points is least (section 3.2 of the survey).
 * With `k` = 1 it is the centre of the enclosing ball, and with all the points it is their geometric median.
 *
 * @example
 * kSumCenter([[0, 0], [2, 0], [2, 2], [0, 2]], 3); // 3 * sqrt(2) at [1, 1]
 */
export function kSumCenter(points: Matrix, k: number, options: CenterOptions = {}): KSumCenter {
  const n = viewPoints(points, "points").length;
  checkInteger(k, "k", 1, n);
  const coordinates = new LocalCoordinates(points);
  const { point, value } = findCenter(
    meanDistances(coordinates.pack(points), k, coordinates.toLocal(mean(points))),
    options,
  );
  return { center: coordinates.toGlobal(point), sum: value * k * coordinates.unit };
}

/** The sum of the distances from a point to some sites, and its gradient. */
interface Total {
  value: number;
  gradient: number[];
}

/** `sites` holds one point after another. The mean stands in for the sum, to keep values near 1. */
function meanDistances(sites: Float64Array, k: number, start: number[]): TupleCosts {
  const d = start.length;
  const n = sites.length / d;

  // The tuples that matter share most of their sites, so each is summed as a change to the first one.
  let first: { tuple: Tuple; total: (x: Vector) => Total } | undefined;
  function cost(tuple: Tuple): Cost {
    first ??= { tuple, total: totalOver(sites, d, tuple) };
    const shared = first.total;
    const added = totalOver(sites, d, difference(tuple, first.tuple));
    const removed = totalOver(sites, d, difference(first.tuple, tuple));
    return {
      value: (x) => (shared(x).value + (added(x).value - removed(x).value)) / k,
      gradient: (x) =>
        scale(add(shared(x).gradient, subtract(added(x).gradient, removed(x).gradient)), 1 / k),
    };
  }
  return { n, k, start, cost, costliest: furthestFinder(sites, n, k) };
}

/** A function that finds, in linear time, the `k` of some items that are furthest from a point. */
function furthestFinder(sites: Float64Array, n: number, k: number): (items: Tuple, x: Vector) => Tuple {
  const squares = new Float64Array(n);
  const ranked = new Float64Array(n);
  return (items, x) => {
    const count = items.length;
    for (let i = 0; i < count; i++) ranked[i] = squares[i] = squareTo(sites, items[i] * x.length, x);
    // It needs only indexing, which typed arrays have.
    quickselect(ranked as unknown as number[], count - k, 0, count - 1);
    const least = ranked[count - k];
    let ties = 0;
    for (let i = count - k; i < count; i++) if (ranked[i] === least) ties++;
    const furthest = new Array<number>(Math.min(k, count));
    for (let i = 0, found = 0; i < count; i++) {
      if (squares[i] > least || (squares[i] === least && ties-- > 0)) furthest[found++] = items[i];
    }
    return furthest;
  };
}

function squareTo(sites: Float64Array, at: number, x: Vector): number {
  let square = 0;
  for (let c = 0; c < x.length; c++) square += (x[c] - sites[at + c]) ** 2;
  return square;
}

function difference(tuple: Tuple, other: Tuple): Tuple {
  let next = 0;
  return tuple.filter((item) => {
    while (next < other.length && other[next] < item) next++;
    return other[next] !== item;
  });
}

/** The total over some sites, as a function that remembers its last point. */
function totalOver(sites: Float64Array, d: number, items: Tuple): (x: Vector) => Total {
  const flat = new Float64Array(items.length * d);
  for (let i = 0; i < items.length; i++)
    for (let c = 0; c < d; c++) flat[i * d + c] = sites[items[i] * d + c];
  let last: { x: Vector; total: Total } | undefined;
  return (x) => (last?.x === x ? last : (last = { x, total: sumDistances(flat, x) })).total;
}

function sumDistances(sites: Float64Array, x: Vector): Total {
  const d = x.length;
  const gradient = new Float64Array(d);
  let value = 0;
  let lost = 0;
  for (let at = 0; at < sites.length; at += d) {
    const square = squareTo(sites, at, x);
    if (square === 0) continue;
    const length = Math.sqrt(square);
    const inverse = 1 / length;
    for (let c = 0; c < d; c++) gradient[c] += (x[c] - sites[at + c]) * inverse;
    // Kahan's summation: the solver compares values that differ in their last digits.
    const next = value + (length - lost);
    lost = next - value - (length - lost);
    value = next;
  }
  return { value, gradient: Array.from(gradient) };
}
