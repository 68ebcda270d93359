// The depths of many queries at once. They share a conflict list for as long as they are many: either the cone is halved or the group
// is, and the list keeps only the points that some member may cross. In the plane a group ends in a fan; otherwise each member goes to the sieve.
import { closeMembers } from "./closing";
import {
  aboveAll,
  BOUNDS,
  columnBytes,
  crossingShare,
  ERROR_BOUND,
  fill,
  MIDDLE,
  MOST_SHARED_HALVINGS,
  packFor,
  packForGroup,
} from "./columns";
import { searchFan } from "./fan";
import { MOST_LINES } from "./levels";
import { marginFor, mostHalvings } from "./margins";
import { chunksFor, maskBytes, rayBytes } from "./masks";
import { heightOf, leaveCone, limitOf, memberBytes, openQueries, pointOf, setLimit } from "./members";
import { reserve, WIDTH } from "./memory";
import { spend } from "./pulse";
import { blend, dimension, isWeighted, longestEdge, recordOf, weightOf } from "./records";
import { leastWeight } from "./sieve";
import { sweep } from "./sweep";

// These were fitted to the depths of all the rows of normal data, in two to four columns.
/** A group this small, or with a list this short, goes on one by one. */
const SMALL_GROUP = 14;
const SHORT_LIST = 48;
/** A larger group than this has its members closed by a histogram, after each halving. */
const CLOSED_FROM = 32;
/** The cone is halved if this share of the list crosses it for a single member. */
const WEDGE: f32 = 0.47;
/** A group that has shrunk to this share of the reach gets columns of its own, which are that much more precise. */
const SHRUNK: f32 = 1.0 / 32;
/** A cone is handed over when this many halvings for each dimension have not shortened its list by a quarter. */
const PATIENCE = 3;

/** A fan needs this many points, and a member for every so many of them. */
const LEAST_FAN = 200;
const SPARSEST_FAN = 64;
/** Its cone is halved down to this share instead of WEDGE, unless so many halvings have been idle. */
const FAN_WEDGE: f32 = 0.1;
const FAN_PATIENCE = 2;

/** The longest list that gets a fan. Within a cone whose fan has failed, it is half of that one's. */
let longestFan = MOST_LINES;

/**
 * Lowers the weight of each of `count` queries to the least in the cone in RAYS, but for the cones that it leaves. The
 * sample is the first `size` records. Memory is free after the queries.
 */
export function searchGroup(size: i32, asked: usize, count: i32): void {
  const group = openQueries(asked, count);
  const list = group + memberBytes * count;
  reserve(list + columnBytes(size));
  longestFan = dimension == 2 ? MOST_LINES : 0;
  for (let i = 0; i < size; i++) store<i32>(list + 4 * i, i);
  enter(group, count, list, size, 0, 0, list + columnBytes(size));
}

/** Makes the offsets and the columns afresh, from the records, and searches the cone. Memory is free from `group` on. */
function enter(
  members: usize,
  count: i32,
  points: usize,
  m: i32,
  above: f64,
  depth: i32,
  group: usize,
): void {
  const d = dimension;
  const end = group + memberBytes * count;
  const stride = columnBytes(m);
  reserve(end + stride * (d + 2));
  memory.copy(group, members, end - group);
  let reach: f64 = 1e-140;
  let error: f64 = 0;
  for (let member = group; member < end; member += memberBytes)
    error = max(error, load<f64>(recordOf(pointOf(member)) + 8 * d));
  for (let j = 0; j < d; j++) {
    let low = Infinity;
    let high = -Infinity;
    for (let member = group; member < end; member += memberBytes) {
      const height = heightOf(member, j);
      low = min(low, height);
      high = max(high, height);
    }
    const middle = (low + high) / 2;
    store<f64>(MIDDLE + 8 * j, middle);
    reach = max(reach, max(high - middle, middle - low));
  }
  for (let member = group; member < end; member += memberBytes) {
    for (let j = 0; j < d; j++)
      store<f32>(member + 4 * j, <f32>((heightOf(member, j) - load<f64>(MIDDLE + 8 * j)) / reach));
  }
  const numbers = end + stride * (d + 1);
  memory.copy(numbers, points, 4 * m);
  fill(m, error, reach, end, stride);
  descend(group, count, end, stride, m, above, 0, 0, depth, m, 0, true, numbers + stride);
}

/** Searches the half of the cone in which ray `moved` has gone to its midpoint with `kept`, or all of it if they are one. The list last shrank `idle` halvings ago, to `mark` points. Returns true if halving has stalled, and the cone at which it last made headway is to be left. */
function descend(
  wide: usize,
  wideCount: i32,
  from: usize,
  fromStride: usize,
  fromLength: i32,
  above: f64,
  moved: i32,
  kept: i32,
  depth: i32,
  mark: i32,
  idle: i32,
  isFresh: bool,
  group: usize,
): bool {
  const d = dimension;
  const stride = columnBytes(fromLength);
  const columns = group + memberBytes * (wideCount + 1);
  const numbers = columns + stride * (d + 1);
  const free = numbers + stride;
  reserve(free + stride);
  let count = copyOpen(wide, wideCount, above, moved, kept, group);
  if (count == 0) return false;
  const m = packForGroup(from, fromStride, fromLength, moved, kept, columns, stride);
  above += aboveAll;
  spend(fromLength);
  if (moved != kept && count > CLOSED_FROM)
    count = closeMembers(group, count, columns, stride, m, above, free);
  if (4 * m <= 3 * mark) {
    mark = m;
    idle = 0;
  }

  if (count > SMALL_GROUP && m > SHORT_LIST) {
    let widest = 0;
    for (let j = 1; j < d; j++) if (spreadAlong(j) > spreadAlong(widest)) widest = j;
    const share = crossingShare(columns, stride, m, group + memberBytes * (count >> 1));
    const longest = longestFan;
    const isDense = min(m, longest) > LEAST_FAN && SPARSEST_FAN * count > m;
    const wedge = isDense && idle < FAN_PATIENCE ? FAN_WEDGE : WEDGE;
    if (isDense && share > 0 && share <= wedge && max(m, count) <= longest) {
      if (searchFan(group, count, numbers, m, above)) return false;
      longestFan = m >> 1;
    }
    if (!isFresh && (share < 0 || spreadAlong(widest) < 2 * SHRUNK)) {
      enter(group, count, numbers, m, above, depth, free);
    } else if (share < 0 || share > wedge) {
      let isStalled = share < 0 || depth == MOST_SHARED_HALVINGS || idle >= PATIENCE * d;
      const edge = longestEdge();
      for (let turn = 0; turn < 2 && !isStalled; turn++) {
        const a = turn ? edge & 15 : edge >> 4;
        const b = turn ? edge >> 4 : edge & 15;
        blend(a, 0.5, b, 0.5);
        isStalled = descend(
          group,
          count,
          columns,
          stride,
          m,
          above,
          a,
          b,
          depth + 1,
          mark,
          idle + 1,
          false,
          free,
        );
        blend(a, 2, b, -1);
      }
      longestFan = longest;
      if (isStalled && idle > 0) return true;
      if (isStalled) leaveCone(group, count, numbers, m, above);
    } else {
      const low = part(group, count, widest);
      const rest = group + memberBytes * low;
      descend(group, low, columns, stride, m, above, 0, 0, depth, m, 0, false, free);
      descend(rest, count - low, columns, stride, m, above, 0, 0, depth, m, 0, false, free);
    }
    longestFan = longest;
    return false;
  }

  for (let member = group; member < group + memberBytes * count; member += memberBytes) {
    if (searchAlone(member, columns, stride, m, above, free)) continue;
    if (d == 2 && sweep(member, numbers, m, above)) continue;
    if (isFresh && wideCount == 1) leaveCone(member, 1, numbers, m, above);
    else enter(member, 1, numbers, m, above, depth, free);
  }
  return false;
}

/** Tells whether the sieve settled the cone for a member. */
function searchAlone(member: usize, columns: usize, stride: usize, m: i32, above: f64, weights: usize): bool {
  const d = dimension;
  const limit = limitOf(member);
  if (above >= limit) return true;
  const lowered = weights + 16 * ((m >> 1) + 1);
  const start = maskBytes(chunksFor(m));
  const loweredStride = rayBytes(chunksFor(m));
  reserve(lowered + (d + 1) * loweredStride);
  const lowering = ERROR_BOUND + <f32>marginFor(mostHalvings(d));
  const count = packFor(columns, stride, m, member, lowered + start, loweredStride, lowering);
  above += aboveAll;
  if (above >= limit) return true;
  for (let i = 0, numbers = lowered + start + d * loweredStride; isWeighted && i < count; i++)
    store<f64>(weights + 8 * i, weightOf(load<i32>(numbers + 4 * i)));
  // The member's own point is in the list, and is lowered out of sight.
  const own = weightOf(pointOf(member));
  const least = leastWeight(
    d,
    lowered + start,
    loweredStride,
    isWeighted ? weights : 0,
    count,
    above,
    own,
    limit,
    2 * lowering,
  );
  setLimit(member, abs(least));
  return reinterpret<i64>(least) >= 0;
}

/** Copies the members whose limits exceed the weight above, into the half of the cone, and puts their box in BOUNDS. */
// inline
function copyOpen(from: usize, count: i32, above: f64, moved: i32, kept: i32, to: usize): i32 {
  const size = memberBytes;
  let out = to;
  for (let member = from; member < from + size * count; member += size) {
    for (let at: usize = 0; at < size; at += 16) v128.store(out + at, v128.load(member + at));
    store<f32>(out + 4 * moved, 0.5 * (load<f32>(member + 4 * moved) + load<f32>(member + 4 * kept)));
    out += size & -i32(limitOf(member) > above);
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

/** Moves the lower members along a ray to the front. Returns their number; or half, if they are nearly none or all. */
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
  return max(count >> 6, 1) <= low && low <= count - max(count >> 6, 1) ? low : count >> 1;
}

// inline
function spreadAlong(j: i32): f32 {
  return load<f32>(BOUNDS + 4 * j, 4 * WIDTH) - load<f32>(BOUNDS + 4 * j);
}
