import { InputError, type Place } from "../../core/errors.js";
import { FAULTS, isMostlyNumbers, type Fault } from "../../input/cells.js";
import { millisecondsOf } from "../../input/dates.js";
import { counted, showValue, unknownColumn } from "../../input/messages.js";
import { LabelColumn } from "./label-column.js";
import { NumberColumn, type ColumnSink, type Example } from "./number-column.js";
import { readAmount, type Mark } from "./numerals.js";
import { type FileOptions, labelColumns } from "./options.js";

const MAX_ROWS = 50e6;
const MAX_VALUES = 200e6;

/** The needed columns of one file, as a reader of any format fills them. */
export class FileTable {
  /** Every column's name in the file. */
  readonly names = new Set<string>();
  readonly numbers = new Map<string, NumberColumn>();
  readonly labels = new Map<string, LabelColumn>();
  /** The decimal marks seen near the top of the file, in columns that are kept or not. */
  readonly marksSeen = new Set<Mark>();
  /** What separates the cells, if the file is text. It hints at the decimal mark. */
  delimiter?: string;
  /** The columns that no option names, less any that are known to hold no data. */
  readonly unasked = new Set<string>();
  rowCount = 0;

  /** The columns that the options name. */
  readonly wanted: readonly string[];
  // Row r is on line r + lineShifts[k], for the last k with shiftRows[k] <= r.
  private readonly shiftRows: number[] = [];
  private readonly lineShifts: number[] = [];
  private lineShift = NaN;

  constructor(
    readonly file: string,
    readonly options: FileOptions,
  ) {
    const { columns = [], weights } = options;
    this.wanted = [...columns, ...(weights === undefined ? [] : [weights]), ...labelColumns(options)];
  }

  /** Whether as many rows have been read as were asked for. */
  get isFull(): boolean {
    return this.rowCount >= (this.options.maxRows ?? Infinity);
  }

  /**
   * Adds columns, and gives where the cells of each must go: nowhere, if it is not needed.
   * A column that is not `eligible` is never chosen by default.
   */
  declare(names: readonly string[], eligible?: (index: number) => boolean): (ColumnSink | null)[] {
    const unique = names.map((name) => this.addName(name));
    const keys = new Map<number, string>();
    for (const key of this.wanted) {
      const index = this.has(key) ? -1 : findName(key, unique);
      if (index >= 0 && !keys.has(index)) keys.set(index, key);
    }
    return unique.map((name, c) => {
      if (!keys.has(c)) this.unasked.add(name);
      const isCandidate = this.options.columns === undefined && (eligible?.(c) ?? true) && !this.has(name);
      const key = keys.get(c) ?? (isCandidate ? name : undefined);
      if (key === undefined) return null;
      if (labelColumns(this.options).includes(key)) return this.labels.set(key, new LabelColumn()).get(key)!;
      return this.numbers.set(key, new NumberColumn(this.options.na, keys.has(c))).get(key)!;
    });
  }

  /** Whether a column is named, or has enough numbers to be chosen by default. */
  willUse(sink: ColumnSink): boolean {
    if (!(sink instanceof NumberColumn) || isMostlyNumbers(sink.numbers, sink.others)) return true;
    return this.wanted.some((name) => this.numbers.get(name) === sink);
  }

  /** Refuses a file that lacks one of the columns. */
  require(names: readonly string[] = this.wanted): void {
    const absent = names.find((name) => !this.has(name));
    if (absent === undefined) return;
    const error = unknownColumn(absent, [...this.names], this.file);
    error.place.file = this.file;
    throw error;
  }

  /** Starts a row that is on the given line, and gives its number. */
  addRow(line: number): number {
    const row = this.rowCount++;
    if (line - row !== this.lineShift) {
      this.shiftRows.push(row);
      this.lineShifts.push((this.lineShift = line - row));
    }
    return row;
  }

  /** Fails without reading on, if a named column has a bad cell or the table has grown too large. */
  checkSoFar(): void {
    for (const name of this.wanted) this.checkColumn(name);
    const filled = [...this.numbers.values()].filter((column) => column.numbers > 0);
    checkSize(this.file, this.rowCount, filled.length + this.labels.size);
  }

  /** Refuses the first cell of a numeric column that cannot be used. */
  checkColumn(name: string): void {
    const bad = this.numbers.get(name)?.firstFault;
    if (!bad) return;
    const advice = bad.fault.code === FAULTS.text.code ? this.advice(name, bad) : "";
    throw this.cellError(name, bad, { ...bad.fault, reason: bad.fault.reason + advice });
  }

  cellError(column: string, { row, value }: Example, { code, reason }: Fault): InputError {
    const message = `${this.describe(row)}, column ${showValue(column)}: ${showValue(value)} ${reason}.`;
    return new InputError(code, message, { ...this.placeOf(row), column, value });
  }

  placeOf(row: number): Place {
    const k = this.shiftRows.findLastIndex((first) => first <= row);
    return k < 0 ? { file: this.file, row } : { file: this.file, line: row + this.lineShifts[k], row };
  }

  /** The file and line of a row; or, in a format without lines, its record counted from one. */
  describe(row: number): string {
    const { line } = this.placeOf(row);
    return `${this.file}, ${line === undefined ? `record ${row + 1}` : `line ${line}`}`;
  }

  note(text: string): void {
    this.options.onNote?.(`${this.file}: ${text}`);
  }

  private has(key: string): boolean {
    return this.numbers.has(key) || this.labels.has(key);
  }

  private addName(given: string): string {
    const name = given.trim().normalize();
    let unique = name;
    for (let copy = 2; this.names.has(unique); copy++) unique = `${name}_${copy}`;
    if (unique !== name)
      this.note(`a further column named ${showValue(name)} is read as ${showValue(unique)}.`);
    this.names.add(unique);
    return unique;
  }

  private advice(name: string, { row, value }: Example): string {
    if (typeof value !== "string") return "";
    const { line = 1 } = this.placeOf(row);
    const { startsWithText, numbers } = this.numbers.get(name)!;
    if (/^\d{1,4}([-./])\w{1,3}\1\d{1,4}\b/.test(value)) {
      return millisecondsOf(value) === undefined
        ? ". A date is read if it is a day of the calendar, written like 2024-03-31 or 2024-03-31 14:30:00"
        : ". To read dates, name the column in --columns";
    }
    if (readAmount(value)) return ". To read it without its sign, name the column in --columns";
    if (line > 1 && startsWithText && numbers > 0 && /^\p{L}\D*$/u.test(value)) {
      return (
        `. If this line describes the columns, give --header-rows ${row + 2}; ` +
        `if the table starts on it, --skip ${line - 1}; if the value is missing, --na`
      );
    }
    if (row > 0 && row === this.rowCount - 1 && /^\p{L}{4}/u.test(value)) {
      return `. If the table ends above this line, give --max-rows ${row}; if the value is missing, --na`;
    }
    return /\p{N}/u.test(value) ? "" : ". If it means a missing value, name it with --na";
  }
}

/** The position of a name, or else of the only one that differs from it just in case or by a comment sign. */
export function findName(name: string, names: readonly string[]): number {
  const exact = names.indexOf(name.normalize());
  if (exact >= 0) return exact;
  const fold = (text: string): string => text.normalize().toLowerCase().replace(/^#\s*/, "");
  const folded = names.map(fold);
  const index = folded.indexOf(fold(name));
  return index === folded.lastIndexOf(fold(name)) ? index : -1;
}

/** Whether a name is one that R, readr or pandas gives to a column of row names. */
export function isRowNames(name: string): boolean {
  return /^(|rownames|row\.names|\.\.\.1|Unnamed: 0|__index_level_\d+__)$/.test(name);
}

/** Refuses a table that is too large to hold. */
export function checkSize(file: string, rows: number, columns: number): void {
  if (rows <= MAX_ROWS && rows * columns <= MAX_VALUES) return;
  const limit =
    rows > MAX_ROWS ? counted(MAX_ROWS, "row") : `${counted(MAX_VALUES, "value")} in the columns used`;
  const remedy = rows > MAX_ROWS ? "Split the data" : "Choose fewer --columns";
  const message = `Too much data in ${file}: the limit is ${limit}. ${remedy}, or give --max-rows.`;
  throw new InputError("too-large", message, { file });
}
