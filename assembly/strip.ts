// The points that may cross one sector of a fan for the members of one band: a strip of the plane. A member is searched by counting
// the turns at which their lines cross its own.
import { buckets, FAR_BELOW, LOWERING } from "./levels";
import { ROUNDER, SHUFFLES, sumOf } from "./masks";
import { weightOf } from "./records";

/** A strip that is longer than its fan expects holds a line of ties, or points too close for its buckets. */
const LONGEST = 2048;
const SLACK = 256;
const OVERRUN = 4;

const COLUMN = 4 * (LONGEST + 20);
const STARTS = memory.data(4 * COLUMN, 64);
const CHANGES = STARTS + COLUMN;
const WEIGHTS = STARTS + 2 * COLUMN;
const NUMBERS = STARTS + 3 * COLUMN;

/** The turns of a sector are counted in this many bins. */
export const BINS = 64;
/** For each point, the offset of its bin; and then its weight, negated if it falls. */
const TALLIED = memory.data(2 * COLUMN, 64);
/** The sum of those for each bin. Eight before the first and eight after the last take the points that cross outside. */
const TALLIES = memory.data(4 * (BINS + 16), 64);
const BOUNDS = memory.data(4 * BINS, 64);
/** The points that `narrow` lists. */
export const NARROWED = memory.data(COLUMN, 64);

let firstTurn: f32 = 0;
let lastTurn: f32 = 0;
/** The bytes in each column, and the most. */
let bytes: i32 = 0;
let mostBytes: i32 = 0;

/** Starts an empty strip in the sector between two turns, which should have about `crossing` points. */
export function openStrip(from: f32, to: f32, crossing: i32): void {
  firstTurn = from;
  lastTurn = to;
  mostBytes = 4 * min(LONGEST, SLACK + OVERRUN * crossing);
  closeStrip(0);
}

// inline
function closeStrip(end: i32): void {
  v128.store(end, f32x4.splat(FAR_BELOW), STARTS);
  v128.store(end, i32x4.splat(0), CHANGES);
  v128.store(end, i32x4.splat(0), WEIGHTS);
  bytes = end;
}

/** Which of four points may reach a level between two turns. The level is to be `loweredLevel`, and the turns `widened`. */
// inline
function reaching(start: v128, change: v128, early: v128, late: v128, level: v128): v128 {
  return f32x4.ge(f32x4.add(start, f32x4.pmax(f32x4.mul(change, early), f32x4.mul(change, late))), level);
}

// inline
function loweredLevel(level: f32): v128 {
  return f32x4.splat(level - 2 * LOWERING * <f32>buckets);
}

// inline
function widened(turn: f32, sign: f32): v128 {
  return f32x4.splat(turn + sign * 2 * LOWERING);
}

// inline
function append(start: v128, change: v128, weight: v128, point: v128, isKept: v128, out: i32): i32 {
  const lanes = i32x4.bitmask(isKept);
  const shuffle = v128.load(16 * lanes, SHUFFLES);
  v128.store(out, v128.swizzle(start, shuffle), STARTS);
  v128.store(out, v128.swizzle(change, shuffle), CHANGES);
  v128.store(out, v128.swizzle(weight, shuffle), WEIGHTS);
  v128.store(out, v128.swizzle(point, shuffle), NUMBERS);
  return out + 4 * popcnt(lanes);
}

/**
 * Moves the strip up. It takes in the entries whose addresses lie between `from` and `to`, by fours, and drops the points that
 * stay under the level `lowest`. Returns the weight of those entries, or -1 if the strip grows too long.
 */
export function raiseStrip(from: usize, to: usize, lowest: f32): i32 {
  const level = loweredLevel(lowest);
  const early = widened(firstTurn, -1);
  const late = widened(lastTurn, 1);
  const end = bytes;
  const most = mostBytes;
  let out = 0;
  let at = 0;
  do {
    const start = v128.load(at, STARTS);
    const change = v128.load(at, CHANGES);
    out = append(
      start,
      change,
      v128.load(at, WEIGHTS),
      v128.load(at, NUMBERS),
      reaching(start, change, early, late, level),
      out,
    );
  } while ((at += 16) < end);
  let taken = i32x4.splat(0);
  for (; from < to; from += 16) {
    const p = v128.load(load<usize>(from));
    const q = v128.load(load<usize>(from, 4));
    const r = v128.load(load<usize>(from, 8));
    const s = v128.load(load<usize>(from, 12));
    const linesPQ = i32x4.shuffle(p, q, 0, 4, 1, 5);
    const linesRS = i32x4.shuffle(r, s, 0, 4, 1, 5);
    const tagsPQ = i32x4.shuffle(p, q, 2, 6, 3, 7);
    const tagsRS = i32x4.shuffle(r, s, 2, 6, 3, 7);
    const start = i64x2.shuffle(linesPQ, linesRS, 0, 2);
    const change = i64x2.shuffle(linesPQ, linesRS, 1, 3);
    const weight = i64x2.shuffle(tagsPQ, tagsRS, 0, 2);
    taken = i32x4.add(taken, weight);
    out = min(
      most,
      append(
        start,
        change,
        weight,
        i64x2.shuffle(tagsPQ, tagsRS, 1, 3),
        reaching(start, change, early, late, level),
        out,
      ),
    );
  }
  closeStrip(out);
  return select(sumOf(taken), -1, out < most);
}

// inline
function tally(bin: usize, weight: i32): void {
  store<i32>(bin, load<i32>(bin, TALLIES) + weight, TALLIES);
}

/** Finds the weight that is surely above a member's line throughout each bin. Returns the least. */
export function bound(start: f32, change: f32): i32 {
  const width = (lastTurn - firstTurn) / <f32>BINS;
  const origin = firstTurn - 8.5 * width;
  const first = f32x4(1, 3, 5, 7);
  const last = f32x4.add(first, f32x4.splat(<f32>(BINS + 8)));
  const end = bytes;
  let falling = i32x4.splat(0);
  let at = 0;
  do {
    const gain = f32x4.sub(v128.load(at, CHANGES), f32x4.splat(change));
    const turn = f32x4.div(f32x4.sub(f32x4.splat(start), v128.load(at, STARTS)), gain);
    const place = f32x4.mul(f32x4.sub(turn, f32x4.splat(origin)), f32x4.splat(1 / width));
    // In this order, 0 / 0 goes before the first bin.
    const bin = f32x4.add(f32x4.pmin(last, f32x4.pmax(first, place)), f32x4.splat(ROUNDER));
    // A rising point counts from the bin after the one in which it crosses, and a falling one up to the bin before.
    const isFalling = i32x4.shr_s(gain, 31);
    const weight = v128.load(at, WEIGHTS);
    falling = i32x4.add(falling, v128.and(weight, isFalling));
    v128.store(at, i32x4.shl(i32x4.add(bin, isFalling), 2), TALLIED);
    v128.store(at, i32x4.sub(v128.xor(weight, isFalling), isFalling), TALLIED + COLUMN);
  } while ((at += 16) < end);
  for (at = 0; at < end; at += 16) {
    tally(load<u16>(at, TALLIED), load<i32>(at, TALLIED + COLUMN));
    tally(load<u16>(at, TALLIED + 4), load<i32>(at, TALLIED + COLUMN + 4));
    tally(load<u16>(at, TALLIED + 8), load<i32>(at, TALLIED + COLUMN + 8));
    tally(load<u16>(at, TALLIED + 12), load<i32>(at, TALLIED + COLUMN + 12));
  }

  const zero = i32x4.splat(0);
  let before = i32x4.splat(sumOf(i32x4.add(falling, i32x4.add(v128.load(TALLIES), v128.load(TALLIES, 16)))));
  let least = i32x4.splat(i32.MAX_VALUE);
  v128.store(TALLIES, zero);
  v128.store(TALLIES, zero, 16);
  at = 0;
  do {
    let sums = v128.load(at, TALLIES + 32);
    v128.store(at, zero, TALLIES + 32);
    sums = i32x4.add(sums, i64x2.shl(sums, 32));
    sums = i32x4.add(sums, f32x4.shuffle(zero, sums, 0, 0, 5, 5));
    v128.store(at, i32x4.add(sums, before), BOUNDS);
    least = i32x4.min_s(least, i32x4.add(sums, before));
    before = i32x4.add(before, i32x4.shuffle(sums, sums, 3, 3, 3, 3));
  } while ((at += 16) < 4 * BINS);
  return leastOf(least);
}

// inline
function leastOf(lanes: v128): i32 {
  const pairs = i32x4.min_s(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return min(i32x4.extract_lane(pairs, 0), i32x4.extract_lane(pairs, 1));
}

/** The turn at which a bin starts. */
// inline
export function turnAt(bin: f32): f32 {
  return firstTurn + ((lastTurn - firstTurn) / <f32>BINS) * bin;
}

/** A bit for each bin whose bound is some weight. */
export function binsAt(weight: i32): u64 {
  let bins: u64 = 0;
  for (let bin = 0; bin < BINS; bin += 4)
    bins |= (<u64>i32x4.bitmask(i32x4.eq(v128.load(4 * bin, BOUNDS), i32x4.splat(weight)))) << bin;
  return bins;
}

/** Forgets the bins from one up to another. Returns the least bound of the rest. */
export function closeBins(from: i32, to: i32): i32 {
  for (let bin = from; bin < to; bin++) store<i32>(4 * bin, i32.MAX_VALUE, BOUNDS);
  let least = v128.load(BOUNDS);
  for (let at = 16; at < 4 * BINS; at += 16) least = i32x4.min_s(least, v128.load(at, BOUNDS));
  return leastOf(least);
}

/** The weight that may be at or above a member's line after a turn. */
export function weigh(start: f32, change: f32, turn: f32): i32 {
  const level = loweredLevel(start + turn * change);
  const end = bytes;
  let sums = i32x4.splat(0);
  let at = 0;
  do {
    const isAbove = reaching(
      v128.load(at, STARTS),
      v128.load(at, CHANGES),
      widened(turn, -1),
      widened(turn, 1),
      level,
    );
    sums = i32x4.add(sums, v128.and(v128.load(at, WEIGHTS), isAbove));
  } while ((at += 16) < end);
  return sumOf(sums);
}

/** The weight that the last narrowing found above. */
export let narrowedAbove: f64 = 0;

/** Lists the points that may cross a member's line between two turns, and returns their number. Weights that were rounded are looked up. */
export function narrow(start: f32, change: f32, from: f32, to: f32, isRounded: bool): i32 {
  const level = loweredLevel(0);
  const zero = f32x4.splat(0);
  const end = bytes;
  let sums = zero;
  let weight: f64 = 0;
  let out = 0;
  let at = 0;
  do {
    const gap = f32x4.sub(v128.load(at, STARTS), f32x4.splat(start));
    const changes = v128.load(at, CHANGES);
    const gain = f32x4.sub(changes, f32x4.splat(change));
    const first = f32x4.add(gap, f32x4.mul(gain, f32x4.splat(from)));
    const last = f32x4.add(gap, f32x4.mul(gain, f32x4.splat(to)));
    const isAbove = f32x4.gt(f32x4.pmin(first, last), zero);
    const highest = f32x4.add(
      f32x4.pmax(first, last),
      f32x4.mul(f32x4.abs(changes), f32x4.splat(2 * LOWERING)),
    );
    sums = i32x4.add(sums, v128.and(v128.load(at, WEIGHTS), isAbove));
    if (isRounded)
      for (let lanes = i32x4.bitmask(isAbove); lanes; lanes &= lanes - 1)
        weight += weightOf(load<i32>(at + 4 * ctz(lanes), NUMBERS));
    const lanes = i32x4.bitmask(v128.andnot(f32x4.ge(highest, level), isAbove));
    v128.store(out, v128.swizzle(v128.load(at, NUMBERS), v128.load(16 * lanes, SHUFFLES)), NARROWED);
    out += 4 * popcnt(lanes);
  } while ((at += 16) < end);
  narrowedAbove = isRounded ? weight : sumOf(sums);
  return out >> 2;
}
