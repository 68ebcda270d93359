import { EPSILON } from "../core/halfspace.js";
import { seededRandom } from "../core/random.js";
import { picked, type Sample, sizeOf } from "../core/sample.js";
import type { Merged } from "./merge.js";
import { typicalSize, whitening } from "./whitening.js";

/** Sectors of the plane run from 0 to SECTORS - 1. A row's own is at most one off. */
export const SECTORS = 1 << 15;
/** The sector of the rows that are too near the point to have one. */
export const NEAR = SECTORS;

/** Rows are taken this many at a time, so that the loops are compiled as whole functions. */
export const RUN = 2048;

/** Each row's sector round the point (x, y), and each sector's weight; `undefined` if doubles cannot tell. */
export function sectorsAround(
  sample: Sample,
  x: number,
  y: number,
): { sectors: Uint16Array; weights: Float64Array } | undefined {
  const view = viewFrom(sample, x, y);
  if (!view) return undefined;
  const n = sizeOf(sample);
  const sectors = new Uint16Array(n);
  const weights = new Float64Array(SECTORS + 1);
  for (let from = 0; from < n; from += RUN)
    findSectors(sample, view, from, Math.min(n, from + RUN), sectors, weights);
  return { sectors, weights };
}

/** From this many points, their records outgrow the processor's caches. */
const MANY = 1 << 17;
const BINS = 128;

/**
 * Puts many points of the plane in the order of their lines through the middle. The points that cross a cell
 * near the middle are then together in memory, where they are read several times faster.
 */
export function inTurningOrder(merged: Merged): Merged {
  const { columns, weights, size } = merged;
  if (columns.length !== 2 || size < MANY || size < sizeOf(merged)) return merged;
  const drawn = Int32Array.from({ length: 1 << 12 }, (_, i) => Math.floor((i * size) / (1 << 12)));
  const [x, y] = columns.map((column) => picked(column, drawn).sort()[drawn.length >> 1]);
  const found = sectorsAround({ columns, weights: null }, x, y);
  if (!found) return merged;

  const binOf = (sector: number): number => ((sector * 2 * BINS) / SECTORS) & (BINS - 1);
  const next = new Int32Array(BINS + 1);
  found.weights.forEach((count, sector) => (next[binOf(sector) + 1] += count));
  for (let bin = 0; bin < BINS; bin++) next[bin + 1] += next[bin];
  const places = new Int32Array(size);
  for (let i = 0; i < size; i++) places[i] = next[binOf(found.sectors[i])]++;
  return {
    columns: columns.map((column) => placed(column, places)),
    weights: weights && placed(weights, places),
    size,
    pointOfRow: merged.pointOfRow?.map((point) => places[point]) ?? places,
  };
}

function placed(values: Float64Array, places: Int32Array): Float64Array {
  const moved = new Float64Array(values.length);
  for (let i = 0; i < places.length; i++) moved[places[i]] = values[i];
  return moved;
}

/** The point, a matrix that makes the rows look round from it, and the distance within which a row's direction is unsure. */
function viewFrom({ columns }: Sample, x: number, y: number): Float64Array | undefined {
  const n = columns[0].length;
  const spokes = Array.from({ length: 64 }, (_, i) => Math.floor((i * n) / 64)).map((row) => [
    columns[0][row] - x,
    columns[1][row] - y,
  ]);
  const spreads = [0, 1].map((c) => typicalSize(spokes.map((spoke) => Math.abs(spoke[c]))));
  if (!spreads.every((spread) => spread > 1e-40 && spread < 1e40)) return undefined;
  const rounding = whitening(
    spokes.map(([dx, dy]) => [dx / spreads[0], dy / spreads[1]]),
    seededRandom(1),
  );
  if (!rounding.flat().every((entry) => Math.abs(entry) < 1e5)) return undefined;
  const [[a, b], [c, d]] = rounding;
  if (!((Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d)) ** 2 < 1e7 * Math.abs(a * d - b * c)))
    return undefined;
  const matrix = rounding.flatMap((row) => row.map((entry, column) => entry / spreads[column]));
  const error =
    EPSILON * matrix.reduce((sum, entry, i) => sum + Math.abs(entry * (i % 2 === 0 ? x : y)), 1e-100);
  return Float64Array.of(x, y, ...matrix, 8 * SECTORS * error);
}

function findSectors(
  sample: Sample,
  view: Float64Array,
  from: number,
  to: number,
  sectors: Uint16Array,
  weights: Float64Array,
): void {
  const xs = sample.columns[0];
  const ys = sample.columns[1];
  const given = sample.weights;
  const [x, y, a, b, c, d, near] = [view[0], view[1], view[2], view[3], view[4], view[5], view[6]];
  for (let i = from; i < to; i++) {
    const dx = xs[i] - x;
    const dy = ys[i] - y;
    const across = a * dx + b * dy;
    const up = c * dx + d * dy;
    const distance = Math.abs(across) + Math.abs(up);
    // The way round a diamond stands in for the angle: opposite directions are half the sectors apart.
    const rightward = (SECTORS / 4 + ((SECTORS / 4) * up) / distance) | 0;
    const sector =
      distance > near && distance < Infinity ? (rightward ^ -Number(across < 0)) & (SECTORS - 1) : NEAR;
    sectors[i] = sector;
    weights[sector] += given === null ? 1 : given[i];
  }
}
