import { quickselect } from "simple-statistics";
import { checkInteger, checkPoints } from "../core/check.js";
import { mean, zeros, type Matrix, type Vector } from "../core/linear-algebra.js";
import type { Tuple } from "../implicit/index.js";
import { Frame } from "./frame.js";
import { findCenter, type CenterOptions, type TupleCosts } from "./tuple-center.js";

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
  const given = checkPoints(points, "points");
  checkInteger(k, "k", 1, given.length);
  const frame = new Frame(given);
  const local = given.map((point) => frame.toLocal(point));
  const { point, value } = findCenter(meanDistances(local, k), options);
  return { center: frame.toGlobal(point), sum: value * k * frame.unit };
}

/** The mean stands in for the sum, to keep values near 1. */
function meanDistances(points: number[][], k: number): TupleCosts {
  const d = points[0].length;
  const flat = new Float64Array(points.length * d);
  points.forEach((point, i) => flat.set(point, i * d));

  function distanceTo(site: number, x: Vector): number {
    let square = 0;
    for (let c = 0; c < d; c++) square += (x[c] - flat[site * d + c]) ** 2;
    return Math.sqrt(square);
  }

  /** Kahan's summation: the solver compares values that differ in their last digits. */
  function value(tuple: Tuple, x: Vector): number {
    let [sum, lost] = [0, 0];
    for (let i = 0; i < k; i++) {
      const term = distanceTo(tuple[i], x) - lost;
      const next = sum + term;
      lost = next - sum - term;
      sum = next;
    }
    return sum / k;
  }

  function gradient(tuple: Tuple, x: Vector): number[] {
    const sum = zeros(d);
    for (let i = 0; i < k; i++) {
      const length = distanceTo(tuple[i], x);
      if (length > 0) for (let c = 0; c < d; c++) sum[c] += (x[c] - flat[tuple[i] * d + c]) / length;
    }
    return sum.map((total) => total / k);
  }

  function costliest(items: Tuple, x: Vector): Tuple {
    const distances = items.map((site) => distanceTo(site, x));
    const ranked = distances.slice();
    quickselect(ranked, items.length - k);
    const least = ranked[items.length - k];
    let ties = distances.reduce((left, length) => (length > least ? left - 1 : left), k);
    return items.filter((_, i) => distances[i] > least || (distances[i] === least && ties-- > 0));
  }

  const cost: TupleCosts["cost"] = (tuple) => ({
    value: (x) => value(tuple, x),
    gradient: (x) => gradient(tuple, x),
  });
  return { n: points.length, k, start: mean(points), cost, costliest };
}
