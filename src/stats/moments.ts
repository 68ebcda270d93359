import { CholeskyDecomposition, inverse, Matrix } from "ml-matrix";
import { max, min, sum } from "simple-statistics";
import { InputError } from "../core/errors.js";
import { inner } from "../core/numeric/flat-vectors.js";
import { accumulate, multiply, zeros } from "../core/numeric/linear-algebra.js";
import { type Points, sizeOf, weightsOf } from "../core/sample.js";
import { counted, showNames } from "../input/messages.js";
import type { CheckedTable } from "../input/read.js";
import { pointAt } from "./tables.js";

/** The map `matrix * (x - origin) / units`, under which a covariance becomes the identity. Plain data. */
export interface Sphering {
  origin: number[];
  units: number[];
  matrix: number[][];
}

/** A column counts as following from others if they leave less than this share of its variance. Rounding would swamp a smaller one. */
const SINGULAR = 1e-12;

/** The weighted mean. It is summed about a row, with compensation, so that a large offset costs no digits. */
export function meanOf({ columns }: Points, weights: Float64Array): number[] {
  const total = sum(Array.from(weights));
  const anchor = weights.findIndex((weight) => weight > 0);
  return columns.map((column) => {
    const half = sum(Array.from(column, (x, i) => (x / 2 - column[anchor] / 2) * (weights[i] / total)));
    return column[anchor] + half + half;
  });
}

/** The weighted mean of (x - centre)(x - centre)', with each column in its unit. */
export function scatterOf(
  { columns }: Points,
  weights: Float64Array,
  centre: readonly number[],
  units?: readonly number[],
): number[][] {
  const total = sum(Array.from(weights));
  const offsets = columns.map((column, c) =>
    column.map((x, i) => weights[i] && ((x - centre[c]) / (units?.[c] ?? 1)) * Math.sqrt(weights[i] / total)),
  );
  return offsets.map((a) => offsets.map((b) => inner(a, b)));
}

/**
 * The sphering of the covariance within some tables, which divides by the rows less the number of tables.
 * It starts from the mean of the first. `what` names the covariance if it is singular.
 */
export function pooledSphering(tables: readonly CheckedTable[], what: string): Sphering {
  const { names } = tables[0];
  const singular = (cause: string, column?: string): InputError =>
    new InputError("singular-covariance", `${what} is singular: ${cause}.`, { column });
  const freedom = sum(tables.map(({ n }) => n - 1));
  if (freedom < names.length) {
    const rows = counted(freedom + tables.length, "row");
    throw singular(
      `${counted(names.length, "column")} cannot be spanned by ${rows}; it takes ${names.length + tables.length}`,
    );
  }
  const units = names.map((_, c) => max(tables.map(({ columns }) => halfRange(Array.from(columns[c])))));
  const constant = names[units.indexOf(0)];
  if (constant !== undefined)
    throw singular(`column ${showNames([constant])} does not vary. Leave it out with \`columns\``, constant);

  const means = tables.map((table) => meanOf(table, weightsOf(table)));
  const covariance = names.map(() => zeros(names.length));
  tables.forEach((table, t) =>
    scatterOf(table, weightsOf(table), means[t], units).forEach((row, c) =>
      accumulate(covariance[c], table.n / freedom, row),
    ),
  );
  const factor = new CholeskyDecomposition(new Matrix(covariance)).lowerTriangularMatrix;
  const dependent = names.find((_, c) => !(factor.get(c, c) ** 2 > SINGULAR * covariance[c][c]));
  if (dependent !== undefined) {
    const cause = `column ${showNames([dependent])} follows from those before it, to six digits. Leave it out with \`columns\``;
    throw singular(cause, dependent);
  }
  return { origin: means[0], units, matrix: inverse(factor).to2DArray() };
}

function halfRange(values: number[]): number {
  return max(values) / 2 - min(values) / 2;
}

export function sphered({ origin, units, matrix }: Sphering, point: readonly number[]): number[] {
  return multiply(
    matrix,
    point.map((x, c) => (x - origin[c]) / units[c]),
  );
}

/** Sphered points, one after another. */
export function allSphered(sphering: Sphering, points: Points): Float64Array {
  const d = points.columns.length;
  const coordinates = new Float64Array(sizeOf(points) * d);
  for (let i = 0; i < sizeOf(points); i++) coordinates.set(sphered(sphering, pointAt(points, i)), i * d);
  return coordinates;
}
