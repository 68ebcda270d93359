// Sphering in integers, for tables that are too thin for doubles: start and end times, or a row of no-data values.
import { clearDecimals, decimalUnit, exactMultiple, powerOfTen } from "../../core/exact/decimal.js";
import {
  bitLength,
  exactDifference,
  exactDot,
  type Integers,
  nearestNumber,
} from "../../core/exact/integers.js";
import { joined, weightsOf } from "../../core/sample.js";
import type { CheckedTable } from "../../input/read.js";
import type { Sphering } from "./types.js";

/** The bits to which a square root is worked out. */
const ROOT_BITS = 64;

/** Each coordinate is exact until it is divided by its standard deviation. `dependent` gives the error for a column that follows from others. */
export function exactSphering(
  tables: readonly CheckedTable[],
  origin: number[],
  dependent: (column: number) => Error,
): Sphering {
  const units = origin.map((_, c) => decimalUnit(tables.map(({ columns }) => columns[c]).reduce(joined)));
  const counts = tables.map(({ n }) => BigInt(n));
  const multiples = tables.map(({ columns }) =>
    columns.map((column, c) => Array.from(column, (x) => exactMultiple(x, units[c]))),
  );
  const weights = tables.map((table) => Array.from(weightsOf(table), BigInt));
  const sums = multiples.map((columns, t) => columns.map((column) => exactDot(column, weights[t])));

  // The covariance times `multiplier` is whole.
  const product = counts.reduce((all, count) => all * count);
  const multiplier = product * counts.reduce((freedom, count) => freedom + count - 1n, 0n);
  const covariancesOf = (c: number): bigint[] => {
    const row = new Array<bigint>(c + 1).fill(0n);
    multiples.forEach((columns, t) => {
      const weighted = columns[c].map((x, i) => x * weights[t][i]);
      for (let j = 0; j <= c; j++)
        row[j] += product * exactDot(weighted, columns[j]) - (product / counts[t]) * sums[t][c] * sums[t][j];
    });
    return row;
  };

  // Gram-Schmidt without fractions. `minors[c]` is the determinant of the first `c` rows and columns, and `forms[c]`
  // is that many times what the columns before `c` leave of it, so every division is exact.
  const forms: Integers[] = [];
  const minors = [1n];
  for (let c = 0; c < origin.length; c++) {
    const row = covariancesOf(c);
    let form = row.map((_, j): bigint => (j === c ? 1n : 0n));
    forms.forEach((earlier, j) => {
      const along = exactDot(earlier, row);
      form = form.map((entry, k) => (minors[j + 1] * entry - along * (earlier[k] ?? 0n)) / minors[j]);
    });
    forms.push(form);
    minors.push(exactDot(form, row));
    if (minors[c + 1] === 0n) throw dependent(c);
  }
  const deviations = forms.map((_, c) => squareRoot(minors[c] * minors[c + 1], multiplier));

  /** The image of a vector in the columns' units, all divided by `denominator`. */
  const image = (vector: Integers, denominator: bigint): number[] =>
    deviations.map(([over, under], c) =>
      nearestNumber(exactDot(forms[c], vector) * under, denominator * over),
    );

  /** Points in the columns' units, over one denominator. They may have more decimals than the tables do. */
  const inUnits = (...points: (readonly number[])[]): { vectors: Integers[]; denominator: bigint } => {
    const numerals = points.flatMap((point) => point.map((x, c) => shifted(x, -units[c].exponent)));
    const [denominator, ...values] = clearDecimals(["1", ...numerals]);
    return {
      vectors: points.map((_, p) => values.slice(p * units.length, (p + 1) * units.length)),
      denominator,
    };
  };

  const columns = units.map(({ exponent }, c) =>
    image(
      units.map((_, j) => (j === c ? powerOfTen(Math.max(0, -exponent)) : 0n)),
      powerOfTen(Math.max(0, exponent)),
    ),
  );
  return {
    map: {
      origin,
      units: units.map(() => 1),
      matrix: forms.map((_, j) => columns.map((column) => column[j])),
    },
    fromMean: (point, t = 0) => {
      const { vectors, denominator } = inUnits(point);
      const spoke = vectors[0].map((x, c) => x * counts[t] - sums[t][c] * denominator);
      return image(spoke, denominator * counts[t]);
    },
    between: (from, to) => {
      const { vectors, denominator } = inUnits(from, to);
      return image(exactDifference(vectors[1], vectors[0]), denominator);
    },
  };
}

/** The numeral of a number times a power of ten. */
function shifted(value: number, power: number): string {
  const [mantissa, exponent] = value.toExponential().split("e");
  return `${mantissa}e${Number(exponent) + power}`;
}

/** A fraction that is the square root of another, to the precision of a double but of any size. */
function squareRoot(over: bigint, under: bigint): [over: bigint, under: bigint] {
  const shift = ROOT_BITS - ((bitLength(over) - bitLength(under)) >> 1);
  const [up, down] = [BigInt(Math.max(0, shift)), BigInt(Math.max(0, -shift))];
  const root = BigInt(Math.sqrt(nearestNumber(over << (2n * up), under << (2n * down))));
  return [root << down, 1n << up];
}
