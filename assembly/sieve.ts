// The sieve: branch and bound over a cell, by halving the edge that the most points cross.
// src/arrangement/sieve/sieve.ts states what it is given and what it proves; plain-sieve.ts is the same search in plain code.
import {
  CHUNK_BYTES,
  chunksFor,
  closeColumn,
  maskBytes,
  packColumn,
  listChosen,
  rayBytes,
  setFirst,
  mix,
  excessOf,
  WEIGHTED,
} from "./masks";
import {
  INWARD,
  marginFor,
  MOST_FALSE_ALARMS,
  mostHalvings,
  MOST_SHRINKAGE,
  PATIENCE,
  SMALLEST,
} from "./margins";
import { reserve, WIDTH } from "./memory";
import { spend } from "./pulse";
import { LIGHTEST, markLightest, ROUTE, ROUTE_BYTES, STALLED, STEPS } from "./routes";
import { MOST_SHORT_RAYS, searchShort, SHORT_CHUNKS, leastFound } from "./short";

/** The lightest halfspace that was confirmed: its weight, then its share of each ray. */
export const WITNESS = memory.data(8 + 8 * WIDTH, 16);
export const SHARES = memory.data(8 * WIDTH, 16);

/** The addresses of the current cell's rays, and the weight at or above each. */
const CORNERS = memory.data(4 * WIDTH, 16);
const ALONG = memory.data(8 * WIDTH, 16);
/** For each ray, the binary logarithm of one over its least share of a ray of the root. */
const SHRINKAGE = memory.data(4 * WIDTH, 16);

/** After this many halvings in vain, an edge is split where one of its points crosses it, if that is so many bits from its middle. */
const IDLE_BEFORE_SKEW = 3;
const LEAST_SKEW = 5;
const SKEW_SAMPLE = 7;
const SKEWS = memory.data(4 * SKEW_SAMPLE, 4);

// These were fitted to the depth of a central point among normal rows, in three to five columns.
/** An edge's crossings count for more with each halving that passes it over, by one part in this. So no edge is left long for ever. */
const YOUTH = 24;
/** A list is packed when this few points in each chunk still cross the cell. */
const PACKED_AT = 6;
/** But not if the cell lacks under this share of them, which a few more halvings put above it. */
const NEARLY_SETTLED = 0.15;

// The question.
let rays: i32 = 0;
let root: usize = 0;
let rootStride: usize = 0;
let rootChunks: i32 = 0;
let rootCount: i32 = 0;
let rootAbove: f64 = 0;
let weights: usize = 0;
let absoluteError: f64 = 0;
/** The weight of a listed point that is not to be counted, though its heights are all within their error of zero. */
let counted: f64 = 0;
/** Every part that is this many halvings down is left to the caller. */
let partDepth: i32 = 0;
let noise: f64 = 0;
let mostStalled: i32 = 0;
let edgeBytes: usize = 0;
let isWeighted = false;

// The state of the search.
let limit: f64 = 0;
let stalled: i32 = 0;
let isScouting = false;
let scoutingSteps: i32 = 0;
/** Whether each light ray is confirmed at once. Otherwise only the lightest is, at the end. */
let isCareful = false;
let falseAlarms: i32 = 0;
let isAbandoned = false;
/** Whether the current cell lies in one in which `searchShort` has stalled. */
let isStubborn = false;

/**
 * Searches a cell whose columns start at `columns`, `rayBytes` apart, with one more after them and then free memory. `weighed` holds a
 * double for each point. Returns the number of routes in STALLED, complemented if it gave up; WITNESS holds `wanted` or a lesser weight.
 */
export function sieve(
  rayCount: i32,
  columns: usize,
  weighed: usize,
  count: i32,
  above: f64,
  wanted: f64,
  scoutingNoise: f64,
  onlyScouts: bool,
  most: i32,
  halvings: i32,
): i32 {
  open(rayCount, columns, rayBytes(chunksFor(count)), weighed, count, above);
  absoluteError = 2 * SMALLEST;
  counted = 0;
  noise = scoutingNoise;
  mostStalled = most;
  partDepth = halvings;
  scoutingSteps = i32.MAX_VALUE;
  searchTwice(wanted, onlyScouts);
  return isAbandoned ? ~stalled : stalled;
}

/**
 * The least weight in a cell whose heights, from `start` on, may be too low by `error`; or `wanted` if that is less. It is negated if
 * the cell is not settled. With `weighed` at zero, each point weighs 1.
 */
export function leastWeight(
  rayCount: i32,
  start: usize,
  stride: usize,
  weighed: usize,
  count: i32,
  above: f64,
  own: f64,
  wanted: f64,
  error: f64,
): f64 {
  if (count == 0) return above;
  open(rayCount, start - maskBytes(chunksFor(count)), stride, weighed, count, above);
  absoluteError = error;
  counted = own;
  noise = 0;
  mostStalled = 0;
  partDepth = -1;
  searchTwice(wanted, false);
  return isAbandoned ? -load<f64>(WITNESS) : load<f64>(WITNESS);
}

function open(rayCount: i32, columns: usize, stride: usize, weighed: usize, count: i32, above: f64): void {
  rays = rayCount;
  root = columns;
  rootStride = stride;
  weights = weighed;
  rootCount = count;
  rootChunks = chunksFor(count);
  rootAbove = above;
  edgeBytes = (2 * rays * (rays - 1) + 15) & ~15;
  openRoot(root + (rays + 1) * stride);
}

/** The first search trusts the lowered heights. If its lightest ray is not as light as it seemed, a careful one follows. */
function searchTwice(wanted: f64, onlyScouts: bool): void {
  store<f64>(WITNESS, wanted);
  for (let pass = 0; pass < 2; pass++) {
    limit = load<f64>(WITNESS);
    isCareful = pass > 0;
    isScouting = onlyScouts;
    isAbandoned = isStubborn = false;
    stalled = falseAlarms = 0;
    searchRoot(root + (rays + 1) * rootStride);
    if (isCareful || limit == wanted || confirm() <= limit) break;
    // A scout proves nothing, and a proof that has found a light plane is over.
    if (onlyScouts || (noise > 0 && load<f64>(WITNESS) < wanted)) break;
  }
}

/** Scouts the last cell again, with other heights. If a plane seems light, returns true and leaves its shares in SHARES. */
export function scout(columns: usize, wanted: f64, scoutingNoise: f64, steps: i32): bool {
  root = columns;
  limit = wanted;
  noise = scoutingNoise;
  scoutingSteps = steps;
  isScouting = true;
  isCareful = isAbandoned = false;
  stalled = falseAlarms = 0;
  partDepth = -1;
  const list = columns + rays * rootStride;
  openRoot(list);
  searchRoot(list);
  if (limit < wanted) findShares();
  return limit < wanted;
}

function openRoot(list: usize): void {
  const chunks = rootChunks;
  reserve(list + 2 * rayBytes(chunks) + edgeBytes);
  for (let j = 0; j < rays; j++) closeColumn(root + j * rootStride, chunks, rootCount);
  isWeighted = false;
  for (let i = 0; weights && i < rootCount && !isWeighted; i++) isWeighted = load<f64>(weights + 8 * i) != 1;
  if (!isWeighted) return;
  for (let i = 0, marks = list + maskBytes(chunks); i < rootCount; i++) {
    const weight = load<f64>(weights + 8 * i);
    store<i32>(marks + 4 * i, select(i32(weight == 2), i | WEIGHTED, weight == 1 || weight == 2));
  }
  closeColumn(list, chunks, rootCount);
}

function searchRoot(list: usize): void {
  const chunks = rootChunks;
  const crossing = list + rayBytes(chunks);
  const edges = crossing + maskBytes(chunks);
  for (let j = 0; j < rays; j++) store<i32>(SHRINKAGE + 4 * j, 0);
  const end = maskBytes(chunks);
  for (let j = 0; j < rays; j++) store<usize>(CORNERS + 4 * j, root + j * rootStride);
  setFirst(crossing, chunks, rootCount);
  let above = rootAbove;
  let count = 0;
  for (let j = 0; j < rays; j++) store<f64>(ALONG + 8 * j, above);
  for (let at: usize = 0; at < end; at += 16) {
    const listed = load<u64>(crossing + at);
    let signs = i64x2.splat(0);
    for (let j = 0; j < rays; j++) {
      signs = v128.or(signs, v128.load(cornerAt(j) + at));
      const along = weightOf(listed & ~load<u64>(cornerAt(j) + at), list, end, at);
      store<f64>(ALONG + 8 * j, load<f64>(ALONG + 8 * j) + along);
    }
    above += weightOf(listed & ~i64x2.extract_lane(signs, 0), list, end, at);
    const both = i64x2.extract_lane(signs, 0) & i64x2.extract_lane(signs, 1);
    store<u64>(crossing + at, both);
    count += <i32>popcnt(both);
  }
  for (let b = 0; b < rays; b++) {
    for (let a = 0; a < b; a++) setEdge(edges, a, b, crossingsOf(cornerAt(a), cornerAt(b), end), 0);
    if (load<f64>(ALONG + 8 * b) < limit) notice(load<f64>(ALONG + 8 * b), 0, 17 * b, 0);
  }
  if (above < limit && search(list, chunks, crossing, count, above, 0, count, 0, edges) > 0) leave(above, 0);
}

// inline
function cornerAt(j: i32): usize {
  return load<usize>(CORNERS + 4 * j);
}

// inline
function weightOf(bits: u64, list: usize, end: usize, at: usize): f64 {
  return <f64>(<i32>popcnt(bits)) + (isWeighted ? excessOf(bits, list, end, at, weights) : 0);
}

/** About the number of points whose signs at two rays are opposite. A long list is judged by some of its words. */
// inline
function crossingsOf(a: usize, b: usize, end: usize): i32 {
  const step = min<usize>(1 + (end >> 7), 4);
  let count = 0;
  for (let at: usize = 0; at < end; at += 16 * step)
    count += <i32>(
      popcnt((load<u64>(a + at) & load<u64>(b + at, 8)) | (load<u64>(a + at, 8) & load<u64>(b + at)))
    );
  return count * <i32>step;
}

/** An edge's crossings and its ends share one number, so that the greatest is found without a branch. */
// inline
function setEdge(edges: usize, a: i32, b: i32, crossings: i32, depth: i32): void {
  const low = min(a, b);
  const high = max(a, b);
  store<u32>(
    edges + 2 * high * (high - 1) + 4 * low,
    (min(crossings, 0xffff) << 16) | (depth << 8) | (16 * low + high),
  );
}

// inline
function mostCrossedEdge(edges: usize, depth: i32): i32 {
  let most: u32 = 0;
  for (let at = edges, end = edges + 2 * rays * (rays - 1); at < end; at += 4) {
    const score = <u32>load<u16>(at, 2) * (depth + YOUTH - <i32>load<u8>(at, 1));
    most = max(most, (score << 8) | load<u8>(at));
  }
  return most & 255;
}

/** Takes note of a weight under the limit, at the midpoint of an edge of the current cell. */
function notice(weight: f64, depth: i32, edge: i32, skew: i32): void {
  if (falseAlarms == MOST_FALSE_ALARMS) return;
  markLightest(depth, edge | (skew << 8));
  if (isCareful) weight = confirm();
  if (weight < limit) {
    limit = weight;
    isScouting = noise > 0;
  } else falseAlarms++;
}

/** The weight that may be at or above the lightest ray, once that is moved a little into its cell. Keeps it in WITNESS if it is less. */
function confirm(): f64 {
  findShares();
  return weighShares(root, load<f64>(WITNESS));
}

/** The shares of the two ends of an edge in its midpoint. */
// inline
function shareFor(skew: i32): f32 {
  return reinterpret<f32>((126 + min(skew, 0)) << 23);
}

/** Goes back up the route to the lightest ray. Each ray that was moved hands its share to the two that it came from. */
function findShares(): void {
  const length = <i32>load<u8>(LIGHTEST + STEPS - 1);
  for (let j = 0; j < rays; j++) store<f64>(SHARES + 8 * j, 0);
  for (let depth = length - 1; depth >= 0; depth--) {
    const edge = load<u8>(LIGHTEST + STEPS + 2 * depth);
    const skew = <i32>load<i8>(LIGHTEST + STEPS + 2 * depth, 1);
    const moved = SHARES + 8 * (edge >> 4);
    const kept = SHARES + 8 * (edge & 15);
    const share = depth == length - 1 ? 1 : load<f64>(moved);
    store<f64>(moved, share * shareFor(-skew));
    store<f64>(kept, load<f64>(kept) + share * shareFor(skew));
    if (depth < length - 1) continue;
    const inward = INWARD * shareFor(-abs(skew));
    for (let j = 0; j < rays; j++) store<f64>(SHARES + 8 * j, load<f64>(SHARES + 8 * j) + inward);
  }
}

/** The weight that may be at or above the plane with the SHARES. If that is under `wanted`, the plane becomes the WITNESS. */
export function weighShares(columns: usize, wanted: f64): f64 {
  let total: f64 = 0;
  for (let j = 0; j < rays; j++) total += load<f64>(SHARES + 8 * j);
  const stride = rootStride;
  const margin = f64x2.splat(marginFor(mostHalvings(rays) + 3));
  let sums = f64x2.splat(0);
  for (let i = 0; i < rootCount; i += 2) {
    let height = f64x2.splat(absoluteError * total);
    for (let j = 0, at = columns + maskBytes(rootChunks) + 4 * i; j < rays; j++, at += stride) {
      const low = f64x2.promote_low_f32x4(v128.load_zero<f64>(at));
      const high = f64x2.add(low, f64x2.mul(f64x2.abs(low), margin));
      height = f64x2.add(height, f64x2.mul(high, v128.load_splat<f64>(SHARES + 8 * j)));
    }
    let pair = weights ? v128.load(weights + 8 * i) : f64x2.splat(1);
    if (i + 1 == rootCount) pair = f64x2.replace_lane(pair, 1, 0);
    sums = f64x2.add(sums, v128.and(pair, f64x2.ge(height, f64x2.splat(0))));
  }
  const weight = rootAbove - counted + f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
  if (weight < wanted) {
    store<f64>(WITNESS, weight);
    for (let j = 0; j < rays; j++) store<f64>(WITNESS + 8 + 8 * j, load<f64>(SHARES + 8 * j));
  }
  return weight;
}

function leave(above: f64, depth: i32): void {
  if (stalled == mostStalled) {
    isAbandoned = true;
    return;
  }
  const route = STALLED + ROUTE_BYTES * stalled++;
  for (let at = 0; at < ROUTE_BYTES; at += 16) v128.store(route + at, v128.load(ROUTE + at));
  store<f64>(route, above);
  store<u8>(route + STEPS - 1, depth);
}

/**
 * Searches the current cell, whose `count` crossing points are marked in `crossing`. Its list last shrank `idle` halvings
 * ago, to `mark` points. Memory is free after its `edges`. Returns 0 if the cell is settled, but for the routes that
 * were left; or else one more than the length of a list that stopped shrinking, which the caller must leave or hand up.
 */
function search(
  list: usize,
  chunks: i32,
  crossing: usize,
  count: i32,
  above: f64,
  depth: i32,
  mark: i32,
  idle: i32,
  edges: usize,
): i32 {
  if (count == 0) {
    notice(above, depth, 0, 0);
    return i32(above < limit);
  }
  if (depth == partDepth && !isScouting) {
    leave(above, depth);
    return 0;
  }
  if (
    chunks > SHORT_CHUNKS &&
    count <= max(PACKED_AT * chunks, 16 * SHORT_CHUNKS) &&
    limit - above > NEARLY_SETTLED * count
  )
    return searchPacked(list, chunks, crossing, count, above, depth, mark, idle, edges);
  if (
    chunks <= SHORT_CHUNKS &&
    rays <= MOST_SHORT_RAYS &&
    partDepth < 0 &&
    !(isStubborn || isScouting || isCareful)
  ) {
    if (settlesShort(list, chunks, crossing, above, depth)) return 0;
    isStubborn = true;
    const stuck = search(list, chunks, crossing, count, above, depth, mark, idle, edges);
    isStubborn = false;
    return stuck;
  }
  const hasShrunk = 8 * count <= 7 * mark;
  mark = select(count, mark, hasShrunk);
  idle = select(0, idle + 1, hasShrunk);
  if (idle > PATIENCE * rays || depth == mostHalvings(rays)) return count + 1;
  if (isScouting && scoutingSteps-- <= 0) return 0;
  spend(4 * chunks);

  const edge = mostCrossedEdge(edges, depth);
  const a = edge >> 4;
  const b = edge & 15;
  const end = maskBytes(chunks);
  const skew = idle >= IDLE_BEFORE_SKEW ? skewOf(cornerAt(a), cornerAt(b), end) : 0;
  const shrinkage =
    1 + max(load<i32>(SHRINKAGE + 4 * a) + max(skew, 0), load<i32>(SHRINKAGE + 4 * b) - min(skew, 0));
  if (shrinkage > MOST_SHRINKAGE) return count + 1;
  const middle = edges + edgeBytes;
  const halves = middle + rayBytes(chunks);
  const counts = halves + end;
  const nextEdges = counts + 4 * WIDTH;
  reserve(nextEdges + edgeBytes);
  const rayA = cornerAt(a);
  const rayB = cornerAt(b);
  const others = ((1 << rays) - 1) & ~(1 << a) & ~(1 << b);

  if (skew != 0) shrink(select(rayA, rayB, skew > 0) + end, chunks, 2 * shareFor(-abs(skew)), middle + end);
  const fromA = select(middle, rayA, skew > 0);
  const fromB = select(middle, rayB, skew < 0);
  // Half A is the one in which ray `a` has moved to the middle.
  let newlyA: u64 = 0;
  let newlyB: u64 = 0;
  let newlyAlong: u64 = 0;
  let countA = 0;
  let countB = 0;
  const last = end + CHUNK_BYTES * chunks;
  for (let at: usize = 0, from = end; at < end; at += 16) {
    let negative = mix(fromA + from, fromB + from, middle + from);
    if (from + 64 < last) negative |= mix(fromA + from + 64, fromB + from + 64, middle + from + 64) << 16;
    if (from + 128 < last) negative |= mix(fromA + from + 128, fromB + from + 128, middle + from + 128) << 32;
    if (from + 192 < last) negative |= mix(fromA + from + 192, fromB + from + 192, middle + from + 192) << 48;
    from += 256;
    const positiveA = load<u64>(rayA + at, 8);
    const positiveB = load<u64>(rayB + at, 8);
    let positive = ~negative & (positiveA | positiveB);
    store<u64>(middle + at, negative);
    store<u64>(middle + at, positive, 8);
    const listed = load<u64>(crossing + at);
    newlyAlong += popcnt(listed & ~negative);
    for (let rest = others; rest; rest &= rest - 1) {
      const other = cornerAt(ctz(rest)) + at;
      negative |= load<u64>(other);
      positive |= load<u64>(other, 8);
    }
    const negativeA = negative | load<u64>(rayB + at);
    const negativeB = negative | load<u64>(rayA + at);
    const crossingA = negativeA & (positive | positiveB);
    const crossingB = negativeB & (positive | positiveA);
    store<u64>(halves + at, crossingA);
    store<u64>(halves + at, crossingB, 8);
    countA += <i32>popcnt(crossingA);
    countB += <i32>popcnt(crossingB);
    newlyA += popcnt(listed & ~negativeA);
    newlyB += popcnt(listed & ~negativeB);
  }
  let aboveA = above + <f64>(<i32>newlyA);
  let aboveB = above + <f64>(<i32>newlyB);
  let along = above + <f64>(<i32>newlyAlong);
  for (let at: usize = 0; isWeighted && at < end; at += 16) {
    const listed = load<u64>(crossing + at) & ~load<u64>(middle + at);
    let clear = listed;
    for (let rest = others; rest; rest &= rest - 1) clear &= ~load<u64>(cornerAt(ctz(rest)) + at);
    aboveA += excessOf(clear & ~load<u64>(rayB + at), list, end, at, weights);
    aboveB += excessOf(clear & ~load<u64>(rayA + at), list, end, at, weights);
    along += excessOf(listed, list, end, at, weights);
  }
  if (along < limit) notice(along, depth, edge, skew);
  if (aboveA >= limit && aboveB >= limit) return 0;
  for (let j = 0; j < rays; j++) store<i32>(counts + 4 * j, crossingsOf(middle, cornerAt(j), end));

  // The lighter half goes first: it is the likelier to lower the limit.
  const stalledBefore = stalled;
  let isA = aboveA <= aboveB;
  for (let turn = 0; turn < 2 && !isAbandoned; turn++, isA = !isA) {
    const halfAbove = select(aboveA, aboveB, isA);
    if (halfAbove >= limit) break;
    const halfCount = select(countA, countB, isA);
    const moved = select(a, b, isA);
    const movedAlong = load<f64>(ALONG + 8 * moved);
    store<f64>(ALONG + 8 * moved, along);
    let stuck = 0;
    if (!isScouting || isPromising(halfCount)) {
      store<u16>(ROUTE + STEPS + 2 * depth, select(edge | (skew << 8), (16 * b + a) | (-skew << 8), isA));
      const movedShrinkage = load<i32>(SHRINKAGE + 4 * moved);
      store<i32>(SHRINKAGE + 4 * moved, shrinkage);
      store<usize>(CORNERS + 4 * moved, middle);
      for (let at: usize = 0; at < edgeBytes; at += 16) v128.store(nextEdges + at, v128.load(edges + at));
      for (let j = 0; j < rays; j++)
        if (j != moved) setEdge(nextEdges, j, moved, load<i32>(counts + 4 * j), depth + 1);
      const marked = halves + select(0, 8, isA);
      stuck = search(list, chunks, marked, halfCount, halfAbove, depth + 1, mark, idle, nextEdges);
      store<usize>(CORNERS + 4 * moved, select(rayA, rayB, isA));
      store<i32>(SHRINKAGE + 4 * moved, movedShrinkage);
    }
    store<f64>(ALONG + 8 * moved, movedAlong);
    if (stuck == 0) continue;
    if (count <= max(2 * stuck, rays + 8)) {
      stalled = stalledBefore;
      return stuck;
    }
    leave(halfAbove, depth + 1);
  }
  return 0;
}

function settlesShort(list: usize, chunks: i32, crossing: usize, above: f64, depth: i32): bool {
  let shrinkage = 0;
  for (let j = 0; j < rays; j++) shrinkage = max(shrinkage, load<i32>(SHRINKAGE + 4 * j));
  const most = min(mostHalvings(rays) - depth, MOST_SHRINKAGE - shrinkage);
  const room = <i64>ceil(min(limit - above, 1e18));
  const weighed = select(weights, 0, isWeighted);
  const isSettled = searchShort(
    rays,
    CORNERS,
    chunks,
    load<u64>(crossing),
    list,
    weighed,
    room,
    depth,
    most,
    noise > 0,
  );
  if (leastFound < room) {
    limit = above + <f64>leastFound;
    isScouting = noise > 0;
  }
  return isSettled || above >= limit;
}

function shrink(from: usize, chunks: i32, factor: f32, to: usize): void {
  for (let at: usize = 0; at < <usize>CHUNK_BYTES * chunks; at += 16)
    v128.store(to + at, f32x4.mul(v128.load(from + at), f32x4.splat(factor)));
}

/** The median skew at which the points cross an edge, if that is far from its middle. */
function skewOf(a: usize, b: usize, end: usize): i32 {
  let count = 0;
  // One point from each word, or all those of a single word, up to the most.
  for (let at: usize = 0, step = 16 * (1 + end / (16 * SKEW_SAMPLE)); at < end; at += step) {
    let crossing = (load<u64>(a + at) & load<u64>(b + at, 8)) | (load<u64>(a + at, 8) & load<u64>(b + at));
    for (
      let most = (SKEW_SAMPLE * <i32>(at + step)) / <i32>end;
      crossing != 0 && count < min(most, SKEW_SAMPLE);
      crossing &= crossing - 1
    ) {
      const place = end + 16 * at + 4 * <usize>ctz(crossing);
      const skew = ((load<i32>(a + place) >> 23) & 255) - ((load<i32>(b + place) >> 23) & 255);
      let to = SKEWS + 4 * count++;
      for (; to > SKEWS && load<i32>(to - 4) > skew; to -= 4) store<i32>(to, load<i32>(to - 4));
      store<i32>(to, skew);
    }
  }
  const skew =
    count < 2
      ? 0
      : load<i32>(SKEWS + 4 * ((count >> 1) - i32(!(count & 1) && load<i32>(SKEWS + 2 * count) > 0)));
  return abs(skew) < LEAST_SKEW ? 0 : max(-MOST_SHRINKAGE, min(MOST_SHRINKAGE, skew));
}

/** Whether the weight within a cell may well stray below the limit, judging by that along its rays. */
// inline
function isPromising(count: i32): bool {
  let least = load<f64>(ALONG);
  for (let j = 1; j < rays; j++) least = min(least, load<f64>(ALONG + 8 * j));
  return least - limit < noise * sqrt(<f64>count) - 0.5;
}

/** The same search, on a copy of the list that has only its crossing points. */
function searchPacked(
  list: usize,
  chunks: i32,
  crossing: usize,
  count: i32,
  above: f64,
  depth: i32,
  mark: i32,
  idle: i32,
  edges: usize,
): i32 {
  const packed = chunksFor(count);
  const stride = rayBytes(packed);
  const saved = edges + edgeBytes;
  const first = saved + 4 * WIDTH;
  const nextList = first + rays * stride;
  const nextCrossing = nextList + stride;
  const nextEdges = nextCrossing + maskBytes(packed);
  reserve(nextEdges + stride + edgeBytes);
  listChosen(crossing, chunks, nextEdges);
  for (let j = 0, to = first; j < rays + i32(isWeighted); j++, to += stride) {
    const from = j < rays ? cornerAt(j) : list;
    packColumn(from + maskBytes(chunks), nextEdges, count, to + maskBytes(packed));
    closeColumn(to, packed, count);
    if (j == rays) break;
    store<usize>(saved + 4 * j, from);
    store<usize>(CORNERS + 4 * j, to);
  }
  setFirst(nextCrossing, packed, count);
  for (let at: usize = 0; at < edgeBytes; at += 16) v128.store(nextEdges + at, v128.load(edges + at));
  const stuck = search(nextList, packed, nextCrossing, count, above, depth, mark, idle, nextEdges);
  for (let j = 0; j < rays; j++) store<usize>(CORNERS + 4 * j, load<usize>(saved + 4 * j));
  return stuck;
}
