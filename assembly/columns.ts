// A conflict list that a group of queries shares, in single precision, four points at a time. It has a column for each
// ray, of the points' heights over the middle of the group; one of the group's reach; and one of the points' numbers.
// Each point has its own scale, on which its largest height and the reach add up to 1. Its height over a member is its
// own, less the reach times the member's offset.
import { SHUFFLES, sumOf } from "./masks";
import { pairAt, WIDTH } from "./memory";
import { dimension, heights, isWeighted, RAY_BYTES, RAYS, recordOf, weightOf } from "./records";

/**
 * A height beyond this has a sure sign. It is 64 units of 2^-24: 8 for the error in double precision, 1 for rounding to
 * single, 4 for an offset, and 2 for each of at most MOST_SHARED_HALVINGS, which round both the point and the member.
 */
export const ERROR_BOUND: f32 = 1.0 / 0x40000;
export const MOST_SHARED_HALVINGS = 24;
/** A point is judged only if its largest height is this many times its error: that is the 8 units above. */
const LEAST_SURENESS: f64 = 0x200000;

/** A point is at the same place as a member, on the scale of their group, if it is within this share of the reach. */
const CROWD: f32 = 1.0 / 1024;

/** The height of the group's middle along each ray. */
export const MIDDLE = memory.data(8 * WIDTH, 16);
/** The least offset of a group's members along each ray, as singles, and WIDTH places on, the greatest. */
export const BOUNDS = memory.data(8 * WIDTH, 16);
const GAPS = memory.data(16 * WIDTH, 16);

/** The weight that the last packing found above. */
export let aboveAll: f64 = 0;

/** The bytes from one column to the next, for a list of at most `m` points. */
// inline
export function columnBytes(m: i32): usize {
  return 16 * ((m >> 2) + 2);
}

/** Fills the rest of the last four with points that lie below. */
// inline
function close(columns: usize, stride: usize, m: i32): void {
  let at = columns + 4 * m;
  for (let j = 0; j < dimension; j++, at += stride) v128.store(at, f32x4.splat(-1));
  v128.store(at, i32x4.splat(0));
  v128.store(at + stride, i32x4.splat(0));
}

/** Makes the columns of the points whose numbers are in the last. A member's heights are within `error` and `reach` of the MIDDLE. */
export function fill(m: i32, error: f64, reach: f64, columns: usize, stride: usize): void {
  store<i32>(columns + stride * (dimension + 1) + 4 * m, 0);
  // Each of the usual dimensions gets a copy of the loop in which it is a constant.
  if (dimension == 2) fillIn(2, m, error, reach, columns, stride);
  else if (dimension == 3) fillIn(3, m, error, reach, columns, stride);
  else fillIn(dimension, m, error, reach, columns, stride);
  close(columns, stride, m);
}

// inline
function gapsOf(j: i32, first: usize, second: usize, x: v128, y: v128, z: v128, d: i32): v128 {
  return f64x2.sub(
    heights(RAYS + RAY_BYTES * j, first, second, x, y, z, d),
    v128.load_splat<f64>(MIDDLE + 8 * j),
  );
}

// inline
function storeScaled(at: usize, pair: v128, scale: v128): void {
  v128.store_lane<i64>(at, f32x4.demote_f64x2_zero(f64x2.mul(pair, scale)), 0);
}

// inline
function fillIn(d: i32, m: i32, error: f64, reach: f64, columns: usize, stride: usize): void {
  const numbers = columns + stride * (d + 1);
  for (let i = 0; i < m; i += 2) {
    const first = recordOf(load<i32>(numbers + 4 * i));
    const second = recordOf(load<i32>(numbers + 4 * i, 4));
    const x = pairAt(first, second, 0);
    const y = pairAt(first, second, 8);
    const z = d > 2 ? pairAt(first, second, 16) : x;
    // The first three gaps stay in registers.
    const a = gapsOf(0, first, second, x, y, z, d);
    const b = gapsOf(1, first, second, x, y, z, d);
    const c = d > 2 ? gapsOf(2, first, second, x, y, z, d) : b;
    let largest = f64x2.pmax(f64x2.abs(a), f64x2.abs(b));
    if (d > 2) largest = f64x2.pmax(largest, f64x2.abs(c));
    for (let j = 3; d > 3 && j < d; j++) {
      const gap = gapsOf(j, first, second, x, y, z, d);
      v128.store(GAPS + 16 * j, gap);
      largest = f64x2.pmax(largest, f64x2.abs(gap));
    }
    largest = f64x2.add(largest, f64x2.splat(reach));
    // A point too near the group to judge gets heights of zero, and so crosses every cone.
    const errors = f64x2.add(pairAt(first, second, 8 * d), f64x2.splat(error));
    const isSure = f64x2.gt(largest, f64x2.mul(errors, f64x2.splat(LEAST_SURENESS)));
    const scale = v128.and(f64x2.div(f64x2.splat(1), largest), isSure);
    const at = columns + 4 * i;
    storeScaled(at, a, scale);
    storeScaled(at + stride, b, scale);
    if (d > 2) storeScaled(at + 2 * stride, c, scale);
    for (let j = 3; d > 3 && j < d; j++) storeScaled(at + j * stride, v128.load(GAPS + 16 * j), scale);
    storeScaled(at + d * stride, f64x2.splat(reach), scale);
  }
}

/**
 * Copies the points that cross the cone for some member whose offsets lie between `lows` and `highs`, and returns their number.
 * For a single member the copy is of heights over it, less `lowering`.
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
  lowering: f32,
  d: i32,
): i32 {
  const hasWeights = isWeighted;
  // The first three columns stay in registers.
  const other = moved == 0 ? 1 : 0;
  const third = moved < 2 ? 2 : 1;
  const atA = fromStride * moved;
  const atB = fromStride * other;
  const atC = fromStride * third;
  const atKept = fromStride * kept;
  const ofReach = fromStride * d;
  const errorBound = f32x4.splat(ERROR_BOUND);
  const minusError = f32x4.splat(-ERROR_BOUND);
  const half = f32x4.splat(0.5);
  const lower = f32x4.splat(lowering);
  const lowA = v128.load_splat<f32>(lows + 4 * moved);
  const lowB = v128.load_splat<f32>(lows + 4 * other);
  const highA = v128.load_splat<f32>(highs + 4 * moved);
  const highB = v128.load_splat<f32>(highs + 4 * other);
  const lowC = v128.load_splat<f32>(lows + 4 * third);
  const highC = v128.load_splat<f32>(highs + 4 * third);
  let counts = i32x4.splat(0);
  let weight: f64 = 0;
  let out = to;
  for (let at = from, end = from + 4 * m; at < end; at += 16) {
    const reach = v128.load(at + ofReach);
    let a = v128.load(at + atA);
    if (!isSingle) a = f32x4.mul(f32x4.add(a, v128.load(at + atKept)), half);
    const b = v128.load(at + atB);
    const leastA = f32x4.sub(a, f32x4.mul(reach, highA));
    const leastB = f32x4.sub(b, f32x4.mul(reach, highB));
    let low = f32x4.pmin(leastA, leastB);
    let high = isSingle
      ? f32x4.pmax(leastA, leastB)
      : f32x4.pmax(f32x4.sub(a, f32x4.mul(reach, lowA)), f32x4.sub(b, f32x4.mul(reach, lowB)));
    const c = d > 2 ? v128.load(at + atC) : b;
    const leastC = f32x4.sub(c, f32x4.mul(reach, highC));
    if (d > 2) {
      low = f32x4.pmin(low, leastC);
      high = f32x4.pmax(high, isSingle ? leastC : f32x4.sub(c, f32x4.mul(reach, lowC)));
    }
    if (d > 3)
      for (let j = 2; j < d; j++) {
        if (j == moved || j == third) continue;
        const height = v128.load(at + fromStride * j);
        const least = f32x4.sub(height, f32x4.mul(reach, v128.load_splat<f32>(highs + 4 * j)));
        v128.store(GAPS + 16 * j, isSingle ? f32x4.sub(least, lower) : height);
        low = f32x4.pmin(low, least);
        high = f32x4.pmax(
          high,
          isSingle ? least : f32x4.sub(height, f32x4.mul(reach, v128.load_splat<f32>(lows + 4 * j))),
        );
      }
    const isAbove = f32x4.gt(low, errorBound);
    if (hasWeights) {
      for (let lanes = i32x4.bitmask(isAbove); lanes; lanes &= lanes - 1)
        weight += weightOf(load<i32>(at + ofReach + fromStride + 4 * ctz(lanes)));
    } else counts = i32x4.sub(counts, isAbove);
    const lanes = i32x4.bitmask(v128.andnot(f32x4.ge(high, minusError), isAbove));
    const shuffle = v128.load(SHUFFLES + 16 * lanes);
    v128.store(out + toStride * moved, v128.swizzle(isSingle ? f32x4.sub(leastA, lower) : a, shuffle));
    v128.store(out + toStride * other, v128.swizzle(isSingle ? f32x4.sub(leastB, lower) : b, shuffle));
    if (d > 2)
      v128.store(out + toStride * third, v128.swizzle(isSingle ? f32x4.sub(leastC, lower) : c, shuffle));
    if (d > 3)
      for (let j = 2; j < d; j++) {
        if (j != moved && j != third)
          v128.store(out + toStride * j, v128.swizzle(v128.load(GAPS + 16 * j), shuffle));
      }
    if (!isSingle) v128.store(out + toStride * d, v128.swizzle(reach, shuffle));
    if (!isSingle || hasWeights)
      v128.store(
        out + toStride * (isSingle ? d : d + 1),
        v128.swizzle(v128.load(at + ofReach + fromStride), shuffle),
      );
    out += 4 * popcnt(lanes);
  }
  aboveAll = weight + <f64>sumOf(counts);
  const count = (<i32>(out - to)) >> 2;
  if (!isSingle) close(to, toStride, count);
  return count;
}

/** The columns for the sieve, of the member with these offsets. If points have weights, their numbers follow. */
export function packFor(
  from: usize,
  stride: usize,
  m: i32,
  offsets: usize,
  to: usize,
  toStride: usize,
  lowering: f32,
): i32 {
  if (dimension == 3)
    return packBetween(from, stride, m, 0, 0, offsets, offsets, to, toStride, true, lowering, 3);
  return packBetween(from, stride, m, 0, 0, offsets, offsets, to, toStride, true, lowering, dimension);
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
  if (dimension == 3)
    return packBetween(from, fromStride, m, moved, kept, BOUNDS, highs, to, toStride, false, 0, 3);
  return packBetween(from, fromStride, m, moved, kept, BOUNDS, highs, to, toStride, false, 0, dimension);
}

/**
 * About what share of the points cross the cone for the member with these offsets, or are too close to it to tell. It is negated if an
 * eighth of them are too close to one of its rays; but it is zero if as many crowd round the member, which parting the group will cure.
 */
export function crossingShare(columns: usize, stride: usize, m: i32, offsets: usize): f32 {
  const step = 16 * min((m >> 6) + 1, (m >> 9) + 16);
  let crossing = 0;
  let unsure = 0;
  let seen = 0;
  let crowding = 0;
  for (let at = columns; at + 16 <= columns + 4 * m; at += step, seen += 4) {
    const reach = v128.load(at + stride * dimension);
    let low = f32x4.splat(1);
    let high = f32x4.splat(-1);
    let nearest = low;
    for (let j = 0; j < dimension; j++) {
      const height = f32x4.sub(
        v128.load(at + stride * j),
        f32x4.mul(reach, v128.load_splat<f32>(offsets + 4 * j)),
      );
      low = f32x4.pmin(low, height);
      high = f32x4.pmax(high, height);
      nearest = f32x4.pmin(nearest, f32x4.abs(height));
    }
    unsure += popcnt(i32x4.bitmask(f32x4.le(nearest, f32x4.splat(ERROR_BOUND))));
    const farthest = f32x4.pmax(high, f32x4.neg(low));
    crowding += popcnt(i32x4.bitmask(f32x4.lt(farthest, f32x4.mul(reach, f32x4.splat(CROWD)))));
    crossing += popcnt(
      i32x4.bitmask(
        v128.and(f32x4.le(low, f32x4.splat(ERROR_BOUND)), f32x4.ge(high, f32x4.splat(-ERROR_BOUND))),
      ),
    );
  }
  if (8 * unsure > seen && 8 * crowding > seen) return 0;
  return <f32>select(-crossing, crossing, 8 * unsure > seen) / <f32>seen;
}
