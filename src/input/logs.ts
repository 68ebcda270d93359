// Columns that are analysed by their logarithms, and the way back to their own units.
import { checkList } from "../core/check.js";
import { InputError } from "../core/errors.js";
import type { Points } from "../core/sample.js";
import { cellError, FAULTS } from "./cells.js";
import type { TableOptions } from "./data.js";
import { showValue, unknownColumn } from "./messages.js";
import type { Converted } from "./units.js";

/** Points, with the input row of each (`null`: its own number). */
type Rows = Points & { readonly rows: Int32Array | null };

interface Columns extends Points {
  readonly names: readonly string[];
  readonly weightless?: Points | null;
}

/** The names of the columns that `log` asks for, in the table's order. Each of their values must be positive. */
export function checkLog(
  table: Columns & Rows & Converted & { readonly weightless?: Rows | null },
  { log }: Pick<TableOptions, "log">,
  source = "the data",
): string[] {
  const { names, conversion: { dates = [] } = {} } = table;
  const asked =
    log === true
      ? names.filter((name) => !dates.includes(name))
      : checkList(log || [], "`log`, unless it is true,").map(String);
  for (const column of asked) {
    if (!names.includes(column)) throw unknownColumn(column, names, "the chosen columns");
    if (dates.includes(column)) {
      const message = `Column ${showValue(column)} holds dates, which have no logarithm.`;
      throw new InputError("bad-option", message, { column });
    }
    for (const { columns, rows } of table.weightless ? [table, table.weightless] : [table]) {
      const values = columns[names.indexOf(column)];
      const point = values.findIndex((value) => value <= 0);
      if (point >= 0)
        throw cellError(FAULTS.logarithm, values[point], rows?.[point] ?? point, column, source);
    }
  }
  return names.filter((name) => asked.includes(name));
}

/** A table with the logarithms of the columns that `checkLog` gave. */
export function withLogarithms<Table extends Columns>(table: Table, log: readonly string[] = []): Table {
  if (log.length === 0) return table;
  const logged = <Some extends Points>(points: Some): Some => ({
    ...points,
    columns: points.columns.map((values, c) =>
      log.includes(table.names[c]) ? values.map(Math.log) : values,
    ),
  });
  return { ...logged(table), ...(table.weightless && { weightless: logged(table.weightless) }) };
}

/** Takes a point from `withLogarithms` back to the columns' own units. */
export type Restore = (point: readonly number[]) => number[];

export function restorer(names: readonly string[], log: readonly string[] = []): Restore {
  return (point) => point.map((x, c) => (log.includes(names[c]) ? antilogarithm(x) : x));
}

/** A value that goes to its logarithm and back keeps at least this many digits, whatever its size. */
const KEPT_DIGITS = 12;
const DOUBLE_DIGITS = 17;

/** The shortest decimal that has this logarithm. `Math.exp` alone would bring 10 back as 10.000000000000002. */
export function antilogarithm(logarithm: number): number {
  const rough = Math.exp(logarithm);
  for (let digits = KEPT_DIGITS; digits < DOUBLE_DIGITS; digits++) {
    const value = Number(rough.toPrecision(digits));
    if (Math.log(value) === logarithm) return value;
  }
  return rough;
}
