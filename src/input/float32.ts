/** The powers of ten that a double holds exactly. */
export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));

/** The double of the shortest decimal that names a single-precision value: 5.1, not 5.099999904632568. */
export function widenFloat32(value: number): number {
  const size = Math.abs(value);
  if (size === 0 || !Number.isFinite(size)) return value;
  return Math.sign(value) * (size >= 1e-4 && size < 1e6 ? shortestByScaling(size) : shortestByPrinting(size));
}

/** `widenFloat32` of each value. */
export function widenFloat32s(values: ArrayLike<number>): Float64Array {
  const wide = new Float64Array(values.length);
  for (let i = 0; i < wide.length; i++) wide[i] = widenFloat32(values[i]);
  return wide;
}

/** Single precision holds about this many digits, so a value that needs more was not typed in. */
const TYPED_DIGITS = 7;

/** From here on, single precision no longer holds every integer. */
const FIRST_GAP = 2 ** 24;

/**
 * Restores a single-precision column that has been copied into doubles. It is known by its numbers: every one is
 * exactly the single-precision form of a short decimal, as 5.099999904632568 is. Any other column is returned as it is.
 */
export function restoreFloat32s(cells: ArrayLike<unknown>): ArrayLike<unknown> {
  let restored: unknown[] | undefined;
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row] ?? NaN;
    if (typeof cell !== "number" || Math.abs(cell) >= FIRST_GAP) return cells;
    if (Number.isNaN(cell) || Number.isInteger(cell)) continue;
    if (Math.fround(cell) !== cell) return cells;
    const decimal = widenFloat32(cell);
    if (Number(decimal.toPrecision(TYPED_DIGITS)) !== decimal) return cells;
    if (decimal !== cell) (restored ??= Array.from(cells))[row] = decimal;
  }
  return restored ?? cells;
}

/** In this range every product is exact. Six digits find any shorter decimal too, and nine always suffice. */
function shortestByScaling(size: number): number {
  let places = 0;
  while (size * POWERS_OF_TEN[places] < 1e5) places++;
  for (; ; places++) {
    const scaled = size * POWERS_OF_TEN[places];
    const nearest = Math.round(scaled);
    const digits = nearest - scaled === 0.5 ? nearest - (nearest % 2) : nearest;
    const decimal = digits / POWERS_OF_TEN[places];
    if (Math.fround(decimal) === size) return decimal;
  }
}

function shortestByPrinting(size: number): number {
  const isSubnormal = size < 2 ** -126;
  for (let places = isSubnormal ? 0 : 5; ; places++) {
    const [mantissa, exponent] = size.toExponential(places).split("e");
    const nearest = Number(mantissa.replace(".", ""));
    const unit = `e${Number(exponent) - places}`;
    // Printing rounds a tie up, where the even digit is wanted. And the gap below a power of two is
    // half the gap above it, so the nearest decimal may miss where the next one hits.
    const isOddTie = nearest % 2 === 1 && Number(nearest - 0.5 + unit) === size;
    for (const digits of isOddTie ? [nearest - 1, nearest] : [nearest, nearest + 1]) {
      const decimal = Number(digits + unit);
      if (Math.fround(decimal) === size) return decimal;
    }
  }
}
