// The whitened points of src/arrangement/points.ts, and a cone of directions among them. A record is a point's
// coordinates, a bound on the error of its heights, and its weight.
import { HEAP, pairAt, WIDTH } from "./memory";

export let dimension: i32 = 0;
export let isWeighted = false;

/** The cone's rays, of 1-norm 1. Each has WIDTH places, padded with zeros. */
export const RAY_BYTES = 8 * WIDTH;
export const RAYS = memory.data(WIDTH * RAY_BYTES, 16);

/** The caller writes the records at the start of the heap. */
export function openRecords(d: i32, hasWeights: bool): void {
  dimension = d;
  isWeighted = hasWeights;
}

// inline
export function recordOf(point: i32): usize {
  return HEAP + 8 * (dimension + 2) * point;
}

// inline
export function weightOf(point: i32): f64 {
  return load<f64>(recordOf(point) + 8 * dimension, 8);
}

// inline
function term(ray: usize, axis: usize, coordinates: v128): v128 {
  return f64x2.mul(v128.load_splat<f64>(ray + 8 * axis), coordinates);
}

/** The heights of two records along a ray. Their first three coordinates are already at hand. */
// inline
export function heights(ray: usize, first: usize, second: usize, x: v128, y: v128, z: v128, d: i32): v128 {
  let sum = f64x2.add(term(ray, 0, x), term(ray, 1, y));
  if (d > 2) sum = f64x2.add(sum, term(ray, 2, z));
  for (let axis = 3; d > 3 && axis < d; axis++)
    sum = f64x2.add(sum, term(ray, axis, pairAt(first, second, 8 * axis)));
  return sum;
}

/** `16 * a + b` for the two rays that are farthest apart. */
export function longestEdge(): i32 {
  let edge = 1;
  let longest: f64 = 0;
  for (let b = 1; dimension > 2 && b < dimension; b++) {
    for (let a = 0; a < b; a++) {
      let squares = f64x2.splat(0);
      for (let at = 0; at < 8 * dimension; at += 16) {
        const gap = f64x2.sub(v128.load(RAYS + RAY_BYTES * a + at), v128.load(RAYS + RAY_BYTES * b + at));
        squares = f64x2.add(squares, f64x2.mul(gap, gap));
      }
      const length = f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
      edge = select(16 * a + b, edge, length > longest);
      longest = max(longest, length);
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
