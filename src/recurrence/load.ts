import { accumulate, dot, zeros, type Vector } from "../core/numeric/linear-algebra.js";
import type { Term } from "./recurrence.js";

/**
 * The logarithm of the sum of count * exp(-u . decrease) over a case's terms. It is convex in u, and it is at
 * most zero just when the case keeps to the bound T(x) <= exp(u . x).
 */
export function load(terms: readonly Term[], u: Vector): number {
  const { peak, total } = sharesOf(terms, u);
  return peak + Math.log(total);
}

/** The gradient of `load`: minus the mean decrease, with each term weighted by its share of the work. */
export function loadGradient(terms: readonly Term[], u: Vector): number[] {
  const { shares, total } = sharesOf(terms, u);
  const gradient = zeros(u.length);
  for (let i = 0; i < terms.length; i++) accumulate(gradient, -shares[i] / total, terms[i].decrease);
  return gradient;
}

/** Each term relative to the largest, whose logarithm is `peak`, so that nothing overflows. */
function sharesOf(terms: readonly Term[], u: Vector): { peak: number; shares: number[]; total: number } {
  const shares = zeros(terms.length);
  let peak = -Infinity;
  for (let i = 0; i < terms.length; i++) {
    shares[i] = Math.log(terms[i].count) - dot(u, terms[i].decrease);
    peak = Math.max(peak, shares[i]);
  }
  let total = 0;
  for (let i = 0; i < terms.length; i++) total += shares[i] = Math.exp(shares[i] - peak);
  return { peak, shares, total };
}
