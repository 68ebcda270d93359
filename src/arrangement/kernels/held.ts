// An arrangement's copy in the memory of the vector kernels.
import { timesPowerOfTwo } from "../../core/exact/integers.js";
import { type Arrangement, COORDINATE_BITS } from "../arrangement.js";
import { writeBlocks, writeTiles } from "./blocks.js";
import { type Kernels, kernelsFor, MOST_COORDINATES, MOST_DIMENSIONS } from "./instances.js";

/** Where a coordinate's range is wider than this many bits, its typical values have underflowed. */
const WIDEST_RANGE = 1400;

/** In the plane a line meets few tiles. From this many points that soon repays their making. */
const LEAST_TILED = 4096;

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
  readonly tileSize: number;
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
  const list = tiles + padded + 64;
  const typical = Float64Array.from(axes, ({ bits, typicalBits }) =>
    timesPowerOfTwo(1, COORDINATE_BITS - Math.min(bits - typicalBits, WIDEST_RANGE)),
  );
  const free = (list + 4 * padded + 32) & ~15;
  kernels.reserve(free);
  kernels.bytes.fill(0, weights, tiles);
  kernels.doubles.set(arrangement.rounded.subarray(0, size * d), points / 8);
  kernels.doubles.set(arrangement.weights, weights / 8);
  writeBlocks(arrangement, typical, kernels, blocks);
  const tileSize = d === 2 && size >= LEAST_TILED ? writeTiles(kernels, size, blocks, weights, tiles) : 0;
  const held = { kernels, points, weights, blocks, typical, tiles, tileSize, list, free };
  kernels.holding = arrangement.id;
  copies.set(arrangement, held);
  return held;
}
