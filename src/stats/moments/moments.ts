// Weighted means and covariances that survive far offsets and the whole range of doubles.
import { sum } from "simple-statistics";
import { inner } from "../../core/numeric/flat-vectors.js";
import { maxNorm } from "../../core/numeric/linear-algebra.js";
import { weightedQuantile } from "../../core/numeric/order-statistics.js";
import type { Points } from "../../core/sample.js";

/** The weighted mean. It is summed about the median, with compensation, so that a large offset costs no digits. */
export function meanOf({ columns }: Points, weights: Float64Array): number[] {
  const total = sum(Array.from(weights));
  return columns.map((column) => {
    const anchor = weightedQuantile(column, weights, total / 2);
    // Halves cannot overflow. A far value would swallow the anchor, so the two go into the sum apart.
    const terms: number[] = [];
    column.forEach((x, i) => {
      const share = weights[i] / total;
      if (Math.abs(x) <= 2 * Math.abs(anchor)) terms.push((x / 2 - anchor / 2) * share);
      else terms.push((x / 2) * share, (-anchor / 2) * share);
    });
    const half = sum(terms);
    return anchor + half + half;
  });
}

/** The weighted mean of (x - centre)(x - centre)'. An entry beyond the range of doubles is infinite. */
export function scatterOf({ columns }: Points, weights: Float64Array, centre: readonly number[]): number[][] {
  const total = sum(Array.from(weights));
  const halves = columns.map((column, c) =>
    column.map((x, i) => (x / 2 - centre[c] / 2) * Math.sqrt(weights[i] / total)),
  );
  const units = halves.map((half) => 2 ** Math.floor(Math.log2(maxNorm(half) || 1) - 1));
  const scaled = halves.map((half, c) => half.map((x) => x / units[c]));
  return scaled.map((a, j) =>
    scaled.map((b, k) => 4 * inner(a, b) * Math.min(units[j], units[k]) * Math.max(units[j], units[k])),
  );
}
