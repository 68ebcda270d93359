// A group of the plane and its list, as lines. As the direction makes a `turn` from 0 to 1 across the cone, a point's level is its start
// plus the turn times its change. A level is a height in units of one bucket. Each side of the cone has its own scale and origin, fitted
// so that the members' levels change little: only then can one order of the points serve all of them.
import { memberBytes, pointOf } from "./members";
import { pairAt } from "./memory";
import { heights, RAY_BYTES, RAYS, recordOf } from "./records";

/** The most points, and the most members. */
export const MOST_LINES = 24000;

/** The scales of the sides are multiples of 2 to minus this power. */
const SCALE_BITS = 5;

/** The buckets at each end that no member is in. */
const SPARE = 5;

/**
 * A point's levels are lowered by this share of the buckets and of its change. That is 16 units of 2^-24, where the errors in comparing it with a member
 * are 2 for the records, 3 for rounding to singles, and 5 for any one comparison. A point that never nears the buckets is too far for errors to matter.
 */
export const LOWERING: f32 = 1.0 / 0x100000;
const RECORD_ERROR: f64 = 1.0 / 0x1000000;
/** A point that is more than this many times the buckets away is brought in to that distance. Its lowering then spans them all. */
const FARTHEST: f64 = 0x400000;

/** The start of the lines that fill up a last four. They weigh nothing. */
export const FAR_BELOW: f32 = -1e30;

export const COLUMN = 4 * (MOST_LINES + 8);
/** Columns of starts and of changes, and a third that is free. */
export const POINTS = memory.data(3 * COLUMN, 64);
export const MEMBERS = memory.data(3 * COLUMN, 64);
/** For each point, its start, its change, its weight and its number. */
export const ENTRIES = memory.data(4 * COLUMN, 64);

/** The cone's rays, scaled, and the origin along each. */
const SIDES = memory.data(32, 16);
const ORIGINS = memory.data(16, 16);

export let buckets: i32 = 0;
/** The height of one bucket, and a bound on the error of the members' heights. */
let pitch: f64 = 0;
let memberError: f64 = 0;

/** The ray after a turn. It is exact, if the turn is a short binary fraction. */
export function rayAfter(turn: f64): v128 {
  return f64x2.add(
    f64x2.mul(v128.load(SIDES), f64x2.splat(1 - turn)),
    f64x2.mul(v128.load(SIDES, 16), f64x2.splat(turn)),
  );
}

/** Scales the rays in RAYS so that the members have about the same spread along both. */
function scaleSides(group: usize, count: i32): void {
  const origin = v128.load(group);
  let sums = f32x4.splat(0);
  let squares = sums;
  for (let member = group, end = group + memberBytes * count; member < end; member += memberBytes) {
    const offsets = f32x4.sub(v128.load(member), origin);
    sums = f32x4.add(sums, offsets);
    squares = f32x4.add(squares, f32x4.mul(offsets, offsets));
  }
  squares = f32x4.sub(squares, f32x4.div(f32x4.mul(sums, sums), f32x4.splat(<f32>count)));
  squares = f32x4.pmax(squares, f32x4.splat(1e-30));
  const ratio = sqrt(<f64>f32x4.extract_lane(squares, 1) / <f64>f32x4.extract_lane(squares, 0));
  for (let j = 0, steps = <f64>(1 << SCALE_BITS); j < 2; j++) {
    const scale = nearest(steps * max(0.25, min(1, j ? 1 / ratio : ratio))) / steps;
    v128.store(SIDES + 16 * j, f64x2.mul(v128.load(RAYS + RAY_BYTES * j), f64x2.splat(scale)));
  }
}

/** Fits so many buckets to the members, in the cone in RAYS, and writes their lines. */
export function listMembers(group: usize, count: i32, bucketCount: i32): void {
  scaleSides(group, count);
  const xs = f64x2(load<f64>(SIDES), load<f64>(SIDES, 16));
  const ys = f64x2(load<f64>(SIDES, 8), load<f64>(SIDES, 24));
  let sums = f64x2.splat(0);
  let errors = sums;
  let low = f64x2.splat(Infinity);
  let high = f64x2.splat(-Infinity);
  for (let i = 0; i < count; i++) {
    const record = recordOf(pointOf(group + memberBytes * i));
    const both = f64x2.add(
      f64x2.mul(xs, v128.load_splat<f64>(record)),
      f64x2.mul(ys, v128.load_splat<f64>(record, 8)),
    );
    v128.store(16 * i, both, ENTRIES);
    sums = f64x2.add(sums, both);
    low = f64x2.pmin(low, both);
    high = f64x2.pmax(high, both);
    errors = f64x2.pmax(errors, v128.load_splat<f64>(record, 16));
  }
  const means = f64x2.div(sums, f64x2.splat(count));
  low = f64x2.sub(low, means);
  high = f64x2.sub(high, means);
  const least = min(f64x2.extract_lane(low, 0), f64x2.extract_lane(low, 1));
  const most = max(f64x2.extract_lane(high, 0), f64x2.extract_lane(high, 1));
  buckets = bucketCount;
  pitch = max(1e-140, (most - least) / (buckets - 1 - 2 * SPARE));
  memberError = f64x2.extract_lane(errors, 0);
  const origins = f64x2.add(means, f64x2.splat(least - SPARE * pitch));
  v128.store(ORIGINS, origins);
  for (let i = 0, scale = f64x2.splat(1 / pitch); i < count; i++) {
    const levels = f64x2.mul(f64x2.sub(v128.load(16 * i, ENTRIES), origins), scale);
    store<f32>(4 * i, <f32>f64x2.extract_lane(levels, 0), MEMBERS);
    store<f32>(4 * i, <f32>(f64x2.extract_lane(levels, 1) - f64x2.extract_lane(levels, 0)), MEMBERS + COLUMN);
  }
}

/** The heights of two points along a side, over its origin. */
// inline
function along(j: usize, x: v128, y: v128): v128 {
  return f64x2.sub(heights(SIDES + 16 * j, 0, 0, x, y, y, 2), v128.load_splat<f64>(ORIGINS + 8 * j));
}

/**
 * Writes the lines of some points, with their weights rounded down to a `unit`, and fills up the last four. Returns how many of
 * them pass a typical level, or -1 if the records are too rough for buckets this fine.
 */
export function listPoints(points: usize, m: i32, unit: f64): f64 {
  const zero = f64x2.splat(0);
  const range = f64x2.splat(buckets);
  const span = f64x2.splat(buckets * pitch);
  const ownError = f64x2.splat(memberError);
  const perUnit = f64x2.splat(1 / unit);
  let isRough = f64x2.gt(ownError, f64x2.mul(span, f64x2.splat(RECORD_ERROR / 2)));
  let passed = zero;
  let at: usize = 0;
  do {
    const numbers = v128.load_zero<i64>(points + at);
    const first = recordOf(i32x4.extract_lane(numbers, 0));
    const second = recordOf(i32x4.extract_lane(numbers, 1));
    const x = pairAt(first, second, 0);
    const y = pairAt(first, second, 8);
    let a = along(0, x, y);
    let b = along(1, x, y);
    const distance = f64x2.pmax(span, f64x2.pmax(f64x2.abs(a), f64x2.abs(b)));
    const errors = f64x2.add(pairAt(first, second, 16), ownError);
    isRough = v128.or(isRough, f64x2.gt(errors, f64x2.mul(distance, f64x2.splat(RECORD_ERROR))));
    const scale = f64x2.div(range, f64x2.pmax(span, f64x2.mul(distance, f64x2.splat(1 / FARTHEST))));
    a = f64x2.mul(a, scale);
    b = f64x2.mul(b, scale);
    passed = f64x2.add(
      passed,
      f64x2.abs(f64x2.sub(f64x2.pmin(range, f64x2.pmax(zero, b)), f64x2.pmin(range, f64x2.pmax(zero, a)))),
    );
    const change = f64x2.sub(b, a);
    const lowering = f64x2.mul(f64x2.splat(LOWERING), f64x2.add(range, f64x2.abs(change)));
    const starts = f32x4.demote_f64x2_zero(f64x2.sub(a, lowering));
    const changes = f32x4.demote_f64x2_zero(change);
    // A whole number that is added to 2^52 is in its low half.
    const weights = f64x2.add(
      f64x2.floor(f64x2.mul(pairAt(first, second, 24), perUnit)),
      f64x2.splat(4503599627370496),
    );
    const lines = i32x4.shuffle(starts, changes, 0, 4, 1, 5);
    const tags = i32x4.shuffle(weights, numbers, 0, 4, 2, 5);
    v128.store(4 * at, i64x2.shuffle(lines, tags, 0, 2), ENTRIES);
    v128.store(4 * at, i64x2.shuffle(lines, tags, 1, 3), ENTRIES + 16);
    v128.store(at, starts, POINTS);
    v128.store(at, changes, POINTS + COLUMN);
  } while ((at += 8) < <usize>4 * m);
  v128.store(4 * m, f32x4.splat(FAR_BELOW), POINTS);
  v128.store(4 * m, zero, POINTS + COLUMN);
  for (let i = m; i < m + 4; i++) v128.store(16 * i, f32x4(FAR_BELOW, 0, 0, 0), ENTRIES);
  return v128.any_true(isRough)
    ? -1
    : (f64x2.extract_lane(passed, 0) + f64x2.extract_lane(passed, 1)) / buckets;
}
