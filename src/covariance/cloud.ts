// The rows as the estimator works on them.
import { decompose, norm, normalize } from "../core/numeric/linear-algebra.js";
import { InputError } from "../core/errors.js";
import { inner } from "../core/numeric/flat-vectors.js";
import { weightedQuantile } from "../core/numeric/order-statistics.js";
import type { Random } from "../core/random.js";
import { type Points, type Sample, sizeOf, totalWeight } from "../core/sample.js";
import { counted } from "../input/messages.js";
import type { Converted } from "../input/units.js";
import { axesOf, type Axis, standardValue, steadied } from "./axes.js";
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

export function standardized(sample: Sample & Converted): Standardized {
  const total = totalWeight(sample);
  // Whole weights count rows. Those with decimals have been scaled, so their total says nothing.
  const count = sample.conversion?.weightPlaces ? sizeOf(sample) : total;
  if (count < LEAST_ROWS) {
    const message = `A robust estimate needs at least ${LEAST_ROWS} complete rows, but the data has ${counted(count, "row")}.`;
    throw new InputError("too-few", message, { value: count });
  }
  // A column and its negative must give the same cloud, so each is turned to lean the same way.
  const signs = sample.columns.map((column) => leanOf(column, sample.weights, total));
  const columns = sample.columns.map((column, c) => (signs[c] > 0 ? column : negated(column)));
  const rows = distinctRows({ columns, weights: sample.weights });
  const { weights, placeOf } = rows;
  const rowWeight = total === weights.length ? 1 : total / Math.min(count, observationsIn(weights));
  const plain = axesOf(rows, total, rowWeight);
  const d = plain.length;
  // Half of the observations must be enough to span the columns.
  const shrinkage = d > 1 && total / rowWeight < 2 * (d + 1) ? SHRINKAGE : 0;
  const axes = shrinkage > 0 ? plain.map((axis) => steadied(axis, rows, total)) : plain;
  const floors = Float64Array.from(axes, ({ floor }) => floor);
  const values = standardRows(axes, rows);
  return {
    axes: axes.map((axis) =>
      signs[axis.column] > 0 ? axis : { ...axis, origin: -axis.origin, unit: -axis.unit },
    ),
    cloud: { values, d, weights, total, rowWeight, floors, shrinkage },
    placeOf,
  };
}

/** Weights count up to this quantile, so that one much repeated row does not make a large table look small. */
const USUAL_WEIGHTS = 0.95;

/**
 * Kish's effective size of a weighted sample. Copies of a row say nothing new about the shape, so a hundred survey rows
 * that weigh thousands each are still a small sample.
 */
function observationsIn(weights: Float64Array): number {
  const cap = weightedQuantile(weights, null, Math.max(1, Math.floor(USUAL_WEIGHTS * weights.length)));
  const capped = weights.map((weight) => Math.min(weight, cap));
  const size = capped.reduce((sum, weight) => sum + weight, 0) ** 2 / inner(capped, capped);
  return Math.max(size, LEAST_OBSERVATIONS);
}

/** A mean this near to the middle of the range, in half ranges, may be off it by rounding alone. */
const BALANCED = 1e-9;

/** -1 if the mean lies above the middle of the range, else 1. */
function leanOf(values: Float64Array, weights: Float64Array | null, total: number): number {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  const [middle, reach] = [low / 2 + high / 2, high / 2 - low / 2];
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += ((values[i] - middle) / reach) * (weights ? weights[i] : 1);
  return sum > BALANCED * total ? -1 : 1;
}

function negated(values: Float64Array): Float64Array {
  const negatives = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) negatives[i] = -values[i];
  return negatives;
}

/** Points in standard units, one after another. */
export function standardRows(axes: readonly Axis[], points: Points): Float64Array {
  const [size, d] = [sizeOf(points), axes.length];
  const values = new Float64Array(size * d);
  const columns = axes.map(({ column }) => points.columns[column]);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < d; j++) values[i * d + j] = standardValue(axes[j], columns[j][i]);
  }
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
