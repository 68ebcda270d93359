// A conflict list as the sieve holds it: for each ray, a column of the points' heights in single precision, and two
// bit masks of their signs. A mask has a 64-bit word for every 64 points; a column goes by chunks of 16.
//
//     a ray:   | negative, positive | negative, positive | ... | chunk | chunk | ... |
//     a list:  | weighted | weighted | ... | chunk of places | chunk of places | ... |
//
// A place is a point's position in the list that the sieve was given. Its sign bit is set unless the point weighs 1.

export const CHUNK_BYTES = 64;
export const WEIGHTED = 0x80000000;

/** For each set of four lanes, the byte shuffle that moves them to the front. */
export const SHUFFLES = memory.data(256, 16);
for (let lanes = 0; lanes < 16; lanes++) {
  for (let lane = 0, to = 0; lane < 4; lane++) {
    if ((lanes >> lane) & 1) store<u32>(SHUFFLES + 16 * lanes + 4 * to++, 0x03020100 + 0x04040404 * lane);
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

/** Copies the entries of a column whose bits are set in `chosen`, which has a word every 16 bytes. */
// inline
export function packColumn(from: usize, chunks: i32, chosen: usize, to: usize): void {
  for (let chunk = 0; chunk < chunks; chunk++, from += CHUNK_BYTES) {
    const bits = <u32>load<u16>(chosen + bitsOf(chunk));
    v128.store(to, v128.swizzle(v128.load(from), v128.load(SHUFFLES + ((bits & 15) << 4))));
    v128.store(
      to + 4 * popcnt(bits & 15),
      v128.swizzle(v128.load(from, 16), v128.load(SHUFFLES + (bits & 0xf0))),
    );
    v128.store(
      to + 4 * popcnt(bits & 0xff),
      v128.swizzle(v128.load(from, 32), v128.load(SHUFFLES + ((bits >> 4) & 0xf0))),
    );
    v128.store(
      to + 4 * popcnt(bits & 0xfff),
      v128.swizzle(v128.load(from, 48), v128.load(SHUFFLES + ((bits >> 8) & 0xf0))),
    );
    to += 4 * popcnt(bits);
  }
}

/** Sets the first `count` bits of a mask that has a word every 16 bytes, and clears the others. */
// inline
export function setFirst(mask: usize, chunks: i32, count: i32): void {
  for (let at: usize = 0; at < maskBytes(chunks); at += 16, count -= 64)
    store<u64>(mask + at, count >= 64 ? ~(<u64>0) : ((<u64>1) << count) - 1);
}
