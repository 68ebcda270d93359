// The screen: one pass over the whole sample in single precision, four points at a time, that drops the points that are clearly
// above, or clearly below, all of some planes. src/arrangement/screen.ts gives its error bound, and kernels/blocks.ts its input.
import { SHUFFLES, sumOf } from "./masks";
import { pairAt, WIDTH } from "./memory";

/** Written by the caller: for each plane, its homogeneous coefficients and then its error bound. */
export const PLANES = memory.data(4 * WIDTH * (WIDTH + 1), 16);
/** Read by the caller: the weight of the points above. */
export const ABOVE = memory.data(8, 8);

/**
 * Writes the numbers of the points that are left to `list`, and returns how many they are. Each point has `width` coordinates.
 * `weights` is zero if they all weigh 1, and `tileSize` if they have no tiles.
 */
export function screen(
  blocks: usize,
  weights: usize,
  size: i32,
  width: i32,
  planes: i32,
  tiles: usize,
  tileSize: i32,
  list: usize,
): i32 {
  const lastPlane = PLANES + 4 * (width + 1) * planes;
  const step = tileSize > 0 ? tileSize : size;
  let out = list;
  store<f64>(ABOVE, 0);
  for (let first = 0, record = tiles; first < size; first += 4 * step, record += 32 * (width + 1)) {
    for (let met = tileSize > 0 ? tilesMet(record, width, lastPlane) : 1; met; met &= met - 1) {
      const start = first + ctz(met) * step;
      if (start >= size) break;
      const from = blocks + 4 * (width + 1) * start;
      const count = min(step, size - start);
      if (width == 3) out = screenIn(3, from, count, weights, lastPlane, out);
      else if (width == 4) out = screenIn(4, from, count, weights, lastPlane, out);
      else out = screenIn(width, from, count, weights, lastPlane, out);
    }
  }
  return (<i32>(out - list)) >> 2;
}

/**
 * A bit for each of four tiles that is neither above all the planes nor below them. The weight of those above goes to ABOVE. A tile's box is
 * rounded too, and its corners have a 1-norm of up to `width`, so the error counts that many times more.
 */
// inline
function tilesMet(record: usize, width: i32, lastPlane: usize): i32 {
  let isAbove = i32x4.splat(-1);
  let isBelow = isAbove;
  for (let plane = PLANES; plane < lastPlane; plane += 4 * (width + 1)) {
    let height = f32x4.splat(0);
    let reach = f32x4.mul(v128.load_splat<f32>(plane + 4 * width), f32x4.splat(<f32>(width + 1)));
    for (let c = 0, at = record; c < width; c++, at += 32) {
      height = f32x4.add(height, term(plane, v128.load(at), c));
      reach = f32x4.add(reach, f32x4.abs(term(plane, v128.load(at, 16), c)));
    }
    isAbove = v128.and(isAbove, f32x4.gt(height, reach));
    isBelow = v128.and(isBelow, f32x4.lt(height, f32x4.neg(reach)));
  }
  const weights = record + 32 * width;
  addAbove(v128.load(weights), v128.load(weights, 16), isAbove);
  return 15 ^ i32x4.bitmask(v128.or(isAbove, isBelow));
}

// inline
function addAbove(low: v128, high: v128, isAbove: v128): void {
  const both = f64x2.add(
    v128.and(low, i64x2.extend_low_i32x4_s(isAbove)),
    v128.and(high, i64x2.extend_high_i32x4_s(isAbove)),
  );
  store<f64>(ABOVE, load<f64>(ABOVE) + (f64x2.extract_lane(both, 0) + f64x2.extract_lane(both, 1)));
}

// inline
function term(plane: usize, coordinates: v128, c: i32): v128 {
  return f32x4.mul(v128.load_splat<f32>(plane + 4 * c), coordinates);
}

/** The points that pad the last block are zeros, so they are left, and then taken off the end. */
// inline
function screenIn(width: i32, at: usize, count: i32, weights: usize, lastPlane: usize, out: usize): usize {
  let counts = i32x4.splat(0);
  for (let i = 0; i < count; i += 4, at += 16 * (width + 1)) {
    const x = v128.load(at);
    const y = v128.load(at, 16);
    const z = v128.load(at, 32);
    const w = width > 3 ? v128.load(at, 48) : z;
    let isAbove = i32x4.splat(-1);
    let isBelow = isAbove;
    for (let plane = PLANES; plane < lastPlane; plane += 4 * (width + 1)) {
      let height = f32x4.add(f32x4.add(term(plane, x, 0), term(plane, y, 1)), term(plane, z, 2));
      if (width > 3) height = f32x4.add(height, term(plane, w, 3));
      for (let c = 4; width > 4 && c < width; c++)
        height = f32x4.add(height, term(plane, v128.load(at + 16 * c), c));
      const error = v128.load_splat<f32>(plane + 4 * width);
      isAbove = v128.and(isAbove, f32x4.gt(height, error));
      isBelow = v128.and(isBelow, f32x4.lt(height, f32x4.neg(error)));
    }
    const numbers = at + 16 * width;
    if (weights) addAbove(weightsOf(weights, numbers), weightsOf(weights, numbers + 8), isAbove);
    else counts = i32x4.sub(counts, isAbove);
    const lanes = 15 ^ i32x4.bitmask(v128.or(isAbove, isBelow));
    v128.store(out, v128.swizzle(v128.load(numbers), v128.load(SHUFFLES + 16 * lanes)));
    out += 4 * popcnt(lanes);
  }
  store<f64>(ABOVE, load<f64>(ABOVE) + <f64>sumOf(counts));
  return out - 4 * (-count & 3);
}

// inline
function weightsOf(weights: usize, numbers: usize): v128 {
  return pairAt(weights + 8 * load<i32>(numbers), weights + 8 * load<i32>(numbers, 4), 0);
}
