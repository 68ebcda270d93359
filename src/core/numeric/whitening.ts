// Whitening in floating point: the linear map under which the covariance of some weighted rows is the identity.
import { inner, makeUnit, project, removeAlong } from "./flat-vectors.js";
import { accumulate, axisVector, type Matrix, scale } from "./linear-algebra.js";
import { typicalSize } from "./order-statistics.js";

/** Coordinate `j` of a whitened point `x` is `forms[j] . (x - means)`. Each form ends at the column that it stands for. */
export interface Whitening {
  readonly means: Float64Array;
  /** One for each column that does not follow from those before it. These are the axes. */
  readonly forms: readonly Float64Array[];
  /** One for each of the other columns. They are constant on the rows, but for rounding. */
  readonly residuals: readonly Float64Array[];
  /** The way back: for each column, its share of each axis. */
  readonly loadings: readonly Float64Array[];
}

/** A column follows from others if they leave less of it than this many times the rounding errors. */
export const NOISE_MARGIN = 64;
/** When less than this share of a column is left, cancellation has spoiled that, and the axes are removed once more. */
const CANCELLED = 1e-6;
/** `whiteningMatrix` takes the rows to be no thinner than this, relative to their typical length. */
const THINNEST = 1e-12;
/** A row counts as far if its squared length is more than this many times the typical one: twice as far out. */
const FAR_SQUARE = 4;
/**
 * A far row's weight falls as this power of its squared length. Above 1, its part in the covariance fades with
 * distance.
 */
const DAMPING = 1.25;

/**
 * The whitening of rows whose `shares` add up to 1. `noise` is the rounding error of each column's values.
 * It uses Gram-Schmidt on the columns, which tells thin from flat to twice as many digits as their covariance does.
 */
export function whiten(
  columns: readonly Float64Array[],
  shares: Float64Array,
  noise: Float64Array,
): Whitening {
  const d = columns.length;
  const means = Float64Array.from(columns, (column) => inner(column, shares));
  const axes: Float64Array[] = [];
  const forms: Float64Array[] = [];
  const residuals: Float64Array[] = [];
  // Invariant: `axes` are orthonormal and span the weighted, centred columns so far, and `forms[j]` maps the rows to
  // `axes[j]`.
  const loadings = columns.map((column, c) => {
    const rest = column.map((x, i) => (x - means[c]) * Math.sqrt(shares[i]));
    const form = Float64Array.from(axisVector(d, c));
    const loading = new Float64Array(d);
    const removeAxes = (): number => {
      axes.forEach((axis, j) => {
        const along = removeAlong(rest, axis);
        loading[j] += along;
        accumulate(form, -along, forms[j]);
      });
      return Math.sqrt(inner(rest, rest));
    };
    let length = removeAxes();
    if (length < CANCELLED * Math.sqrt(inner(loading, loading))) length = removeAxes();
    if (length > NOISE_MARGIN * inner(form.map(Math.abs), noise) && makeUnit(rest)) {
      loading[axes.length] = length;
      axes.push(rest);
      forms.push(Float64Array.from(scale(form, 1 / length)));
    } else residuals.push(form);
    return loading;
  });
  return { means, forms, residuals, loadings: loadings.map((loading) => loading.slice(0, axes.length)) };
}

/** A whitening in which far rows have no more influence than typical ones. The columns must be roughly centred and of like size. */
export function whitenRobustly(
  columns: readonly Float64Array[],
  weights: Float64Array,
  noise: Float64Array,
): Whitening {
  // The first fit judges how far out a row is by its columns alone, and the second by the first fit.
  const first = whiten(columns, damped(weights, columns), noise);
  return whiten(columns, damped(weights, coordinatesIn(first, columns)), noise);
}

/** The same for points about the origin, as a square matrix that has an inverse even if the points are flat. */
export function whiteningMatrix(points: Matrix): number[][] {
  const columns = Array.from(points[0], (_, c) => new Float64Array(points.map((point) => point[c])));
  const thinnest = THINNEST * (Math.max(...columns.map((column) => typicalSize(column.map(Math.abs)))) || 1);
  const noise = new Float64Array(columns.length).fill(thinnest / NOISE_MARGIN);
  const { forms, residuals } = whitenRobustly(columns, new Float64Array(points.length).fill(1), noise);
  return [...forms.map((form) => Array.from(form)), ...residuals.map((form) => scale(form, 1 / thinnest))];
}

/** Weights that add up to 1, and give far rows no more influence than typical ones. */
function damped(weights: Float64Array, columns: readonly Float64Array[]): Float64Array {
  const squares = new Float64Array(weights.length);
  for (const column of columns) for (let i = 0; i < squares.length; i++) squares[i] += column[i] * column[i];
  const far = FAR_SQUARE * typicalSize(squares);
  const shares = weights.map((weight, i) =>
    squares[i] > far ? weight * (far / squares[i]) ** DAMPING : weight,
  );
  const total = shares.reduce((sum, share) => sum + share);
  return shares.map((share) => share / total);
}

function coordinatesIn({ means, forms }: Whitening, columns: readonly Float64Array[]): Float64Array[] {
  const [size, d] = [columns[0].length, columns.length];
  const rows = new Float64Array(size * d);
  columns.forEach((column, c) => column.forEach((x, i) => (rows[i * d + c] = x - means[c])));
  return forms.map((form) => {
    const heights = new Float64Array(size);
    project(rows, form, heights);
    return heights;
  });
}
