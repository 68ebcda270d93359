// The rows as the estimator works on them.
import { decompose, norm, normalize } from "../core/numeric/linear-algebra.js";
import { InputError } from "../core/errors.js";
import { weightedQuantile } from "../core/numeric/order-statistics.js";
import type { Random } from "../core/random.js";
import { type Points, type Sample, sizeOf, totalWeight } from "../core/sample.js";
import { counted } from "../input/messages.js";
import { axesOf, type Axis, standardValue } from "./axes.js";
import { distinctRows, drawRows } from "./distinct-rows.js";

/** Distinct rows in standard units, with the rules that keep their covariance from being singular. */
export interface Cloud {
  /** The rows, one after another. */
  readonly values: Float64Array;
  readonly d: number;
  readonly weights: Float64Array;
  readonly total: number;
  /** The weight that counts as one observation. */
  readonly rowWeight: number;
  /** The least variance of each coordinate, given those before it. */
  readonly floors: Float64Array;
  /** The share of a covariance that is replaced by the identity. */
  readonly shrinkage: number;
}

export interface Standardized {
  /** The columns that vary, in the order of the cloud's coordinates. */
  readonly axes: Axis[];
  readonly cloud: Cloud;
  /** The row of the cloud that each point of the sample is. */
  readonly placeOf: Int32Array;
}

/** With fewer rows there is no majority to tell an outlier from. */
export const LEAST_ROWS = 4;

/** The shrinkage of a table with too few rows for its columns. The rows still set the shape, and the identity fills in what they cannot. */
const SHRINKAGE = 0.25;

/** A table with few distinct rows is taken to have at least this many observations, if it weighs as much. */
const LEAST_OBSERVATIONS = 20;

export function standardized(sample: Sample): Standardized {
  const total = totalWeight(sample);
  if (total < LEAST_ROWS) {
    const message = `A robust estimate needs at least ${LEAST_ROWS} complete rows, but the data has ${counted(total, "row")}.`;
    throw new InputError("too-few", message, { value: total });
  }
  const rows = distinctRows(sample);
  const { weights, placeOf } = rows;
  const rowWeight = observationWeight(weights, total);
  const axes = axesOf(rows, total, rowWeight);
  const d = axes.length;
  // Half of the observations must be enough to span the columns.
  const shrinkage = d > 1 && total / rowWeight < 2 * (d + 1) ? SHRINKAGE : 0;
  const floors = Float64Array.from(axes, ({ floor }) => (shrinkage > 0 ? 0 : floor));
  const values = standardRows(axes, rows);
  return { axes, placeOf, cloud: { values, d, weights, total, rowWeight, floors, shrinkage } };
}

/** The weight of the lighter distinct rows. So a hundred rows of a survey that weigh thousands each are still a small sample. */
function observationWeight(weights: Float64Array, total: number): number {
  if (total === weights.length) return 1;
  const light = weightedQuantile(weights, null, weights.length / 4);
  return Math.max(1, Math.min(light, total / LEAST_OBSERVATIONS));
}

/** Points in standard units, one after another. */
export function standardRows(axes: readonly Axis[], points: Points): Float64Array {
  const [size, d] = [sizeOf(points), axes.length];
  const values = new Float64Array(size * d);
  axes.forEach((axis, j) => {
    const column = points.columns[axis.column];
    for (let i = 0; i < size; i++) values[i * d + j] = standardValue(axis, column[i]);
  });
  return values;
}

export function rowOf({ values, d }: Pick<Cloud, "values" | "d">, i: number): Float64Array {
  return values.subarray(i * d, (i + 1) * d);
}

/** A sample of `count` observations. */
export function drawnCloud(cloud: Cloud, count: number, random: Random): Cloud {
  const { rows, weights } = drawRows(cloud.weights, cloud.total, count, random);
  const values = new Float64Array(rows.length * cloud.d);
  rows.forEach((row, i) => values.set(rowOf(cloud, row), i * cloud.d));
  return { ...cloud, values, weights, total: count, rowWeight: 1 };
}

/** A row adds no direction if rounding could explain its part outside those found so far. */
const IN_SPAN = 1e-12;

/** Orthonormal directions that span the rows. */
export function spanOf(cloud: Cloud): number[][] {
  const basis: number[][] = [];
  for (let i = 0; i < cloud.weights.length; i++) {
    const row = rowOf(cloud, i);
    const { rest } = decompose(basis, row);
    if (norm(rest) > IN_SPAN * norm(row)) basis.push(normalize(rest));
  }
  return basis;
}

/** Rows as their coordinates along `basis`, and then their distance from its span. Distances to points of the span are kept. */
export function rowsInSpan(basis: number[][], values: Float64Array): Float64Array {
  const [d, width] = [basis[0].length, basis.length + 1];
  const turned = new Float64Array((values.length / d) * width);
  for (let i = 0; i * d < values.length; i++) {
    const { coordinates, rest } = decompose(basis, rowOf({ values, d }, i));
    turned.set([...coordinates, norm(rest)], i * width);
  }
  return turned;
}
