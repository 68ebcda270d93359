import type { Options } from "./options.js";
import type { ArqueroTable, Data, TableOptions } from "../input/data.js";
import { arqueroGroups, type Group, groupRows } from "../input/groups.js";
import { type CheckedTable, readTable } from "../input/read.js";
import { type Allocator, tableSplitter } from "../input/split.js";

export interface GroupOptions extends TableOptions {
  /** Columns whose labels split the rows into groups. Default: the `groupby` of an Arquero table. */
  by?: string | readonly string[];
}

/** A group, with its rows checked as a table of their own; `null` if none of them can be used. */
export interface CheckedGroup extends Group {
  table: CheckedTable | null;
}

/** A checked table and its groups, in order of first appearance. Without grouping there is one, with an empty key. */
export interface Grouped {
  whole: CheckedTable;
  groups: CheckedGroup[];
}

/** The table is checked whole, so that an error names a row of the input. `labels` is as for `readTable`. */
export function readGroups(
  data: Data,
  options: GroupOptions,
  labels: readonly string[] = [],
  allocate?: Allocator,
): Grouped {
  const by = typeof options?.by === "string" ? [options.by] : options?.by;
  const groups = (by == null && arqueroGroups(data as ArqueroTable)) || groupRows(data, by ?? []);
  const whole = readTable(data, options, [...labels, ...Object.keys(groups[0]?.key ?? {})]);
  if (groups.length === 1) return { whole, groups: [{ ...groups[0], table: whole }] };

  const split = tableSplitter(whole, allocate);
  const isUsed = new Uint8Array(whole.rowCount).fill(whole.rows ? 0 : 1);
  whole.rows?.forEach((row) => (isUsed[row] = 1));
  const tableOf = (rows: Int32Array): CheckedTable | null =>
    rows.some((row) => isUsed[row]) ? split(rows) : null;
  return { whole, groups: groups.map(({ key, rows }) => ({ key, rows, table: tableOf(rows) })) };
}

/** The options for one of `count` equal steps of a job, whose reports of progress speak of the whole job. */
export function withProgressOf<Own extends Options>(options: Own, step: number, count: number): Own {
  const { onProgress } = options;
  if (typeof onProgress !== "function") return options;
  return {
    ...options,
    onProgress: (progress) => onProgress({ ...progress, fraction: (step + progress.fraction) / count }),
  };
}
