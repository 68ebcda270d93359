import { byInputRow } from "../api/depth.js";
import { ownPoint, type Provenance, provenanceOf } from "../api/units.js";
import { InputError } from "../core/errors.js";
import { standardized } from "../covariance/cloud.js";
import { momentsOf } from "../covariance/ellipsoid.js";
import { checkSupport, type Fit, robustFit } from "../covariance/fit.js";
import { type CheckedTable, type Data, readTable, type TableOptions } from "../input/read.js";
import { fitNotes, variedNames } from "./notes.js";

export interface RobustCovarianceOptions extends TableOptions {
  /**
   * The share of the rows that the raw estimate rests on, from 0.5 to 1. It is never under floor((n + d + 1) / 2) rows.
   * Default: 0.5, or 0.75 if the tightest half turns out to be only a dense patch of the table.
   */
  support?: number;
}

/** `columns` names the entries of the centre and the matrices. It leaves out constant columns. */
export interface RobustCovariance extends Provenance {
  center: number[];
  covariance: number[][];
  correlation: number[][];
  /** Each row's Mahalanobis distance by `center` and `covariance`, not squared; NaN if the row was dropped. */
  distances: Float64Array;
  /** The rows of least determinant, from which reweighting started. */
  raw: { rows: number[] };
  support: number;
  /** Whether `raw.rows` is known to be the best subset. Above one column it comes from a search. */
  exact: boolean;
  /** What a reader should know about the result, in plain sentences. */
  notes: string[];
}

/**
 * The centre and covariance of the bulk of the rows: the reweighted minimum covariance determinant. For normal rows it
 * estimates the usual mean and covariance.
 *
 * @example
 * robustCovariance([1, 2, 3, 4, 5, 6, 7, 100]).center; // [4]
 */
export function robustCovariance(data: Data, options: RobustCovarianceOptions = {}): RobustCovariance {
  return robustCovarianceOfTable(readTable(data, options), options);
}

export function robustCovarianceOfTable(
  table: CheckedTable,
  options: RobustCovarianceOptions,
): RobustCovariance {
  const support = checkSupport(options.support);
  const standard = standardized(table);
  if (standard.axes.length === 0) {
    throw new InputError(
      "singular-covariance",
      "There is no covariance to estimate: all of the rows are equal.",
    );
  }
  const fit = robustFit(standard, { support });
  const [moments, names] = [unstandardized(fit), variedNames(table, fit.axes)];
  return {
    ...moments,
    center: ownPoint({ ...table, names }, moments.center),
    distances: byInputRow(table, undefined, fit.distances),
    raw: { rows: rawRows(table, fit) },
    support: fit.support,
    exact: fit.axes.length === 1,
    notes: fitNotes(table, fit, support),
    ...provenanceOf(table),
    columns: names,
  };
}

function unstandardized({
  axes,
  cloud,
  estimate,
}: Fit): Pick<RobustCovariance, "center" | "covariance" | "correlation"> {
  const { d } = cloud;
  const { center, covariance } =
    cloud.shrinkage > 0 ? momentsOf(cloud, estimate.shares, estimate.factor) : estimate.ellipsoid;
  const order = axes.map((_, j) => j).sort((j, k) => axes[j].column - axes[k].column);
  const entry = (j: number, k: number): number => covariance[Math.max(j, k) * d + Math.min(j, k)];
  const matrix = (of: (j: number, k: number) => number): number[][] =>
    order.map((j) => order.map((k) => of(j, k)));
  return {
    center: order.map((j) => axes[j].origin + axes[j].unit * center[j]),
    covariance: matrix((j, k) => entry(j, k) * (axes[j].unit * axes[k].unit)),
    correlation: matrix((j, k) =>
      j === k
        ? 1
        : (Math.sign(axes[j].unit) * Math.sign(axes[k].unit) * entry(j, k)) /
          Math.sqrt(entry(j, j) * entry(k, k)),
    ),
  };
}

/** Of equal rows that are only partly in the subset, the first are listed. */
function rawRows({ rows, weights }: CheckedTable, { raw, placeOf }: Fit): number[] {
  const left = raw.slice();
  const listed: number[] = [];
  for (let i = 0; i < placeOf.length; i++) {
    if (left[placeOf[i]] > 0) listed.push(rows ? rows[i] : i);
    left[placeOf[i]] -= weights ? weights[i] : 1;
  }
  return listed;
}
