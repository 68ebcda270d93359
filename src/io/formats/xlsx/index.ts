import { InputError } from "../../../core/errors.js";
import { showNames, showValue } from "../../../input/messages.js";
import type { FileTable } from "../../columns/file-table.js";
import { labelText } from "../../columns/label-column.js";
import type { Archive } from "../../compression/zip.js";
import { openGrid, type Grid } from "../../grid/grid.js";
import { findLayout, SAMPLE_ROWS, type SampleRow } from "../../grid/layout.js";
import { blamingFile } from "../../source/failure.js";
import { findSheet } from "../sheet-name.js";
import { readSheet, type Sheet } from "./sheet.js";
import { openWorkbook, type Workbook } from "./workbook.js";

const RECALCULATE = "Open the workbook in a spreadsheet program, recalculate it and save it.";

/** Reads one sheet of a workbook into `table`. Its lines are the sheet's rows. */
export async function readXlsx(archive: Archive, table: FileTable): Promise<void> {
  const { rows, uncomputed } = await blamingFile(table.file, "an xlsx workbook", async () =>
    chooseSheet(await openWorkbook(archive), table),
  );
  const sample: SampleRow[] = [];
  let width = 0;
  for (let i = table.options.skip ?? 0; i < rows.length; i++) {
    const cells = rows[i];
    width = Math.max(width, cells?.length ?? 0);
    if (cells && sample.length < SAMPLE_ROWS)
      sample.push({ line: i + 1, cells: Array.from(cells, labelText) });
  }
  for (const { cells } of sample) while (cells.length < width) cells.push("");
  const grid = openGrid(table, findLayout(sample, table.wanted, table.options));
  // Cells that are stored as numbers say nothing about how those stored as text are written.
  table.marksSeen.clear();

  const { sinks, summaries } = grid;
  let line = grid.firstLine;
  for (; line <= rows.length && !table.isFull; line++) {
    const cells = rows[line - 1];
    if (!cells || cells.every((cell) => labelText(cell) === "")) continue;
    const row = table.addRow(line);
    for (let c = 0; c < sinks.length; c++) sinks[c]?.set(row, cells[c]);
    for (const c of summaries.columns) {
      const label = cells[c];
      if (typeof label === "string") summaries.inspect(row, label, 0, label.length);
    }
  }
  summaries.note();
  checkFormulas(
    uncomputed.filter(({ row }) => row + 1 >= grid.firstLine && row + 1 < line),
    grid,
    table,
  );
}

/** A formula with no value is an error in a column that is used, and earns a note in one that might have been. */
function checkFormulas(uncomputed: Sheet["uncomputed"], { sinks }: Grid, table: FileTable): void {
  const names = [...table.names];
  const noted = new Set<number>();
  for (const { row, column, text } of uncomputed) {
    const sink = sinks[column];
    if (!sink || noted.has(column)) continue;
    const fault = `line ${row + 1}, column ${showValue(names[column])}: the formula ${showValue(text)} has no stored value`;
    if (table.willUse(sink)) {
      const place = { file: table.file, line: row + 1, column: names[column], value: text };
      throw new InputError("uncomputed-formula", `${table.file}, ${fault}. ${RECALCULATE}`, place);
    }
    table.note(`${fault}, so the column is left out. ${RECALCULATE}`);
    noted.add(column);
  }
}

/** The sheet that was asked for, or else the first that holds a number. */
async function chooseSheet(workbook: Workbook, table: FileTable): Promise<Sheet> {
  const { file, options } = table;
  const names = workbook.sheets.map(({ name }) => name);
  if (options.sheet !== undefined) {
    const { name, read } = workbook.sheets[findSheet(options.sheet, names, file)];
    if (read) return readSheet(await read(), workbook);
    const message = `Sheet ${showValue(name)} of ${file} is a chart, not a table. The sheets are ${showNames(names)}.`;
    throw new InputError("not-a-table", message, { file, value: name });
  }
  const hasNumber = ({ rows }: Sheet): boolean =>
    rows.some((cells) => cells?.some((cell) => typeof cell === "number"));
  let chosen: { name: string; sheet: Sheet } | undefined;
  let filled = 0;
  for (const { name, read } of workbook.sheets) {
    const isSettled = chosen !== undefined && hasNumber(chosen.sheet);
    if (isSettled && filled > 1) break;
    const sheet = read && readSheet(await read(), workbook);
    if (!sheet || sheet.rows.length === 0) continue;
    filled++;
    if (!chosen || (!isSettled && hasNumber(sheet))) chosen = { name, sheet };
  }
  if (chosen && filled > 1) {
    table.note(`reading sheet ${showValue(chosen.name)} of ${showNames(names)}. Choose with --sheet.`);
  }
  return chosen?.sheet ?? { rows: [], uncomputed: [] };
}
