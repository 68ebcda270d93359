import { InputError } from "../../core/errors.js";
import { counted } from "../../input/messages.js";
import { isRowNames, type FileTable } from "../columns/file-table.js";
import { extent, mayBeNumericHeader, type Layout } from "./layout.js";
import type { ColumnSink } from "../columns/number-column.js";
import { readNumeral } from "../columns/numerals.js";

/** How to read the rows of a text file or a sheet. */
export interface Grid {
  /** The first line that may hold data. */
  firstLine: number;
  /** The fewest cells that a row may have. Any beyond the last sink must be empty. */
  leastCells: number;
  sinks: (ColumnSink | null)[];
}

/** Declares the columns that a layout shows, and tells the user what was assumed. */
export function openGrid(table: FileTable, layout: Layout): Grid {
  const { header, rows, titles, body } = layout;
  if (!header && rows.length === 0) {
    throw new InputError("empty-file", `${table.file} is empty.`, { file: table.file });
  }
  if (titles.length > 0) table.note(`skipped ${counted(titles.length, "line")} above the table.`);
  if (!header && table.options.header === undefined) noteNoHeader(table, layout);

  const given = header?.cells ?? new Array<string>(body.length).fill("");
  const leastCells = header ? extent(given) : body.width;
  const hasRowNames = header !== undefined && leastCells > 1 && isRowNames(given[0]);
  const hasFirstCells = rows.some(({ cells }) => cells[0] !== "");
  if (layout.headerWasShort || (hasRowNames && hasFirstCells && !table.options.columns)) {
    table.note("the first column is taken for row names, and left out.");
  }
  const names = given.map((name, c) => name || (given.includes(`${c + 1}`) ? `column ${c + 1}` : `${c + 1}`));
  const sinks = table.declare(names, (c) => c > 0 || !hasRowNames);
  table.require();

  for (const { cells } of body.rows) {
    for (const c of body.numericColumns) {
      const numeral = readNumeral(cells[c]);
      if (numeral) table.marksSeen.add(numeral.mark);
    }
  }
  return { firstLine: rows[0]?.line ?? header!.line + 1, leastCells, sinks };
}

/** Warns if the last row that was read, which starts with `firstCell`, looks like the sum of the others. */
export function noteTotals(table: FileTable, firstCell: unknown): void {
  if (typeof firstCell !== "string" || !/^((grand )?totals?|sum):?$/i.test(firstCell.trim())) return;
  const rows = table.rowCount - 1;
  table.note(`the last row, "${firstCell}", is read as data. To leave it out, give --max-rows ${rows}.`);
}

function noteNoHeader(table: FileTable, layout: Layout): void {
  const [{ line }] = layout.rows;
  if (!mayBeNumericHeader(layout)) {
    return table.note(
      `there is no header, so columns are numbered from 1. If line ${line} is one, give --header.`,
    );
  }
  throw new InputError(
    "ambiguous-header",
    `${table.file}, line ${line}: these numbers may be names of columns or data. Give --header or --no-header.`,
    { file: table.file, line },
  );
}
