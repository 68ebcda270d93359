// Columns that serve a group of candidates. After the weights come two more: the group's reach on each point's own
// scale, and the points' numbers. A point's height over a member is its own, less the reach times the member's offset.
import { close, DOUBT, GAPS, SHUFFLES, sumOf } from "./columns";
import { dimension, WIDTH } from "./memory";

/** The least offset of a group's members along each ray, as singles, and WIDTH places on, the greatest. */
export const BOUNDS = memory.data(8 * WIDTH, 16);

/** The weight that the last packing found above. */
export let aboveAll: i32 = 0;

/**
 * Copies the points that cross the cone for some candidate whose offsets, in units of the reach, lie between `lows` and
 * `highs`. For a single candidate the copy is of heights over it. Returns their number.
 */
// inline
function packBetween(
  from: usize,
  fromStride: usize,
  m: i32,
  moved: i32,
  kept: i32,
  lows: usize,
  highs: usize,
  to: usize,
  toStride: usize,
  isSingle: bool,
  d: i32,
): i32 {
  // The first two columns stay in registers.
  const other = moved == 0 ? 1 : 0;
  const ofWeights = fromStride * d;
  const doubt = f32x4.splat(DOUBT);
  const minusDoubt = f32x4.splat(-DOUBT);
  const half = f32x4.splat(0.5);
  const lowA = v128.load_splat<f32>(lows + 4 * moved);
  const lowB = v128.load_splat<f32>(lows + 4 * other);
  const highA = v128.load_splat<f32>(highs + 4 * moved);
  const highB = v128.load_splat<f32>(highs + 4 * other);
  let above = i32x4.splat(0);
  let out = to;
  for (let at = from, end = from + 4 * m; at < end; at += 16) {
    const reach = v128.load(at + ofWeights + fromStride);
    const weights = v128.load(at + ofWeights);
    let a = v128.load(at + fromStride * moved);
    if (!isSingle) a = f32x4.mul(f32x4.add(a, v128.load(at + fromStride * kept)), half);
    const b = v128.load(at + fromStride * other);
    const leastA = f32x4.sub(a, f32x4.mul(reach, highA));
    const leastB = f32x4.sub(b, f32x4.mul(reach, highB));
    let low = f32x4.pmin(leastA, leastB);
    let high = isSingle
      ? f32x4.pmax(leastA, leastB)
      : f32x4.pmax(f32x4.sub(a, f32x4.mul(reach, lowA)), f32x4.sub(b, f32x4.mul(reach, lowB)));
    if (d > 2)
      for (let j = 1; j < d; j++) {
        if (j == moved || j == other) continue;
        const height = v128.load(at + fromStride * j);
        const least = f32x4.sub(height, f32x4.mul(reach, v128.load_splat<f32>(highs + 4 * j)));
        v128.store(GAPS + 16 * j, isSingle ? least : height);
        low = f32x4.pmin(low, least);
        high = f32x4.pmax(high, f32x4.sub(height, f32x4.mul(reach, v128.load_splat<f32>(lows + 4 * j))));
      }
    const isAbove = f32x4.gt(low, doubt);
    above = i32x4.add(above, v128.and(weights, isAbove));
    const lanes = i32x4.bitmask(v128.andnot(f32x4.ge(high, minusDoubt), isAbove));
    const shuffle = v128.load(SHUFFLES + 16 * lanes);
    v128.store(out + toStride * moved, v128.swizzle(isSingle ? leastA : a, shuffle));
    v128.store(out + toStride * other, v128.swizzle(isSingle ? leastB : b, shuffle));
    if (d > 2)
      for (let j = 1; j < d; j++) {
        if (j != moved && j != other)
          v128.store(out + toStride * j, v128.swizzle(v128.load(GAPS + 16 * j), shuffle));
      }
    v128.store(out + toStride * d, v128.swizzle(weights, shuffle));
    if (!isSingle) {
      v128.store(out + toStride * (d + 1), v128.swizzle(reach, shuffle));
      v128.store(out + toStride * (d + 2), v128.swizzle(v128.load(at + fromStride * (d + 2)), shuffle));
    }
    out += 4 * popcnt(lanes);
  }
  aboveAll = sumOf(above);
  const count = (<i32>(out - to)) >> 2;
  close(to, toStride, count);
  if (!isSingle) v128.store(out + toStride * (d + 1), f32x4.splat(0));
  return count;
}

export function packFor(from: usize, stride: usize, m: i32, offsets: usize, to: usize): i32 {
  if (dimension == 2) return packBetween(from, stride, m, 0, 0, offsets, offsets, to, stride, true, 2);
  return packBetween(from, stride, m, 0, 0, offsets, offsets, to, stride, true, dimension);
}

/** The group's offsets are within BOUNDS, after ray `moved` has gone to its midpoint with `kept`. */
export function packForGroup(
  from: usize,
  fromStride: usize,
  m: i32,
  moved: i32,
  kept: i32,
  to: usize,
  toStride: usize,
): i32 {
  const highs = BOUNDS + 4 * WIDTH;
  if (dimension == 2)
    return packBetween(from, fromStride, m, moved, kept, BOUNDS, highs, to, toStride, false, 2);
  return packBetween(from, fromStride, m, moved, kept, BOUNDS, highs, to, toStride, false, dimension);
}

/** About what share of the points cross the cone for the candidate with these offsets. */
export function crossingShare(columns: usize, stride: usize, m: i32, offsets: usize): f32 {
  const step = 16 * ((m >> 6) + 1);
  let crossing = 0;
  let seen = 0;
  for (let at = columns; at + 16 <= columns + 4 * m; at += step, seen += 4) {
    const reach = v128.load(at + stride * (dimension + 1));
    let some = 0;
    let all = 15;
    for (let j = 0; j < dimension; j++) {
      const over = i32x4.bitmask(
        f32x4.gt(v128.load(at + stride * j), f32x4.mul(reach, v128.load_splat<f32>(offsets + 4 * j))),
      );
      some |= over;
      all &= over;
    }
    crossing += popcnt(some & ~all);
  }
  return <f32>crossing / <f32>seen;
}
