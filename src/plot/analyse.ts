// What every function from a table to a spec begins with: it checks the table, and computes a result for each group.
import { type CheckedGroup, type GroupOptions, readGroups, withProgressOf } from "../api/by-group.js";
import type { Options } from "../api/options.js";
import { checkObject } from "../core/check.js";
import { InputError } from "../core/errors.js";
import { isMissing } from "../input/cells.js";
import { counted, showNames } from "../input/messages.js";
import type { CheckedTable, Data, Label } from "../input/read.js";
import { cellsNamed, frameOf } from "../input/source.js";
import { checkLook, type Drawing, type Look } from "./look.js";
import { type Analysed, showLabel } from "./scene.js";

export interface PlotOptions extends Options, GroupOptions, Look {
  /** A column, or several, whose values name the rows. Names are written beside outliers, and in tooltips. */
  label?: string | readonly string[];
  /**
   * Columns to analyse by their logarithms, and to draw on log axes; `true` for all. This changes the result.
   * A log scale that is set on a finished spec only stretches the picture of the plain values.
   */
  log?: Options["log"];
}

type Compute<Own, Result> = (table: CheckedTable, options: Own) => Result;

/** A result for each group that has a row to use, and the look to draw them with. */
export function analyse<Own extends PlotOptions, Result>(
  data: Data,
  options: Own,
  compute: Compute<Own, Result>,
): [Analysed<Result>[], Omit<Own, "log"> & Drawing] {
  checkLook(checkObject(options, "the options"));
  const labels = [options.label ?? []].flat().map(String);
  const { groups } = readGroups(data, options, labels);
  const look = { ...options, log: undefined, labelOf: labeller(data, labels) };
  return [analyseGroups(groups, options, compute), look];
}

export function analyseGroups<Own extends object, Result>(
  groups: readonly (Pick<Analysed<unknown>, "key" | "rows"> & Pick<CheckedGroup, "table">)[],
  options: Own,
  compute: Compute<Own, Result>,
): Analysed<Result>[] {
  return groups.flatMap(({ key, rows, table }, g) =>
    table ? { key, rows, table, result: compute(table, withProgressOf(options, g, groups.length)) } : [],
  );
}

/** The name of each row: its values in some columns. */
function labeller(data: Data, labels: readonly string[]): Drawing["labelOf"] {
  if (labels.length === 0) return undefined;
  const frame = frameOf(data, "the data", labels);
  const columns = labels.map((name) => cellsNamed(frame, name));
  return (row) =>
    columns.map((cells) => showLabel(isMissing(cells[row]) ? null : (cells[row] as Label))).join(", ");
}

export function wrongColumns(need: string, { names }: CheckedTable): InputError {
  const message = `${need}, but got ${counted(names.length, "column")}: ${showNames(names)}. Choose them with \`columns\`.`;
  return new InputError("wrong-dimension", message, { value: names.length });
}
