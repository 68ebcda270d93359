// The points as the screen of assembly/screen.ts takes them. A block has four points: each of their homogeneous
// coordinates in single precision, scaled to a 1-norm of 1, and then their numbers.
import type { Arrangement } from "../arrangement.js";
import type { Kernels } from "./instances.js";

/** A point that overflows keeps the zeros that were there, and so is never dropped. */
export function writeBlocks(
  { dimension: d, size, rounded }: Arrangement,
  typical: Float64Array,
  { singles, integers }: Kernels,
  blocks: number,
): void {
  const factors = typical.map((size) => 1 / size);
  for (let i = 0; i < size; i++) {
    const at = blocks / 4 + (i & ~3) * (d + 2) + (i & 3);
    integers[at + 4 * (d + 1)] = i;
    let norm = 1;
    for (let c = 0; c < d; c++) norm += Math.abs(rounded[i * d + c] * factors[c]);
    if (norm > 1e300) continue;
    const shrink = 1 / norm;
    for (let c = 0; c < d; c++) singles[at + 4 * c] = rounded[i * d + c] * factors[c] * shrink;
    singles[at + 4 * d] = shrink;
  }
}

/** The grid by which points of the plane are sorted has this many bits for each axis. */
const GRID_BITS = 8;

/** The bits of a number, with a zero before each. */
const SPREAD = Int32Array.from({ length: 1 << GRID_BITS }, (_, i) => parseInt(i.toString(2), 4));

/**
 * Puts the blocks of a plane in Morton order, and writes a tile for each run of them: the middle and the half-widths
 * of its box, padded to four singles each, and then its weight. Returns the number of points in a run.
 */
export function writeTiles(
  { singles, integers, doubles }: Kernels,
  size: number,
  blocks: number,
  weights: number,
  tiles: number,
): number {
  const placeOf = (i: number): number => 4 * (i & ~3) + (i & 3);
  const first = blocks / 4;
  const keys = new Uint16Array(size);
  const starts = new Int32Array(1 + 4 ** GRID_BITS);
  const cellOf = (coordinate: number): number =>
    SPREAD[((coordinate + 1) * (2 ** (GRID_BITS - 1) - 0.01)) | 0];
  for (let i = 0; i < size; i++)
    starts[
      1 + (keys[i] = 2 * cellOf(singles[first + placeOf(i)]) + cellOf(singles[first + placeOf(i) + 4]))
    ]++;
  for (let key = 1; key < starts.length; key++) starts[key] += starts[key - 1];
  const unsorted = integers.slice(first, first + 4 * ((size + 3) & ~3));
  for (let i = 0; i < size; i++) {
    const [from, to] = [placeOf(i), first + placeOf(starts[keys[i]]++)];
    for (let c = 0; c < 16; c += 4) integers[to + c] = unsorted[from + c];
  }

  // A line meets about the root of the number of tiles, so this balances the tiles tested against the points.
  const tileSize = Math.max(48, 4 * Math.round(Math.cbrt(size) / 2));
  for (let start = 0, tile = tiles; start < size; start += tileSize, tile += 48) {
    const end = Math.min(size, start + tileSize);
    singles.fill(0, tile / 4, tile / 4 + 12);
    for (let c = 0; c < 3; c++) {
      let [low, high] = [1, -1];
      for (let i = start; i < end; i++) {
        low = Math.min(low, singles[first + placeOf(i) + 4 * c]);
        high = Math.max(high, singles[first + placeOf(i) + 4 * c]);
      }
      singles[tile / 4 + c] = (low + high) / 2;
      singles[tile / 4 + 4 + c] = (high - low) / 2;
    }
    for (let i = start; i < end; i++)
      doubles[tile / 8 + 4] += doubles[weights / 8 + integers[first + placeOf(i) + 12]];
  }
  return tileSize;
}
