// The minimum covariance determinant of one column, exactly.
import type { Cloud } from "./cloud.js";
import { SAME } from "./subset.js";

/** The shares of the run of ascending values that weighs `h`, over half of the total, and has the least variance. */
export function tightestWindow({ values, weights, total }: Cloud, h: number): Float64Array {
  const size = weights.length;
  const before = new Float64Array(size + 1);
  for (let i = 0; i < size; i++) before[i + 1] = before[i] + weights[i];
  // Every window holds the median. Sums run outward from it, so that a far value spoils only the windows that hold it.
  const middle = before.findIndex((weight) => weight > total / 2) - 1;
  const offsets = values.map((value) => value - values[middle]);
  const [sums, squares] = [1, 2].map((power) => {
    const upTo = new Float64Array(size + 1);
    const term = (i: number): number => weights[i] * offsets[i] * (power === 1 ? 1 : offsets[i]);
    for (let i = middle; i < size; i++) upTo[i + 1] = upTo[i] + term(i);
    for (let i = middle - 1; i >= 0; i--) upTo[i] = upTo[i + 1] - term(i);
    return upTo;
  });

  // The variance is concave as a window slides between the ends of rows, so it is least at one of those ends.
  let [least, best] = [Infinity, 0];
  for (let first = 0, last = 0, start = 0; ; start = Math.min(before[first + 1], before[last + 1] - h)) {
    while (before[first + 1] <= start && first < middle) first++;
    while (before[last + 1] <= start + h && last + 1 < size) last++;
    const [head, tail] = [before[first + 1] - start, start + h - before[last]];
    const [low, high] = [offsets[first], offsets[last]];
    const sum = head * low + (sums[last] - sums[first + 1]) + tail * high;
    const spread =
      head * low * low + (squares[last] - squares[first + 1]) + tail * high * high - (sum / h) * sum;
    if (spread < least * (1 - SAME / size)) [least, best] = [spread, start];
    if (start + h >= total) break;
  }
  return weights.map((_, i) => Math.max(0, Math.min(before[i + 1], best + h) - Math.max(before[i], best)));
}
