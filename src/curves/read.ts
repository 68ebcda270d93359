// Curves from either form of table. From here on a curve is a row, and the grid points are the columns.
import { readGroups } from "../api/by-group.js";
import { checkObject } from "../core/check.js";
import { InputError } from "../core/errors.js";
import type { ArqueroTable, Data, TableOptions } from "../input/data.js";
import { arqueroGroups, type Group, groupRows, type Label } from "../input/groups.js";
import { checkLog } from "../input/logs.js";
import { counted, showValue } from "../input/messages.js";
import { type CheckedPoints, type CheckedTable, readQueries, readTable } from "../input/read.js";
import { type Units, unitsOf } from "../input/units.js";
import { ownWeight } from "../input/weights.js";
import { type LongLayout, type Pivoted, pivoter } from "./long.js";
import type { Time } from "./times.js";

type Names = string | readonly string[];

/** A wide table has a curve in each row, and `columns` is its grid. A long one needs `curve`, `time` and `value`. */
export interface CurveOptions extends Pick<TableOptions, "columns" | "weights" | "weightDigits" | "missing"> {
  /** In a wide table, the column or columns that name the curves. They are no part of the grid. */
  label?: Names;
  /** In a long table, the column or columns that say which curve a row belongs to. */
  curve?: Names;
  /** In a long table, the column of grid points: numbers, dates or text. */
  time?: string;
  /** In a long table, the column of values; or, for tracks, the columns. */
  value?: Names;
  /** Columns of values to work on by their logarithms; `true` for all of them. Results keep their units. */
  log?: readonly string[] | boolean;
}

/** The checked curves of one group. */
export interface Curves {
  key: Group["key"];
  /** A row for each curve. With several values, the columns are the grid of the first, then that of the next. */
  table: CheckedTable;
  grid: Time[];
  /** The columns of the input that hold the values, and those of them that count by their logarithms. */
  columns: string[];
  log: string[];
  /** For each curve, its labels, if it has any; and its row of the input, if the table is wide. */
  names?: Label[][];
  rows?: Int32Array;
}

/** What every result says of its curves. They are numbered from zero: by row, or by first appearance in a long table. */
export interface AboutCurves extends Units {
  /** The column names of a wide table, or the times of a long one, ascending. */
  grid: Time[];
  /** The name of each curve, by `label` or `curve`; a list of labels, if several columns make up a name. */
  names?: (Label | Label[])[];
  /** The number of curves used, counting weights, and of curves dropped for a gap. */
  n: number;
  dropped: number;
  columns: string[];
  exact: true;
}

export function aboutCurves({ table, grid, columns, names, log }: Curves): AboutCurves {
  const named = names && { names: names.map((labels) => (labels.length === 1 ? labels[0] : labels)) };
  return {
    grid,
    ...named,
    n: ownWeight(table, table.n),
    dropped: table.dropped,
    columns,
    ...unitsOf({ conversion: { ...table.conversion, log } }),
    exact: true,
  };
}

/** The number of values that a curve has at each time. */
export function dimensionOf({ table, grid }: Curves): number {
  return table.columns.length / grid.length;
}

/** Whether one of the table's columns counts by its logarithms. */
export function isLogged({ columns, grid, log, rows }: Curves, column: number): boolean {
  return log.includes(columns[rows ? column : Math.floor(column / grid.length)]);
}

/** The curves of a whole table. */
export function readCurves(data: Data, options: CurveOptions): Curves {
  return curveGroups(data, { ...checkObject(options, "the options"), by: [] })[0].read();
}

/** The groups of a table. Reading one throws if its curves cannot be used, which need not stop the others. */
export function curveGroups(
  data: Data,
  options: CurveOptions & { by?: Names },
): { key: Group["key"]; read(): Curves }[] {
  const layout = layoutOf(options);
  if (layout) {
    const pivot = pivoter(data, layout);
    const groups =
      (options.by == null && arqueroGroups(data as ArqueroTable)) || groupRows(data, listOf(options.by));
    return groups.map(({ key, rows }) => ({
      key,
      read: () => inGroup(key, () => longCurves(key, pivot(rows), layout)),
    }));
  }
  const label = listOf(options.label);
  // The values stay as they are: logarithms change no rank, and so no envelope.
  const { whole, groups } = readGroups(data, { ...options, log: false }, label);
  const log = checkLog(whole, options);
  const names: Label[][] = [];
  for (const { key, rows } of label.length > 0 ? groupRows(data, label) : [])
    for (const row of rows) names[row] = label.map((name) => key[name]);
  return groups.map(({ key, rows, table }) => ({
    key,
    read: () => ({
      key,
      table: inGroup(key, () => withTwoCurves(table, rows.length)),
      grid: whole.names,
      columns: whole.names,
      log,
      names: label.length > 0 ? Array.from(rows, (row) => names[row]) : undefined,
      rows,
    }),
  }));
}

/** Other curves on the same grid, from a table of the same form. */
export function readOtherCurves(at: Data, { table, grid }: Curves, options: CurveOptions): CheckedPoints {
  const layout = layoutOf(options);
  if (!layout) return readQueries(at, table);
  const { columns } = pivoter(at, { ...layout, weights: undefined, missing: "drop" })(undefined, grid);
  return readQueries({ ...columns }, table);
}

/** Runs `read`, and names the group in any complaint. */
function inGroup<Result>(key: Group["key"], read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    const labels = Object.values(key).map(showValue);
    if (!(error instanceof InputError) || labels.length === 0) throw error;
    throw new InputError(error.code, `Group ${labels.join(", ")}: ${error.message}`, error.place);
  }
}

function longCurves(key: Group["key"], pivoted: Pivoted, { value, weightDigits }: LongLayout): Curves {
  const { names, grid, columns, weights, log } = pivoted;
  const isUsable = (_: unknown, c: number): boolean =>
    (weights?.[c] ?? 1) > 0 && !columns.some((column) => Number.isNaN(column[c]));
  const table = names.some(isUsable)
    ? readTable({ ...columns, ...(weights && { weights }) }, { weights: weights && "weights", weightDigits })
    : null;
  return { key, table: withTwoCurves(table, names.length), grid, columns: [...value], log, names };
}

function withTwoCurves(table: CheckedTable | null, count: number): CheckedTable {
  if (table && table.n >= 2) return table;
  const unused = count - (table?.columns[0].length ?? 0);
  const why = unused > 0 ? ` after leaving out ${counted(unused, "curve")} with a gap or no weight` : "";
  const message = `At least two curves are needed, but there is ${table ? "only one" : "none"}${why}.`;
  throw new InputError("too-few", message);
}

/** The layout of a long table; `undefined` for a wide one. Messages put `prefix` before the name of an option. */
export function layoutOf(options: CurveOptions, prefix = ""): LongLayout | undefined {
  const { curve, time, value, weights, weightDigits, missing, log } = options;
  const shown = (name: string): string => (prefix ? prefix + name : `\`${name}\``);
  const three = `${shown("curve")}, ${shown("time")} and ${shown("value")}`;
  const absent = Object.entries({ curve, time, value }).filter(([, names]) => listOf(names).length === 0);
  if (absent.length === 3) return undefined;
  if (absent.length > 0)
    throw new InputError(
      "bad-option",
      `A long table needs ${three}, but ${shown(absent[0][0])} is not given.`,
    );
  if (options.columns != null || options.label != null) {
    const message = `${shown("columns")} and ${shown("label")} are for wide tables. A long one needs only ${three}.`;
    throw new InputError("bad-option", message);
  }
  const layout = { curve: listOf(curve), time: String(time), value: listOf(value) };
  const column = Object.values(layout)
    .flat()
    .find((name, i, all) => all.indexOf(name) !== i);
  if (column === undefined) return { ...layout, weights: weights ?? undefined, weightDigits, missing, log };
  throw new InputError("duplicate-column", `Column ${showValue(column)} is named twice among ${three}.`, {
    column,
  });
}

export function listOf(names: Names | undefined): string[] {
  return [names ?? []].flat().map(String);
}
