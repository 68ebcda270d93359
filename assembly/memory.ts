// What all the kernels share. The caller lays out the heap, and passes addresses in it.
// Some hot loops test at their end, since V8 moves constants out of a loop only if its body is sure to run.

/** The most dimensions. */
export const WIDTH = 16;

/** The first address that is free. */
export const HEAP: usize = (__heap_base + 15) & ~15;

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
