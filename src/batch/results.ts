import type { Accuracy } from "../api/accuracy.js";
import type { Bagplot } from "../api/bagplot.js";
import type { ApproximateMedian, Median } from "../api/median.js";
import type { Region } from "../api/units.js";
import type { FoundOutliers } from "../robust/outliers.js";
import type { Outliers } from "../stats/outliers/outliers.js";
import type { Group } from "../input/groups.js";
import type { Units } from "../input/units.js";
import type { Bootstrap } from "./bootstrap.js";

/** What each analysis gives for a table. */
export interface Results {
  median: Median | ApproximateMedian;
  depth: Accuracy & Units & { depths: Float64Array };
  contours: Region[];
  bagplot: Bagplot;
  outliers: Outliers | FoundOutliers;
  bootstrap: Bootstrap;
}

export type Analysis = keyof Results;

export const ANALYSES = ["median", "depth", "contours", "bagplot", "outliers", "bootstrap"] as const;

interface Rows {
  /** The group's rows of the input. The lists that have an item for each row follow this one. */
  rows: Int32Array;
}

/** What each analysis gives for a group. `outliers` are rows of the whole input. */
interface GroupFields {
  median: Results["median"];
  /** There are no `rows` with `at`: each group has a depth for each of its points. */
  depth: Results["depth"] & Partial<Rows>;
  contours: { regions: Region[] };
  bagplot: Bagplot & Rows;
  outliers: Outliers & Rows;
  bootstrap: Bootstrap;
}

/** Why a group has no result. `code` is that of an `InputError`, or "timeout", "worker-died" or "internal". */
export interface GroupError {
  code: string;
  message: string;
}

/** A group's labels, with some fields or its error. */
type Labelled<Fields> = { group: Group["key"] } & ((Fields & { error?: undefined }) | { error: GroupError });

/** A group's labels, with its result or its error. */
export type GroupResult<Name extends Analysis = Analysis> = Labelled<GroupFields[Name]>;

/** The same for outliers by a `rule`. The rows of `outliers` and `reasons` are those of the whole input. */
export type GroupOutliers = Labelled<FoundOutliers & Rows>;

/** A group, and what became of it. */
export type Ending<Result> = Group & ({ result: Result } | { error: GroupError });

/** A group's result as callers get it. `hasQueries` says that depths are those of `at`. */
export function groupResult<Name extends Analysis>(
  analysis: Name,
  ending: Ending<Results[Name]>,
  hasQueries: boolean,
): GroupResult<Name> {
  const { key: group, rows } = ending;
  if ("error" in ending) return { group, error: { code: ending.error.code, message: ending.error.message } };
  return { group, ...fieldsOf(analysis, ending.result, rows, hasQueries) } as GroupResult<Name>;
}

function fieldsOf(
  analysis: Analysis,
  result: Results[Analysis],
  rows: Int32Array,
  hasQueries: boolean,
): object {
  if (analysis === "contours") return { regions: result };
  if ("outliers" in result) {
    const reasons = "reasons" in result && {
      reasons: result.reasons.map((reason) => ({ ...reason, row: rows[reason.row] })),
    };
    return { rows, ...result, outliers: result.outliers.map((place) => rows[place]), ...reasons };
  }
  return analysis === "depth" && !hasQueries ? { rows, ...result } : result;
}
