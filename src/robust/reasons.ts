// Which columns make a row an outlier.
import { inner } from "../core/numeric/flat-vectors.js";
import { accumulate } from "../core/numeric/linear-algebra.js";
import type { Axis } from "../covariance/axes.js";
import { normalQuantile } from "../covariance/distributions.js";
import type { Ellipsoid } from "../covariance/ellipsoid.js";
import type { Fit } from "../covariance/fit.js";

export interface Reason {
  row: number;
  /** The columns that make the row an outlier, the most telling first. At least one, and at most five. */
  columns: string[];
  /** The same in words, such as "mass is high; length is low for the other columns". */
  why: string;
}

const MOST_COLUMNS = 5;

interface Cause {
  axis: number;
  /** Positive if the value is high in standard units. */
  excess: number;
  /** Whether the value is extreme in its own column, rather than only beside the row's other values. */
  isAlone: boolean;
}

/**
 * Explains rows that are given in standard units. First come the values that are extreme by themselves. Then, while
 * the other columns would still make the row an outlier, comes the one whose removal brings it nearest.
 */
export function explainer(
  fit: Fit,
  names: string[],
  alpha: number,
): (values: Float64Array) => Omit<Reason, "row"> {
  const { axes, cloud, estimate } = fit;
  const { d } = cloud;
  const extreme = -normalQuantile(alpha / (2 * d));
  const limit = estimate.limit(alpha);
  // A regularised covariance says too little about how one column follows from the others.
  const ellipsoid = cloud.shrinkage > 0 ? null : estimate.ellipsoid;
  const precision = ellipsoid && precisionOf(ellipsoid);
  const deviations = axes.map((_, j) => (ellipsoid ? Math.sqrt(ellipsoid.covariance[j * d + j]) : 1));
  return (values) => {
    const offset = ellipsoid ? values.map((value, j) => value - ellipsoid.center[j]) : values;
    const size = (j: number): number => Math.abs(offset[j]) / deviations[j];
    const bySize = axes.map((_, j) => j).sort((j, k) => size(k) - size(j));
    const causes = bySize
      .slice(0, MOST_COLUMNS)
      .filter((j, rank) => size(j) > extreme || (!precision && rank === 0))
      .map((axis): Cause => ({ axis, excess: offset[axis], isAlone: true }));
    if (precision && causes.length < Math.min(d, MOST_COLUMNS))
      addJointCauses(causes, precision, offset, limit);
    const nameOf = ({ axis }: Cause): string => names[axes[axis].column];
    return { columns: causes.map(nameOf), why: inWords(causes, axes, nameOf) };
  };
}

/** The rows of the inverse covariance. */
function precisionOf({ center, whitening }: Ellipsoid): Float64Array[] {
  const d = center.length;
  const columns = Array.from(center, (_, j) => center.map((_, k) => whitening[k * d + j]));
  return columns.map((a) => Float64Array.from(columns, (b) => inner(a, b)));
}

/** Removing column j lowers the squared distance by gradient[j]^2 / precision[j][j], and changes the precision by a matrix of rank one. */
function addJointCauses(
  causes: Cause[],
  precision: Float64Array[],
  offset: Float64Array,
  limit: number,
): void {
  const d = offset.length;
  // The removed values do not matter, and leaving them out keeps a huge one from swamping the sums.
  const rest = offset.slice();
  for (const { axis } of causes) rest[axis] = 0;
  const gradient = Float64Array.from(precision, (row) => inner(row, rest));
  const diagonal = Float64Array.from(precision, (row, j) => row[j]);
  let square = inner(gradient, rest);
  const updates: Float64Array[] = [];
  const remove = (j: number): void => {
    const update = precision[j].slice();
    for (const earlier of updates) accumulate(update, -earlier[j], earlier);
    const root = Math.sqrt(update[j]);
    const drop = gradient[j] / root;
    for (let k = 0; k < d; k++) diagonal[k] -= (update[k] /= root) ** 2;
    accumulate(gradient, -drop, update);
    square -= drop * drop;
    updates.push(update);
  };
  for (const { axis } of causes) remove(axis);
  while (causes.length === 0 || (square > limit && causes.length < Math.min(d, MOST_COLUMNS))) {
    const drops = gradient.map((g, j) =>
      causes.some(({ axis }) => axis === j) ? -1 : (g * g) / diagonal[j] || 0,
    );
    const axis = drops.indexOf(Math.max(...drops));
    causes.push({ axis, excess: gradient[axis], isAlone: d === 1 });
    remove(axis);
  }
}

function inWords(causes: Cause[], axes: Axis[], nameOf: (cause: Cause) => string): string {
  const groups = new Map<string, string[]>();
  for (const cause of causes) {
    const verdict = `${cause.excess * Math.sign(axes[cause.axis].unit) > 0 ? "high" : "low"}${cause.isAlone ? "" : " for the other columns"}`;
    groups.set(verdict, [...(groups.get(verdict) ?? []), nameOf(cause)]);
  }
  return Array.from(groups, ([verdict, names]) =>
    names.length === 1
      ? `${names[0]} is ${verdict}`
      : `${names.slice(0, -1).join(", ")} and ${names.at(-1)} are ${verdict}`,
  ).join("; ");
}
