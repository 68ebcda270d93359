// Pictures on log axes. The numbers are computed from the logarithms, and are drawn in the columns' own units.
import { checkList } from "../core/check.js";
import { InputError } from "../core/errors.js";
import { showValue, unknownColumn } from "../input/messages.js";
import type { CheckedTable } from "../input/read.js";

export interface LogOption {
  /**
   * Columns to analyse by their logarithms, and to draw on log axes; `true` for all of them. This changes the
   * result. A log scale that is set on a finished spec only stretches the picture of the plain values.
   */
  log?: readonly string[] | boolean;
}

type Columns = Pick<CheckedTable, "columns" | "names">;

/** The names of the columns that `log` asks for. Each of their values must be positive. */
export function checkLog(table: Columns & Pick<CheckedTable, "rows">, { log }: LogOption): string[] {
  const { names, columns, rows } = table;
  const chosen = log === true ? names : checkList(log || [], "`log`, unless it is true,").map(String);
  for (const column of chosen) {
    if (!names.includes(column)) throw unknownColumn(column, names, "the chosen columns");
    const values = columns[names.indexOf(column)];
    const point = values.findIndex((value) => value <= 0);
    if (point < 0) continue;
    const [row, value] = [rows?.[point] ?? point, values[point]];
    const message = `Row ${row}, column ${showValue(column)} of the data: ${value} has no logarithm, since it is not positive.`;
    throw new InputError("not-positive", message, { row, column, value });
  }
  return chosen;
}

/** A table with the logarithms of some of its columns. It leaves out the rows of weight zero, which are not drawn. */
export function withLogarithms<Table extends Columns>(table: Table, log: readonly string[] = []): Table {
  if (log.length === 0) return table;
  const columns = table.columns.map((values, c) =>
    log.includes(table.names[c]) ? values.map(Math.log) : values,
  );
  return { ...table, columns, weightless: null };
}

/** Takes a point from `withLogarithms` back to the columns' own units. */
export type Restore = (point: readonly number[]) => number[];

export function restorer(names: readonly string[], log: readonly string[] = []): Restore {
  // The last two digits are lost on the way there and back, and would make 10 read as 10.000000000000002.
  return (point) => point.map((x, c) => (log.includes(names[c]) ? Number(Math.exp(x).toPrecision(14)) : x));
}
