import { columnMedians } from "../../core/numeric/order-statistics.js";
import { picked, sizeOf } from "../../core/sample.js";
import type { Merged } from "../sample/merge.js";
import { binsOf, canBin } from "./bins.js";
import { View } from "./view.js";

/** From this many points, their records outgrow the processor's caches. */
const MANY = 1 << 17;
const DRAWS = 1 << 12;
const LINES = 128;

/**
 * Puts many points of the plane in the order of their lines through the middle. The points that cross a cell
 * near the middle are then together in memory, where they are read several times faster.
 */
export function inTurningOrder(merged: Merged): Merged {
  const { columns, weights, size } = merged;
  if (size < MANY || size < sizeOf(merged) || !canBin(merged)) return merged;
  const drawn = Int32Array.from({ length: DRAWS }, (_, i) => Math.floor((i * size) / DRAWS));
  const middle = columnMedians({ columns: columns.map((column) => picked(column, drawn)), weights: null });
  const view = View.from(merged, middle);
  if (!view) return merged;

  const { ofRow, sectors } = binsOf(merged, view, 0);
  const shift = Math.log2(sectors / (2 * LINES));
  const next = new Int32Array(LINES + 1);
  const places = new Int32Array(size);
  for (let i = 0; i < size; i++) next[(places[i] = (ofRow[i] >> shift) & (LINES - 1)) + 1]++;
  for (let line = 0; line < LINES; line++) next[line + 1] += next[line];
  for (let i = 0; i < size; i++) places[i] = next[places[i]]++;
  return {
    ...merged,
    columns: columns.map((column) => placed(column, places)),
    weights: weights && placed(weights, places),
    pointOfRow: merged.pointOfRow?.map((point) => places[point]) ?? places,
  };
}

function placed(values: Float64Array, places: Int32Array): Float64Array {
  const moved = new Float64Array(values.length);
  for (let i = 0; i < places.length; i++) moved[places[i]] = values[i];
  return moved;
}
