// Merges equal rows into weighted points, so that the engine's time depends on the number of distinct rows.
import type { DecimalUnit } from "../../core/exact/decimal.js";
import { joined, picked, type Points, type Sample } from "../../core/sample.js";

/** Distinct points with their weights: first the `size` of the sample, then queries, of weight zero. */
export interface Merged extends Sample {
  readonly size: number;
  /** The point that each row became, the queries' rows after the sample's; `null` if each is its own. */
  readonly pointOfRow: Int32Array | null;
  /** The columns' units, if the points are some of a larger sample's. */
  readonly units?: readonly DecimalUnit[];
}

/** A sample of more rows than this is merged only if `PROBED` evenly spaced rows include a repeat. */
const LARGE = 1 << 15;
const PROBED = 1 << 12;

/**
 * A large sample that shows no repeats is left as it is. That suits medians and approximate depths, to which missed repeats cost only
 * time. The shared search for exact depths takes its points to be distinct, and needs `mergeRows`.
 */
export function mergeIfRepeated(sample: Sample, queries?: Points): Merged {
  const size = sample.columns[0].length;
  const isSpared = !queries && size > LARGE && !showsRepeats(sample.columns);
  return isSpared ? { ...sample, size, pointOfRow: null } : mergeRows(sample, queries);
}

export function mergeRows(sample: Sample, queries?: Points): Merged {
  const n = sample.columns[0].length;
  const rows = queries
    ? sample.columns.map((column, c) => joined(column, queries.columns[c]))
    : sample.columns;
  const { pointOfRow, firstRows } = numberDistinct(rows);
  if (!queries && firstRows.length === n) return { ...sample, size: n, pointOfRow: null };

  const weights = new Float64Array(firstRows.length);
  let size = 0;
  for (let row = 0; row < n; row++) {
    weights[pointOfRow[row]] += sample.weights ? sample.weights[row] : 1;
    if (pointOfRow[row] === size) size++;
  }
  const columns =
    firstRows.length === pointOfRow.length ? rows : rows.map((column) => picked(column, firstRows));
  return { columns, weights, size, pointOfRow };
}

function showsRepeats(columns: readonly Float64Array[]): boolean {
  const rows = Int32Array.from({ length: PROBED }, (_, i) => Math.floor((i * columns[0].length) / PROBED));
  return numberDistinct(columns.map((column) => picked(column, rows))).firstRows.length < PROBED;
}

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

/** Numbers the distinct rows in order of appearance, with an open-addressed hash table. */
function numberDistinct(columns: readonly Float64Array[]): { pointOfRow: Int32Array; firstRows: Int32Array } {
  const n = columns[0].length;
  const shift = Math.clz32(n) - 1;
  const slots = new Int32Array(2 ** (32 - shift)).fill(-1);
  const pointOfRow = new Int32Array(n);
  const firstRows = new Int32Array(n);
  let count = 0;
  // Invariant: each distinct row so far has one slot, with no empty slot between it and its hash. The table stays
  // under half full.
  for (let row = 0; row < n; row++) {
    let hash = 0;
    for (let c = 0; c < columns.length; c++) {
      double[0] = columns[c][row] + 0; // turns -0 into 0
      hash = Math.imul(hash ^ halves[0], 0x85ebca6b);
      hash = Math.imul(hash ^ (hash >>> 15) ^ halves[1], 0x9e3779b1);
      hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    }
    let slot = hash >>> shift;
    while (slots[slot] >= 0 && !sameRow(columns, row, firstRows[slots[slot]]))
      slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] < 0) firstRows[(slots[slot] = count++)] = row;
    pointOfRow[row] = slots[slot];
  }
  return { pointOfRow, firstRows: firstRows.subarray(0, count) };
}

function sameRow(columns: readonly Float64Array[], a: number, b: number): boolean {
  for (let c = 0; c < columns.length; c++) if (columns[c][a] !== columns[c][b]) return false;
  return true;
}
