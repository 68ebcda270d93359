// Upper bounds on the depths of all the records, from their ranks along lines. src/depth/point/upper-bounds.ts is the same in plain code.
import { ROUNDER } from "./masks";
import { pairAt, reserve } from "./memory";
import { spend } from "./pulse";
import { dimension, RAYS, recordOf, weightOf } from "./records";

/** Singles of the points' coordinates, and of their errors in buckets, lie in columns of this many bytes. */
let stride: usize = 0;
let half: i32 = 0;
/** The columns of the bounds, the weights and the buckets, and the table of the buckets. */
let bounds: usize = 0;
let weights: usize = 0;
let places: usize = 0;
let table: usize = 0;
let columns: usize = 0;

/** Starts the bounds of `count` records, which are doubles from `free` on, at their `total`. Each line has twice `halfBuckets` buckets. */
export function openRanks(count: i32, total: f64, halfBuckets: i32, free: usize): void {
  const d = dimension;
  half = halfBuckets;
  stride = 4 * ((count + 3) & ~3);
  bounds = free;
  weights = bounds + 2 * stride;
  places = weights + 2 * stride;
  columns = places + stride;
  table = columns + stride * (d + 1);
  reserve(table + 16 * half + 64);
  memory.fill(weights, 0, table - weights);
  for (let i = 0; i < count; i++) {
    let size: f64 = 0;
    for (let c = 0; c < d; c++) {
      const coordinate = load<f64>(recordOf(i) + 8 * c);
      store<f32>(columns + stride * c + 4 * i, <f32>coordinate);
      size += abs(coordinate);
    }
    // Rounding the coordinates and the ray, and each product and sum, adds 2^-24 of the size.
    const error = load<f64>(recordOf(i) + 8 * d) + (size * (d + 2)) / 0x1000000;
    store<f32>(columns + stride * d + 4 * i, size < 1e30 ? <f32>(8 * error * half) : Infinity);
    store<f64>(weights + 8 * i, weightOf(i));
    store<f64>(bounds + 8 * i, total);
  }
}

/** Finds each point's place in the table. A height is at most a sixth of a bucket off, or else the point goes to place 0, which counts on both sides. */
function findPlaces(): void {
  const size = stride;
  const errors = columns + size * dimension;
  const scale = f32x4.splat(<f32>half);
  const middle = f32x4.splat(ROUNDER + <f32>(half + 2));
  const x = f32x4.splat(<f32>load<f64>(RAYS));
  const y = f32x4.splat(<f32>load<f64>(RAYS, 8));
  const first = columns;
  const to = places;
  let at: usize = 0;
  do {
    let height = f32x4.add(f32x4.mul(x, v128.load(first + at)), f32x4.mul(y, v128.load(first + size + at)));
    for (let column = first + 2 * size, ray = RAYS + 16; column < errors; column += size, ray += 8)
      height = f32x4.add(height, f32x4.mul(f32x4.splat(<f32>load<f64>(ray)), v128.load(column + at)));
    const distance = f32x4.add(f32x4.abs(height), f32x4.splat(0.5));
    const bucket = f32x4.add(f32x4.div(f32x4.mul(height, scale), distance), middle);
    const isSure = f32x4.lt(v128.load(errors + at), distance);
    v128.store(to + at, v128.and(i32x4.shr_u(i32x4.shl(bucket, 16), 13), isSure));
  } while ((at += 16) < size);
}

/** Lowers the bounds by the line in RAYS. */
export function rankAlong(total: f64): void {
  findPlaces();
  const first = table;
  const last = first + 16 * half + 24;
  const from = places;
  const end = from + stride;
  memory.fill(first, 0, last + 24 - first);
  for (let at = from, weight = weights; at < end; at += 4, weight += 8) {
    const bucket = first + load<usize>(at);
    store<f64>(bucket, load<f64>(bucket) + load<f64>(weight));
  }
  // Each bucket gets the lesser of the weights up to the next bucket, and from the last one on.
  const unsure = load<f64>(first);
  let before = f64x2.splat(0);
  let upToLast = before;
  for (let bucket = first + 8; bucket < last; bucket += 8) {
    const upToOwn = f64x2.add(upToLast, v128.load_zero<f64>(bucket));
    const below = f64x2.add(f64x2.add(upToOwn, v128.load_zero<f64>(bucket, 8)), f64x2.splat(unsure));
    v128.store_lane<f64>(bucket, f64x2.pmin(below, f64x2.sub(f64x2.splat(total), before)), 0);
    before = upToLast;
    upToLast = upToOwn;
  }
  store<f64>(first, total);
  for (let at = from, bound = bounds; at < end; at += 8, bound += 16)
    v128.store(
      bound,
      f64x2.pmin(v128.load(bound), pairAt(first + load<usize>(at), first + load<usize>(at, 4), 0)),
    );
  spend(<i32>stride);
}
