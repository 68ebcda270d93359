import { combine, dot, type Vector } from "../core/numeric/linear-algebra.js";
import type { Term } from "./recurrence.js";

/**
 * The logarithm of the sum of count * exp(-u . decrease) over a case's terms. It is convex in u, and it is at
 * most zero just when the case keeps to the bound T(x) <= exp(u . x).
 */
export function load(terms: readonly Term[], u: Vector): number {
  const { peak, shares } = sharesOf(terms, u);
  return peak + Math.log(shares.reduce((total, share) => total + share, 0));
}

/** The gradient of `load`: minus the mean decrease, with each term weighted by its share of the work. */
export function loadGradient(terms: readonly Term[], u: Vector): number[] {
  const { shares } = sharesOf(terms, u);
  const total = shares.reduce((sum, share) => sum + share);
  return combine(
    terms.map(({ decrease }) => decrease),
    shares.map((share) => -share / total),
  );
}

/** Each term relative to the largest, whose logarithm is `peak`, so that nothing overflows. */
function sharesOf(terms: readonly Term[], u: Vector): { peak: number; shares: number[] } {
  const logs = terms.map(({ count, decrease }) => Math.log(count) - dot(u, decrease));
  const peak = logs.reduce((a, b) => Math.max(a, b), -Infinity);
  return { peak, shares: logs.map((log) => Math.exp(log - peak)) };
}
