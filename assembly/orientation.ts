// The exact orientation of differences of points of the plane, whose whole coordinates are held as digits in base 2^28.
// src/arrangement/kernels/digits.ts writes those when they are first wanted.

/** Writes the digits of a point: those of its first coordinate from the lowest up, and then those of its second. */
declare function writeDigits(point: i32, to: usize): void;

const DIGIT_BITS = 28;
/** A point or a difference has at most 16 digits. So a column of their products has at most 16 terms, each under 2^58. */
export const DIGITS_BYTES = 64;

/** A point's digits are kept in the slot that its lowest bits name, until another takes it. */
const SLOTS = 1 << 14;
const HOLDERS = memory.data(4 * SLOTS, 64);
const DIGITS = memory.data(DIGITS_BYTES * SLOTS, 64);

/** The bytes of the two coordinates. They are zero if the records have no digits. */
let xBytes: i32 = 0;
let yBytes: i32 = 0;

export function openDigits(xDigits: i32, yDigits: i32): void {
  xBytes = 4 * xDigits;
  yBytes = 4 * yDigits;
  if (hasDigits()) memory.fill(HOLDERS, 0xff, 4 * SLOTS);
}

// inline
export function hasDigits(): bool {
  return xBytes > 0;
}

function digitsOf(point: i32): usize {
  const slot = point & (SLOTS - 1);
  if (load<i32>(4 * slot, HOLDERS) != point) writeDigits(point, DIGITS + DIGITS_BYTES * slot);
  store<i32>(4 * slot, point, HOLDERS);
  return DIGITS + DIGITS_BYTES * slot;
}

/** Writes the difference from one point to another. Nothing is carried, so its digits may have either sign. */
export function subtract(from: i32, to: i32, difference: usize): void {
  const end = xBytes + yBytes;
  for (let at = 0, digits = digitsOf(to); at < end; at += 16)
    v128.store(difference + at, v128.load(digits + at));
  for (let at = 0, digits = digitsOf(from); at < end; at += 16)
    v128.store(difference + at, i32x4.sub(v128.load(difference + at), v128.load(digits + at)));
}

/** The sign of the cross product of two differences. */
export function orientation(first: usize, second: usize): i32 {
  const xs = xBytes;
  const ys = yBytes;
  let carry: i64 = 0;
  let lower: i64 = 0;
  for (let column = 0; column < xs + ys - 4; column += 4) {
    for (let x = max(0, column + 4 - ys); x <= min(column, xs - 4); x += 4) {
      const y = xs + column - x;
      carry +=
        <i64>load<i32>(first + x) * load<i32>(second + y) - <i64>load<i32>(second + x) * load<i32>(first + y);
    }
    lower |= carry & ((1 << DIGIT_BITS) - 1);
    carry >>= DIGIT_BITS;
  }
  return carry < 0 ? -1 : i32((carry | lower) != 0);
}
