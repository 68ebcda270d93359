import readWorkbook from "read-excel-file/node";
import { InputError } from "../../core/errors.js";
import { closestName, showNames, showValue } from "../../input/messages.js";
import { blamingFile } from "../source/failure.js";
import { findName, type FileTable } from "../columns/file-table.js";
import { noteTotals, openGrid } from "../grid/grid.js";
import { labelText } from "../columns/label-column.js";
import { findLayout, SAMPLE_ROWS, type SampleRow } from "../grid/layout.js";

interface Sheet {
  sheet: string;
  data: unknown[][];
}

/** Reads one sheet of a workbook into `table`. Its lines are the sheet's rows. */
export async function readXlsx(bytes: Buffer, table: FileTable): Promise<void> {
  const { skip = 0, header } = table.options;
  const sheets = await blamingFile(table.file, "an xlsx workbook", () => readWorkbook(bytes));
  const { data } = chooseSheet(sheets, table);

  const sample: SampleRow[] = [];
  for (let i = skip; i < data.length && sample.length < SAMPLE_ROWS; i++) {
    if (!isEmpty(data[i])) sample.push({ line: i + 1, cells: data[i].map(labelText) });
  }
  const { firstLine, sinks } = openGrid(table, findLayout(sample, table.wanted, header));
  // Cells that are stored as numbers say nothing about how those stored as text are written.
  table.marksSeen.clear();

  let last: unknown[] = [];
  for (let line = firstLine; line <= data.length && !table.isFull; line++) {
    if (isEmpty(data[line - 1])) continue;
    const row = table.addRow(line);
    last = data[line - 1];
    for (let c = 0; c < sinks.length; c++) sinks[c]?.set(row, last[c]);
  }
  noteTotals(table, last[0]);
}

/** The sheet that was asked for, or else the first that holds a number. */
function chooseSheet(sheets: Sheet[], table: FileTable): Sheet {
  const names = sheets.map(({ sheet }) => sheet);
  const asked = table.options.sheet;
  if (asked === undefined) {
    const hasNumber = ({ data }: Sheet): boolean =>
      data.some((row) => row.some((cell) => typeof cell === "number"));
    const filled = sheets.filter(({ data }) => data.length > 0);
    const chosen = filled.find(hasNumber) ?? filled[0] ?? { sheet: "", data: [] };
    if (filled.length > 1)
      table.note(`reading sheet ${showValue(chosen.sheet)} of ${showNames(names)}. Choose with --sheet.`);
    return chosen;
  }
  const chosen = sheets[findName(asked, names)] ?? sheets[Number(asked) - 1];
  if (chosen) return chosen;
  const meant = closestName(asked, names);
  const suggestion = meant === undefined ? "" : ` Did you mean ${showValue(meant)}?`;
  throw new InputError(
    "unknown-sheet",
    `There is no sheet ${showValue(asked)} in ${table.file}.${suggestion} The sheets are ${showNames(names)}.`,
    { file: table.file, value: asked },
  );
}

function isEmpty(row: unknown[]): boolean {
  return row.every((cell) => cell === null || cell === "");
}
