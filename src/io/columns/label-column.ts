import { isMissing } from "../../input/cells.js";
import { dateText } from "../../input/dates.js";
import { showValue } from "../../input/messages.js";
import type { ColumnSink } from "./number-column.js";
import type { FileOptions } from "./options.js";

/** Fewer texts than for numbers: "None" and "Na" are labels like any other. */
const MISSING_LABELS = ["NA", "N/A", "n/a", "#N/A", "null", "NULL", "NaN", "<NA>", "\\N"];

/** A column of a file that labels groups. Each distinct text is held once. */
export class LabelColumn implements ColumnSink {
  readonly use = "labels";
  /** Each text's code. Code 0 is the empty cell. */
  readonly texts = new Map<string, number>([["", 0]]);
  codes = new Int32Array(0);

  set(row: number, cell: unknown): void {
    const text = labelText(cell);
    let code = this.texts.get(text);
    // A slice keeps the whole piece of the file that it came from alive, and a copy does not.
    if (code === undefined) this.texts.set(Buffer.from(text).toString(), (code = this.texts.size));
    if (row >= this.codes.length) {
      const { codes } = this;
      (this.codes = new Int32Array(2 * row + 64)).set(codes);
    }
    this.codes[row] = code;
  }

  setText(row: number, text: string, start: number, end: number): void {
    this.set(row, text.slice(start, end));
  }
}

/** A cell of any format as a CSV file would hold it, without the spaces or NULs that pad it. */
export function labelText(cell: unknown): string {
  if (typeof cell === "string") return (cell.endsWith("\0") ? cell.replace(/\0+$/, "") : cell).trim();
  if (isMissing(cell)) return "";
  if (cell instanceof Date) return dateText(cell.getTime());
  if (typeof cell !== "object") return String(cell);
  return JSON.stringify(cell, (_, value) => (typeof value === "bigint" ? String(value) : value));
}

/** The labels of the column `name` of several files, end to end; `null` where one is missing. */
export function joinLabels(
  name: string,
  parts: { column: LabelColumn; rowCount: number }[],
  options: FileOptions,
): (string | null)[] {
  // An accented letter may be stored as one character or as two.
  const texts = parts.map(({ column }) => Array.from(column.texts.keys(), (text) => text.normalize()));
  const distinct = new Set(texts.flat());
  const missing = new Set(["", ...(options.na ?? missingLabels(distinct))]);
  if (options.by?.includes(name)) noteNearTwins(name, distinct, options);

  const labels = new Array<string | null>(parts.reduce((sum, part) => sum + part.rowCount, 0));
  let next = 0;
  parts.forEach(({ column: { codes }, rowCount }, p) => {
    const byCode = texts[p].map((text) => (missing.has(text) ? null : text));
    for (let row = 0; row < rowCount; row++) labels[next++] = row < codes.length ? byCode[codes[row]] : null;
  });
  return labels;
}

/** Among codes such as EU or ZA, the label NA is North America or Namibia. */
function missingLabels(labels: Set<string>): string[] {
  for (const label of labels) {
    if (label !== "NA" && /^([A-Z]{2}|EMEA|APAC)$/.test(label))
      return MISSING_LABELS.filter((na) => na !== "NA");
  }
  return MISSING_LABELS;
}

/** Points out the first two labels that differ only in case, in width or by a final full stop. */
function noteNearTwins(name: string, labels: Set<string>, { onNote }: FileOptions): void {
  const seen = new Map<string, string>();
  for (const label of labels) {
    const folded = label
      .normalize("NFKC")
      .toLowerCase()
      .replace(/(?<=.)\.$/, "");
    const twin = seen.get(folded);
    if (twin !== undefined) {
      return onNote?.(
        `${showValue(twin)} and ${showValue(label)} in column ${showValue(name)} are separate groups.`,
      );
    }
    seen.set(folded, label);
  }
}
