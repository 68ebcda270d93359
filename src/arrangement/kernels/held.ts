// An arrangement's copy in the memory of the vector kernels.
import { timesPowerOfTwo } from "../../core/exact/integers.js";
import { type Arrangement, COORDINATE_BITS } from "../arrangement.js";
import { LEAST_TILE, tileRecord, writeBlocks, writeTiles } from "./blocks.js";
import { type Kernels, kernelsFor, MOST_COORDINATES, MOST_DIMENSIONS } from "./instances.js";

/** Where a coordinate's range is wider than this many bits, its typical values have underflowed. */
const WIDEST_RANGE = 1400;

/** A plane meets few tiles if there are many points for their dimension. Making them takes about as long as this many screens. */
const LEAST_TILED = [Infinity, Infinity, 1024, 4096];
const SCREENS_BEFORE_TILES = 40;
/** A list of this share of the points is slower to read in the order of the tiles, by as much as they gain in so many screens. */
const LONG_SHARE = 0.25;
const LONG_COST = 4;

/** The addresses of the copy's parts. */
export interface Held {
  readonly kernels: Kernels;
  /** The rounded points, and their weights. */
  readonly points: number;
  readonly weights: number;
  /** The points as the screen takes them, with each axis in units of its `typical` size. */
  readonly blocks: number;
  readonly typical: Float64Array;
  /** The boxes round runs of blocks, and the points in each run. That is zero if there are none. */
  readonly tiles: number;
  tileSize: number;
  screens: number;
  /** Room for a conflict list. Memory is free after it. */
  readonly list: number;
  readonly free: number;
}

const copies = new WeakMap<Arrangement, Held>();

/** Nothing where the kernels cannot run, or cannot take the arrangement. */
export function hold(arrangement: Arrangement): Held | undefined {
  const { dimension: d, size, axes } = arrangement;
  const last = copies.get(arrangement);
  if (last?.kernels.holding === arrangement.id && !last.kernels.isBusy) {
    last.kernels.look();
    return last;
  }
  const kernels = d > 1 && d < MOST_DIMENSIONS && size * d <= MOST_COORDINATES && kernelsFor("arrangement");
  if (!kernels) return undefined;

  const padded = (size + 3) & ~3;
  const points = kernels.at.HEAP;
  const weights = points + 8 * d * padded;
  const blocks = weights + 8 * padded;
  const tiles = blocks + 4 * (d + 2) * padded;
  const list = tiles + 4 * tileRecord(d) * Math.ceil(size / LEAST_TILE / 4);
  const typical = Float64Array.from(axes, ({ bits, typicalBits }) =>
    timesPowerOfTwo(1, COORDINATE_BITS - Math.min(bits - typicalBits, WIDEST_RANGE)),
  );
  const free = (list + 4 * padded + 32) & ~15;
  kernels.reserve(free);
  kernels.bytes.fill(0, weights, tiles);
  kernels.doubles.set(arrangement.rounded.subarray(0, size * d), points / 8);
  kernels.doubles.set(arrangement.weights, weights / 8);
  writeBlocks(arrangement, typical, kernels, blocks);
  const held = { kernels, points, weights, blocks, typical, tiles, tileSize: 0, screens: 0, list, free };
  kernels.holding = arrangement.id;
  copies.set(arrangement, held);
  return held;
}

/** Notes a screen that listed `count` points, and tiles the copy once that has become worth while. */
export function noteScreen(arrangement: Arrangement, held: Held, count: number): void {
  const { size, dimension } = arrangement;
  held.screens += count < LONG_SHARE * size ? 1 : -LONG_COST;
  if (held.tileSize === 0 && held.screens >= SCREENS_BEFORE_TILES && size >= LEAST_TILED[dimension])
    held.tileSize = writeTiles(arrangement, held.kernels, held.blocks, held.tiles);
}
