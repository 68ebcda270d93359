import { isMissing } from "../../input/cells.js";

/** How results are written. */
export type Format = "table" | "csv" | "json";

/** Numbers are written in full. `null`, `undefined` and NaN are missing. */
export type Cell = string | number | boolean | null | undefined;

/**
 * The text of some rows of results, in pieces for `writeWhole`. CSV and JSON (an array of objects) take each row
 * as it comes; a table must hold them all to align them.
 */
export function formatRows(
  names: readonly string[],
  rows: Iterable<readonly Cell[]>,
  format: Format,
): Iterable<string> {
  return { table: tableLines, csv: csvLines, json: jsonLines }[format](names, rows);
}

/** Any result as indented JSON, with typed arrays as arrays and each list of numbers on one line. */
export function formatJson(value: unknown): string {
  const plain = (_: string, item: unknown): unknown =>
    ArrayBuffer.isView(item)
      ? Array.from(item as Float64Array)
      : typeof item === "bigint"
        ? String(item)
        : item;
  // A line break cannot occur within a JSON string, so this matches only the layout.
  const numbers = /\[\n[-+\d\s.,enul]*\]/g;
  const oneLine = (list: string): string => list.replace(/\s+/g, "").replaceAll(",", ", ");
  return `${JSON.stringify(value, plain, 2).replace(numbers, oneLine)}\n`;
}

/** The format that the name of an output file implies, if any. */
export function formatOfPath(path: string | undefined): Format | undefined {
  return /\.(csv|json)$/i.exec(path ?? "")?.[1].toLowerCase() as Format | undefined;
}

function* csvLines(names: readonly string[], rows: Iterable<readonly Cell[]>): Generator<string> {
  yield `${names.map(csvCell).join(",")}\n`;
  // A line with nothing on it would be skipped by readers.
  for (const row of rows) yield `${row.map(csvCell).join(",") || '""'}\n`;
}

/**
 * Text that a spreadsheet would run as a formula (=A1, +1-2, @x), or would rewrite as a number (007, 1E5, or over
 * 15 digits), gets an apostrophe in front. A label such as -3 or 2024 comes to no harm as a number.
 */
function csvCell(cell: Cell): string {
  if (typeof cell !== "string") return isMissing(cell) ? "" : String(cell);
  const isFormula = /^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(cell) && !/^-\d+(\.\d+)?$/.test(cell);
  const isRewritten = /^(0\d+|\d{16,}|\d+e[-+]?\d+)$/i.test(cell);
  const text = isFormula || isRewritten ? `'${cell}` : cell;
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function* jsonLines(names: readonly string[], rows: Iterable<readonly Cell[]>): Generator<string> {
  const keys = names.map((name) => JSON.stringify(name));
  let opening = "[";
  for (const row of rows) {
    yield `${opening}\n  { ${keys.map((key, c) => `${key}: ${JSON.stringify(row[c] ?? null)}`).join(", ")} }`;
    opening = ",";
  }
  yield opening === "[" ? "[]\n" : "\n]\n";
}

/** Columns of numbers are set to the right, and others to the left. */
function* tableLines(names: readonly string[], rows: Iterable<readonly Cell[]>): Generator<string> {
  const all = [names, ...rows];
  const widths = names.map(() => 0);
  const isText = names.map(() => false);
  for (const row of all) {
    row.forEach((cell, c) => {
      widths[c] = Math.max(widths[c], displayWidth(tableCell(cell)));
      isText[c] ||= row !== names && typeof cell === "string";
    });
  }
  for (const row of all) {
    const cells = row.map((cell, c) => {
      const text = tableCell(cell);
      const padding = " ".repeat(widths[c] - displayWidth(text));
      return isText[c] ? text + padding : padding + text;
    });
    yield `${cells.join("  ").trimEnd()}\n`;
  }
}

/** Control characters are spelled out, so that a label can neither break its line nor command the terminal. */
function tableCell(cell: Cell): string {
  if (typeof cell !== "string") return isMissing(cell) ? "NA" : String(cell);
  return cell.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

/** The columns that text takes in a terminal: none for an accent, and two for an East Asian letter or an emoji. */
function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const wide = text.match(
    /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\p{Emoji_Presentation}]/gu,
  );
  return [...text.replace(/[\p{Mn}\p{Cf}]/gu, "")].length + (wide?.length ?? 0);
}
