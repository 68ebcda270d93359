// A table's distinct rows in an order that depends neither on the order of the input nor on its units.
import { firstIntegers } from "../core/buffers.js";
import type { Random } from "../core/random.js";
import { picked, type Sample, sizeOf } from "../core/sample.js";

export interface DistinctRows extends Sample {
  readonly weights: Float64Array;
  /** The distinct row that each point of the sample is. */
  readonly placeOf: Int32Array;
}

/** Runs of up to this many rows are sorted by insertion. */
const SHORT_RUN = 12;
/** The counts of this many buckets stay in the processor's cache. */
const MOST_BUCKETS = 2048;

/** Sorts the rows by their first column, then by their second and so on, and merges equal ones into weights. */
export function distinctRows(sample: Sample): DistinctRows {
  const { columns } = sample;
  const order = sortedOrder(columns);
  const placeOf = new Int32Array(sizeOf(sample));
  const weights = new Float64Array(order.length);
  const sorted = columns.map((column) => picked(column, order));
  let size = 0;
  for (let i = 0; i < order.length; i++) {
    if (i === 0 || compareRows(sorted, size - 1, i) !== 0) {
      if (size < i) for (const column of sorted) column[size] = column[i];
      size++;
    }
    placeOf[order[i]] = size - 1;
    weights[size - 1] += sample.weights ? sample.weights[order[i]] : 1;
  }
  return {
    columns: sorted.map((column) => column.subarray(0, size)),
    weights: weights.subarray(0, size),
    placeOf,
  };
}

function compareRows(columns: readonly Float64Array[], a: number, b: number): number {
  for (let c = 0; c < columns.length; c++) {
    if (columns[c][a] !== columns[c][b]) return columns[c][a] < columns[c][b] ? -1 : 1;
  }
  return 0;
}

/** A bucket sort, which is several times as fast as a sort that calls a comparison. */
function sortedOrder(columns: readonly Float64Array[]): Int32Array {
  const order = firstIntegers(columns[0].length);
  const keys = new Float64Array(order.length);
  const spare = new Int32Array(order.length);
  const runs: [start: number, end: number, column: number][] = [[0, order.length, 0]];
  for (let run = runs.pop(); run; run = runs.pop()) {
    const [start, end, c] = run;
    const column = columns[c];
    let low = Infinity;
    let high = -Infinity;
    for (let i = start; i < end; i++) {
      const key = (keys[i] = column[order[i]]);
      if (key < low) low = key;
      if (key > high) high = key;
    }
    if (low === high) {
      if (c + 1 < columns.length) runs.push([start, end, c + 1]);
      continue;
    }
    const last = Math.min(end - start, MOST_BUCKETS) - 1;
    const shrink = high - low < Infinity ? 1 : 0.5;
    const width = high * shrink - low * shrink;
    const starts = new Int32Array(last + 2);
    for (let i = start; i < end; i++) {
      keys[i] = Math.floor(((keys[i] * shrink - low * shrink) / width) * last);
      starts[keys[i] | 0]++;
    }
    starts[0] += start;
    for (let bucket = 1; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1];
    for (let i = start; i < end; i++) spare[--starts[keys[i] | 0]] = order[i];
    order.set(spare.subarray(start, end), start);
    for (let bucket = 0; bucket <= last; bucket++) {
      if (starts[bucket + 1] - starts[bucket] > SHORT_RUN) runs.push([starts[bucket], starts[bucket + 1], c]);
      else sortByInsertion(columns, order, starts[bucket], starts[bucket + 1]);
    }
  }
  return order;
}

function sortByInsertion(
  columns: readonly Float64Array[],
  order: Int32Array,
  start: number,
  end: number,
): void {
  for (let i = start + 1; i < end; i++) {
    const row = order[i];
    let at = i;
    for (; at > start && compareRows(columns, order[at - 1], row) > 0; at--) order[at] = order[at - 1];
    order[at] = row;
  }
}

/** Some of the rows, each with the number of times that it was drawn. */
export interface Draw {
  readonly rows: number[];
  readonly weights: Float64Array;
}

/** Draws one row from each of `count` equal stretches of the rows' total weight. */
export function drawRows(weights: Float64Array, total: number, count: number, random: Random): Draw {
  const rows: number[] = [];
  const times: number[] = [];
  for (let k = 0, row = 0, upTo = weights[0]; k < count; k++) {
    const target = ((k + random()) / count) * total;
    while (upTo <= target && row + 1 < weights.length) upTo += weights[++row];
    if (rows.at(-1) === row) times[times.length - 1]++;
    else {
      rows.push(row);
      times.push(1);
    }
  }
  return { rows, weights: Float64Array.from(times) };
}
