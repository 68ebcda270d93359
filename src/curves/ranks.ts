// Where each curve stands among the others at one grid point.
import { firstIntegers } from "../core/buffers.js";

/** For each curve, the weight of the curves that are strictly below it, and strictly above it. */
export interface Ranks {
  below: Uint32Array | Float64Array;
  above: Uint32Array | Float64Array;
}

/** Up to this many values, insertion is quicker than another round of buckets. */
const SHORT_RUN = 24;

/** The ranks in each column, one column at a time. `n` is the sum of the weights, which may be zero for some curves. */
export function* ranksOf(
  columns: readonly Float64Array[],
  weights: Float64Array | null,
  n: number,
): Generator<Ranks> {
  const count = columns[0].length;
  const Counts = n < 2 ** 32 ? Uint32Array : Float64Array;
  const sorter = new BucketSorter(count);
  for (const column of columns) {
    const ranks = { below: new Counts(count), above: new Counts(count) };
    sorter.sort(column);
    countRuns(sorter, weights, n, ranks);
    yield ranks;
  }
}

function countRuns(
  { values, order }: BucketSorter,
  weights: Float64Array | null,
  n: number,
  into: Ranks,
): void {
  const { below, above } = into;
  for (let start = 0, end = 0, passed = 0; start < values.length; start = end) {
    const before = passed;
    for (; end < values.length && values[end] === values[start]; end++)
      passed += weights ? weights[order[end]] : 1;
    for (let i = start; i < end; i++) {
      below[order[i]] = before;
      above[order[i]] = n - passed;
    }
  }
}

/**
 * Sorts values along with their indices, which the built-in sort can do only through a slow comparison function.
 * The values are dealt into as many equal intervals as there are values, and a crowded interval is dealt again.
 */
class BucketSorter {
  readonly values: Float64Array;
  readonly order: Int32Array;
  private readonly identity: Int32Array;
  private readonly buckets: Int32Array;

  constructor(count: number) {
    this.values = new Float64Array(count);
    this.order = new Int32Array(count);
    this.buckets = new Int32Array(count);
    this.identity = firstIntegers(count);
  }

  sort(column: Float64Array): void {
    const { values, order } = this;
    this.deal(column, this.identity, 0);
    // Each value is now within a short run of its place.
    for (let i = 1; i < values.length; i++) {
      const value = values[i];
      const index = order[i];
      let j = i;
      for (; j > 0 && values[j - 1] > value; j--) {
        values[j] = values[j - 1];
        order[j] = order[j - 1];
      }
      values[j] = value;
      order[j] = index;
    }
  }

  /** Writes some values and their indices from the place `from` on, in the order of their buckets. */
  private deal(source: Float64Array, indices: Int32Array, from: number): void {
    const { values, order, buckets } = this;
    const count = source.length;
    let low = Infinity;
    let high = -Infinity;
    for (let i = 0; i < count; i++) {
      if (source[i] < low) low = source[i];
      if (source[i] > high) high = source[i];
    }
    if (low === high) {
      values.set(source, from);
      return order.set(indices, from);
    }
    const shrink = high - low === Infinity ? 0.5 : 1;
    const width = shrink * high - shrink * low;
    const next = new Int32Array(count + 1);
    for (let i = 0; i < count; i++) {
      buckets[i] = ((shrink * source[i] - shrink * low) / width) * (count - 1);
      next[buckets[i] + 1]++;
    }
    next[0] = from;
    for (let bucket = 1; bucket < count; bucket++) next[bucket] += next[bucket - 1];
    for (let i = 0; i < count; i++) {
      const place = next[buckets[i]]++;
      values[place] = source[i];
      order[place] = indices[i];
    }
    for (let bucket = 0, start = from; bucket < count; start = next[bucket++]) {
      const end = next[bucket];
      if (end - start > SHORT_RUN) this.deal(values.slice(start, end), order.slice(start, end), start);
    }
  }
}
