// The points as the screen of assembly/screen.ts takes them. A block has four points: each of their homogeneous
// coordinates in single precision, scaled to a 1-norm of 1, and then their numbers.
import { mortonPlaces } from "../../core/morton.js";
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

/** The grid by which points are sorted has a cell for each point or so, and at most this many bits in all. */
const GRID_BITS = 16;

/** The singles in the record of four tiles: the middle and the half-width of each coordinate, and then their weights. */
export function tileRecord(dimension: number): number {
  return 8 * (dimension + 2);
}

/** The blocks of a tile hold at least this many points. */
export const LEAST_TILE = 16;

/** Puts the points in Morton order, and writes a tile for each run of them: the box round it. Returns the number of points in a run. */
export function writeTiles(
  { dimension: d, size, weights }: Arrangement,
  { singles, integers, doubles }: Kernels,
  blocks: number,
  tiles: number,
): number {
  const placeOf = (i: number): number => (d + 2) * (i & ~3) + (i & 3);
  const first = blocks / 4;
  const bits = Math.floor(Math.min(GRID_BITS, Math.log2(size)) / d);
  const half = 2 ** (bits - 1) - 0.01;
  const places = mortonPlaces(
    size,
    d,
    bits,
    (i, c) => ((singles[first + placeOf(i) + 4 * c] + 1) * half) | 0,
  );
  const unsorted = integers.slice(first, first + (d + 2) * ((size + 3) & ~3));
  for (let i = 0; i < size; i++) {
    const from = placeOf(i);
    const to = first + placeOf(places[i]);
    for (let c = 0; c < 4 * (d + 2); c += 4) integers[to + c] = unsorted[from + c];
  }

  // This balances the tiles tested against the points in those that a plane meets.
  const tileSize = Math.max(LEAST_TILE, 4 * Math.round(size ** (1 / (d + 1)) / 3));
  singles.fill(0, tiles / 4, tiles / 4 + tileRecord(d) * Math.ceil(size / tileSize / 4));
  for (let start = 0, tile = 0; start < size; start += tileSize, tile++) {
    const end = Math.min(size, start + tileSize);
    const record = tiles / 4 + tileRecord(d) * (tile >> 2);
    for (let c = 0; c <= d; c++) {
      let low = 1;
      let high = -1;
      for (let i = start; i < end; i++) {
        const coordinate = singles[first + placeOf(i) + 4 * c];
        if (coordinate < low) low = coordinate;
        if (coordinate > high) high = coordinate;
      }
      singles[record + 8 * c + (tile & 3)] = (low + high) / 2;
      singles[record + 8 * c + 4 + (tile & 3)] = (high - low) / 2;
    }
    for (let i = start; i < end; i++)
      doubles[record / 2 + 4 * (d + 1) + (tile & 3)] += weights[integers[first + placeOf(i) + 4 * (d + 1)]];
  }
  return tileSize;
}
