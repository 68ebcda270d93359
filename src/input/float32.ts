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
