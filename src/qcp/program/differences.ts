import {
  addScaled,
  identity,
  maxNorm,
  norm,
  type Matrix,
  type Vector,
} from "../../core/numeric/linear-algebra.js";
import type { Term } from "./term.js";

/** Estimated derivatives. `kink` is the most by which a forward and a backward difference disagree. */
export interface Slopes {
  slopes: number[];
  kink: number;
}

/**
 * The derivative of a term along each of `axes`, by central differences over `fraction` of the axis.
 * A side on which the term is not finite is left out, since `x` may lie at the edge of its domain.
 */
export function estimateSlopes(term: Term, x: readonly number[], axes: Matrix, fraction: number): Slopes {
  const here = term.evaluate(x);
  let kink = 0;
  const slopes = axes.map((axis) => {
    const forward = (term.evaluate(addScaled(x, fraction, axis)) - here) / fraction;
    const backward = (here - term.evaluate(addScaled(x, -fraction, axis))) / fraction;
    if (Number.isFinite(forward + backward)) {
      kink = Math.max(kink, Math.abs(forward - backward));
      return (forward + backward) / 2;
    }
    kink = Infinity;
    return [forward, backward].find(Number.isFinite) ?? 0;
  });
  return { slopes, kink };
}

/** The gradient of a term that changes over lengths of about `scale`, and whether it is clear of kinks and rounding. */
export function estimateGradient(
  term: Term,
  x: readonly number[],
  scale: number,
): { gradient: Vector; reliable: boolean } {
  // This step balances truncation against the rounding of x. As a power of two it is added exactly.
  const step = 2 ** Math.round(Math.log2(scale * Math.cbrt(Number.EPSILON * (1 + maxNorm(x) / scale))));
  const { slopes, kink } = estimateSlopes(term, x, identity(x.length), step);
  const noise = (Number.EPSILON * Math.abs(term.evaluate(x))) / step;
  return { gradient: slopes, reliable: kink <= 1e-3 * norm(slopes) && noise <= 1e-8 * norm(slopes) };
}

/** The gradient of a term, given or estimated. */
export function gradientOf(term: Term, x: readonly number[], scale: number): Vector {
  return term.gradient(x) ?? estimateGradient(term, x, scale).gradient;
}
