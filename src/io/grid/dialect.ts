import { InputError } from "../../core/errors.js";
import { showValue } from "../../input/messages.js";
import type { FileTable } from "../columns/file-table.js";
import { findLayout, fits, isNumber, SAMPLE_ROWS, type Layout, type SampleRow } from "./layout.js";
import { meansMissing, readAmount } from "../columns/numerals.js";
import { GAPS, Scanner, WIDE_GAPS } from "./scanner.js";

/** The start of a text file. */
export interface Head {
  text: string;
  firstLine: number;
  isWhole: boolean;
}

export interface Dialect {
  delimiter: string;
  layout: Layout;
}

/** In order of preference. */
const DELIMITERS = ["\t", ";", ",", "|", GAPS, WIDE_GAPS];

/** A delimiter that leaves each line whole. */
const NO_DELIMITER = "\uffff";

/** Finds the delimiter under which the head of a file looks most like a table of numbers. */
export function findDialect(head: Head, table: FileTable): Dialect {
  const given = table.options.delimiter;
  const dialectOf = (delimiter: string): Dialect => ({
    delimiter,
    layout: findLayout(sampleRows(head, delimiter, table.file), table.wanted, table.options),
  });
  const declared = /^"?sep=(.)"?[\r\n]/i.exec(head.text)?.[1];
  if (declared !== undefined) head = { ...head, text: head.text.replace(/.*/, "") };
  const settled = given ?? declared;
  if (settled !== undefined && settled !== GAPS) return dialectOf(settled);

  const occurs = (delimiter: string): boolean =>
    head.text.includes(delimiter) || (delimiter === GAPS && head.text.includes("\t"));
  const candidates = settled ? [GAPS, WIDE_GAPS] : DELIMITERS.filter((d) => d === "," || occurs(d));
  const best = candidates.map(dialectOf).reduce((a, b) => (score(b) > score(a) ? b : a));
  const { body, rows } = best.layout;
  if (best.delimiter !== "," || body.length > 2 || rows.every(({ cells }) => cells.length === 1)) return best;
  const whole = dialectOf(NO_DELIMITER);
  return isOneColumn(whole.layout, table) ? whole : best;
}

function sampleRows({ text, firstLine, isWhole }: Head, delimiter: string, file: string): SampleRow[] {
  const scanner = new Scanner(delimiter, file, firstLine);
  // The text is never called the last, so an open quote only ends the sample.
  scanner.feed(isWhole ? `${text}\n` : text, false);
  const rows: SampleRow[] = [];
  let comments = 0;
  while (rows.length < SAMPLE_ROWS + comments && scanner.next()) {
    if (scanner.isEmptyFrom(0)) continue;
    const cells = scanner.cells();
    if (cells[0].startsWith("#") && comments === rows.length) comments++;
    rows.push({ line: scanner.line, cells });
  }
  return rows;
}

/** Rewards rows of one length, a header to match and numeric columns; punishes cells that hold several numbers. */
function score({ layout }: Dialect): number {
  const { rows, body, header, headerFits, headerWasShort } = layout;
  const regular = (rows.filter(({ cells }) => fits(cells, body)).length + 1) / (rows.length + 1);
  const last = body.rows.at(-1)?.cells ?? [];
  const jumbled = last.filter(isJumbled).length;
  const isNamed = headerFits && !header!.cells.some(isJumbled);
  const numeric = body.measuredColumns.length;
  const numbers = numeric > 0 ? numeric / (numeric + 1 + jumbled) : 0.1 - 0.05 / Math.max(1, body.width);
  return regular * (isNamed ? (headerWasShort ? 1.5 : 2) : 1) * numbers;
}

function isJumbled(cell: string): boolean {
  return /\d[\s,;|]+-?\d/.test(cell) && !isNumber(cell) && !readAmount(cell);
}

/** Whether lines such as 1,5 are single numbers with a comma, and not pairs. */
function isOneColumn({ header, rows }: Layout, { file, options }: FileTable): boolean {
  const lines = rows.map(({ cells }) => cells[0]);
  const example = rows.find(({ cells }) => cells[0].includes(","));
  if (!example || header?.cells[0].includes(",")) return false;
  const numbers = lines.filter((line) => isNumber(line) || meansMissing(line, options.na));
  if (2 * numbers.length <= lines.length) return false;
  if (!header) return options.decimal === "comma";
  if (options.decimal || numbers.some((line) => !line.includes(","))) return true;
  if (numbers.length < lines.length) return false;
  const { line, cells } = example;
  throw new InputError(
    "ambiguous-delimiter",
    `${file}, line ${line}: ${showValue(cells[0])} may be one number or two. ` +
      "Give --decimal comma for a decimal, --decimal point for thousands, or --delimiter comma for two columns.",
    { file, line, value: cells[0] },
  );
}
