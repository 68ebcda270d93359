import { inner, makeUnit, project, removeAlong } from "../../core/numeric/flat-vectors.js";
import { EPSILON } from "../../core/exact/halfspace.js";
import { accumulate, axisVector, scale } from "../../core/numeric/linear-algebra.js";
import { typicalSize, weightedQuantile } from "../../core/numeric/order-statistics.js";
import { picked, type Sample } from "../../core/sample.js";
import { extremeRows } from "../sample/lattice.js";

/**
 * An affine map under which a sample is round, whatever its outliers: `forms * (x - centre) / spreads`. Unlike the
 * engine's frame it needs no big integers, so it is quick to find for any width. Columns that follow from
 * others, as far as doubles can tell, get no axis. That is a projection, which can raise a depth but never lower it.
 */
export interface Chart {
  readonly centre: Float64Array;
  readonly spreads: Float64Array;
  /** One for each axis. */
  readonly forms: readonly Float64Array[];
  /** One for each column without an axis. They are constant on the sample, but for rounding. */
  readonly residuals: readonly Float64Array[];
  /** The way back: for each column, its share of each axis. */
  readonly loadings: readonly Float64Array[];
}

/** Beyond this many spreads from the centre a value plays no part in the fit, and its square might overflow. */
export const FAR = 1e100;

export function chartOf(sample: Sample): Chart {
  const guides = guidesOf(sample);
  const weights = sample.weights ? picked(sample.weights, guides) : new Float64Array(guides.length).fill(1);
  const columns = sample.columns.map((column) => picked(column, guides));
  const total = weights.reduce((sum, weight) => sum + weight);
  const medians = Float64Array.from(columns, (column) => weightedQuantile(column, weights, total / 2));
  const spreads = medians.map(
    (median, c) => typicalSize(columns[c].map((x) => Math.abs(x / 2 - median / 2))) || 1,
  );
  const standard = columns.map((column, c) =>
    column.map((x) => Math.max(-FAR, Math.min(FAR, (x - medians[c]) / spreads[c]))),
  );
  const noise = medians.map((median, c) => EPSILON * (1 + Math.abs(median) / spreads[c]));

  // The first fit judges how far out a row is by its columns alone, and the second by the first fit.
  let fit = fitAxes(standard, damped(weights, standard), noise);
  fit = fitAxes(standard, damped(weights, coordinatesIn(fit, standard)), noise);
  const { means, forms, residuals, loadings } = fit;
  return {
    centre: medians.map((median, c) => median + spreads[c] * means[c]),
    spreads,
    forms,
    residuals,
    loadings,
  };
}

/** Evenly spaced rows, as many as can be fitted quickly, and the extremes of each column. */
function guidesOf({ columns }: Sample): Int32Array {
  const [size, d] = [columns[0].length, columns.length];
  const count = Math.min(size, Math.ceil(Math.max(10 * d, Math.min(500 * d, 4e6 / d ** 2))));
  const spaced = Array.from({ length: count }, (_, i) => Math.floor((i * size) / count));
  return Int32Array.from(new Set([...spaced, ...columns.flatMap((column) => extremeRows(column, size))]));
}

/** Weights that add up to 1, and give far rows no more influence than typical ones. */
function damped(weights: Float64Array, columns: readonly Float64Array[]): Float64Array {
  const squares = new Float64Array(weights.length);
  for (const column of columns) for (let i = 0; i < squares.length; i++) squares[i] += column[i] * column[i];
  const reach = 4 * typicalSize(squares);
  const shares = weights.map((weight, i) =>
    squares[i] > reach ? weight * (reach / squares[i]) ** 1.25 : weight,
  );
  const total = shares.reduce((sum, share) => sum + share);
  return shares.map((share) => share / total);
}

type Fit = Pick<Chart, "forms" | "residuals" | "loadings"> & { readonly means: Float64Array };

/** Gram-Schmidt on the weighted columns, which tells thin from flat far better than their covariance does. */
function fitAxes(columns: readonly Float64Array[], shares: Float64Array, noise: Float64Array): Fit {
  const d = columns.length;
  const means = Float64Array.from(columns, (column) => inner(column, shares));
  const axes: Float64Array[] = [];
  const forms: Float64Array[] = [];
  const residuals: Float64Array[] = [];
  const loadings = columns.map((column, c) => {
    const rest = column.map((x, i) => (x - means[c]) * Math.sqrt(shares[i]));
    const form = Float64Array.from(axisVector(d, c));
    const loading = new Float64Array(d);
    axes.forEach((axis, j) => accumulate(form, -(loading[j] = removeAlong(rest, axis)), forms[j]));
    const length = Math.sqrt(inner(rest, rest));
    if (length > 64 * inner(form.map(Math.abs), noise) && makeUnit(rest)) {
      loading[axes.length] = length;
      axes.push(rest);
      forms.push(Float64Array.from(scale(form, 1 / length)));
    } else residuals.push(form);
    return loading;
  });
  return { means, forms, residuals, loadings: loadings.map((loading) => loading.slice(0, axes.length)) };
}

function coordinatesIn({ means, forms }: Fit, columns: readonly Float64Array[]): Float64Array[] {
  const [size, d] = [columns[0].length, columns.length];
  const rows = new Float64Array(size * d);
  columns.forEach((column, c) => column.forEach((x, i) => (rows[i * d + c] = x - means[c])));
  return forms.map((form) => {
    const heights = new Float64Array(size);
    project(rows, form, heights);
    return heights;
  });
}
