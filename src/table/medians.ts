import { type ColumnTable, table as arqueroTable } from "arquero";
import { type MedianOptions, medianOfTable } from "../api/median.js";
import { checkObject } from "../core/check.js";
import { InputError } from "../core/errors.js";
import { type GroupOptions, readGroups, withProgressOf } from "../api/by-group.js";
import { showValue } from "../input/messages.js";
import { nameColumns, type Naming } from "./new-columns.js";
import type { Data } from "../input/read.js";

type Column = "depth" | "n" | "dropped" | "exact";

export interface GroupMedianOptions extends MedianOptions, GroupOptions {
  /** Other names for the columns that follow the coordinates; `false` leaves one out. */
  as?: Naming<Column>;
}

/**
 * A row for each group, in order of first appearance: its labels, its Tukey median, and `depth`, `n` and `dropped`.
 * A group with no row to use has a median of `null`s. In a column of dates the median is a Date.
 *
 * @example
 * groupMedians(penguins.groupby("species"), { columns: ["bill_length_mm", "body_mass_g"] }).print();
 */
export function groupMedians(data: Data, options: GroupMedianOptions = {}): ColumnTable {
  checkObject(options, "the options");
  const { whole, groups } = readGroups(data, options);
  const by = Object.keys(groups[0].key);
  const both = by.find((name) => whole.names.includes(name));
  if (both !== undefined) {
    const message = `Column ${showValue(both)} labels the groups, so it cannot be one of \`columns\` too.`;
    throw new InputError("duplicate-column", message, { column: both });
  }
  const mayErr = options.method === "approximate" || options.timeLimit != null;
  const defaults = { depth: "depth", n: "n", dropped: "dropped", exact: mayErr && "exact" } as const;
  const names = nameColumns<Column>(defaults, options.as, [...by, ...whole.names]);

  const weightless = new Set(whole.weightless?.rows);
  const medians = groups.map(({ table, rows }, g) =>
    table
      ? medianOfTable(table, withProgressOf(options, g, groups.length))
      : {
          point: [],
          depth: null,
          exact: null,
          n: 0,
          dropped: rows.filter((row) => !weightless.has(row)).length,
        },
  );
  const cellOf = (name: string, value?: number): number | Date | null =>
    value !== undefined && whole.conversion?.dates?.includes(name)
      ? new Date(Math.round(value))
      : (value ?? null);
  const columns = new Map<string, unknown[]>([
    ...by.map((name): [string, unknown[]] => [name, groups.map(({ key }) => key[name])]),
    ...whole.names.map((name, c): [string, unknown[]] => [
      name,
      medians.map(({ point }) => cellOf(name, point[c])),
    ]),
    ...[...names].map(([column, name]): [string, unknown[]] => [
      name,
      medians.map((median) => median[column]),
    ]),
  ]);
  return arqueroTable(Object.fromEntries(columns), [...columns.keys()]);
}
