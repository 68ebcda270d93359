// Slopes of the terms that have no gradient, by finite differences.
import {
  addScaled,
  identity,
  maxNorm,
  norm,
  type Matrix,
  type Vector,
} from "../../core/numeric/linear-algebra.js";
import { resolution, type Task } from "./task.js";
import type { Term } from "./term.js";

/** How a term changes at a point. */
export interface Slope {
  gradient: Vector;
  /** The rate along each axis on its steeper side. At the foot of a kink the two sides cancel in the gradient. */
  rates: Vector;
}

/** The derivatives of a term along `axes`, from `x` to `fraction` of each. They are not finite outside its domain. */
function differences(
  term: Term,
  x: readonly number[],
  here: number,
  axes: Matrix,
  fraction: number,
): number[] {
  const slopes = new Array<number>(axes.length);
  for (let k = 0; k < axes.length; k++)
    slopes[k] = (term.evaluate(addScaled(x, fraction, axes[k])) - here) / fraction;
  return slopes;
}

/** The mean of a forward and a backward difference, or else the one that is finite. */
function central(forward: number, backward: number): number {
  if (Number.isFinite(forward + backward)) return (forward + backward) / 2;
  return Number.isFinite(forward) ? forward : Number.isFinite(backward) ? backward : 0;
}

/**
 * The derivatives along `axes` of a term whose value at `x` is `here`, over `fraction` of each axis. One side is half
 * the work of both, and less accurate.
 */
export function estimateSlopes(
  term: Term,
  x: readonly number[],
  here: number,
  axes: Matrix,
  fraction: number,
  sides: 1 | 2,
): number[] {
  const slopes = differences(term, x, here, axes, fraction);
  if (sides === 1 && Number.isFinite(maxNorm(slopes))) return slopes;
  const backward = differences(term, x, here, axes, -fraction);
  for (let k = 0; k < slopes.length; k++) slopes[k] = central(slopes[k], backward[k]);
  return slopes;
}

/** The slope of a term that changes over lengths of about `scale`, and whether it is clear of kinks and rounding. */
export function estimateGradient(
  term: Term,
  x: readonly number[],
  scale: number,
): Slope & { reliable: boolean } {
  // This step balances truncation against the rounding of x. As a power of two it is added exactly.
  const step = 2 ** Math.round(Math.log2(scale * Math.cbrt(Number.EPSILON * (1 + maxNorm(x) / scale))));
  const here = term.evaluate(x);
  const axes = identity(x.length);
  const gradient = differences(term, x, here, axes, step);
  const rates = differences(term, x, here, axes, -step);
  let kink = 0;
  for (let k = 0; k < x.length; k++) {
    const gap = Math.abs(gradient[k] - rates[k]);
    gradient[k] = central(gradient[k], rates[k]);
    rates[k] = Math.abs(gradient[k]) + (gap < Infinity ? gap / 2 : 0);
    kink = Math.max(kink, gap);
  }
  const noise = (Number.EPSILON * Math.abs(here)) / step;
  return { gradient, rates, reliable: kink <= 1e-3 * norm(gradient) && noise <= 1e-8 * norm(gradient) };
}

/** The slope of a term, given or estimated. */
export function slopeOf(term: Term, x: readonly number[], scale: number): Slope {
  const gradient = term.gradient(x);
  return gradient ? { gradient, rates: gradient } : estimateGradient(term, x, scale);
}

/** The gradient of a term, given or estimated. */
export function gradientOf(term: Term, x: readonly number[], scale: number): Vector {
  return slopeOf(term, x, scale).gradient;
}

/** Whether a term grows away from `x`, as it would not on a step. Its gradient there may be `known`. */
export function rises(task: Task, term: Term, x: number[], known?: Vector): boolean {
  if (term.linear) return true;
  const { gradient, rates } = known ? { gradient: known, rates: known } : slopeOf(term, x, task.scale);
  const uphill = norm(gradient) > 0 ? gradient : rates;
  return (
    term.evaluate(addScaled(x, (1e3 * resolution(task, x)) / (norm(uphill) || 1), uphill)) > term.evaluate(x)
  );
}
