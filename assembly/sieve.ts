// The sieve halves a cone until the weight wholly above one candidate reaches a limit, and reports the routes
// to the parts where it could not get there. src/arrangement/kernels/sieve.ts describes its terms.
import { aboveA, aboveB, along, columnBytes, fill, omit, pack, weigh, weightAlong } from "./columns";
import { dimension, list, RAY_BYTES, RAYS, reserve, RESULTS, scratch, WIDTH } from "./memory";
import { aboveAll, packFor } from "./offsets";
import { spend } from "./pulse";

/** A route is a byte of length, then a byte `16 * moved + kept` for each halving; it ends with the weight above. */
export const ROUTE_BYTES = 64;
export const MOST_ROUTES = 4096;

/** The route being followed; the one to the ray of least weight; and those that were left unsettled. */
export const ROUTE = memory.data(ROUTE_BYTES, 16);
export const WORST = memory.data(ROUTE_BYTES, 16);
export const UNSETTLED = memory.data(ROUTE_BYTES * MOST_ROUTES, 16);
/** For each ray, the weight that may be at or above the candidate. */
const COUNTS = memory.data(4 * WIDTH, 16);
const NO_OFFSETS = memory.data(4 * WIDTH, 16);

let limit: i32 = 0;
let alarm: i32 = 0;
let least: i32 = 0;
let noise: f32 = 0;
let isScouting = false;
let unsettled: i32 = 0;
let deepest: i32 = 0;
let shortList: i32 = 0;
let patience: i32 = 0;
/** A rival weighs a power of two that is more than the whole sample, so a mask takes rivals out of a sum. */
let sampleBits: i32 = 0;
/** The weight of the candidate itself, if it is in the list. */
let ownWeight: i32 = 0;

export function sieve(
  m: i32,
  above: i32,
  doubt: f64,
  omitted: i32,
  goal: i32,
  tolerance: i32,
  scoutNoise: f32,
  scoutsOnly: bool,
  halvings: i32,
  short: i32,
  stalls: i32,
  rivalWeight: i32,
): i32 {
  sampleBits = rivalWeight - 1;
  ownWeight = 0;
  limit = least = goal;
  alarm = goal - tolerance;
  noise = scoutNoise;
  isScouting = scoutsOnly;
  unsettled = 0;
  deepest = halvings;
  shortList = short;
  patience = stalls;

  const stride = columnBytes(m);
  const root = scratch + stride * (dimension + 2);
  reserve(root + stride * (dimension + 1));
  fill(list, m, doubt, 0, scratch, stride);
  if (omitted >= 0) omit(scratch, stride, m, omitted);
  const length = packFor(scratch, stride, m, NO_OFFSETS, root);
  above += aboveAll;
  for (let j = 0; j < dimension && above < limit; j++) {
    const count = (above + weightAlong(root, stride, length, j)) & sampleBits;
    store<i32>(COUNTS + 4 * j, count);
    notice(count, 0, j, j);
  }
  if (above < limit) search(root, stride, length, above, 0, 0, false);
  store<f64>(RESULTS, least);
  return unsettled;
}

/** The least weight, besides its own, at or above a listed candidate, if that is under `goal`; complemented if it may be less. */
// inline
export function leastFor(
  columns: usize,
  stride: usize,
  m: i32,
  above: i32,
  depth: i32,
  halvings: i32,
  goal: i32,
  own: i32,
): i32 {
  sampleBits = i32.MAX_VALUE;
  noise = 0;
  isScouting = false;
  deepest = halvings;
  shortList = -1;
  patience = 2 * dimension + 4;
  limit = least = alarm = goal;
  ownWeight = own;
  // One unsettled part is as bad as any number.
  unsettled = MOST_ROUTES;
  search(columns, stride, m, above, depth, 0, false);
  return unsettled > MOST_ROUTES ? ~least : least;
}

/** Takes note of the weight along the midpoint of an edge. */
function notice(weight: i32, depth: i32, a: i32, b: i32): void {
  if (weight >= least) return;
  least = weight;
  memory.copy(WORST, ROUTE, ROUTE_BYTES);
  store<u8>(WORST, depth + 1);
  store<u8>(WORST + depth + 1, 16 * a + b);
  if (weight >= alarm) return;
  limit = alarm = weight;
  isScouting = noise > 0;
}

function leaveUnsettled(above: i32, depth: i32): void {
  if (isScouting || unsettled++ >= MOST_ROUTES) return;
  const route = UNSETTLED + ROUTE_BYTES * (unsettled - 1);
  for (let at = 0; at < ROUTE_BYTES; at += 16) v128.store(route + at, v128.load(ROUTE + at));
  store<u8>(route, depth);
  store<i32>(route + ROUTE_BYTES - 4, above);
}

// inline
function leastCount(): i32 {
  let count = load<i32>(COUNTS);
  for (let j = 1; j < dimension; j++) count = min(count, load<i32>(COUNTS + 4 * j));
  return count;
}

/** `16 * a + b` for the two rays that are farthest apart. */
// inline
export function longestEdge(): i32 {
  return dimension == 2 ? 1 : dimension <= 4 ? longestOfFew() : longestOfMany();
}

/** Two lanes that add up to the squared distance between two rays, in up to four dimensions. */
// inline
function squaredGap(a: i32, b: i32): v128 {
  const first = f64x2.sub(v128.load(RAYS + RAY_BYTES * a), v128.load(RAYS + RAY_BYTES * b));
  const second = f64x2.sub(v128.load(RAYS + RAY_BYTES * a, 16), v128.load(RAYS + RAY_BYTES * b, 16));
  return f64x2.add(f64x2.mul(first, first), f64x2.mul(second, second));
}

/** An edge's length and number in one integer, so that the greatest is found without a branch. */
// inline
function ranked(a: i32, b: i32): i64 {
  const squares = squaredGap(a, b);
  return (
    (reinterpret<i64>(f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1)) & ~255) |
    (255 - 16 * a - b)
  );
}

// inline
function longestOfFew(): i32 {
  let most = max(ranked(0, 1), max(ranked(0, 2), ranked(1, 2)));
  if (dimension == 4) most = max(max(most, ranked(0, 3)), max(ranked(1, 3), ranked(2, 3)));
  return 255 - ((<i32>most) & 255);
}

function longestOfMany(): i32 {
  let edge = 1;
  let longest: f64 = 0;

  for (let b = 1; b < dimension; b++) {
    for (let a = 0; a < b; a++) {
      let squares = f64x2.splat(0);
      for (let at = 0; at < 8 * dimension; at += 16) {
        const gap = f64x2.sub(v128.load(RAYS + RAY_BYTES * a + at), v128.load(RAYS + RAY_BYTES * b + at));
        squares = f64x2.add(squares, f64x2.mul(gap, gap));
      }
      const length = f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
      edge = select(16 * a + b, edge, length > longest);
      longest = f64x2.extract_lane(f64x2.pmax(f64x2.splat(longest), f64x2.splat(length)), 0);
    }
  }
  return edge;
}

/** Sets ray `moved` to a combination of itself and ray `kept`. The rays are short binary fractions, so this is exact. */
// inline
export function blend(moved: i32, own: f64, kept: i32, other: f64): void {
  for (let at = 0; at < 8 * dimension; at += 16) {
    const target = RAYS + RAY_BYTES * moved + at;
    const share = f64x2.mul(v128.load(RAYS + RAY_BYTES * kept + at), f64x2.splat(other));
    v128.store(target, f64x2.add(f64x2.mul(v128.load(target), f64x2.splat(own)), share));
  }
}

/**
 * Settles the current cone, or leaves parts of it unsettled. Within a short list that is not done part by
 * part: the first failure is handed up, as `false`, to the cone where the list became short.
 */
function search(
  columns: usize,
  stride: usize,
  m: i32,
  above: i32,
  depth: i32,
  stalls: i32,
  isWithinShort: bool,
): bool {
  if (unsettled > MOST_ROUTES && !isScouting) return true;
  const isShort = m <= shortList;
  const isStuck = depth >= deepest || stalls >= patience || (isShort && leastCount() < limit);
  if (!isStuck && searchHalves(columns, stride, m, above, depth, stalls, isShort)) return true;
  if (isWithinShort) return false;
  leaveUnsettled(above, depth);
  return true;
}

// inline
function searchHalves(
  columns: usize,
  stride: usize,
  m: i32,
  above: i32,
  depth: i32,
  stalls: i32,
  isShort: bool,
): bool {
  spend(m);
  const edge = longestEdge();
  const a = edge >> 4;
  const b = edge & 15;
  weigh(columns, stride, m, a, b);
  const weightA = above + aboveA;
  const weightB = above + aboveB;
  const middle = ((above + along) & sampleBits) - ownWeight;
  if (middle < least) notice(middle, depth, a, b);

  const next = columns + stride * (dimension + 1);
  const nextStride = columnBytes(m);
  reserve(next + nextStride * (dimension + 1));
  // The lighter half goes first: it is the likelier to lower the limit.
  let isA = weightA <= weightB;
  let isSettled = true;
  for (let turn = 0; turn < 2 && isSettled; turn++, isA = !isA) {
    const weight = select(weightA, weightB, isA);
    if (weight >= limit) break;
    const moved = select(a, b, isA);
    const kept = select(b, a, isA);
    const count = load<i32>(COUNTS + 4 * moved);
    store<i32>(COUNTS + 4 * moved, middle);
    if (!isScouting || <f32>(leastCount() - alarm) < noise * sqrt<f32>(<f32>m) - 0.5) {
      store<u8>(ROUTE + depth + 1, 16 * moved + kept);
      const length = pack(columns, stride, m, moved, kept, next, nextStride);
      if (dimension > 2) blend(moved, 0.5, kept, 0.5);
      isSettled = search(next, nextStride, length, weight, depth + 1, length == m ? stalls + 1 : 0, isShort);
      if (dimension > 2) blend(moved, 2, kept, -1);
    }
    store<i32>(COUNTS + 4 * moved, count);
  }
  return isSettled;
}
