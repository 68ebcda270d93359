// A counting sort of the lines of levels.ts, by their levels in one sector.
import { buckets, COLUMN, ENTRIES, MOST_LINES, POINTS } from "./levels";
import { ROUNDER } from "./masks";

const POINTS_PER_BUCKET = 3;
const FEWEST_BUCKETS = 24;
/** The offset of each must have 16 bits. */
export const MOST_BUCKETS = MOST_LINES / POINTS_PER_BUCKET + FEWEST_BUCKETS;

/** The addresses of the entries, by bucket. */
export const ORDER = memory.data(COLUMN, 64);
/** For each bucket, the bytes in ORDER and the weight of the points before it. */
const BUCKETS = memory.data(8 * MOST_BUCKETS, 64);

export function bucketsFor(m: i32): i32 {
  return m / POINTS_PER_BUCKET + FEWEST_BUCKETS;
}

/**
 * Fills the third column of the POINTS or the MEMBERS, with the offsets of their buckets in the lowest 16 bits. Each goes by its level after
 * the turn `ifRising` or `ifFalling`. Points beyond the ends are spread over four buckets, so that no counter is waited for.
 */
export function findBuckets(lines: usize, count: i32, ifRising: f32, ifFalling: f32): void {
  const zero = f32x4.splat(0);
  const first = f32x4(0, 1, 2, 3);
  const last = f32x4.add(first, f32x4.splat(<f32>(buckets - 4)));
  const end = lines + 4 * count;
  do {
    const change = v128.load(lines, COLUMN);
    const turn = v128.bitselect(f32x4.splat(ifFalling), f32x4.splat(ifRising), f32x4.lt(change, zero));
    const level = f32x4.add(v128.load(lines), f32x4.mul(change, turn));
    const bucket = f32x4.add(f32x4.pmin(last, f32x4.pmax(first, level)), f32x4.splat(ROUNDER));
    v128.store(lines, i32x4.shl(bucket, 3), 2 * COLUMN);
  } while ((lines += 16) < end);
}

/** The offset of a line's bucket. */
// inline
export function bucketOf(lines: usize, at: i32): i32 {
  return load<u16>(lines + 2 * COLUMN + at);
}

// inline
function tally(bucket: usize, weight: u32): void {
  store<u64>(bucket, load<u64>(bucket, BUCKETS) + (((<u64>weight) << 32) | 4), BUCKETS);
}

/** Counts the POINTS, whose buckets have been found, and returns their weight. */
export function fillBuckets(m: i32): i32 {
  const end = 8 * buckets;
  memory.fill(BUCKETS, 0, end);
  for (let at = 0, last = 4 * m; at < last; at += 16) {
    tally(load<u16>(at, POINTS + 2 * COLUMN), load<u32>(4 * at, ENTRIES + 8));
    tally(load<u16>(at, POINTS + 2 * COLUMN + 4), load<u32>(4 * at, ENTRIES + 24));
    tally(load<u16>(at, POINTS + 2 * COLUMN + 8), load<u32>(4 * at, ENTRIES + 40));
    tally(load<u16>(at, POINTS + 2 * COLUMN + 12), load<u32>(4 * at, ENTRIES + 56));
  }
  let sums = i32x4.splat(0);
  const zero = sums;
  let at = 0;
  do {
    const pair = v128.load(at, BUCKETS);
    const before = i32x4.add(sums, i64x2.shuffle(zero, pair, 0, 2));
    v128.store(at, before, BUCKETS);
    sums = i32x4.add(sums, i32x4.add(pair, i64x2.shuffle(pair, pair, 1, 0)));
  } while ((at += 16) < end);
  return i32x4.extract_lane(sums, 1);
}

// inline
function place(bucket: usize, entry: usize): void {
  const at = load<i32>(bucket, BUCKETS);
  store<i32>(bucket, at + 4, BUCKETS);
  store<usize>(at, entry, ORDER);
}

/** Afterwards each of the BUCKETS has the bytes in ORDER up to its end. */
export function sortEntries(m: i32): void {
  for (let at = 0, end = 4 * m; at < end; at += 16) {
    place(load<u16>(at, POINTS + 2 * COLUMN), ENTRIES + 4 * at);
    place(load<u16>(at, POINTS + 2 * COLUMN + 4), ENTRIES + 16 + 4 * at);
    place(load<u16>(at, POINTS + 2 * COLUMN + 8), ENTRIES + 32 + 4 * at);
    place(load<u16>(at, POINTS + 2 * COLUMN + 12), ENTRIES + 48 + 4 * at);
  }
}

/** The weight in the bucket at some offset, and in those before it. */
// inline
export function weightUpTo(bucket: usize): i32 {
  return load<i32>(bucket, BUCKETS + 12);
}

/** Once the entries are sorted, the end in ORDER of the last four that a bucket has a part in. */
// inline
export function endOf(bucket: i32): usize {
  return ORDER + ((load<i32>(8 * bucket, BUCKETS) + 15) & -16);
}
