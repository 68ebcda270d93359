// The numbers of a report. Each part is the result of a function of the library.
import { type CheckedGroup, withProgressOf } from "../../api/by-group.js";
import { type BoundedMedian, medianOfTable } from "../../api/median.js";
import type { Options } from "../../api/options.js";
import { InputError } from "../../core/errors.js";
import { weightsOf } from "../../core/sample.js";
import { restorer } from "../../input/logs.js";
import type { CheckedTable } from "../../input/read.js";
import { type RobustCovariance, robustCovarianceOfTable } from "../../robust/covariance.js";
import { isExcess } from "../../robust/notes.js";
import { findOutliersOfTable, type FindOutliersOptions, type FoundOutliers } from "../../robust/outliers.js";
import { meanOf, scatterOf } from "../../stats/moments/moments.js";

export interface Settings extends Pick<FindOutliersOptions, "rule" | "alpha">, Pick<Options, "onProgress"> {
  /** Seconds for the medians of all the groups. */
  timeLimit?: number;
}

/** What is found of a table. Row numbers are places in its group. */
export interface Findings {
  median: BoundedMedian;
  /** For a column of logarithms, the mean is geometric, and the deviation is that of the logarithms. */
  mean: number[];
  standardDeviation: number[];
  /** `null` if the table cannot have one. `notes` then says why. */
  covariance: RobustCovariance | null;
  outliers: FoundOutliers | null;
  notes: string[];
}

/** A group that has rows to use, and what was found of them. */
export interface Section extends CheckedGroup {
  table: CheckedTable;
  findings: Findings;
}

/** The default time for the median: what a person waits gladly, and more for a table that took long to read. */
const MEDIAN_SECONDS = 4;
const SECONDS_PER_VALUE = 3e-7;
/** Each of very many groups still gets this long, which is enough for an exact median of a small one. */
const LEAST_SECONDS = 0.05;
/** The matrices of more columns than this would take gigabytes as JSON. */
const MOST_COVARIED = 2000;
/** Skew explains the outliers if allowing for it leaves no more than this share of them. */
const SKEW_LEAVES = 0.75;

/** The groups without a complete row are left out. */
export function findAll(groups: readonly CheckedGroup[], settings: Settings): Section[] {
  const usable = groups.filter(
    (group): group is CheckedGroup & Pick<Section, "table"> => group.table !== null,
  );
  const values = usable.reduce((sum, { table }) => sum + table.rowCount * table.names.length, 0);
  let seconds = settings.timeLimit ?? MEDIAN_SECONDS + SECONDS_PER_VALUE * values;
  return usable.map((group, g) => {
    const own = withProgressOf(settings, g, usable.length);
    const started = performance.now();
    // What one group does not need goes to those that follow.
    const timeLimit = Math.max(
      seconds / (usable.length - g),
      Math.min(LEAST_SECONDS, own.timeLimit ?? Infinity),
    );
    const { onProgress } = withProgressOf(own, 0, 2);
    const median = medianOfTable(group.table, { timeLimit, onProgress }) as BoundedMedian;
    seconds -= (performance.now() - started) / 1000;
    return { ...group, findings: { median, ...besideMedian(group.table, withProgressOf(own, 1, 2)) } };
  });
}

function besideMedian(table: CheckedTable, settings: Settings): Omit<Findings, "median"> {
  const notes = new Set<string>();
  const unlessImpossible = <Part>(find: () => Part): Part | null => {
    try {
      return find();
    } catch (error) {
      if (!(error instanceof InputError && ["too-few", "singular-covariance"].includes(error.code)))
        throw error;
      notes.add(error.message);
      return null;
    }
  };
  const outliers = unlessImpossible(() => outliersOf(table, settings));
  const isTooWide = table.names.length > MOST_COVARIED;
  if (isTooWide) notes.add(`The covariance is given for at most ${MOST_COVARIED} columns.`);
  const covariance = isTooWide ? null : unlessImpossible(() => robustCovarianceOfTable(table, {}));

  const weights = weightsOf(table);
  const mean = meanOf(table, weights);
  const standardDeviation = table.columns.map((column, c) =>
    Math.sqrt((scatterOf({ columns: [column] }, weights, [mean[c]])[0][0] * table.n) / (table.n - 1)),
  );
  return {
    mean: restorer(table.names, table.conversion?.log)(mean),
    standardDeviation,
    covariance,
    outliers,
    notes: [...notes],
  };
}

/** Without a rule, it is the robust distance, unless that flags many rows only because columns are skewed. */
function outliersOf(table: CheckedTable, settings: Settings): FoundOutliers {
  const by = (rule: Settings["rule"], step: number): FoundOutliers => {
    const { alpha, onProgress } = withProgressOf(settings, step, 3);
    return findOutliersOfTable(table, { rule, alpha, onProgress });
  };
  const plain = by(settings.rule, 0);
  const flagged = plain.outliers.length;
  if (settings.rule || !isExcess(flagged, table.columns[0].length, plain.alpha!)) return plain;
  const skewed = by("skewed", 1);
  return skewed.outliers.length <= SKEW_LEAVES * flagged ? skewed : plain;
}

/** The outliers' reasons, the farthest first. */
export function farthestFirst({ reasons, distances }: FoundOutliers): FoundOutliers["reasons"] {
  return reasons.toSorted((a, b) => distances[b.row] - distances[a.row] || a.row - b.row);
}

/** Pearson's correlation of two of a table's columns. */
export function ordinaryCorrelation(table: CheckedTable, names: readonly string[]): number {
  const pair = { columns: names.map((name) => table.columns[table.names.indexOf(name)]) };
  const weights = weightsOf(table);
  const [[xx, xy], [, yy]] = scatterOf(pair, weights, meanOf(pair, weights));
  return xy / Math.sqrt(xx) / Math.sqrt(yy);
}

/** The pairs of columns with their robust correlations, the strongest first. */
export function strongestPairs({ columns, correlation }: RobustCovariance): { names: string[]; r: number }[] {
  return columns
    .flatMap((name, j) =>
      columns.slice(0, j).map((other, k) => ({ names: [other, name], r: correlation[j][k] })),
    )
    .sort((a, b) => Math.abs(b.r) - Math.abs(a.r));
}
