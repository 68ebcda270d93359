// The numbers of a report. Each part is the result of a function of the library.
import { type CheckedGroup, withProgressOf } from "../../api/by-group.js";
import { type BoundedMedian, medianOfTable } from "../../api/median.js";
import type { Options } from "../../api/options.js";
import { InputError } from "../../core/errors.js";
import { secondsUntil } from "../../depth/approximate/attempt.js";
import { restorer } from "../../input/logs.js";
import type { CheckedTable } from "../../input/read.js";
import { type RobustCovariance, robustCovarianceOfTable } from "../../robust/covariance.js";
import { findOutliersOfTable, type FindOutliersOptions, type FoundOutliers } from "../../robust/outliers.js";
import { OrdinaryMoments } from "./ordinary.js";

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
  ordinaryCorrelation(pair: readonly string[]): number;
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

/** By default the median gets what the other parts leave of the time that a person waits gladly, within limits. */
const PATIENCE = 4.5;
const MEDIAN_SECONDS = { least: 1.5, most: 3, perRow: 1e-6 };
/** Each of very many groups still gets some time. In few columns it seldom needs much, so it may have more. */
const GROUP_SECONDS = { narrow: 1, wide: 0.05 };
const MOST_NARROW = 3;
/** The matrices of more columns than this would take gigabytes as JSON. */
const MOST_COVARIED = 2000;
/** Skew explains the outliers if allowing for it leaves no more than this share of them. */
const SKEW_LEAVES = 0.75;

/** The groups without a complete row are left out. */
export function findAll(groups: readonly CheckedGroup[], settings: Settings): Section[] {
  const usable = groups.filter(
    (group): group is CheckedGroup & Pick<Section, "table"> => group.table !== null,
  );
  const started = performance.now();
  const [before, after] = [0, 1].map((step) => withProgressOf(settings, step, 2));
  const parts = usable.map(({ table }, g) => besideMedian(table, withProgressOf(before, g, usable.length)));

  const { least, most, perRow } = MEDIAN_SECONDS;
  const spare = Math.max(least, Math.min(most, PATIENCE - (performance.now() - started) / 1000));
  const rowCount = usable.reduce((sum, { table }) => sum + table.rowCount, 0);
  const seconds = settings.timeLimit ?? spare + perRow * rowCount;
  const deadline = performance.now() + 1000 * seconds;
  return usable.map((group, g) => {
    // What one group does not need goes to those that follow.
    const share = secondsUntil(deadline) / (usable.length - g);
    const granted = GROUP_SECONDS[group.table.names.length <= MOST_NARROW ? "narrow" : "wide"];
    const timeLimit = Math.max(share, Math.min(granted, seconds));
    const { onProgress } = withProgressOf(after, g, usable.length);
    const median = medianOfTable(group.table, { timeLimit, onProgress }) as BoundedMedian;
    return { ...group, findings: { median, ...parts[g] } };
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

  const ordinary = new OrdinaryMoments(table);
  return {
    mean: restorer(table.names, table.conversion?.log)(ordinary.mean),
    standardDeviation: ordinary.standardDeviation,
    ordinaryCorrelation: (pair) => ordinary.correlation(pair),
    covariance,
    outliers,
    notes: [...notes],
  };
}

/** Without a rule, it is the robust distance, unless its notes advise the other rule, and that does help. */
function outliersOf(table: CheckedTable, settings: Settings): FoundOutliers {
  const by = (rule: Settings["rule"], step: number): FoundOutliers => {
    const { alpha, onProgress } = withProgressOf(settings, step, 3);
    return findOutliersOfTable(table, { rule, alpha, onProgress });
  };
  const plain = by(settings.rule, 0);
  if (settings.rule || !plain.notes.some((note) => note.includes('rule "skewed"'))) return plain;
  const skewed = by("skewed", 1);
  return skewed.outliers.length <= SKEW_LEAVES * plain.outliers.length ? skewed : plain;
}

/** The outliers' reasons, the farthest first. */
export function farthestFirst({ reasons, distances }: FoundOutliers): FoundOutliers["reasons"] {
  return reasons.toSorted((a, b) => distances[b.row] - distances[a.row] || a.row - b.row);
}

/** The pairs of columns with their robust correlations, the strongest first. */
export function strongestPairs({ columns, correlation }: RobustCovariance): { names: string[]; r: number }[] {
  return columns
    .flatMap((name, j) =>
      columns.slice(0, j).map((other, k) => ({ names: [other, name], r: correlation[j][k] })),
    )
    .sort((a, b) => Math.abs(b.r) - Math.abs(a.r));
}
