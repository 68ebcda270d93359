// What every function from a table to a spec begins with: it checks the table, and computes a result for each group.
import { type CheckedGroup, type GroupOptions, readGroups, withProgressOf } from "../api/by-group.js";
import type { Options } from "../api/options.js";
import { checkObject } from "../core/check.js";
import { InputError } from "../core/errors.js";
import { isMissing } from "../input/cells.js";
import { counted, showNames } from "../input/messages.js";
import type { CheckedTable, Data, Label } from "../input/read.js";
import { cellsNamed, firstPresent, frameOf } from "../input/source.js";
import { checkLog, type LogOption, type Restore, restorer, withLogarithms } from "./logs.js";
import { checkLook, type Drawing, type Look } from "./look.js";
import { type Analysed, showLabel } from "./scene.js";

export interface PlotOptions extends Omit<Options, "log">, Omit<GroupOptions, "log">, LogOption, Look {
  /** A column, or several, whose values name the rows. Names are written beside outliers, and in tooltips. */
  label?: string | readonly string[];
}

/** Options with `log` spent: the table that they come with already holds the logarithms. */
export type Spent<Own> = Omit<Own, "log"> & Options;

/** Finds a result from a table. `restore` must be applied to each point of it that will be drawn. */
export type Compute<Own, Result> = (table: CheckedTable, options: Own, restore: Restore) => Result;

/** A result for each group that has a row to use, and the look to draw them with. */
export function analyse<Own extends PlotOptions, Result>(
  data: Data,
  options: Own,
  compute: Compute<Spent<Own>, Result>,
): [Analysed<Result>[], Omit<Own, "log"> & Drawing] {
  checkLook(checkObject(options, "the options"));
  const labels = [options.label ?? []].flat().map(String);
  const plain = { ...options, log: undefined };
  const { whole, groups } = readGroups(data, plain, labels);
  const log = checkLog(whole, options);
  const look = { ...plain, log, dates: dateColumns(data, options), labelOf: labeller(data, labels) };
  return [analyseGroups(groups, log, plain as Spent<Own>, compute), look];
}

export function analyseGroups<Own extends object, Result>(
  groups: readonly (Pick<Analysed<unknown>, "key" | "rows"> & Pick<CheckedGroup, "table">)[],
  log: readonly string[] | undefined,
  options: Own,
  compute: Compute<Own, Result>,
): Analysed<Result>[] {
  return groups.flatMap(({ key, rows, table }, g) => {
    if (!table) return [];
    const own = withProgressOf(options, g, groups.length);
    return { key, rows, table, result: compute(withLogarithms(table, log), own, restorer(table.names, log)) };
  });
}

/** The name of each row: its values in some columns. */
export function labeller(data: Data, labels: readonly string[]): Drawing["labelOf"] {
  if (labels.length === 0) return undefined;
  const frame = frameOf(data, "the data", labels);
  const columns = labels.map((name) => cellsNamed(frame, name));
  return (row) =>
    columns.map((cells) => showLabel(isMissing(cells[row]) ? null : (cells[row] as Label))).join(", ");
}

/** Dates are among the columns only if they are chosen by name. */
function dateColumns(data: Data, { columns }: PlotOptions): string[] {
  if (columns == null) return [];
  const names = columns.map(String);
  const frame = frameOf(data, "the data", names);
  return names.filter((name) => firstPresent(cellsNamed(frame, name)) instanceof Date);
}

export function wrongColumns(need: string, { names }: CheckedTable): InputError {
  const message = `${need}, but got ${counted(names.length, "column")}: ${showNames(names)}. Choose them with \`columns\`.`;
  return new InputError("wrong-dimension", message, { value: names.length });
}
