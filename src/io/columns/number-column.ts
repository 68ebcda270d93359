import type { Use } from "../../input/arrow.js";
import { bigIntToNumber, FAULTS, isMissing, type Fault } from "../../input/cells.js";
import { millisecondsOf } from "../../input/dates.js";
import { POWERS_OF_TEN } from "../../input/float32.js";
import { Mark, meansMissing, readAmount, readNumeral, startsWord, type Numeral } from "./numerals.js";

/** Takes the cells of one column, in ascending rows. A row that is passed over is missing. */
export interface ColumnSink {
  readonly use: Use;
  set(row: number, cell: unknown): void;
  /** As `set(row, text.slice(start, end))`, without making that string where it can be helped. */
  setText(row: number, text: string, start: number, end: number): void;
}

/** A cell to quote in a message. */
export interface Example {
  row: number;
  value: unknown;
}

const [COMMA, MINUS, POINT, ZERO, NINE] = [0x2c, 0x2d, 0x2e, 0x30, 0x39];

/** Any integer of this many digits is a double, so one division by a power of ten rounds correctly. */
const EXACT_DIGITS = 15;

/** A column of a file that may turn out to be numeric. Its type and its decimal mark come from all its rows. */
export class NumberColumn implements ColumnSink {
  readonly use = "measurements";
  /** How many cells are numbers, and how many are neither numbers nor missing. */
  numbers = 0;
  others = 0;
  /** Whether the column begins with text, as it does when a title was taken for its header. */
  startsWithText = false;
  /** The first cell that cannot be used. */
  firstFault?: Example & { fault: Fault };
  /** The first numeral with each `Mark`. */
  readonly marked: (Example | undefined)[] = [undefined, undefined, undefined, undefined, undefined];
  /** How many of the numbers were dates, and the first of those. */
  dates = 0;
  firstDate?: Example;
  /** The first number with a currency sign or a percent sign. */
  firstAmount?: Example & { sign: string };

  // Rows from `length` on are missing, so a column of text takes no memory.
  private values = new Float64Array(0);
  private marks = new Uint8Array(0);
  private length = 0;
  private percentages = 0;
  private readonly hasNumericNa: boolean;

  /** Only a column that the user named takes dates, and amounts such as $5 and 12%. */
  constructor(
    private readonly na?: readonly string[],
    private readonly isNamed = false,
  ) {
    this.hasNumericNa = na?.some((text) => readNumeral(text.trim()) !== null) ?? false;
  }

  set(row: number, cell: unknown): void {
    if (typeof cell === "string") return this.setText(row, cell, 0, cell.length);
    if (isMissing(cell) || (this.hasNumericNa && meansMissing(String(cell), this.na))) return;
    if (typeof cell === "number") return this.setNumber(row, cell, Mark.none, cell);
    if (typeof cell !== "bigint") return this.setOther(row, cell);
    const value = bigIntToNumber(cell);
    if (Number.isNaN(value)) this.firstFault ??= { row, value: cell, fault: FAULTS.inexact };
    this.store(row, value, Mark.none);
  }

  /** Reads plain decimals such as -12.5 and 12,5 in place, and leaves all else to `setAnyText`. */
  setText(row: number, text: string, start: number, end: number): void {
    if (start === end) return;
    const first = text.charCodeAt(start) === MINUS ? start + 1 : start;
    let digits = 0;
    let markAt = -1;
    let i = first;
    for (; i < end; i++) {
      const code = text.charCodeAt(i);
      if (code >= ZERO && code <= NINE) digits = digits * 10 + (code - ZERO);
      else if ((code === POINT || code === COMMA) && markAt < 0) markAt = i;
      else break;
    }
    if (i < end || first === end || markAt === end - 1 || this.hasNumericNa) {
      // Of a column of labels, only the first needs to be kept.
      const isLabel = this.firstFault && !this.na && !this.isNamed && startsWord(text.charCodeAt(start));
      return isLabel ? this.setOther(row, undefined) : this.setAnyText(row, text.slice(start, end).trim());
    }

    const places = markAt < 0 ? 0 : end - 1 - markAt;
    const hasComma = markAt >= 0 && text.charCodeAt(markAt) === COMMA;
    let mark: Mark = markAt < 0 ? Mark.none : hasComma ? Mark.comma : Mark.point;
    if (places === 3 && markAt > first && markAt <= first + 3 && text.charCodeAt(first) !== ZERO) {
      mark = hasComma ? Mark.doubtfulComma : Mark.doubtfulPoint;
    }
    if (this.marked[mark] === undefined) this.marked[mark] = { row, value: text.slice(start, end) };
    if (end - first <= EXACT_DIGITS) {
      return this.store(row, (first > start ? -digits : digits) / POWERS_OF_TEN[places], mark);
    }
    const numeral = text.slice(start, end);
    this.setNumber(row, Number(hasComma ? numeral.replace(",", ".") : numeral), mark, numeral);
  }

  /** Whether there are both percentages and plain numbers, zeros aside. 0.5 may then mean 0.5% or 50%. */
  mixesPercentages(): boolean {
    if (this.percentages === 0) return false;
    return (
      this.values.subarray(0, this.length).filter((value) => Math.abs(value) > 0).length > this.percentages
    );
  }

  /** Writes the column to `target`, with NaN where a value is missing. The mark `thousands` is no decimal mark. */
  copyTo(target: Float64Array, thousands?: Mark): void {
    target.set(this.values.subarray(0, this.length));
    target.fill(NaN, this.length);
    if (thousands === undefined) return;
    for (let row = 0; row < this.length; row++) {
      if (this.marks[row] === thousands) target[row] = Math.round(target[row] * 1000);
    }
  }

  private setAnyText(row: number, text: string): void {
    if (meansMissing(text, this.na)) return;
    const numeral = readNumeral(text) ?? (this.isNamed ? this.amountIn(row, text) : null);
    if (numeral === null) return this.setOther(row, text);
    this.marked[numeral.mark] ??= { row, value: text };
    this.setNumber(row, numeral.value, numeral.mark, text);
  }

  private amountIn(row: number, text: string): Numeral | null {
    const amount = readAmount(text);
    if (amount === null) return null;
    const { sign, value } = (this.firstAmount ??= { row, value: text, sign: amount.sign });
    if (amount.sign === "%" && amount.value !== 0) this.percentages++;
    if (amount.sign !== sign) {
      const fault = {
        code: "mixed-units",
        reason: `is in other units than ${JSON.stringify(value)} above it`,
      };
      this.firstFault ??= { row, value: text, fault };
    }
    return amount;
  }

  private setOther(row: number, value: unknown): void {
    const time = this.isNamed ? millisecondsOf(value) : undefined;
    if (time !== undefined) {
      this.dates++;
      this.firstDate ??= { row, value };
      return this.store(row, time, Mark.none);
    }
    this.others++;
    this.startsWithText ||= this.numbers === 0;
    this.firstFault ??= { row, value, fault: FAULTS.text };
  }

  private setNumber(row: number, value: number, mark: Mark, cell: unknown): void {
    if (!Number.isFinite(value)) this.firstFault ??= { row, value: cell, fault: FAULTS.infinite };
    this.store(row, value, mark);
  }

  private store(row: number, value: number, mark: Mark): void {
    if (row >= this.values.length) this.grow(2 * row + 64);
    if (row > this.length) this.values.fill(NaN, this.length, row);
    this.values[row] = value;
    this.marks[row] = mark;
    this.length = row + 1;
    this.numbers++;
  }

  private grow(capacity: number): void {
    const { values, marks } = this;
    (this.values = new Float64Array(capacity)).set(values);
    (this.marks = new Uint8Array(capacity)).set(marks);
  }
}
