// A function that is level or infinite at a point shows no slope there, but still says which points are lower. The
// gauge of that convex set does have a slope, which is an outward normal of the set.
import { addScaled, subtract } from "../../core/numeric/linear-algebra.js";
import type { Term } from "../program/term.js";

/** A ray that meets no boundary within this many times the distance to its point has a gauge of zero. */
const ENDLESS = 2 ** 20;

/**
 * The gauge (Minkowski functional) of a convex set about a point `inside` it: how many times further from `inside`
 * a point is than the boundary, on the same ray. It is found by bisection, and is convex.
 */
export function gaugeTerm(contains: (x: number[]) => boolean, inside: number[]): Term {
  function evaluate(x: readonly number[]): number {
    const ray = subtract(x, inside);
    const holds = (length: number): boolean => contains(addScaled(inside, length, ray));
    let [low, high] = [0, 1];
    for (; holds(high); [low, high] = [high, 2 * high]) if (high > ENDLESS) return 0;
    while (high - low > Number.EPSILON * high && high > Number.EPSILON) {
      const middle = (low + high) / 2;
      if (holds(middle)) low = middle;
      else high = middle;
    }
    return 1 / low;
  }
  return { list: "gauge", index: 0, linear: false, offset: 0, evaluate, gradient: () => null };
}
