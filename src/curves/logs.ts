import { checkList } from "../core/check.js";
import { cellError } from "../input/cells.js";
import { unknownColumn } from "../input/messages.js";
import type { CheckedTable } from "../input/read.js";

const NO_LOGARITHM = { code: "not-positive", reason: "has no logarithm, since it is not positive" };

/** The columns that `log` asks for, checked. They stay as they are: logarithms change no rank, and so no envelope. */
export function loggedColumns(table: CheckedTable, log: readonly string[] | boolean | undefined): string[] {
  const chosen = log === true ? table.names : checkList(log || [], "`log`, unless it is true,").map(String);
  for (const name of chosen) {
    const c = table.names.indexOf(name);
    if (c < 0) throw unknownColumn(name, table.names, "the curves' values");
    for (const { columns, rows } of table.weightless ? [table, table.weightless] : [table]) {
      const place = columns[c].findIndex((value) => value <= 0);
      if (place >= 0)
        throw cellError(NO_LOGARITHM, columns[c][place], rows?.[place] ?? place, name, "the data");
    }
  }
  return chosen;
}
