import { InputError } from "../../core/errors.js";
import { counted } from "../../input/messages.js";
import { findDialect, type Head } from "../grid/dialect.js";
import { checkSize, type FileTable } from "../columns/file-table.js";
import { openGrid, type Grid } from "../grid/grid.js";
import { SAMPLE_ROWS } from "../grid/layout.js";
import { Scanner } from "../grid/scanner.js";

const MAX_HEAD_LENGTH = 1 << 24;

/** Streams CSV, TSV or aligned text into `table`. `size` is the file's length in bytes, if that is known. */
export async function readDelimited(
  pieces: AsyncIterable<string>,
  table: FileTable,
  size?: number,
): Promise<void> {
  let reader: RowReader | undefined;
  let text = "";
  const skip = table.options.skip ?? 0;
  for await (const piece of pieces) {
    if (reader) {
      reader.read(piece, false);
    } else {
      text += piece;
      const sampled = afterLines(text, skip + SAMPLE_ROWS);
      if (sampled === text.length && text.length < MAX_HEAD_LENGTH) continue;
      reader = new RowReader(headOf(text, skip, false), table);
      // Later lines may be longer than the first ones, so the estimate is made generously low.
      const rows = size === undefined ? 0 : ((size / text.length) * table.rowCount) / 4;
      checkSize(table.file, Math.min(rows, table.options.maxRows ?? Infinity), 1);
    }
    if (table.isFull) break;
  }
  reader ??= new RowReader(headOf(text, skip, true), table);
  reader.read("", true);
  reader.grid.summaries.note();
}

function headOf(text: string, skip: number, isWhole: boolean): Head {
  return { text: text.slice(afterLines(text, skip)), firstLine: skip + 1, isWhole };
}

/** The position after so many lines, or the end of the text if it has fewer. */
function afterLines(text: string, count: number): number {
  const lineEnd = /\r{0,2}\n|\r/g;
  for (let line = 0; line < count; line++) if (!lineEnd.test(text)) return text.length;
  return lineEnd.lastIndex;
}

/** Hands the cells of each record to their columns. */
class RowReader {
  private readonly scanner: Scanner;
  readonly grid: Grid;

  constructor(
    head: Head,
    private readonly table: FileTable,
  ) {
    const { delimiter, layout } = findDialect(head, table);
    this.scanner = new Scanner(delimiter, table.file, head.firstLine);
    // An open quote can hide every row from the sample. Then this says so, and not that the file is empty.
    if (!layout.header && layout.rows.length === 0 && head.isWhole) this.scanAll(head.text);
    this.grid = openGrid(table, layout);
    table.delimiter = delimiter;
    this.read(head.text, false);
  }

  read(piece: string, isLast: boolean): void {
    const { scanner, table } = this;
    const { firstLine, leastCells, sinks, summaries } = this.grid;
    const { starts, ends, escapes } = scanner;
    scanner.feed(piece, isLast);
    const { text } = scanner;
    const labelled = summaries.columns;
    while (!table.isFull && scanner.next()) {
      if (scanner.line < firstLine || scanner.isEmptyFrom(0)) continue;
      if (scanner.count < leastCells || !scanner.isEmptyFrom(sinks.length)) {
        if (/^(#|```)/.test(scanner.cell(0))) continue;
        throw this.raggedRow();
      }
      const row = table.addRow(scanner.line);
      for (let c = 0, count = Math.min(scanner.count, sinks.length); c < count; c++) {
        if (escapes[c] !== 0) sinks[c]?.set(row, scanner.cell(c));
        else sinks[c]?.setText(row, text, starts[c], ends[c]);
      }
      for (let k = 0; k < labelled.length; k++)
        summaries.inspect(row, text, starts[labelled[k]], ends[labelled[k]]);
    }
    table.checkSoFar();
  }

  private scanAll(text: string): void {
    this.scanner.feed(text, true);
    while (this.scanner.next());
  }

  private raggedRow(): InputError {
    const { count, line } = this.scanner;
    const { file } = this.table;
    const found = `this row has ${counted(count, "cell")}, but the table has ${counted(this.grid.leastCells, "column")}`;
    const message = `${file}, line ${line}: ${found}.${this.raggedAdvice()}`;
    return new InputError("ragged-rows", message, { file, line, value: this.scanner.cells() });
  }

  private raggedAdvice(): string {
    const { count, isAligned } = this.scanner;
    const { rowCount } = this.table;
    if (rowCount === 0) return " If the file was misread, give --delimiter, --skip or --no-header.";
    if (count === 1) return ` If the table ends above this line, give --max-rows ${rowCount}.`;
    return isAligned
      ? " Between spaces, an empty cell must be written NA, and a label with a space needs quotes."
      : "";
  }
}
