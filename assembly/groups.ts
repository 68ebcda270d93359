// The sieve for many candidates at once. They share their columns for as long as they are many: either the cone is
// halved or the group is, and the list keeps only the points that some member may cross.
import { columnBytes, fill } from "./columns";
import {
  dimension,
  list,
  RAY_BYTES,
  RAYS,
  recordBytes,
  records,
  reserve,
  scratch,
  UPPERS,
  WIDTH,
} from "./memory";
import { aboveAll, BOUNDS, crossingShare, packFor, packForGroup } from "./offsets";
import { blend, leastFor, longestEdge, ROUTE } from "./sieve";

/** Hands over a cone that single precision cannot settle for one member: the steps to it, and its list. */
declare function leave(place: i32, steps: usize, depth: i32, points: usize, m: i32, above: i32): void;

/** A group this small, or with a list this short, goes on one by one. */
const SMALL_GROUP = 8;
const SHORT_LIST = 48;
/** The cone is halved if this share of the list crosses it for a single member. */
const WEDGE: f32 = 0.42;
/** A group that has shrunk to this share of the reach gets columns of its own, which are that much more precise. */
const SHRUNK: f32 = 1.0 / 32;
const MOST_HALVINGS = 48;
const MOST_SHARED_HALVINGS = 20;

/** A member is its offset along each ray, in units of the reach, and then its place among those asked about. */
let memberBytes: usize = 0;
/** Places count from the bits of 1.0, since they go through the same arithmetic as the offsets, where tiny numbers are slow. */
const PLACE_ZERO = 0x3f800000;

/**
 * Lowers a limit for each of `count` points to the least weight of others at or above it in an orthant, but for the
 * cones that it leaves. Scratch holds pairs of a point and its limit. Each one that has weight is listed.
 */
export function sieveEach(m: i32, count: i32): void {
  memberBytes = 16 * ((dimension + 4) >> 2);
  const group = scratch + 16 * ((count + 1) >> 1);
  reserve(group + memberBytes * count);
  for (let i = 0; i < count; i++) store<i32>(group + memberBytes * i + 4 * dimension, PLACE_ZERO + i);
  enter(group, count, list, m, 0, 0, group + memberBytes * count);
}

// inline
function askedBy(member: usize): usize {
  return scratch + 8 * (load<i32>(member + 4 * dimension) - PLACE_ZERO);
}

// inline
function recordOf(member: usize): usize {
  return records + recordBytes * load<i32>(askedBy(member));
}

function heightOf(member: usize, j: i32): f64 {
  const record = recordOf(member);
  let height: f64 = 0;
  for (let at = 0; at < 8 * dimension; at += 8)
    height += load<f64>(RAYS + RAY_BYTES * j + at) * load<f64>(record + at);
  return height;
}

/** Makes the offsets and the columns afresh, from the records, and searches the cone. Memory is free from `group` on. */
function enter(
  members: usize,
  count: i32,
  points: usize,
  m: i32,
  above: i32,
  depth: i32,
  group: usize,
): void {
  const d = dimension;
  const end = group + memberBytes * count;
  const stride = columnBytes(m);
  reserve(end + stride * (d + 3));
  memory.copy(group, members, end - group);
  let reach: f64 = 1e-140;
  let doubt: f64 = 0;
  for (let member = group; member < end; member += memberBytes)
    doubt = max(doubt, load<f64>(recordOf(member) + 8 * d));
  for (let j = 0; j < d; j++) {
    let low = Infinity;
    let high = -Infinity;
    for (let member = group; member < end; member += memberBytes) {
      const height = heightOf(member, j);
      low = min(low, height);
      high = max(high, height);
    }
    const middle = (low + high) / 2;
    store<f64>(UPPERS + 8 * j, middle);
    reach = max(reach, max(high - middle, middle - low));
  }
  for (let member = group; member < end; member += memberBytes) {
    for (let j = 0; j < d; j++)
      store<f32>(member + 4 * j, <f32>((heightOf(member, j) - load<f64>(UPPERS + 8 * j)) / reach));
  }
  const numbers = end + stride * (d + 2);
  memory.copy(numbers, points, 4 * m);
  fill(numbers, m, doubt, reach, end, stride);
  descend(group, count, end, stride, m, above, 0, 0, depth, true, numbers + stride);
}

/** Searches the half of the cone in which ray `moved` has gone to its midpoint with `kept`, or all of it if they are one. */
function descend(
  wide: usize,
  wideCount: i32,
  from: usize,
  fromStride: usize,
  fromLength: i32,
  above: i32,
  moved: i32,
  kept: i32,
  depth: i32,
  isFresh: bool,
  group: usize,
): void {
  const d = dimension;
  const stride = columnBytes(fromLength);
  const columns = group + memberBytes * (wideCount + 1);
  const numbers = columns + stride * (d + 2);
  const free = numbers + stride;
  reserve(free + stride * (d + 1));
  const count = copyOpen(wide, wideCount, above, moved, kept, group);
  if (count == 0) return;
  const m = packForGroup(from, fromStride, fromLength, moved, kept, columns, stride);
  above += aboveAll;

  if (count > SMALL_GROUP && m > SHORT_LIST) {
    let widest = 0;
    for (let j = 1; j < d; j++) if (spreadAlong(j) > spreadAlong(widest)) widest = j;
    if (!isFresh && spreadAlong(widest) < 2 * SHRUNK)
      return enter(group, count, numbers, m, above, depth, free);
    if (
      depth < MOST_SHARED_HALVINGS &&
      crossingShare(columns, stride, m, group + memberBytes * (count >> 1)) > WEDGE
    ) {
      const edge = longestEdge();
      for (let turn = 0; turn < 2; turn++) {
        const a = turn ? edge & 15 : edge >> 4;
        const b = turn ? edge >> 4 : edge & 15;
        store<u8>(ROUTE + depth + 1, 16 * a + b);
        blend(a, 0.5, b, 0.5);
        descend(group, count, columns, stride, m, above, a, b, depth + 1, false, free);
        blend(a, 2, b, -1);
      }
    } else {
      const low = part(group, count, widest);
      descend(group, low, columns, stride, m, above, 0, 0, depth, false, free);
      descend(group + memberBytes * low, count - low, columns, stride, m, above, 0, 0, depth, false, free);
    }
    return;
  }

  for (let member = group; member < group + memberBytes * count; member += memberBytes) {
    const asked = askedBy(member);
    const limit = load<i32>(asked, 4);
    if (above >= limit) continue;
    const length = packFor(columns, stride, m, member, free);
    if (above + aboveAll >= limit) continue;
    // A shared halving rounds both the member and the points, so it counts twice.
    const deepest = MOST_HALVINGS - (isFresh ? 0 : depth);
    const least = leastFor(
      free,
      stride,
      length,
      above + aboveAll,
      depth,
      deepest,
      limit,
      <i32>load<f64>(recordOf(member) + 8 * d + 8),
    );
    store<i32>(asked, least < 0 ? ~least : least, 4);
    if (least >= 0) continue;
    if (isFresh && wideCount == 1) leave(<i32>((asked - scratch) >> 3), ROUTE + 1, depth, numbers, m, above);
    else enter(member, 1, numbers, m, above, depth, free);
  }
}

/** Copies the members whose limits exceed the weight above, into the half of the cone, and puts their box in BOUNDS. */
// inline
function copyOpen(from: usize, count: i32, above: i32, moved: i32, kept: i32, to: usize): i32 {
  const size = memberBytes;
  let out = to;
  for (let member = from; member < from + size * count; member += size) {
    for (let at: usize = 0; at < size; at += 16) v128.store(out + at, v128.load(member + at));
    store<f32>(out + 4 * moved, 0.5 * (load<f32>(member + 4 * moved) + load<f32>(member + 4 * kept)));
    out += size & -i32(load<i32>(askedBy(member), 4) > above);
  }
  for (let at: usize = 0; at < <usize>4 * dimension; at += 16) {
    let low = f32x4.splat(2);
    let high = f32x4.splat(-2);
    for (let member = to; member < out; member += size) {
      low = f32x4.pmin(low, v128.load(member + at));
      high = f32x4.pmax(high, v128.load(member + at));
    }
    v128.store(BOUNDS + at, low);
    v128.store(BOUNDS + at, high, 4 * WIDTH);
  }
  return <i32>((out - to) / size);
}

/** Moves the lower members along a ray to the front. Returns their number, which is neither none nor all. */
function part(group: usize, count: i32, widest: i32): i32 {
  const size = memberBytes;
  const end = group + size * count;
  let sum: f32 = 0;
  for (let member = group; member < end; member += size) sum += load<f32>(member + 4 * widest);
  const mean = sum / <f32>count;
  let out = group;
  for (let member = group; member < end; member += size) {
    const isLow = load<f32>(member + 4 * widest) < mean;
    for (let at: usize = 0; at < size; at += 16) {
      const own = v128.load(member + at);
      v128.store(member + at, v128.load(out + at));
      v128.store(out + at, own);
    }
    out += size & -i32(isLow);
  }
  const low = <i32>((out - group) / size);
  return max(count >> 3, 1) <= low && low <= count - max(count >> 3, 1) ? low : count >> 1;
}

// inline
function spreadAlong(j: i32): f32 {
  return load<f32>(BOUNDS + 4 * j, 4 * WIDTH) - load<f32>(BOUNDS + 4 * j);
}
