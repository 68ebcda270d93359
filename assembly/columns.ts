// A conflict list in single precision, four points at a time. It has a column for each ray, of the points'
// heights over the candidate, and a last one of weights. Each point is scaled so that its largest height is 1.
// Heights are linear, so the column of an edge's midpoint is the mean of two others.
import { dimension, heights, list, pairAt, RAY_BYTES, RAYS, records, UPPERS } from "./memory";

/**
 * A height beyond this has a sure sign. It is 64 units of 2^-24: 8 for the error in double precision, 1 for
 * rounding to single, 4 for an offset, and less than 1 for each of at most 48 halvings.
 */
export const DOUBT: f32 = 1.0 / 0x40000;
const LEAST_SURENESS: f64 = 0x200000;

/** For each set of four lanes, the byte shuffle that moves them to the front. */
export const SHUFFLES = memory.data(256, 16);
for (let lanes = 0; lanes < 16; lanes++) {
  for (let lane = 0, to = 0; lane < 4; lane++) {
    if ((lanes >> lane) & 1) store<u32>(SHUFFLES + 16 * lanes + 4 * to++, 0x03020100 + 0x04040404 * lane);
  }
}

export const GAPS = memory.data(256, 16);
/** The bytes from one column to the next, for a list of at most `m` points. */
// inline
export function columnBytes(m: i32): usize {
  return 16 * ((m >> 2) + 2);
}

/** Fills the rest of the last four with points that lie below and weigh nothing. */
// inline
export function close(columns: usize, stride: usize, m: i32): void {
  let at = columns + 4 * m;
  for (let j = 0; j < dimension; j++, at += stride) v128.store(at, f32x4.splat(-1));
  v128.store(at, i32x4.splat(0));
}

/**
 * Makes the columns of the listed points. A candidate's heights are within `doubt` of UPPERS, or of a place within
 * `reach` of that. A further column holds the reach on each point's own scale.
 */
export function fill(points: usize, m: i32, doubt: f64, reach: f64, columns: usize, stride: usize): void {
  store<i32>(points + 4 * m, 0);
  // Each of the usual dimensions gets a copy of the loop in which it is a constant.
  if (dimension == 2) fillIn(2, points, m, doubt, reach, columns, stride);
  else if (dimension == 3) fillIn(3, points, m, doubt, reach, columns, stride);
  else fillIn(dimension, points, m, doubt, reach, columns, stride);
  v128.store(columns + stride * (dimension + 1) + 4 * m, f32x4.splat(0));
  close(columns, stride, m);
}

// inline
function gapsOf(j: i32, first: usize, second: usize, x: v128, y: v128, z: v128, w: v128, d: i32): v128 {
  return f64x2.sub(
    heights(RAYS + RAY_BYTES * j, first, second, x, y, z, w, d),
    v128.load_splat<f64>(UPPERS + 8 * j),
  );
}

// inline
function storeScaled(at: usize, pair: v128, scale: v128): void {
  v128.store_lane<i64>(at, f32x4.demote_f64x2_zero(f64x2.mul(pair, scale)), 0);
}

// inline
function fillIn(d: i32, points: usize, m: i32, doubt: f64, reach: f64, columns: usize, stride: usize): void {
  const base = records;
  const size = 8 * (d + 2);
  for (let i = 0; i < m; i += 2) {
    const first = base + size * load<i32>(points + 4 * i);
    const second = base + size * load<i32>(points + 4 * i, 4);
    const x = pairAt(first, second, 0);
    const y = pairAt(first, second, 8);
    const z = d > 2 ? pairAt(first, second, 16) : x;
    const w = d > 3 ? pairAt(first, second, 24) : x;
    // The first three gaps stay in registers.
    const a = gapsOf(0, first, second, x, y, z, w, d);
    const b = gapsOf(1, first, second, x, y, z, w, d);
    const c = d > 2 ? gapsOf(2, first, second, x, y, z, w, d) : b;
    let largest = f64x2.pmax(f64x2.abs(a), f64x2.abs(b));
    if (d > 2) largest = f64x2.pmax(largest, f64x2.abs(c));
    for (let j = 3; d > 3 && j < d; j++) {
      const gap = gapsOf(j, first, second, x, y, z, w, d);
      v128.store(GAPS + 16 * j, gap);
      largest = f64x2.pmax(largest, f64x2.abs(gap));
    }
    largest = f64x2.add(largest, f64x2.splat(reach));
    // A point too near the candidate to judge gets heights of zero, and so crosses every cone.
    const error = f64x2.add(pairAt(first, second, 8 * d), f64x2.splat(doubt));
    const isSure = f64x2.gt(largest, f64x2.mul(error, f64x2.splat(LEAST_SURENESS)));
    const scale = v128.and(f64x2.div(f64x2.splat(1), largest), isSure);
    const at = columns + 4 * i;
    storeScaled(at, a, scale);
    storeScaled(at + stride, b, scale);
    if (d > 2) storeScaled(at + 2 * stride, c, scale);
    for (let j = 3; d > 3 && j < d; j++) storeScaled(at + j * stride, v128.load(GAPS + 16 * j), scale);
    const weights = f64x2.add(pairAt(first, second, 8 * d + 8), f64x2.splat(0x10000000000000));
    v128.store_lane<i64>(at + d * stride, i32x4.shuffle(weights, weights, 0, 2, 0, 2), 0);
    storeScaled(at + (d + 1) * stride, f64x2.splat(reach), scale);
  }
}

/** Makes one listed point lie below. */
export function omit(columns: usize, stride: usize, m: i32, omitted: i32): void {
  for (let i = m - 1; i >= 0; i--) {
    if (load<i32>(list + 4 * i) != omitted) continue;
    for (let j = 0; j < dimension; j++) store<f32>(columns + stride * j + 4 * i, -1);
    return;
  }
}

// inline
export function sumOf(lanes: v128): i32 {
  const halves = i32x4.add(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1);
}

/** The weight that may be at or above the candidate along ray `j`. */
export function weightAlong(columns: usize, stride: usize, m: i32, j: i32): i32 {
  let sum = i32x4.splat(0);
  for (let at = columns, end = columns + 4 * m; at < end; at += 16)
    sum = i32x4.add(
      sum,
      v128.and(v128.load(at + stride * dimension), f32x4.ge(v128.load(at + stride * j), f32x4.splat(-DOUBT))),
    );
  return sumOf(sum);
}

/** What `weigh` found: the weight wholly above each half, and that which may be at or above the midpoint. */
export let aboveA: i32 = 0;
export let aboveB: i32 = 0;
export let along: i32 = 0;

/** Weighs the halves in which ray `a` or ray `b` has moved to their midpoint. */
export function weigh(columns: usize, stride: usize, m: i32, a: i32, b: i32): void {
  if (dimension == 2) weighIn(2, columns, stride, m, a, b);
  else if (dimension == 3) weighIn(3, columns, stride, m, a, b);
  else if (dimension == 4) weighIn(4, columns, stride, m, a, b);
  else weighIn(dimension, columns, stride, m, a, b);
}

// inline
function weighIn(d: i32, columns: usize, stride: usize, m: i32, a: i32, b: i32): void {
  const ofA = stride * a;
  const ofB = stride * b;
  const ofWeights = stride * d;
  const doubt = f32x4.splat(DOUBT);
  const twice = f32x4.splat(2 * DOUBT);
  const minusTwice = f32x4.splat(-2 * DOUBT);
  let sumA = i32x4.splat(0);
  let sumB = sumA;
  let sumAlong = sumA;
  // The columns of the other rays: most often none, one or two.
  const others = ((1 << d) - 1) & ~(1 << a) & ~(1 << b);
  const afterThird = others & (others - 1);
  const rest = afterThird & (afterThird - 1);
  const ofThird = stride * ctz(others);
  const ofFourth = stride * ctz(afterThird);
  for (let at = columns, end = columns + 4 * m; at < end; at += 16) {
    const heightA = v128.load(at + ofA);
    const heightB = v128.load(at + ofB);
    const middle = f32x4.add(heightA, heightB);
    let weights = v128.load(at + ofWeights);
    sumAlong = i32x4.add(sumAlong, v128.and(weights, f32x4.ge(middle, minusTwice)));
    weights = v128.and(weights, f32x4.gt(middle, twice));
    if (d > 2) weights = v128.and(weights, f32x4.gt(v128.load(at + ofThird), doubt));
    if (d > 3) weights = v128.and(weights, f32x4.gt(v128.load(at + ofFourth), doubt));
    for (let left = rest; d > 4 && left; left &= left - 1)
      weights = v128.and(weights, f32x4.gt(v128.load(at + stride * ctz(left)), doubt));
    sumA = i32x4.add(sumA, v128.and(weights, f32x4.gt(heightB, doubt)));
    sumB = i32x4.add(sumB, v128.and(weights, f32x4.gt(heightA, doubt)));
  }
  aboveA = sumOf(sumA);
  aboveB = sumOf(sumB);
  along = sumOf(sumAlong);
}

/** Copies the points that cross the half in which ray `moved` has gone to its midpoint with `kept`. Returns their number. */
export function pack(
  from: usize,
  fromStride: usize,
  m: i32,
  moved: i32,
  kept: i32,
  to: usize,
  toStride: usize,
): i32 {
  if (dimension == 2) return packIn(2, from, fromStride, m, moved, kept, to, toStride);
  if (dimension == 3) return packIn(3, from, fromStride, m, moved, kept, to, toStride);
  if (dimension == 4) return packIn(4, from, fromStride, m, moved, kept, to, toStride);
  return packIn(dimension, from, fromStride, m, moved, kept, to, toStride);
}

// inline
function packIn(
  d: i32,
  from: usize,
  fromStride: usize,
  m: i32,
  moved: i32,
  kept: i32,
  to: usize,
  toStride: usize,
): i32 {
  const ofMoved = fromStride * moved;
  const ofKept = fromStride * kept;
  const ofWeights = fromStride * d;
  const toMoved = toStride * moved;
  const toKept = toStride * kept;
  const toWeights = toStride * d;
  const others = ((1 << d) - 1) & ~(1 << moved) & ~(1 << kept);
  const afterThird = others & (others - 1);
  const rest = afterThird & (afterThird - 1);
  const ofThird = fromStride * ctz(others);
  const toThird = toStride * ctz(others);
  const ofFourth = fromStride * ctz(afterThird);
  const toFourth = toStride * ctz(afterThird);
  const half = f32x4.splat(0.5);
  const doubt = f32x4.splat(DOUBT);
  const minusDoubt = f32x4.splat(-DOUBT);
  let out = to;
  for (let at = from, end = from + 4 * m; at < end; at += 16) {
    const height = v128.load(at + ofKept);
    const middle = f32x4.mul(f32x4.add(v128.load(at + ofMoved), height), half);
    const third = d > 2 ? v128.load(at + ofThird) : height;
    const fourth = d > 3 ? v128.load(at + ofFourth) : height;
    let low = f32x4.pmin(middle, height);
    let high = f32x4.pmax(middle, height);
    if (d > 2) {
      low = f32x4.pmin(low, d > 3 ? f32x4.pmin(third, fourth) : third);
      high = f32x4.pmax(high, d > 3 ? f32x4.pmax(third, fourth) : third);
    }
    for (let left = rest; d > 4 && left; left &= left - 1) {
      low = f32x4.pmin(low, v128.load(at + fromStride * ctz(left)));
      high = f32x4.pmax(high, v128.load(at + fromStride * ctz(left)));
    }
    const lanes = i32x4.bitmask(v128.and(f32x4.le(low, doubt), f32x4.ge(high, minusDoubt)));
    const shuffle = v128.load(SHUFFLES + 16 * lanes);
    v128.store(out + toKept, v128.swizzle(height, shuffle));
    v128.store(out + toMoved, v128.swizzle(middle, shuffle));
    v128.store(out + toWeights, v128.swizzle(v128.load(at + ofWeights), shuffle));
    if (d > 2) v128.store(out + toThird, v128.swizzle(third, shuffle));
    if (d > 3) v128.store(out + toFourth, v128.swizzle(fourth, shuffle));
    for (let left = rest; d > 4 && left; left &= left - 1) {
      v128.store(out + toStride * ctz(left), v128.swizzle(v128.load(at + fromStride * ctz(left)), shuffle));
    }
    out += 4 * popcnt(lanes);
  }
  const count = (<i32>(out - to)) >> 2;
  close(to, toStride, count);
  return count;
}
