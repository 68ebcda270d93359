// A group of queries in the plane, in a fan of narrow sectors. One counting sort of the list for each sector does the work of many rounds
// of halving. A point whose lowest level in the sector is over a member's highest is above it throughout, and the weight of those closes
// most of the members at once. Each of the others is searched in a short strip of the points.
import {
  bucketOf,
  bucketsFor,
  endOf,
  fillBuckets,
  findBuckets,
  MOST_BUCKETS,
  ORDER,
  sortEntries,
  weightUpTo,
} from "./buckets";
import { buckets, COLUMN, ENTRIES, listMembers, listPoints, MEMBERS, POINTS, rayAfter } from "./levels";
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
import { sweep } from "./sweep";

// These were fitted to the depths of all the rows of normal data.
/** More sectors mean more sorts, and shorter strips. This is what a member's strips cost for each crossing point, over what sorting a point does. */
const STRIP_COST: f64 = 3;
/** The members of so many buckets share a strip. */
const BAND = 8;
/** This many of a sector's bins that may be light for a member are searched one by one. */
const MOST_LIGHT_BINS = 3;

/** For each member: the weight that would close it, and the next open member of its band. */
const ROOMS = memory.data(COLUMN, 64);
const NEXT = memory.data(COLUMN, 64);
/** For each band, its first open member, and the lowest level of any in it or above it. */
const BANDS = memory.data((8 * MOST_BUCKETS) / BAND, 64);
/** What a band starts with. As a level it is above all others. */
const NO_MEMBER = 0x7f7f7f7f;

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
  if (unit > 1 && roundsBadly(points, m)) return false;
  listMembers(group, count, bucketsFor(m) & -BAND);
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

/** Whether an eighth of the points may lose an eighth of their weight, as they do beside a few huge ones. Few members would then be closed. */
function roundsBadly(points: usize, m: i32): bool {
  let light = 0;
  for (let i = 0; i < m; i++) light += i32(weightOf(load<i32>(points + 4 * i)) < 8 * unit);
  return 8 * light > m;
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

/** Puts the members that the buckets over them do not close in BANDS. Returns the number of bands up to the last that has any. */
function openBands(total: i32, from: f32, to: f32): i32 {
  // ORDER is free until the points are sorted.
  let open = 0;
  for (let at = 0, end = 4 * memberCount; at < end; at += 4) {
    store<i32>(open, at, ORDER);
    open += 4 * i32(total - weightUpTo(bucketOf(MEMBERS, at)) < load<i32>(at, ROOMS));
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

// inline
function lowerBand(band: i32, level: i32): void {
  store<i32>(8 * band, min(level, load<i32>(8 * band, BANDS + 4)), BANDS + 4);
}

/** Returns false if a strip is far longer than the `crossing` points that it should have. */
function searchSector(from: f32, to: f32, crossing: i32): bool {
  spend(4 * pointCount);
  findBuckets(POINTS, pointCount, from, to);
  findBuckets(MEMBERS, memberCount, to, from);
  // The weight over the strip, in units.
  let over = fillBuckets(pointCount);
  const bands = openBands(over, from, to);
  if (bands == 0) return true;
  sortEntries(pointCount);
  openStrip(from, to, crossing);
  let taken = ORDER;
  let weighed = ORDER;
  let exactlyOver = listed;
  for (let band = 0; band < bands; band++) {
    if (load<i32>(8 * band, BANDS) == NO_MEMBER) continue;
    const end = endOf(BAND * (band + 1) - 1);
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
