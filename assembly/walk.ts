// A filter for the walk of an arrangement: it tries every hyperplane through listed points, two points at a time in
// double precision, and hands over the few that may be wanted. src/arrangement/walk/flag.ts is the same elimination, but here
// each vector is scaled to a largest coordinate of 1, so that one error bound serves them all.
import { dimension, list, recordBytes, records, reserve, scratch, WIDTH } from "./memory";
import { spend } from "./pulse";

/** Looks into the flat or hyperplane that listed point `i` adds to the first `t` after the anchor. Returns the new room. */
declare function consider(t: i32, i: i32): f64;

/** The places in the list of the anchor, and of the points that extend it. */
export const CHOSEN = memory.data(4 * WIDTH, 16);

const ORIGIN = memory.data(8 * WIDTH + 8, 16);

const ROUNDING: f64 = 1.0 / 0x4000000000000;
/** A vector whose relative error exceeds this is taken as zero, which leaves its side in doubt. */
const WORST_ERROR: f64 = 1.0 / 0x10000000;

/** A column holds the listed points, then the cone's walls, then the candidates, each padded to an even number. */
let length: i32 = 0;
let walls: usize = 0;
let candidates: usize = 0;
let stride: usize = 0;
let weights: usize = 0;

let room: f64 = 0;
/** The most weight that may lie strictly inside a wanted hyperplane. */
let spare: f64 = 0;
let candidateError: f64 = 0;

/**
 * Tries the hyperplanes whose first point has a place from `first` to `last`, or all those through `pivot`. One is wanted
 * if less than `wantedRoom` weight is outside it, at least `least` is outside or on it, its normal is within the walls, and
 * it may cut off a candidate, if there are any. Scratch holds the walls and then the candidates, each as a point and its error.
 */
export function walk(
  m: i32,
  pivot: i32,
  first: i32,
  last: i32,
  wallCount: i32,
  candidateCount: i32,
  wantedRoom: f64,
  least: f64,
): void {
  const d = dimension;
  const size: usize = 8 * (d + 1);
  length = m;
  room = wantedRoom;
  walls = 8 * (m + (m & 1));
  candidates = walls + 8 * (wallCount + (wallCount & 1));
  stride = candidates + 8 * (candidateCount + (candidateCount & 1));
  weights = scratch + size * ((wallCount + candidateCount + 1) & ~1);
  const columns = weights + walls;
  reserve(columns + (stride * d * (d + 1)) / 2);
  memory.fill(weights, 0, walls + stride * d);

  spare = -least;
  for (let i = 0; i < m; i++) {
    const weight = load<f64>(recordAt(i) + 8 * d + 8);
    store<f64>(weights + 8 * i, weight);
    spare += weight;
  }
  for (let at = walls; at < candidates; at += 8)
    place(scratch + size * min(<i32>((at - walls) >> 3), wallCount - 1), ORIGIN, columns + at);

  for (let start = first; start <= last; start++) {
    const anchor = start < 0 ? records + recordBytes * pivot : recordAt(start);
    let error = ROUNDING;
    for (let i = 0; i < m; i++) error = max(error, place(recordAt(i), anchor, columns + 8 * i));
    candidateError = 0;
    for (let at = candidates; at < stride; at += 8) {
      const number = wallCount + min(<i32>((at - candidates) >> 3), candidateCount - 1);
      candidateError = max(candidateError, place(scratch + size * number, anchor, columns + at));
    }
    for (let t = 1; t < d; t++) candidateError *= 3;
    store<i32>(CHOSEN, start);
    grow(columns, d, start + 1, 1, error);
  }
}

// inline
function recordAt(i: i32): usize {
  return records + recordBytes * load<i32>(list + 4 * i);
}

/** Puts the scaled difference of two points in the columns, and returns its error. */
function place(point: usize, anchor: usize, to: usize): f64 {
  const end = 8 * dimension;
  let largest: f64 = 0;
  for (let at = 0; at < end; at += 8)
    largest = max(largest, abs(load<f64>(point + at) - load<f64>(anchor + at)));
  const error = load<f64>(point + end) + load<f64>(anchor + end);
  const scale = error < WORST_ERROR * largest ? 1 / largest : 0;
  for (let at = 0; at < end; at += 8, to += stride)
    store<f64>(to, (load<f64>(point + at) - load<f64>(anchor + at)) * scale);
  return error * scale + ROUNDING;
}

/** The error after one step of elimination, of numbers up to `size`. The pivot is over four times their error. */
// inline
function errorAfter(error: f64, size: f64, pivot: f64): f64 {
  return 3 * error + size * ((3 * error) / abs(pivot) + ROUNDING);
}

/** Extends a flat, along which the vectors have `width` coordinates left, by each point from place `from` on. */
function grow(columns: usize, width: i32, from: i32, size: f64, error: f64): void {
  if (width == 2) return close(columns, from, size, error);
  const t = dimension - width;
  const next = columns + stride * width;
  for (let i = from; i + width - 1 <= length; i++) {
    let axis = columns;
    for (let column = columns + stride; column < next; column += stride)
      axis = select(column, axis, abs(load<f64>(column + 8 * i)) > abs(load<f64>(axis + 8 * i)));
    const pivot = load<f64>(axis + 8 * i);
    if (!(abs(pivot) > 4 * error)) {
      room = consider(t, i);
      continue;
    }
    for (let j = 1, column = columns, out = next; j < width; j++, column += stride, out += stride) {
      column += select(stride, 0, column == axis);
      const ratio = f64x2.splat(load<f64>(column + 8 * i) / pivot);
      for (let at: usize = 0, end = stride; at < end; at += 16)
        v128.store(out + at, f64x2.sub(v128.load(column + at), f64x2.mul(v128.load(axis + at), ratio)));
    }
    store<i32>(CHOSEN + 4 * t + 4, i);
    grow(next, width - 1, i + 1, 2 * size, errorAfter(error, size, pivot));
  }
}

/** Which sides of a hyperplane some vectors lie on, by more than `doubt`: 1 for positive, 2 for negative. */
// inline
function sidesOf(axis: usize, other: usize, ratio: v128, from: usize, to: usize, doubt: f64): i32 {
  let low = f64x2.splat(Infinity);
  let high = f64x2.splat(-Infinity);
  for (let at = from; at < to; at += 16) {
    const height = f64x2.sub(v128.load(other + at), f64x2.mul(v128.load(axis + at), ratio));
    low = f64x2.pmin(low, height);
    high = f64x2.pmax(high, height);
  }
  return (
    i32(v128.any_true(f64x2.gt(high, f64x2.splat(doubt)))) |
    (i32(v128.any_true(f64x2.lt(low, f64x2.splat(-doubt)))) << 1)
  );
}

/** Tries the hyperplane that each point from place `from` on adds to the last flat. */
function close(columns: usize, from: i32, size: f64, error: f64): void {
  const listed = walls;
  const weighed = weights;
  spend(min(length - from, 1024) * min(<i32>(stride >> 3), 1024));
  for (let i = from; i < length; i++) {
    const isFirst = abs(load<f64>(columns + 8 * i)) > abs(load<f64>(columns + stride + 8 * i));
    const axis = columns + select(0, stride, isFirst);
    const other = columns + select(stride, 0, isFirst);
    const pivot = load<f64>(axis + 8 * i);
    if (abs(pivot) > 4 * error) {
      const ratio = f64x2.splat(load<f64>(other + 8 * i) / pivot);
      const doubt = errorAfter(error, size, pivot);
      // The outward side of a normal in the cone has no wall behind it.
      const barred = listed < candidates ? sidesOf(axis, other, ratio, listed, candidates, doubt) : 0;
      if (barred == 3) continue;

      const over = f64x2.splat(doubt);
      const under = f64x2.splat(-doubt);
      let positives = f64x2.splat(0);
      let negatives = positives;
      for (let at: usize = 0; at < listed; at += 16) {
        const height = f64x2.sub(v128.load(other + at), f64x2.mul(v128.load(axis + at), ratio));
        const weight = v128.load(weighed + at);
        positives = f64x2.add(positives, v128.and(weight, f64x2.gt(height, over)));
        negatives = f64x2.add(negatives, v128.and(weight, f64x2.lt(height, under)));
      }
      const positive = f64x2.extract_lane(positives, 0) + f64x2.extract_lane(positives, 1);
      const negative = f64x2.extract_lane(negatives, 0) + f64x2.extract_lane(negatives, 1);
      const isPositive = i32(positive < room) & i32(negative <= spare) & i32(barred != 2);
      const isNegative = i32(negative < room) & i32(positive <= spare) & i32(barred != 1);
      const wanted = isPositive | (isNegative << 1);
      if (!wanted) continue;
      if (
        candidates < stride &&
        !(wanted & sidesOf(axis, other, ratio, candidates, stride, -doubt - candidateError))
      )
        continue;
    }
    room = consider(dimension - 2, i);
  }
}
