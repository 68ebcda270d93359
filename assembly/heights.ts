// From a cell's corners and its conflict list to the columns that the sieve takes, two points at a time.
// src/arrangement/heights.ts is the same measuring in plain code, and src/arrangement/sieve/sieve.ts says why heights are lowered.
import { LARGEST, LEAST_HEIGHT, marginFor, mostHalvings, SMALLEST } from "./margins";
import { chunksFor, maskBytes, rayBytes } from "./masks";
import { pairAt, WIDTH } from "./memory";

/** The height of a point that is too close to corner `j` for doubles. */
declare function closeHeight(j: i32, point: i32): f64;

/** Written by the caller, for each corner: its rounded coefficients, then its relative and its absolute threshold. */
export const CORNERS = memory.data(8 * WIDTH * (WIDTH + 3), 16);
/** Written by the caller: the scale of each corner. */
export const SCALES = memory.data(8 * WIDTH, 16);

/** Writes the heights of `count` listed points over each corner to `heights`, in columns of an even length. */
export function measureCell(
  points: usize,
  d: i32,
  list: usize,
  count: i32,
  corners: i32,
  heights: usize,
): void {
  store<i32>(list + 4 * count, load<i32>(list + 4 * count - 4));
  if (d == 2) measureIn(2, points, list, count, corners, heights);
  else if (d == 3) measureIn(3, points, list, count, corners, heights);
  else measureIn(d, points, list, count, corners, heights);
}

// inline
function measureIn(d: i32, points: usize, list: usize, count: i32, corners: i32, heights: usize): void {
  const stride = 8 * (count + (count & 1));
  for (let j = 0, corner = CORNERS; j < corners; j++, corner += 8 * (d + 3), heights += stride) {
    const a = v128.load_splat<f64>(corner);
    const b = v128.load_splat<f64>(corner, 8);
    const c = v128.load_splat<f64>(corner, 16);
    const constant = v128.load_splat<f64>(corner + 8 * d);
    const relative = v128.load_splat<f64>(corner + 8 * d, 8);
    const least = f64x2.add(
      v128.load_splat<f64>(corner + 8 * d, 16),
      f64x2.mul(relative, f64x2.abs(constant)),
    );
    let hasClose = false;
    for (let i = 0; i < count; i += 2) {
      const first = points + 8 * d * load<i32>(list + 4 * i);
      const second = points + 8 * d * load<i32>(list + 4 * i, 4);
      const x = f64x2.mul(a, pairAt(first, second, 0));
      const y = f64x2.mul(b, pairAt(first, second, 8));
      let height = f64x2.add(f64x2.add(x, y), constant);
      let size = f64x2.add(f64x2.abs(x), f64x2.abs(y));
      if (d > 2) {
        const z = f64x2.mul(c, pairAt(first, second, 16));
        height = f64x2.add(height, z);
        size = f64x2.add(size, f64x2.abs(z));
      }
      for (let axis = 3; d > 3 && axis < d; axis++) {
        const term = f64x2.mul(v128.load_splat<f64>(corner + 8 * axis), pairAt(first, second, 8 * axis));
        height = f64x2.add(height, term);
        size = f64x2.add(size, f64x2.abs(term));
      }
      // A height that is not sure becomes NaN. A call in this loop would take its numbers out of their registers.
      const isClose = f64x2.le(f64x2.abs(height), f64x2.add(least, f64x2.mul(relative, size)));
      v128.store(heights + 8 * i, v128.or(height, isClose));
      hasClose = <bool>(i32(hasClose) | i32(v128.any_true(isClose)));
    }
    if (hasClose) settleClose(j, list, count, heights);
  }
}

function settleClose(j: i32, list: usize, count: i32, heights: usize): void {
  for (let i = 0; i < count; i += 2) {
    const pair = v128.load(heights + 8 * i);
    if (i64x2.all_true(f64x2.eq(pair, pair))) continue;
    for (let k = i; k < i + 2; k++)
      if (isNaN(load<f64>(heights + 8 * k)))
        store<f64>(heights + 8 * k, closeHeight(j, load<i32>(list + 4 * k)));
  }
}

/**
 * Scales and lowers the heights into the sieve's columns. A last column gets each point's own scale, times `unit`: what its
 * heights gain when all the corners are moved down by that much. Returns false if some heights are beyond the range of doubles.
 */
export function lowerCell(heights: usize, count: i32, corners: i32, unit: f64, columns: usize): bool {
  const stride = 8 * (count + (count & 1));
  const columnStride = rayBytes(chunksFor(count));
  const zero = f64x2.splat(0);
  const margin = f64x2.splat(marginFor(mostHalvings(corners)));
  let isLost = zero;
  columns += maskBytes(chunksFor(count));
  for (let i = 0; i < count; i += 2) {
    let largest = zero;
    let unscaled = zero;
    for (let j = 0, at = heights + 8 * i; j < corners; j++, at += stride) {
      const size = f64x2.abs(v128.load(at));
      isLost = v128.or(isLost, f64x2.eq(size, f64x2.splat(LEAST_HEIGHT)));
      unscaled = v128.or(unscaled, size);
      largest = f64x2.pmax(largest, f64x2.mul(size, v128.load_splat<f64>(SCALES + 8 * j)));
    }
    const least = f64x2.splat(LEAST_HEIGHT * LARGEST);
    isLost = v128.or(isLost, v128.and(f64x2.lt(largest, least), f64x2.ne(unscaled, zero)));
    const factor = f64x2.div(f64x2.splat(LARGEST), f64x2.pmax(largest, least));
    let to = columns + 4 * i;
    for (let j = 0, at = heights + 8 * i; j < corners; j++, at += stride, to += columnStride) {
      const height = v128.load(at);
      const scaled = f64x2.mul(f64x2.mul(height, v128.load_splat<f64>(SCALES + 8 * j)), factor);
      const size = f64x2.abs(scaled);
      const lowered = v128.bitselect(
        f64x2.sub(scaled, f64x2.mul(size, margin)),
        v128.and(f64x2.splat(-2 * SMALLEST), f64x2.lt(height, zero)),
        f64x2.gt(size, f64x2.splat(SMALLEST)),
      );
      v128.store_lane<i64>(to, f32x4.demote_f64x2_zero(lowered), 0);
    }
    const gain = f64x2.pmin(f64x2.mul(factor, f64x2.splat(unit)), f64x2.splat(1e36));
    v128.store_lane<i64>(to, f32x4.demote_f64x2_zero(gain), 0);
  }
  return !v128.any_true(isLost);
}

/** Copies the weights of the listed points. */
export function gatherWeights(weights: usize, list: usize, count: i32, to: usize): void {
  for (let i = 0; i < count; i++) store<f64>(to + 8 * i, load<f64>(weights + 8 * load<i32>(list + 4 * i)));
}
