import { InputError } from "../core/errors.js";
import { arrowCells, isArrowColumn, isUnscaledDecimal, type Use } from "./arrow.js";
import { millisecondsOf } from "./dates.js";
import { widenFloat32s } from "./float32.js";
import { showValue } from "./messages.js";

/** The unchecked values of one column. It may be the caller's own array, so nothing may write to it. */
export type Cells = ArrayLike<unknown>;

/** A column of finite numbers, with NaN where one is missing. */
export interface Numbers {
  values: Float64Array;
  hasMissing: boolean;
  /** Whether the cells were dates. */
  isDates?: boolean;
}

/** Why a cell cannot be used: an error's code, and the words that follow the value in its message. */
export interface Fault {
  code: string;
  reason: string;
}

export const FAULTS = {
  text: { code: "not-a-number", reason: "is not a number" },
  infinite: { code: "not-finite", reason: "is not a finite number" },
  inexact: { code: "inexact-number", reason: "has more digits than a double holds" },
  weight: { code: "bad-weight", reason: "is not a weight: weights are numbers from 0 to 2^53 - 1" },
  logarithm: { code: "not-positive", reason: "has no logarithm, since it is not positive" },
  date: { code: "not-a-date", reason: "is not a date such as 2024-03-31, but the column begins with one" },
} satisfies Record<string, Fault>;

/** Not a multiple of four, so that every call runs both loops of `sum`. */
const BLOCK = 1025;

export function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  return typeof value === "object" && value !== null && typeof (value as Cells).length === "number";
}

export function isMissing(cell: unknown): boolean {
  return cell === null || cell === undefined || Number.isNaN(cell);
}

export function isWeight(value: number): boolean {
  return value >= 0 && value <= Number.MAX_SAFE_INTEGER;
}

/** The cells of an array, a typed array, an Arrow column, or anything else with `length` and `at`. */
export function cellsOf(column: ArrayLike<unknown>, use: Use = "measurements"): Cells {
  if (column instanceof Float32Array) return widenFloat32s(column);
  if (Array.isArray(column) || ArrayBuffer.isView(column)) return column;
  if (isArrowColumn(column)) return arrowCells(column, use);
  const { at } = column as { at?: (row: number) => unknown };
  return Array.from({ length: column.length }, (_, row) => (at ? at.call(column, row) : column[row]));
}

/**
 * Whether a column with so many numbers, and so many other cells that are not missing, is numeric.
 * Stray text does not make it a column of labels: it is chosen, and the text is reported.
 */
export function isMostlyNumbers(numbers: number, others: number): boolean {
  return numbers > 0 && numbers >= others;
}

/** Whether a column is one of the default ones. */
export function isNumeric(cells: Cells): boolean {
  if (ArrayBuffer.isView(cells)) return true;
  let numbers = 0;
  let others = 0;
  let hasNaN = false;
  for (let row = 0; row < cells.length && 2 * Math.max(numbers, others) <= cells.length; row++) {
    const cell = cells[row];
    if (Number.isNaN(cell)) hasNaN = true;
    else if (typeof cell === "number" || typeof cell === "bigint" || isUnscaledDecimal(cell)) numbers++;
    else if (cell !== null && cell !== undefined) others++;
  }
  return isMostlyNumbers(numbers, others) || (hasNaN && others === 0);
}

/** Checks a column and converts it, without a copy if it is a Float64Array. `source` names its table. */
export function toNumbers(cells: Cells, column: string, source: string): Numbers {
  const values = cells instanceof Float64Array ? cells : convert(cells, column, source);
  if (hasFiniteSum(values)) return { values, hasMissing: false };
  let hasMissing = false;
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) hasMissing = true;
    else if (!Number.isFinite(values[row]))
      throw cellError(FAULTS.infinite, values[row], row, column, source);
  }
  return { values, hasMissing };
}

/** Likewise for a column that may hold dates instead. Its first value says which. */
export function toNumbersOrDates(cells: Cells, column: string, source: string): Numbers {
  if (millisecondsOf(firstPresent(cells)) === undefined) return toNumbers(cells, column, source);
  const values = new Float64Array(cells.length).map((_, row) => {
    const time = isMissing(cells[row]) ? NaN : millisecondsOf(cells[row]);
    if (time === undefined) throw cellError(FAULTS.date, cells[row], row, column, source);
    return time;
  });
  return { values, hasMissing: !hasFiniteSum(values), isDates: true };
}

/** The first cell that is not missing. */
export function firstPresent(cells: Cells): unknown {
  for (let row = 0; row < cells.length; row++) if (!isMissing(cells[row])) return cells[row];
  return undefined;
}

/** The rows with no missing value; `null` if that is all of them. */
export function completeRows(columns: Numbers[], rowCount: number): Int32Array | null {
  const gappy = columns.filter((column) => column.hasMissing).map((column) => column.values);
  if (gappy.length === 0) return null;
  const rows = new Int32Array(rowCount);
  let count = 0;
  for (let row = 0; row < rowCount; row++) {
    let c = 0;
    while (c < gappy.length && !Number.isNaN(gappy[c][row])) c++;
    if (c === gappy.length) rows[count++] = row;
  }
  return rows.slice(0, count);
}

/** The double that prints as the given integer, or NaN if there is none. */
export function bigIntToNumber(integer: bigint): number {
  const value = Number(integer);
  if (Number.isSafeInteger(value)) return value;
  if (!Number.isFinite(value)) return NaN;
  const [mantissa, exponent] = Math.abs(value).toExponential().split("e");
  const digits = mantissa.replace(".", "").padEnd(Number(exponent) + 1, "0");
  return BigInt(digits) === (value < 0 ? -integer : integer) ? value : NaN;
}

export function cellError(
  fault: Fault,
  value: unknown,
  row: number,
  column: string,
  source: string,
): InputError {
  const place = `Row ${row}, column ${showValue(column)} of ${source}`;
  if (isUnscaledDecimal(value)) {
    const advice = "Give the Arrow table or its own rows, or cast the column to a double";
    const message = `${place}: this Arrow decimal has lost its scale, by being copied out of its table. ${advice}.`;
    return new InputError(fault.code, message, { row, column, value });
  }
  const isNumberAsText =
    fault === FAULTS.text && typeof value === "string" && /^-?[\d.]+$/.test(value.trim());
  const reason = isNumberAsText ? "is text, not a number. Convert it with Number() first" : fault.reason;
  return new InputError(fault.code, `${place}: ${showValue(value)} ${reason}.`, { row, column, value });
}

function convert(cells: Cells, column: string, source: string): Float64Array {
  const values = new Float64Array(cells.length);
  for (let row = 0; row < values.length; row++) {
    const cell = cells[row];
    if (typeof cell === "number") values[row] = cell;
    else if (cell === null || cell === undefined) values[row] = NaN;
    else if (typeof cell !== "bigint") throw cellError(FAULTS.text, cell, row, column, source);
    else if (Number.isNaN((values[row] = bigIntToNumber(cell)))) {
      throw cellError(FAULTS.inexact, cell, row, column, source);
    }
  }
  return values;
}

/** A finite sum proves every value finite, with no branch for each. */
export function hasFiniteSum(values: Float64Array): boolean {
  // Many short calls get `sum` compiled whole, which runs several times faster than a loop compiled in mid-flight.
  for (let start = 0; start < values.length; start += BLOCK) {
    if (!Number.isFinite(sum(values, start, Math.min(start + BLOCK, values.length)))) return false;
  }
  return true;
}

/** Four sums run side by side, so that no addition waits for the one before. */
function sum(values: Float64Array, start: number, end: number): number {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let i = start;
  for (; i + 3 < end; i += 4) {
    a += values[i];
    b += values[i + 1];
    c += values[i + 2];
    d += values[i + 3];
  }
  for (; i < end; i++) a += values[i];
  return a + b + c + d;
}
