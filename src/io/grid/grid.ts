import { InputError } from "../../core/errors.js";
import { counted, showNames } from "../../input/messages.js";
import { findName, isRowNames, type FileTable } from "../columns/file-table.js";
import {
  extent,
  isNumber,
  mayBeNumericHeader,
  mayBeSecondHeader,
  type Layout,
  type SampleRow,
} from "./layout.js";
import type { ColumnSink } from "../columns/number-column.js";
import { readNumeral } from "../columns/numerals.js";
import { SummaryRows } from "./summary-rows.js";

/** A row is labelled Total in its first cell, or in one of the first columns of text. */
const LABEL_COLUMNS = 3;
const WORDS_SHOWN = 3;

/** How to read the rows of a text file or a sheet. */
export interface Grid {
  /** The first line that may hold data. */
  firstLine: number;
  /** The fewest cells that a row may have. Any beyond the last sink must be empty. */
  leastCells: number;
  sinks: (ColumnSink | null)[];
  summaries: SummaryRows;
}

/** Declares the columns that a layout shows, and tells the user what was assumed. */
export function openGrid(table: FileTable, layout: Layout): Grid {
  const { header, rows, titles, body } = layout;
  if (!header && rows.length === 0) {
    throw new InputError("empty-file", `${table.file} is empty.`, { file: table.file });
  }
  if (titles.length > 0) table.note(`skipped ${counted(titles.length, "line")} above the table.`);
  if (header) noteHeader(table, layout, header);
  else if (table.options.header === undefined) noteNoHeader(table, layout);

  const given = header?.cells ?? new Array<string>(body.length).fill("");
  const leastCells = header ? extent(given) : body.width;
  const hasRowNames = header !== undefined && leastCells > 1 && isRowNames(given[0]);
  const hasFirstCells = rows.some(({ cells }) => cells[0] !== "");
  const names = given.map((name, c) => name || (given.includes(`${c + 1}`) ? `column ${c + 1}` : `${c + 1}`));
  const isUnused = layout.headerWasShort || (hasRowNames && hasFirstCells && !table.options.columns);
  if (isUnused && !table.options.label?.includes(names[0])) {
    table.note("the first column is taken for row names, and left out.");
  }
  const sinks = table.declare(names, (c) => c > 0 || !hasRowNames);
  table.require();
  // Row names have had their note, and a column with neither a name nor values needs none.
  [...table.names].forEach((name, c) => {
    const isBlank = given[c] === "" && rows.every(({ cells }) => !cells[c]);
    if (isBlank || (c === 0 && hasRowNames)) table.unasked.delete(name);
  });

  for (const { cells } of body.rows) {
    for (const c of body.numericColumns) {
      const numeral = readNumeral(cells[c]);
      if (numeral) table.marksSeen.add(numeral.mark);
    }
  }
  // In a column of measurements, such a label is an error already.
  const numeric = new Set(body.numericColumns);
  const labelled = Array.from({ length: leastCells }, (_, c) => c).filter(
    (c) => !numeric.has(c) || (c === 0 && sinks[c]?.use !== "measurements"),
  );
  const summaries = new SummaryRows(table, labelled.slice(0, LABEL_COLUMNS));
  const firstLine = rows[0]?.line ?? (layout.legends.at(-1) ?? header!).line + 1;
  return { firstLine, leastCells, sinks, summaries };
}

/** Says what was made of the rows about the header, wherever that could be wrong. */
function noteHeader(table: FileTable, layout: Layout, header: SampleRow): void {
  const { legends, rows, body } = layout;
  const { options, wanted } = table;
  if (options.headerRows !== undefined) return;
  const isConfirmed = wanted.length > 0 && wanted.every((name) => findName(name, header.cells) >= 0);
  if (!options.header && !isConfirmed && body.numericColumns.some((c) => isNumber(header.cells[c] ?? ""))) {
    table.note(
      `line ${header.line} is taken for the header, though it holds numbers. If it is data, give --no-header.`,
    );
  }
  for (const { line, cells } of legends) {
    const words = showNames(cells.filter((cell) => cell !== "").slice(0, WORDS_SHOWN));
    const remedy = isConfirmed ? "" : ` If it is the header, give --skip ${line - 1}.`;
    table.note(`line ${line} (${words}) has no numbers, and is skipped as units or descriptions.${remedy}`);
  }
  if (mayBeSecondHeader(layout)) {
    const [{ line }] = rows;
    table.note(
      `line ${line} is read as data, but may be a second header, of years. To leave it out, give ` +
        `--header-rows ${legends.length + 2}; to name the columns by it, --skip ${line - 1} --header.`,
    );
  }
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
