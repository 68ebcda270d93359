// The ordinary spread and correlation, which a report sets beside the robust ones. Each takes a few plain passes.
import { maxNorm } from "../../core/numeric/linear-algebra.js";
import type { CheckedTable } from "../../input/read.js";

type Weights = Float64Array | null;

/** With the divisor n - 1, so NaN for one row. */
export function standardDeviationOf(column: Float64Array, weights: Weights): number {
  const { deviations, unit, n } = centred(column, weights);
  return unit * Math.sqrt(sumOfProducts(deviations, deviations, weights) / (n - 1));
}

/** Pearson's correlation of two of a table's columns. */
export function ordinaryCorrelation(
  { names, columns, weights }: CheckedTable,
  pair: readonly string[],
): number {
  const [x, y] = pair.map((name) => centred(columns[names.indexOf(name)], weights).deviations);
  return (
    sumOfProducts(x, y, weights) / Math.sqrt(sumOfProducts(x, x, weights) * sumOfProducts(y, y, weights))
  );
}

/** Deviations from the mean, in a unit that keeps their squares within the range of doubles. */
function centred(
  column: Float64Array,
  weights: Weights,
): { deviations: Float64Array; unit: number; n: number } {
  const unit = 2 ** Math.floor(Math.log2(maxNorm(column) || 1) - 1);
  const deviations = new Float64Array(column.length);
  let [sum, n] = [0, 0];
  for (let i = 0; i < column.length; i++) {
    const weight = weights ? weights[i] : 1;
    // Summing about the first value keeps a large offset from costing digits.
    deviations[i] = column[i] / unit - column[0] / unit;
    sum += weight * deviations[i];
    n += weight;
  }
  for (let i = 0; i < column.length; i++) deviations[i] -= sum / n;
  return { deviations, unit, n };
}

function sumOfProducts(x: Float64Array, y: Float64Array, weights: Weights): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i] * (weights ? weights[i] : 1);
  return sum;
}
