// A filter for the walk of a small sample: it tries every hyperplane through a query and d - 1 listed points, two points at a time
// in double precision, and hands over the few that may be light. src/arrangement/walk/flag.ts is the same elimination, but here
// each vector is scaled to a largest coordinate of 1, so that one error bound serves them all.
import { reserve, WIDTH } from "./memory";
import { spend } from "./pulse";
import { dimension, recordOf, weightOf } from "./records";

/** Looks into the flat or hyperplane that listed point `i` adds to the query and the first `t` chosen. Returns the new room. */
declare function consider(t: i32, i: i32): f64;

/** The places in the list of the points that extend the query, from the second entry on. */
export const CHOSEN = memory.data(4 * WIDTH, 16);

/** Four units in the last place cover the rounding of one step on numbers up to 1. */
const ROUNDING: f64 = 1.0 / 0x4000000000000;
/** A vector whose relative error exceeds this is taken as zero, which leaves its side in doubt. */
const WORST_ERROR: f64 = 1.0 / 0x10000000;

/** A column holds the listed points, padded to an even number. */
let length: i32 = 0;
let stride: usize = 0;
let weights: usize = 0;
/** A hyperplane is light if less than this weight is on one side of it. */
let room: f64 = 0;

/** Memory is free from `free` on. */
export function walk(list: usize, m: i32, query: i32, wantedRoom: f64, free: usize): void {
  const d = dimension;
  length = m;
  room = wantedRoom;
  stride = 8 * (m + (m & 1));
  weights = free;
  const columns = weights + stride;
  reserve(columns + (stride * d * (d + 1)) / 2);
  memory.fill(weights, 0, stride * (d + 1));
  let error = ROUNDING;
  for (let i = 0; i < m; i++) {
    const point = load<i32>(list + 4 * i);
    store<f64>(weights + 8 * i, weightOf(point));
    error = max(error, place(recordOf(point), recordOf(query), columns + 8 * i));
  }
  grow(columns, d, 0, 1, error);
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
  for (let i = from; i + width - 1 <= length && room > 0; i++) {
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

/** Tries the hyperplane that each point from place `from` on adds to the last flat. */
function close(columns: usize, from: i32, size: f64, error: f64): void {
  const listed = stride;
  const weighed = weights;
  spend(min(length - from, 1024) * min(<i32>(stride >> 3), 1024));
  for (let i = from; i < length; i++) {
    const isFirst = abs(load<f64>(columns + 8 * i)) > abs(load<f64>(columns + stride + 8 * i));
    const axis = columns + select(0, stride, isFirst);
    const other = columns + select(stride, 0, isFirst);
    const pivot = load<f64>(axis + 8 * i);
    if (abs(pivot) > 4 * error) {
      const ratio = f64x2.splat(load<f64>(other + 8 * i) / pivot);
      const bound = errorAfter(error, size, pivot);
      const over = f64x2.splat(bound);
      const under = f64x2.splat(-bound);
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
      if (min(positive, negative) >= room) continue;
    }
    room = consider(dimension - 2, i);
  }
}
