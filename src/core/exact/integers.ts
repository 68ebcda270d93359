// Exact linear algebra over BigInt. A rational point is a homogeneous vector: numerators, then a
// positive denominator.

export type Integers = readonly bigint[];
export type Sign = -1 | 0 | 1;

export function signOf(value: bigint): Sign {
  return value > 0n ? 1 : value < 0n ? -1 : 0;
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function largestMagnitude(values: Integers): bigint {
  let largest = 0n;
  for (const value of values) if (magnitude(value) > largest) largest = magnitude(value);
  return largest;
}

const double = new Float64Array(1);
const words = new Int32Array(double.buffer);

/** The number of bits in a value's magnitude, or one more. */
export function bitLength(value: bigint): number {
  const rounded = Math.abs(Number(value));
  double[0] = rounded;
  if (rounded < Infinity) return rounded === 0 ? 0 : (words[1] >> 20) - 1022;
  return 1000 + bitLength(value >> 1000n);
}

/** The sum of the products over the length of `a`. */
export function exactDot(a: Integers, b: Integers): bigint {
  let sum = a[0] * b[0];
  for (let i = 1; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function exactDifference(a: Integers, b: Integers): bigint[] {
  return a.map((value, i) => value - b[i]);
}

export function negated(values: Integers): bigint[] {
  return values.map((value) => -value);
}

/** The shortest integer vector in the same direction. */
export function lowestTerms(values: Integers): Integers {
  let divisor = 0n;
  for (const value of values) {
    for (let rest = magnitude(value); rest !== 0n;) [divisor, rest] = [rest, divisor % rest];
  }
  return divisor > 1n ? values.map((value) => value / divisor) : values;
}

/** Doubles, all multiplied by one power of two that makes them whole. */
export function clearFractions(values: readonly number[]): bigint[] {
  const shifts = values.map((value) =>
    Number.isInteger(value) ? 0 : Math.min(1074, 53 - Math.floor(Math.log2(Math.abs(value)))),
  );
  const most = Math.max(...shifts);
  return values.map((value, i) => BigInt(timesPowerOfTwo(value, shifts[i])) << BigInt(most - shifts[i]));
}

const powersOfTwo = Float64Array.from({ length: 2001 }, (_, i) => 2 ** (i - 1000));

export function timesPowerOfTwo(value: number, exponent: number): number {
  if (Math.abs(exponent) <= 1000) return value * powersOfTwo[exponent + 1000];
  const step = Math.sign(exponent) * 1000;
  return timesPowerOfTwo(value, exponent - step) * powersOfTwo[step + 1000];
}

/** The double nearest to a fraction with a positive denominator. */
export function nearestNumber(numerator: bigint, denominator: bigint): number {
  if (numerator === 0n) return 0;
  if (numerator < 0n) return 0 - nearestNumber(-numerator, denominator);
  // The quotient gets about 60 bits, and an odd last bit if it was cut short, so it rounds as the fraction does.
  const shift = 60 + bitLength(denominator) - bitLength(numerator);
  const dividend = shift > 0 ? numerator << BigInt(shift) : numerator;
  const divisor = shift < 0 ? denominator << BigInt(-shift) : denominator;
  const quotient = dividend / divisor;
  return timesPowerOfTwo(Number(quotient * divisor === dividend ? quotient : quotient | 1n), -shift);
}

/** The fractions `numerators[i] / denominator`, each within two units in the last place. */
export function approximateRatios(numerators: Integers, denominator: bigint): number[] {
  const divisor = Number(denominator);
  return numerators.map((numerator) => {
    const dividend = Number(numerator);
    return Math.abs(dividend) + divisor < Infinity
      ? dividend / divisor
      : nearestNumber(numerator, denominator);
  });
}

/** `value * 2 ** exponent`, within two units in the last place unless it underflows. */
export function scaledNumber(value: bigint, exponent: number): number {
  const rounded = Number(value);
  if (Math.abs(rounded) < Infinity) return timesPowerOfTwo(rounded, exponent);
  return scaledNumber(value >> 900n, exponent + 900);
}

/** The sum of some vectors, each times its share. */
export function exactCombination(vectors: readonly Integers[], shares: Integers): bigint[] {
  return vectors[0].map((first, c) => {
    let sum = first * shares[0];
    for (let j = 1; j < vectors.length; j++) sum += vectors[j][c] * shares[j];
    return sum;
  });
}

/** What a double lacks of `value * 2 ** exponent`, rounded. Its last bit is no less than `2 ** (exponent - 64)`, and it is under `2 ** (exponent + 950)`. */
export function remainder(value: bigint, exponent: number, rounded: number): number {
  return scaledNumber((value << 64n) - BigInt(timesPowerOfTwo(rounded, 64 - exponent)), exponent - 64);
}
