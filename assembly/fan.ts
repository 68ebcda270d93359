// A group of queries in the plane, in a fan of narrow sectors. One counting sort of the list for each sector does the work of many rounds
// of halving. A point whose lowest level in the sector is over a member's highest is above it throughout, and the weight of those closes
// most of the members at once. Each of the others is searched in a short strip of the points.
import {
  buckets,
  COLUMN,
  ENTRIES,
  listMembers,
  listPoints,
  MEMBERS,
  MOST_LINES,
  POINTS,
  rayAfter,
} from "./levels";
import { ROUNDER } from "./masks";
import { sweep } from "./sweep";
import { leaveCone, limitOf, memberBytes, pointOf, setLimit } from "./members";
import { spend } from "./pulse";
import { isWeighted, RAY_BYTES, RAYS, weightOf } from "./records";
import {
  BINS,
  binsAt,
  bound,
  closeBins,
  narrow,
  NARROWED,
  narrowedAbove,
  openStrip,
  raiseStrip,
  turnAt,
  weigh,
} from "./strip";

// These were fitted to the depths of all the rows of normal data.
/** More sectors mean more sorts, and shorter strips. This is what a member's strips cost for each crossing point, over what sorting a point does. */
const STRIP_COST: f64 = 3;
const POINTS_PER_BUCKET = 3;
/** The members of so many buckets share a strip. */
const BAND = 8;

/** This many of a sector's bins that may be light for a member are searched one by one. */
const MOST_LIGHT_BINS = 3;

const MOST_BUCKETS = MOST_LINES / POINTS_PER_BUCKET + 4 * BAND;

/** For each member: the weight that would close it, and the next open member of its band. */
const ROOMS = memory.data(COLUMN, 64);
const NEXT = memory.data(COLUMN, 64);
/** The addresses of the entries, by bucket. */
const ORDER = memory.data(COLUMN, 64);
/** For each bucket, the bytes in ORDER and the weight of the points before it. */
const BUCKETS = memory.data(8 * MOST_BUCKETS, 64);
/** For each band, its first open member, and the lowest level of any in it or above it. */
const BANDS = memory.data((8 * MOST_BUCKETS) / BAND, 64);

// The question. Members are known by their offsets in a column.
let group: usize = 0;
let memberCount: i32 = 0;
let pointCount: i32 = 0;
let above: f64 = 0;
/** The list's weight. Each point's is rounded down to a multiple of the `unit`, so that their sum has 30 bits. */
let listed: f64 = 0;
let unit: f64 = 0;

/** Searches the cone in RAYS. Returns false if the group has still to be searched. */
export function searchFan(members: usize, count: i32, points: usize, m: i32, weightAbove: f64): bool {
  group = members;
  memberCount = count;
  pointCount = m;
  above = weightAbove;
  listed = isWeighted ? 0 : m;
  for (let i = 0; isWeighted && i < m; i++) listed += weightOf(load<i32>(points + 4 * i));
  for (unit = 1; listed > unit * 0x40000000;) unit *= 2;
  listMembers(group, count, (m / POINTS_PER_BUCKET + 3 * BAND) & -BAND);
  const crossing = listPoints(points, m, unit);
  if (crossing < 0) return false;
  const bits = 31 - clz(1 | (<i32>sqrt((STRIP_COST * crossing * count) / m)));

  const width = <f32>1 / <f32>(1 << bits);
  for (let at = 0; at < 4 * count; at += 4) findRoom(at);
  const rayA = v128.load(RAYS);
  const rayB = v128.load(RAYS, RAY_BYTES);
  let turn: f32 = 0;
  while (turn < 1 && searchSector(turn, turn + width, <i32>(crossing * width))) turn += width;
  v128.store(RAYS, rayA);
  v128.store(RAYS, rayB, RAY_BYTES);
  for (let at = 0; at < 4 * count; at += 4) saveRoom(at);
  return turn == 1;
}

// inline
function memberAt(at: i32): usize {
  return group + (memberBytes >> 2) * at;
}

function findRoom(at: i32): void {
  store<i32>(at, <i32>min(ceil((limitOf(memberAt(at)) - above) / unit), <f64>i32.MAX_VALUE), ROOMS);
}

/** A room that is less than it was, as only exact weights can make it, is a weight that was found. */
function saveRoom(at: i32): void {
  const room = load<i32>(at, ROOMS);
  if (unit == 1 && room < i32.MAX_VALUE) setLimit(memberAt(at), min(limitOf(memberAt(at)), above + room));
}

/**
 * Fills the third column of the POINTS or the MEMBERS, with the offsets of their buckets in the lowest 16 bits. Each goes by its level after
 * the turn `ifRising` or `ifFalling`. Points beyond the ends are spread over four buckets, so that no counter is waited for.
 */
function findBuckets(lines: usize, count: i32, ifRising: f32, ifFalling: f32): void {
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

// inline
function bucketOf(lines: usize, at: i32): i32 {
  return load<u16>(lines + 2 * COLUMN + at);
}

// inline
function count(bucket: usize, weight: u32): void {
  store<u64>(bucket, load<u64>(bucket, BUCKETS) + (((<u64>weight) << 32) | 4), BUCKETS);
}

/** Returns the weight in all of them. */
function fillBuckets(): i32 {
  const end = 8 * buckets;
  memory.fill(BUCKETS, 0, end);
  for (let at = 0, last = 4 * pointCount; at < last; at += 16) {
    count(load<u16>(at, POINTS + 2 * COLUMN), load<u32>(4 * at, ENTRIES + 8));
    count(load<u16>(at, POINTS + 2 * COLUMN + 4), load<u32>(4 * at, ENTRIES + 24));
    count(load<u16>(at, POINTS + 2 * COLUMN + 8), load<u32>(4 * at, ENTRIES + 40));
    count(load<u16>(at, POINTS + 2 * COLUMN + 12), load<u32>(4 * at, ENTRIES + 56));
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

/** Puts the members that the buckets over them do not close in BANDS. Returns the number of bands up to the last that has any. */
function openBands(total: i32, from: f32, to: f32): i32 {
  let open = 0;
  for (let at = 0, end = 4 * memberCount; at < end; at += 4) {
    store<i32>(open, at, ORDER);
    open += 4 * i32(total - load<i32>(bucketOf(MEMBERS, at), BUCKETS + 12) < load<i32>(at, ROOMS));
  }
  memory.fill(BANDS, 0x7f, (8 * buckets) / BAND);
  let bands = 0;
  for (let i = 0; i < open; i += 4) {
    const at = load<i32>(i, ORDER);
    const band = bucketOf(MEMBERS, at) / (8 * BAND);
    const start = load<f32>(at, MEMBERS);
    const change = load<f32>(at, MEMBERS + COLUMN);
    store<i32>(at, load<i32>(8 * band, BANDS), NEXT);
    store<i32>(8 * band, at, BANDS);
    // Members' levels are positive, and so in the order of their bits.
    lowerBand(band, min(reinterpret<i32>(start + from * change), reinterpret<i32>(start + to * change)));
    bands = max(bands, band + 1);
  }
  for (let band = bands - 2; band >= 0; band--) lowerBand(band, load<i32>(8 * band, BANDS + 12));
  return bands;
}

const NO_MEMBER = 0x7f7f7f7f;

// inline
function lowerBand(band: i32, level: i32): void {
  store<i32>(8 * band, min(level, load<i32>(8 * band, BANDS + 4)), BANDS + 4);
}

// inline
function place(bucket: usize, entry: usize): void {
  const at = load<i32>(bucket, BUCKETS);
  store<i32>(bucket, at + 4, BUCKETS);
  store<usize>(at, entry, ORDER);
}

/** Afterwards each of the BUCKETS has the bytes in ORDER up to its end. */
function sortEntries(): void {
  for (let at = 0, end = 4 * pointCount; at < end; at += 16) {
    place(load<u16>(at, POINTS + 2 * COLUMN), ENTRIES + 4 * at);
    place(load<u16>(at, POINTS + 2 * COLUMN + 4), ENTRIES + 16 + 4 * at);
    place(load<u16>(at, POINTS + 2 * COLUMN + 8), ENTRIES + 32 + 4 * at);
    place(load<u16>(at, POINTS + 2 * COLUMN + 12), ENTRIES + 48 + 4 * at);
  }
}

/** Returns false if a strip is far longer than the `crossing` points that it should have. */
function searchSector(from: f32, to: f32, crossing: i32): bool {
  spend(4 * pointCount);
  findBuckets(POINTS, pointCount, from, to);
  findBuckets(MEMBERS, memberCount, to, from);
  // The weight over the strip, in units.
  let over = fillBuckets();
  const bands = openBands(over, from, to);
  if (bands == 0) return true;
  sortEntries();
  openStrip(from, to, crossing);
  let taken = ORDER;
  let weighed = ORDER;
  let exactlyOver = listed;
  for (let band = 0; band < bands; band++) {
    if (load<i32>(8 * band, BANDS) == NO_MEMBER) continue;
    const end = ORDER + ((load<i32>(8 * BAND * (band + 1) - 8, BUCKETS) + 15) & -16);
    const weight = raiseStrip(taken, end, load<f32>(8 * band, BANDS + 4));
    if (weight < 0) return false;
    taken = end;
    over -= weight;
    for (; unit > 1 && weighed < taken; weighed += 4)
      if (load<usize>(weighed) < ENTRIES + 16 * pointCount)
        exactlyOver -= weightOf(load<i32>(load<usize>(weighed), 12));
    for (let at = load<i32>(8 * band, BANDS); at != NO_MEMBER; at = load<i32>(at, NEXT)) {
      const least = bound(load<f32>(at, MEMBERS), load<f32>(at, MEMBERS + COLUMN));
      if (over + least < load<i32>(at, ROOMS)) searchBins(at, least, over, unit > 1 ? exactlyOver : over);
    }
  }
  return true;
}

/** Searches the bins whose bounds leave a member room, from the `least` up. */
function searchBins(at: i32, least: i32, over: i32, exactlyOver: f64): void {
  const start = load<f32>(at, MEMBERS);
  const change = load<f32>(at, MEMBERS + COLUMN);
  for (let tries = 0; least < load<i32>(at, ROOMS) - over; tries++) {
    const bins = binsAt(least);
    let first = <i32>ctz(bins);
    let end = first + <i32>ctz(~(bins >> first));
    if (unit == 1) {
      // The weight falls to its least within the first bin of a run, and rises again within the last.
      const weight =
        weigh(start, change, turnAt(0.5 * <f32>(first + end))) - <i32>weightOf(pointOf(memberAt(at)));
      store<i32>(at, min(over + weight, load<i32>(at, ROOMS)), ROOMS);
      if (weight <= least) return;
    }
    if (tries == MOST_LIGHT_BINS) {
      first = 0;
      end = BINS;
    }
    const m = narrow(start, change, turnAt(<f32>first), turnAt(<f32>end), unit > 1);
    v128.store(RAYS, rayAfter(turnAt(<f32>first)));
    v128.store(RAYS, rayAfter(turnAt(<f32>end)), RAY_BYTES);
    saveRoom(at);
    const weight = above + exactlyOver + narrowedAbove;
    if (!sweep(memberAt(at), NARROWED, m, weight)) leaveCone(memberAt(at), 1, NARROWED, m, weight);
    findRoom(at);
    least = closeBins(first, end);
  }
}
