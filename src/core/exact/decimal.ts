// A number means the decimal that it prints as. These functions recover that decimal exactly.

/** The greatest power of ten that is exactly a double. */
const MOST_EXACT = 22;
/** A unit under this power of ten is too near underflow for the short test. */
const LEAST_SHORT_EXPONENT = -290;

const exactPowers = Float64Array.from({ length: MOST_EXACT + 1 }, (_, i) => Number(`1e${i}`));
const bigPowers: bigint[] = [];

export function powerOfTen(exponent: number): bigint {
  return (bigPowers[exponent] ??= 10n ** BigInt(exponent));
}

/** The digits of a decimal numeral, without its point, and the power of ten of the last one. */
function splitNumeral(numeral: string): [digits: string, exponent: number] {
  const mark = numeral.indexOf("e");
  const [mantissa, exponent] = mark < 0 ? [numeral, 0] : [numeral.slice(0, mark), +numeral.slice(mark + 1)];
  const point = mantissa.indexOf(".");
  if (point < 0) return [mantissa, exponent];
  return [mantissa.slice(0, point) + mantissa.slice(point + 1), exponent + point + 1 - mantissa.length];
}

/** Decimal numerals, all multiplied by one power of ten that makes them whole. */
export function clearDecimals(numerals: readonly string[]): bigint[] {
  const parts = numerals.map(splitNumeral);
  const least = Math.min(...parts.map(([, exponent]) => exponent));
  return parts.map(([digits, exponent]) => BigInt(digits) * powerOfTen(exponent - least));
}

/** A power of ten of which every value in a column is a whole multiple. */
export interface DecimalUnit {
  readonly exponent: number;
  /** Whether the multiples are short enough for `shortMultiple`. */
  readonly short: boolean;
}

/** Distinct decimals of up to 15 digits are distinct doubles, which is what makes the short test sound. */
const SHORT = 1e15;

/** The number of units in a value whose unit is short. */
export function shortMultiple(value: number, exponent: number): number {
  if (exponent < -MOST_EXACT || exponent > MOST_EXACT) return Math.round(value / Number(`1e${exponent}`));
  return Math.round(exponent < 0 ? value * exactPowers[-exponent] : value / exactPowers[exponent]);
}

function isShortMultiple(value: number, exponent: number): boolean {
  const multiple = shortMultiple(value, exponent);
  if (!(Math.abs(multiple) < SHORT)) return false;
  if (exponent < -MOST_EXACT || exponent > MOST_EXACT) return Number(`${multiple}e${exponent}`) === value;
  return (exponent < 0 ? multiple / exactPowers[-exponent] : multiple * exactPowers[exponent]) === value;
}

/** The unit of a column: the coarsest, if its decimals are short. It depends on the set of values alone. */
export function decimalUnit(column: Float64Array): DecimalUnit {
  let exponent = Infinity;
  let largest = 0;
  // Invariant: every value so far is a whole multiple of `10 ** exponent`, and of no greater power of ten.
  for (let i = 0; i < column.length; i++) {
    const value = column[i];
    if (value === 0) continue;
    if (Math.abs(value) > largest) largest = Math.abs(value);
    if (exponent < Infinity && isShortMultiple(value, exponent)) continue;
    exponent = Math.min(exponent, splitNumeral(value.toExponential())[1]);
    if (exponent < LEAST_SHORT_EXPONENT || !isShortMultiple(largest, exponent)) return longUnit(column);
  }
  if (exponent === Infinity) return { exponent: 0, short: true };
  return isShortMultiple(largest, exponent) ? { exponent, short: true } : longUnit(column);
}

/** No double prints with more than 17 digits, so the smallest value bounds the unit. */
function longUnit(column: Float64Array): DecimalUnit {
  let smallest = Infinity;
  for (let i = 0; i < column.length; i++) {
    const size = Math.abs(column[i]);
    if (size < smallest && size > 0) smallest = size;
  }
  return { exponent: Number(smallest.toExponential().split("e")[1]) - 16, short: false };
}

/** The number of units in a value of the column that `unit` came from. */
export function exactMultiple(value: number, unit: DecimalUnit): bigint {
  if (unit.short || value === 0) return BigInt(value && shortMultiple(value, unit.exponent));
  const [digits, exponent] = splitNumeral(value.toExponential());
  return BigInt(digits) * powerOfTen(exponent - unit.exponent);
}
