import { EPSILON } from "../../core/exact/halfspace.js";
import { typicalSize, weightedQuantile } from "../../core/numeric/order-statistics.js";
import { type Whitening, whitenRobustly } from "../../core/numeric/whitening.js";
import { picked, type Sample } from "../../core/sample.js";
import { extremeRows } from "../sample/lattice.js";

/**
 * An affine map under which a sample is round, whatever its outliers: `forms * (x - centre) / spreads`. Unlike the
 * engine's frame it needs no big integers, so it is quick to find for any width. Columns that follow from
 * others, as far as doubles can tell, get no axis. That is a projection, which can raise a depth but never lower it.
 */
export interface Chart extends Omit<Whitening, "means"> {
  readonly centre: Float64Array;
  readonly spreads: Float64Array;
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

  const { means, forms, residuals, loadings } = whitenRobustly(standard, weights, noise);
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
