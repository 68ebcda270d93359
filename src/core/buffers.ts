// Typed arrays for inner loops. Making one costs far more than filling a short one, so short ones are slices of a
// shared slab. Only the latest slab of each type is kept between calls: 96 KB in all.

/** The numbers in a slab. Only arrays of up to a quarter of that share one, so at most a quarter is wasted. */
const SLAB = 1 << 13;
const LONGEST_SHARED = SLAB / 4;

let slab = new Int32Array(0);
let used = 0;

/** A zeroed array for inner use. It may share its buffer, so it must not be transferred or given to a user. */
export function newIntegers(length: number): Int32Array {
  if (length > LONGEST_SHARED) return new Int32Array(length);
  if (used + length > slab.length) [slab, used] = [new Int32Array(SLAB), 0];
  return slab.subarray(used, (used += length));
}

let doubleSlab = new Float64Array(0);
let doublesUsed = 0;

/** Likewise for doubles. */
export function newDoubles(length: number): Float64Array {
  if (length > LONGEST_SHARED) return new Float64Array(length);
  if (doublesUsed + length > doubleSlab.length) [doubleSlab, doublesUsed] = [new Float64Array(SLAB), 0];
  return doubleSlab.subarray(doublesUsed, (doublesUsed += length));
}

/** The numbers from 0 to `count - 1`. */
export function firstIntegers(count: number): Int32Array {
  const list = newIntegers(count);
  for (let i = 0; i < count; i++) list[i] = i;
  return list;
}

/** `buffer` if it has room for `length` numbers, else a larger one with the same contents. */
export function withRoom<List extends Int32Array | Float64Array>(buffer: List, length: number): List {
  if (length <= buffer.length) return buffer;
  const larger = new (buffer.constructor as new (length: number) => List)(Math.ceil(1.25 * length) + 64);
  larger.set(buffer);
  return larger;
}
