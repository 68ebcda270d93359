// The whitening that the approximate searches work in. It is fitted in floating point, so it is quick for any number
// of columns.
import { EPSILON } from "../../core/exact/halfspace.js";
import { typicalSize, weightedQuantile } from "../../core/numeric/order-statistics.js";
import { type Whitening, whitenRobustly } from "../../core/numeric/whitening.js";
import { picked, type Sample } from "../../core/sample.js";
import { extremeRows } from "../sample/lattice.js";

/**
 * The map is fitted to between these many rows for each column, and within that to as many as `FIT_WORK`
 * multiplications allow.
 */
const LEAST_PER_COLUMN = 10;
const MOST_PER_COLUMN = 500;
const FIT_WORK = 4e6;

/**
 * The affine map `forms * (x - centre) / spreads`, which whitens a sample whatever its outliers. Columns that follow
 * from others, as far as doubles can tell, get no axis. That is a projection, which can raise a depth but never lower
 * it.
 */
export interface WhiteningMap extends Omit<Whitening, "means"> {
  readonly centre: Float64Array;
  readonly spreads: Float64Array;
}

/** Beyond this many spreads from the centre a value plays no part in the fit, and its square might overflow. */
export const FAR = 1e100;

export function whiteningMapOf(sample: Sample): WhiteningMap {
  const pilots = pilotRowsOf(sample);
  const weights = sample.weights ? picked(sample.weights, pilots) : new Float64Array(pilots.length).fill(1);
  const columns = sample.columns.map((column) => picked(column, pilots));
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
function pilotRowsOf({ columns }: Sample): Int32Array {
  const [size, d] = [columns[0].length, columns.length];
  const count = Math.min(
    size,
    Math.ceil(Math.max(LEAST_PER_COLUMN * d, Math.min(MOST_PER_COLUMN * d, FIT_WORK / d ** 2))),
  );
  const spaced = Array.from({ length: count }, (_, i) => Math.floor((i * size) / count));
  return Int32Array.from(new Set([...spaced, ...columns.flatMap((column) => extremeRows(column, size))]));
}
