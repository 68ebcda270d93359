// A conflict list as the sieve holds it: for each ray, a column of the points' heights in single precision, and two
// bit masks of their signs. A mask has a 64-bit word for every 64 points; a column goes by chunks of 16.
//
//     a ray:   | negative, positive | negative, positive | ... | chunk | chunk | ... |
//     a list:  | heavy, double | heavy, double | ... | chunk of marks | chunk of marks | ... |
//
// A point's mark is 0 if it weighs 1, and 1 if it weighs 2. Otherwise it is its place in the list that the sieve was given, with the sign bit set.

export const CHUNK_BYTES = 64;
export const WEIGHTED = 0x80000000;
/** It is quicker to load this than to make it. */
const HALVES = memory.data<f32>([0.5, 0.5, 0.5, 0.5], 16);

/** For each set of four lanes, the byte shuffle that moves them to the front. */
export const SHUFFLES = memory.data(256, 16);
/** For each set of eight entries of a column, their offsets in bytes. */
const OFFSETS = memory.data(256 * 32, 16);
for (let lanes = 0; lanes < 256; lanes++) {
  for (let lane = 0, to = 0; lane < 8; lane++) {
    if (!((lanes >> lane) & 1)) continue;
    if (lanes < 16) store<u32>(SHUFFLES + 16 * lanes + 4 * to, 0x03020100 + 0x04040404 * lane);
    store<u32>(OFFSETS + 32 * lanes + 4 * to++, 4 * lane);
  }
}

// inline
export function chunksFor(count: i32): i32 {
  return (count + 15) >> 4;
}

/** The bytes before a column. Each word has 16. */
// inline
export function maskBytes(chunks: i32): usize {
  return ((chunks + 3) >> 2) << 4;
}

/** The bytes of a ray, or of a list, with room for a chunk stored at its very end. */
// inline
export function rayBytes(chunks: i32): usize {
  return maskBytes(chunks) + CHUNK_BYTES * (chunks + 1);
}

/** A byte for each of 16 numbers, with its sign. Narrowing saturates, so only zero gives zero. */
// inline
export function signsOf(a: v128, b: v128, c: v128, d: v128): v128 {
  return i8x16.narrow_i16x8_s(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d));
}

/** The place of a chunk's 16 bits in a mask. */
// inline
export function bitsOf(chunk: i32): usize {
  return ((chunk & ~3) << 2) + 2 * (chunk & 3);
}

/** Fills up the last chunk of a column with zeros, and sets its masks. */
// inline
export function closeColumn(ray: usize, chunks: i32, count: i32): void {
  const column = ray + maskBytes(chunks);
  const zero = i32x4.splat(0);
  v128.store(column + 4 * count, zero);
  v128.store(column + 4 * count, zero, 16);
  v128.store(column + 4 * count, zero, 32);
  v128.store(column + 4 * count, zero, 48);
  v128.store(column - 16, zero);
  for (let chunk = 0, at = column; chunk < chunks; chunk++, at += CHUNK_BYTES) {
    const signs = signsOf(v128.load(at), v128.load(at, 16), v128.load(at, 32), v128.load(at, 48));
    store<u16>(ray + bitsOf(chunk), <u16>i8x16.bitmask(signs));
    store<u16>(ray + bitsOf(chunk), <u16>i8x16.bitmask(i8x16.gt_s(signs, zero)), 8);
  }
}

// inline
function listEight(bits: u32, first: v128, to: usize): usize {
  v128.store(to, i32x4.add(first, v128.load(32 * bits, OFFSETS)));
  v128.store(to, i32x4.add(first, v128.load(32 * bits, OFFSETS + 16)), 16);
  return to + 4 * popcnt(bits);
}

/** Lists the offsets of a column's entries whose bits are set in `chosen`, which has a word every 16 bytes. Zeros follow. */
// inline
export function listChosen(chosen: usize, chunks: i32, to: usize): void {
  const step = i32x4.splat(32);
  let first = i32x4.splat(0);
  for (let chunk = 0; chunk < chunks; chunk++) {
    to = listEight(load<u8>(chosen + bitsOf(chunk)), first, to);
    first = i32x4.add(first, step);
    to = listEight(load<u8>(chosen + bitsOf(chunk), 1), first, to);
    first = i32x4.add(first, step);
  }
  v128.store(to, i32x4.splat(0));
}

/** Copies the entries of a column at some listed offsets. */
// inline
export function packColumn(from: usize, offsets: usize, count: i32, to: usize): void {
  for (let end = offsets + 4 * count; offsets < end; offsets += 16, to += 16) {
    store<u32>(to, load<u32>(from + load<u32>(offsets)));
    store<u32>(to, load<u32>(from + load<u32>(offsets, 4)), 4);
    store<u32>(to, load<u32>(from + load<u32>(offsets, 8)), 8);
    store<u32>(to, load<u32>(from + load<u32>(offsets, 12)), 12);
  }
}

/** Sets the first `count` bits of a mask that has a word every 16 bytes, and clears the others. */
// inline
export function setFirst(mask: usize, chunks: i32, count: i32): void {
  for (let at: usize = 0; at < maskBytes(chunks); at += 16, count -= 64)
    store<u64>(mask + at, count >= 64 ? ~(<u64>0) : ((<u64>1) << count) - 1);
}

/** Stores a chunk of the mean of two columns, and returns its sign bits. */
// inline
export function mix(a: usize, b: usize, to: usize): u64 {
  const half = v128.load(HALVES);
  const p = f32x4.mul(f32x4.add(v128.load(a), v128.load(b)), half);
  const q = f32x4.mul(f32x4.add(v128.load(a, 16), v128.load(b, 16)), half);
  const r = f32x4.mul(f32x4.add(v128.load(a, 32), v128.load(b, 32)), half);
  const s = f32x4.mul(f32x4.add(v128.load(a, 48), v128.load(b, 48)), half);
  v128.store(to, p);
  v128.store(to, q, 16);
  v128.store(to, r, 32);
  v128.store(to, s, 48);
  return <u64>(<u32>i8x16.bitmask(signsOf(p, q, r, s)));
}

/** How much more the points of one word weigh than their number. Few points weigh more than 2. */
// inline
export function excessOf(bits: u64, list: usize, end: usize, at: usize, weights: usize): f64 {
  let sum = <f64>(<i32>popcnt(bits & load<u64>(list + at, 8)));
  for (let rest = bits & load<u64>(list + at); rest != 0; rest &= rest - 1)
    sum += load<f64>(weights + 8 * load<u32>(list + end + 16 * at + 4 * <usize>ctz(rest))) - 1;
  return sum;
}

/** Adding this rounds a small single to a whole number, which is then in its lowest bits. */
export const ROUNDER: f32 = 0xc00000;

/** The sum of four integers. */
// inline
export function sumOf(lanes: v128): i32 {
  const pairs = i32x4.add(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return i32x4.extract_lane(pairs, 0) + i32x4.extract_lane(pairs, 1);
}
