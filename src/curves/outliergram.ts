// Outliers of shape, by the outliergram of Arribas-Gil and Romo (2014).
//
// A curve's band depth lies on or under a parabola in its mean rank. Without ties, the distance between the two is
// the variance of its rank over the grid, divided by the number of pairs. With ties, a curve holds a range of
// ranks at each time, and the variance is the least that ranks from those ranges can have. So curves that touch
// but never cross are at distance zero, and a time at which all are equal adds nothing.
import { nearestNumber } from "../core/exact/integers.js";
import { weightedQuantile } from "../core/numeric/order-statistics.js";
import type { Ranks } from "./ranks.js";

export interface Outliergram {
  /** The curves whose distance is above the cutoff. */
  outliers: number[];
  /** For each curve, how far it lies under the parabola: zero if it crosses no other curve. */
  distances: Float64Array;
  /** The third quartile of the distances, plus one and a half interquartile ranges. */
  cutoff: number;
}

export function outliergram(ranks: readonly Ranks[], weights: Float64Array | null, n: number): Outliergram {
  const count = ranks[0].below.length;
  const [lows, highs] = [new Float64Array(ranks.length), new Float64Array(ranks.length)];
  const [overs, unders] = [new Float64Array(count), new Float64Array(count)];
  for (let c = 0; c < count; c++) {
    for (let t = 0; t < ranks.length; t++) {
      // The ends change places for a curve without weight, which falls between two ranks.
      const [first, last] = [ranks[t].below[c] + 1, n - ranks[t].above[c]];
      lows[t] = Math.min(first, last);
      highs[t] = Math.max(first, last);
    }
    [overs[c], unders[c]] = leastSquares(lows, highs);
  }
  const squares = overs.map((over, c) => over / unders[c]);

  // Quartiles as R and NumPy give them. The sum is kept as a fraction, so that a curve on the cutoff stays in.
  let [over, under] = [0n, 1n];
  for (const [quarters, twiceFactor] of [
    [3n, 5n],
    [1n, -3n],
  ]) {
    const place = quarters * BigInt(n - 1);
    for (const [step, share] of [4n - (place % 4n), place % 4n].entries()) {
      const c = squares.indexOf(
        weightedQuantile(squares, weights, Math.min(n, Number(place / 4n) + 1 + step)),
      );
      over = over * BigInt(unders[c]) + twiceFactor * share * BigInt(overs[c]) * under;
      under *= BigInt(unders[c]);
    }
  }
  const cutoff = nearestNumber(over, 8n * under);
  const scale = (ranks.length * n * (n - 1)) / 2;
  return {
    outliers: [...squares.keys()].filter((c) => squares[c] > cutoff),
    distances: squares.map((sum) => sum / scale),
    cutoff: cutoff / scale,
  };
}

/** The least sum of squared distances from one number to some ranges with whole ends, as a fraction. */
function leastSquares(lows: Float64Array, highs: Float64Array): [over: number, under: number] {
  // The best number is the mean of the points of the ranges that are nearest to it. Bisection finds its whole part.
  let [from, to] = [0, 0];
  for (let t = 0; t < lows.length; t++) {
    from += lows[t];
    to += highs[t];
  }
  [from, to] = [Math.floor(from / lows.length), Math.floor(to / lows.length)];
  while (from < to) {
    const middle = from + Math.ceil((to - from) / 2);
    let pull = 0;
    for (let t = 0; t < lows.length; t++) pull += Math.max(lows[t], Math.min(highs[t], middle)) - middle;
    if (pull >= 0) from = middle;
    else to = middle - 1;
  }
  let [count, sum, squares] = [0, 0, 0];
  for (let t = 0; t < lows.length; t++) {
    if (lows[t] <= from && from < highs[t]) continue;
    const offset = (lows[t] > from ? lows[t] : highs[t]) - from;
    count++;
    sum += offset;
    squares += offset * offset;
  }
  return [count * squares - sum * sum, count || 1];
}
