import { byInputRow } from "../api/depth.js";
import { controlsOf } from "../api/options.js";
import { scatter } from "../api/rows.js";
import { type Provenance, provenanceOf } from "../api/units.js";
import { checkChoice, checkFinite } from "../core/check.js";
import { InputError } from "../core/errors.js";
import { type Points, sizeOf } from "../core/sample.js";
import { LEAST_ROWS, rowOf, type Standardized, standardized, standardRows } from "../covariance/cloud.js";
import { checkSupport, type Fit, robustFit } from "../covariance/fit.js";
import { type CheckedTable, type Data, readTable } from "../input/read.js";
import { type OutlierOptions, outliersOfTable } from "../stats/outliers/outliers.js";
import type { RobustCovarianceOptions } from "./covariance.js";
import {
  constantNotes,
  excessNote,
  fitNotes,
  flatBagNotes,
  isExcess,
  skewNote,
  symmetryNote,
} from "./notes.js";
import { explainer, type Reason } from "./reasons.js";
import { type Rule, RULES } from "./rules.js";
import { type Symmetrizer, symmetrizers } from "./symmetry.js";

/** `alpha` and `support` belong to the rules "distance" and "skewed", and `factor` and `method` to "bag". */
export interface FindOutliersOptions extends RobustCovarianceOptions, Omit<OutlierOptions, "notion"> {
  /** Default: "distance". */
  rule?: Rule;
  /** The chance that a clean row is flagged: from 1e-12 to 0.5. Default: 0.01. */
  alpha?: number;
}

export interface FoundOutliers extends Provenance {
  /** The rows whose distance is above `cutoff`, ascending. */
  outliers: number[];
  /** Each row's distance by the rule, not squared; NaN if the row was dropped. */
  distances: Float64Array;
  cutoff: number;
  rule: Rule;
  /** `null` for the bag, which has no stated rate of false alarms. */
  alpha: number | null;
  /** Why each of `outliers` is one, in the same order. */
  reasons: Reason[];
  /** False if the distances rest on a search that may miss the best subset, or on approximate depths. */
  exact: boolean;
  /** What a reader should know about the result, in plain sentences. */
  notes: string[];
}

type Verdict = Omit<FoundOutliers, keyof Provenance | "rule">;

const DEFAULT_ALPHA = 0.01;
/** The quantiles of F have been checked down to this chance. */
const LEAST_ALPHA = 1e-12;

/**
 * The rows that do not fit with the rest, in any number of columns, and the columns that make each one odd.
 *
 * @example
 * findOutliers([1, 2, 3, 4, 5, 6, 50]).outliers; // [6]
 */
export function findOutliers(data: Data, options: FindOutliersOptions = {}): FoundOutliers {
  return findOutliersOfTable(readTable(data, options), options);
}

export function findOutliersOfTable(table: CheckedTable, options: FindOutliersOptions): FoundOutliers {
  const rule = checkRule(options);
  const verdict = rule === "bag" ? byBag(table, options) : byDistance(table, rule, options);
  return { ...verdict, rule, ...provenanceOf(table) };
}

/** Checks the rule, and the options that go with it. */
export function checkRule(options: FindOutliersOptions): Rule {
  const rule = checkChoice(options.rule ?? "distance", "rule", RULES);
  const alpha = checkFinite(options.alpha ?? DEFAULT_ALPHA, "alpha");
  if (!(alpha >= LEAST_ALPHA && alpha <= 0.5)) {
    throw new InputError("out-of-range", `alpha must be from ${LEAST_ALPHA} to 0.5, not ${alpha}.`, {
      value: alpha,
    });
  }
  checkSupport(options.support);
  const [foreign, own] = rule === "bag" ? (["alpha", "factor"] as const) : (["factor", "alpha"] as const);
  if (options[foreign] != null) {
    const message = `The rule "${rule}" takes no \`${foreign}\`. Its cutoff is set by \`${own}\`.`;
    throw new InputError("bad-option", message, { value: options[foreign] });
  }
  return rule;
}

function byDistance(given: CheckedTable, rule: Rule, options: FindOutliersOptions): Verdict {
  const alpha = options.alpha ?? DEFAULT_ALPHA;
  const support = checkSupport(options.support);
  const { meter } = controlsOf(options);
  const plain = standardized(given);
  if (plain.axes.length === 0) return withoutSpread(given, alpha);

  const maps = rule === "skewed" ? symmetrizers(plain) : [];
  const table = symmetrized(given, maps);
  const fit = robustFit(maps.length > 0 ? standardized(table) : plain, {
    support,
    onStep: (done) => meter.reach(done),
  });
  const distances = byInputRow(table, undefined, fit.distances);
  const cutoff = Math.sqrt(fit.estimate.limit(alpha));
  const outliers = rowsBeyond(distances, cutoff);
  const notes = [
    ...(rule === "skewed" ? [symmetryNote(maps.map(({ column }) => table.names[column]))] : []),
    ...fitNotes(table, fit, support),
    ...excessNotes(table, fit, alpha, rule === "distance" ? plain : null),
  ];
  const reasons = reasonsFor(outliers, table, fit, alpha);
  meter.finish();
  return { outliers, distances, cutoff, alpha, reasons, exact: fit.axes.length === 1, notes };
}

/** All of the rows are equal. Only one of weight zero can lie elsewhere, and no scale says how far. */
function withoutSpread(table: CheckedTable, alpha: number): Verdict {
  const distances = byInputRow(table, undefined, (points) => (points ?? table).columns[0].map(() => 0));
  return {
    outliers: [],
    distances,
    cutoff: 0,
    alpha,
    reasons: [],
    exact: true,
    notes: constantNotes(table, []),
  };
}

function byBag(table: CheckedTable, options: FindOutliersOptions): Verdict {
  const { outliers, distances, factor, exact } = outliersOfTable(table, options);
  // The bag has no columns to blame, so the robust covariance says what is most unusual in each of its outliers.
  const standard = outliers.length > 0 && sizeOf(table) >= LEAST_ROWS ? standardized(table) : null;
  const reasons = standard?.axes.length
    ? reasonsFor(outliers, table, robustFit(standard), DEFAULT_ALPHA)
    : outliers.map((row) => ({ row, columns: table.names.slice(), why: "it lies outside the bag" }));
  return { outliers, distances, cutoff: factor, alpha: null, reasons, exact, notes: flatBagNotes(distances) };
}

function symmetrized(table: CheckedTable, maps: Symmetrizer[]): CheckedTable {
  const mapped = <Some extends Points>(points: Some): Some => {
    const columns = points.columns.slice();
    for (const { column, apply } of maps) columns[column] = columns[column].map(apply);
    return { ...points, columns };
  };
  return { ...mapped(table), weightless: table.weightless && mapped(table.weightless) };
}

function rowsBeyond(distances: Float64Array, cutoff: number): number[] {
  const rows: number[] = [];
  for (let row = 0; row < distances.length; row++) if (distances[row] > cutoff) rows.push(row);
  return rows;
}

/** Says so if far more rows are flagged than `alpha` explains, and names the skewed columns of `suspect`. */
function excessNotes(
  table: CheckedTable,
  { cloud, estimate }: Fit,
  alpha: number,
  suspect: Standardized | null,
): string[] {
  const limit = estimate.limit(alpha);
  const flagged = cloud.weights.reduce(
    (sum, weight, i) => sum + (estimate.squares[i] > limit ? weight : 0),
    0,
  );
  if (!isExcess(flagged / cloud.rowWeight, cloud.total / cloud.rowWeight, alpha)) return [];
  const skewed = suspect ? symmetrizers(suspect).map(({ column }) => table.names[column]) : [];
  return [excessNote(flagged / cloud.total, alpha), ...(skewed.length > 0 ? [skewNote(skewed)] : [])];
}

function reasonsFor(outliers: number[], table: CheckedTable, fit: Fit, alpha: number): Reason[] {
  if (outliers.length === 0) return [];
  const explain = explainer(fit, table.names, alpha);
  const { cloud, axes, placeOf } = fit;
  // The cloud's row for each input row; a row of weight zero has -1 - its place among those.
  const places = new Int32Array(table.rowCount);
  scatter(table, places, (i) => placeOf[i]);
  if (table.weightless) scatter(table.weightless, places, (i) => -1 - i);
  const weightless = table.weightless && { values: standardRows(axes, table.weightless), d: cloud.d };
  return outliers.map((row) => ({
    row,
    ...explain(places[row] >= 0 ? rowOf(cloud, places[row]) : rowOf(weightless!, -1 - places[row])),
  }));
}
