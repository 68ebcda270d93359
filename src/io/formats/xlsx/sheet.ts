// The cells of one sheet.
import { timeOf } from "./dates.js";
import { RichText, type Workbook } from "./workbook.js";
import { walkXml, type Attributes, type XmlHandler } from "./xml.js";

export interface Sheet {
  /** By row and column from zero, with holes where there is nothing. */
  rows: (unknown[] | undefined)[];
  /** The formulas whose values the file does not hold. Their cells hold their text, such as "=A2*2". */
  uncomputed: Formula[];
}

interface Position {
  row: number;
  column: number;
}

interface Formula extends Position {
  text: string;
  stored: unknown;
}

/** The rows of the largest sheet that Excel opens. */
const MAX_ROWS = 2 ** 20;

export function readSheet(xml: Buffer, workbook: Workbook): Sheet {
  const reader = new SheetReader(workbook);
  walkXml(xml, reader);
  const { rows, formulas, merges } = reader;
  // XlsxWriter, which pandas and Polars use, stores a zero for each formula.
  const areStandIns = workbook.asksForCalculation && formulas.every(({ stored }) => !stored);
  const uncomputed = formulas.filter(({ stored }) => stored === undefined || (areStandIns && stored === 0));
  for (const { row, column, text } of uncomputed) (rows[row] ??= [])[column] = text;
  for (const range of merges) fillDown(rows, range);
  return { rows, uncomputed };
}

/** A merged cell holds for each row that it spans, but is stored in the first alone. */
function fillDown(rows: Sheet["rows"], range: string): void {
  const [first, last = first] = range.split(":").map(positionOf);
  const value = rows[first.row]?.[first.column];
  for (let row = first.row + 1; row <= last.row && row < rows.length; row++) {
    if (rows[row]) rows[row]![first.column] = value;
  }
}

/** The position of a cell such as AB12. */
function positionOf(reference: string): Position {
  const [, letters, digits] = /^([A-Z]{1,3})(\d+)$/.exec(reference) ?? [];
  if (letters === undefined) throw new Error(`${reference} is not the name of a cell`);
  let column = 0;
  for (let i = 0; i < letters.length; i++) column = 26 * column + letters.charCodeAt(i) - 64;
  return { row: Number(digits) - 1, column: column - 1 };
}

/** A row or a cell that does not say where it is follows the one before. */
class SheetReader implements XmlHandler {
  readonly rows: Sheet["rows"] = [];
  readonly formulas: Formula[] = [];
  readonly merges: string[] = [];

  private row = -1;
  private column = -1;
  private cell: Attributes = {};
  private element = "";
  private value = "";
  private formula?: string;
  private readonly inline = new RichText();

  constructor(private readonly workbook: Workbook) {}

  open(name: string, attributes: () => Attributes): void {
    this.element = name;
    if (name === "c") {
      const { r } = (this.cell = attributes());
      if (r === undefined) this.column++;
      else ({ row: this.row, column: this.column } = positionOf(r));
      this.value = "";
      this.formula = undefined;
    } else if (name === "row") {
      this.row = Number(attributes().r ?? this.row + 2) - 1;
      this.column = -1;
    } else if (name === "f") {
      this.formula = "=";
    } else if (name === "mergeCell") {
      this.merges.push(attributes().ref ?? "");
    } else {
      this.inline.open(name);
    }
  }

  text(text: string): void {
    if (this.element === "v") this.value += text;
    else if (this.element === "f") this.formula += text;
    else this.inline.text(text);
  }

  close(name: string): void {
    this.element = "";
    if (name !== "c") return this.inline.close(name);
    const { row, column, formula } = this;
    if (!(row >= 0 && row < MAX_ROWS)) throw new Error(`a sheet has no row ${row + 1}`);
    const stored = this.stored();
    if (formula !== undefined) this.formulas.push({ row, column, text: formula, stored });
    if (stored !== undefined && stored !== null && stored !== "") (this.rows[row] ??= [])[column] = stored;
  }

  /** The value of the cell that has just ended: `null` for an error such as #N/A, and `undefined` if it has none. */
  private stored(): unknown {
    const { value, workbook } = this;
    const { t: type = "n", s: style = 0 } = this.cell;
    if (type === "inlineStr") return this.inline.take() || value;
    if (type === "str") return value;
    if (value.trim() === "") return undefined;
    if (type === "e") return null;
    if (type === "b") return value === "1" || value === "true";
    if (type === "d") return /^\d{4}-/.test(value) ? new Date(value.replace(/T[\d:.]+$/, "$&Z")) : value;
    if (type === "s") {
      if (!(value in workbook.strings)) throw new Error(`it lacks the text of a cell in row ${this.row + 1}`);
      return workbook.strings[Number(value)];
    }
    const number = Number(value);
    // As text, a long identifier keeps all its digits, and a damaged number is reported.
    if (!Number.isFinite(number) || (!Number.isSafeInteger(number) && /^-?\d+$/.test(value))) return value;
    const kind = workbook.kinds[Number(style)] ?? "number";
    return kind === "number" ? number : timeOf(number, kind, workbook.dateSystem);
  }
}
