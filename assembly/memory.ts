// The layout of the kernels' memory. One instance serves one point set at a time.

/** The most dimensions. Every ray has this many places, padded with zeros. */
export const WIDTH = 16;
export const RAY_BYTES = 8 * WIDTH;

/** Written by the caller: the rays, and an upper and a lower height on each. */
export const RAYS = memory.data(WIDTH * RAY_BYTES, 16);
export const UPPERS = memory.data(8 * WIDTH, 16);
export const LOWERS = memory.data(8 * WIDTH, 16);
/** Read by the caller: a few doubles. */
export const RESULTS = memory.data(8 * WIDTH, 16);

const MOST_BUCKETS = 8192;
export const SPARE_BUCKETS = 16;

export let dimension: i32 = 0;
export let recordBytes: usize = 0;
/** The points' records, and the list of those in hand. */
export let records: usize = 0;
export let list: usize = 0;
export let histogram: usize = 0;
/** Everything from here up is scratch. */
export let scratch: usize = 0;

/** Makes room for `count` points of dimension `d`. */
export function arrange(d: i32, count: i32): void {
  dimension = d;
  recordBytes = 8 * (d + 2);
  histogram = aligned(__heap_base);
  records = histogram + 8 * (MOST_BUCKETS + 2 + SPARE_BUCKETS);
  list = aligned(records + recordBytes * count + 16);
  scratch = aligned(list + 4 * (count + 4));
  reserve(scratch);
}

export function aligned(address: usize): usize {
  return (address + 15) & ~15;
}

/** Grows the memory to reach `end`. */
// inline
export function reserve(end: usize): void {
  const missing = <i32>(end >> 16) + 1 - memory.size();
  if (missing > 0 && memory.grow(max(missing, memory.size() >> 3)) < 0) unreachable();
}

/** The double at the same offset in each of two records. */
// inline
export function pairAt(first: usize, second: usize, offset: usize): v128 {
  return v128.load_lane<f64>(second + offset, v128.load_zero<f64>(first + offset), 1);
}

// inline
function term(ray: usize, axis: usize, coordinates: v128): v128 {
  return f64x2.mul(v128.load_splat<f64>(ray + 8 * axis), coordinates);
}

/** The heights of two records along a ray. Their first four coordinates are already at hand. */
// inline
export function heights(
  ray: usize,
  first: usize,
  second: usize,
  x: v128,
  y: v128,
  z: v128,
  w: v128,
  d: i32,
): v128 {
  let sum = f64x2.add(term(ray, 0, x), term(ray, 1, y));
  if (d <= 2) return sum;
  if (d == 3) return f64x2.add(sum, term(ray, 2, z));
  sum = f64x2.add(sum, f64x2.add(term(ray, 2, z), term(ray, 3, w)));
  for (let axis = 4; axis < d; axis++) sum = f64x2.add(sum, term(ray, axis, pairAt(first, second, 8 * axis)));
  return sum;
}
