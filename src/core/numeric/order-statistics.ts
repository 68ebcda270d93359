// Extremes, weighted quantiles and ranks, none of which needs a sort.
import { withRoom } from "../buffers.js";
import { type Sample, totalWeight } from "../sample.js";

let keys = new Float64Array(0);
let loads = new Float64Array(0);

/** Scratch arrays for more values than this are not kept between calls, so at most 1.3 MB stays in use. */
const MOST_KEPT = 1 << 16;

/** The least value such that those at or under it weigh `rank` or more; the greatest if none does. `null` weighs one each. */
export function weightedQuantile(
  values: ArrayLike<number>,
  weights: Float64Array | null,
  rank: number,
): number {
  let count = values.length;
  const key = withRoom(keys, count);
  const load = withRoom(loads, count);
  if (count <= MOST_KEPT) [keys, loads] = [key, load];
  // Quickselect. Invariant: the answer is the value of weighted rank `rank` among the first `count` of `values`. Each
  // round weighs the two sides of a pivot, and packs the side that holds the answer at the front of the scratch
  // arrays.
  for (let round = 1; ; round++) {
    const pivot = pivotOf(values, count, round);
    let under = 0;
    let upTo = 0;
    for (let i = 0; i < count; i++) {
      const weight = weights ? weights[i] : 1;
      under += +(values[i] < pivot) * weight;
      upTo += +(values[i] <= pivot) * weight;
    }
    if (under < rank && rank <= upTo) return pivot;
    const sign = rank > upTo ? 1 : -1;
    if (sign > 0) rank -= upTo;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const value = values[i];
      key[kept] = value;
      if (weights) load[kept] = weights[i];
      kept += +(sign * value > sign * pivot);
    }
    if (kept === 0) return pivot;
    count = kept;
    values = key;
    weights &&= load;
  }
}

/**
 * The middle one of three values. Their places move by irrational steps with each round, so that sorted or periodic
 * input is not slow.
 */
function pivotOf(values: ArrayLike<number>, count: number, round: number): number {
  const a = values[Math.floor(((round * 0.618034) % 1) * count)];
  const b = values[Math.floor(((round * 0.414214) % 1) * count)];
  const c = values[Math.floor(((round * 0.732051) % 1) * count)];
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
}

/** The middle one of the values above zero; zero if there is none. */
export function typicalSize(sizes: Float64Array | readonly number[]): number {
  const positive = sizes.filter((size) => size > 0);
  return positive.length > 0 ? weightedQuantile(positive, null, positive.length / 2) : 0;
}

/** The usual median of values with whole weights that add up to `total`: halfway between the middle two, if there are two. */
function weightedMedian(values: Float64Array, weights: Float64Array | null, total: number): number {
  const low = weightedQuantile(values, weights, Math.ceil(total / 2));
  if (total % 2 === 1) return low;
  let upTo = 0;
  let next = Infinity;
  for (let i = 0; i < values.length; i++) {
    upTo += +(values[i] <= low) * (weights ? weights[i] : 1);
    if (values[i] < next && values[i] > low) next = values[i];
  }
  return upTo > total / 2 ? low : low / 2 + next / 2;
}

/** The usual median of each column. */
export function columnMedians(sample: Sample): number[] {
  const total = totalWeight(sample);
  return sample.columns.map((column) => weightedMedian(column, sample.weights, total));
}

/** How many of some ascending numbers are at most `value`, or `strictly` under it. */
export function bisect(ascending: ArrayLike<number>, value: number, strictly = false): number {
  let low = 0;
  // Invariant: the numbers before `low` count, and those from `low + left` on do not. There is no branch to mispredict.
  for (let left = ascending.length; left > 0; left >>>= 1) {
    const middle = ascending[low + (left >>> 1)];
    low += +(strictly ? middle < value : middle <= value) * ((left + 1) >>> 1);
  }
  return low;
}

/** The least and the greatest of some values. For none they are Infinity and -Infinity. */
export function rangeOf(values: Iterable<number>): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return [low, high];
}
