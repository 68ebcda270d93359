// The coordinates of Mahalanobis distance. Doubles serve where their error is small, and integers elsewhere.
import { sum } from "simple-statistics";
import { InputError } from "../../core/errors.js";
import { inner } from "../../core/numeric/flat-vectors.js";
import { maxNorm, multiply, scale, subtract } from "../../core/numeric/linear-algebra.js";
import { columnMedians, rangeOf } from "../../core/numeric/order-statistics.js";
import { NOISE_MARGIN, whiten } from "../../core/numeric/whitening.js";
import { joined, weightsOf } from "../../core/sample.js";
import { counted, showNames } from "../../input/messages.js";
import type { CheckedTable } from "../../input/read.js";
import { exactSphering } from "./exact-sphering.js";
import { meanOf } from "./moments.js";
import type { Sphering } from "./types.js";

/** The most that rounding may move a sphered coordinate, if doubles are to serve. */
const MOST_ERROR = 1e-10;
/** A coefficient under this share of the largest in its form comes from rounding. */
const NEGLIGIBLE = 1e-13;

/** A table whose columns have their median at zero, and a half range of at most 1. */
interface Standardised {
  readonly medians: number[];
  readonly columns: Float64Array[];
  /** A bound on the rounding error of each value. */
  readonly errors: Float64Array[];
}

/**
 * The sphering of the covariance within some tables, which divides by the rows less the number of tables.
 * `what` names the covariance if it is singular.
 */
export function pooledSphering(tables: readonly CheckedTable[], what: string): Sphering {
  const { names } = tables[0];
  const singular = (cause: string, column?: string): InputError =>
    new InputError("singular-covariance", `${what} is singular: ${cause}.`, { column });
  const faulty = (c: number, fault: string): InputError =>
    singular(`column ${showNames([names[c]])} ${fault}. Leave it out with \`columns\``, names[c]);
  const dependent = (c: number): InputError => faulty(c, "follows from those before it");

  const freedom = sum(tables.map(({ n }) => n - 1));
  if (freedom < names.length) {
    const rows = counted(freedom + tables.length, "row");
    throw singular(
      `${counted(names.length, "column")} cannot be spanned by ${rows}; it takes ${names.length + tables.length}`,
    );
  }
  const units = names.map((_, c) => maxNorm(tables.map(({ columns }) => halfRange(columns[c]))));
  if (units.includes(0)) throw faulty(units.indexOf(0), "does not vary");

  const standards = tables.map((table) => standardised(table, units));
  const means = standards.map((standard, t) => meanOf(standard, weightsOf(tables[t])));
  const centred = names.map((_, c) =>
    standards.map(({ columns }, t): Float64Array => columns[c].map((x) => x - means[t][c])).reduce(joined),
  );
  const total = freedom + tables.length;
  const shares = tables.map((table): Float64Array => weightsOf(table).map((weight) => weight / total));
  const noise = Float64Array.from(names, (_, c) =>
    maxNorm(standards.map(({ errors }) => maxNorm(errors[c]))),
  );
  const { forms, residuals } = whiten(centred, shares.reduce(joined), noise);

  const origin = meanOf(tables[0], weightsOf(tables[0]));
  const doubtful = [...residuals, ...forms.filter((form) => inner(form.map(Math.abs), noise) > MOST_ERROR)];
  if (doubtful.length > 0) {
    const constant = doubtful.filter((form) => standards.every((standard) => isConstant(form, standard)));
    if (constant.length > 0)
      throw dependent(Math.min(...constant.map((form) => form.findLastIndex(Boolean))));
    return exactSphering(tables, origin, dependent);
  }

  const matrix = forms.map((form) => scale(form, Math.sqrt(freedom / total)));
  const step = (from: readonly number[], to: readonly number[]): number[] =>
    to.map((x, c) => scaledDifference(x, from[c], units[c]));
  return {
    map: { origin, units, matrix },
    fromMean: (point, t = 0) => multiply(matrix, subtract(step(standards[t].medians, point), means[t])),
    between: (from, to) => multiply(matrix, step(from, to)),
  };
}

function halfRange(column: Float64Array): number {
  const [low, high] = rangeOf(column);
  return high / 2 - low / 2;
}

/** `(x - y) / unit`, also where the difference would overflow. */
function scaledDifference(x: number, y: number, unit: number): number {
  return Number.isFinite(x - y) ? (x - y) / unit : x / unit - y / unit;
}

function standardised(table: CheckedTable, units: readonly number[]): Standardised {
  const medians = columnMedians(table);
  const columns = table.columns.map((column, c) =>
    column.map((x) => scaledDifference(x, medians[c], units[c])),
  );
  // A double is the very number that it prints as if it is whole, and otherwise within a rounding of it.
  const errors = table.columns.map((column, c) =>
    column.map((x, i) => {
      const reading = Number.isSafeInteger(x) ? 0 : Math.abs(x / units[c]);
      return (Number.EPSILON / 2) * (Math.abs(columns[c][i]) + reading);
    }),
  );
  return { medians, columns, errors };
}

/**
 * Whether a combination of columns is constant but for each row's own rounding, as when one column was computed
 * from others. Rows are judged one by one, so that a far row does not excuse the rest.
 */
function isConstant(form: Float64Array, { columns, errors }: Standardised): boolean {
  const least = NEGLIGIBLE * maxNorm(form);
  const used = Array.from(form.keys()).filter((c) => Math.abs(form[c]) > least);
  let [low, high] = [-Infinity, Infinity];
  for (let i = 0; i < columns[0].length && low <= high; i++) {
    let [value, error] = [0, 0];
    for (const c of used) {
      value += form[c] * columns[c][i];
      error += NOISE_MARGIN * Math.abs(form[c]) * errors[c][i];
    }
    low = Math.max(low, value - error);
    high = Math.min(high, value + error);
  }
  return low <= high;
}
