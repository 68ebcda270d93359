// Which of a table's numeric columns are measurements worth reporting on.
import { rangeOf } from "../../core/numeric/order-statistics.js";

/** A column that the report does not use, and why. */
export interface LeftOut {
  column: string;
  reason: "text" | "mixed" | "constant" | "identifier" | "sparse";
}

type Columns = ReadonlyMap<string, Float64Array>;

/** Words that make a column of whole numbers an identifier when its name ends in one, as in `patient_id`. */
const IDENTIFYING = /^(id|uid|zip|zipcode|postcode|fips|subject|serial)$/;
/** These do so only if no value repeats: `order_no` is an identifier, but `uv_index` is not. */
const NUMBERING = /^(no|nr|num|number|code|key|idx|index|row|obs)$/;
/** In fewer rows, measurements may well run 1, 2, 3 by chance. */
const LEAST_COUNTED = 10;
/** Columns with gaps are left out until this share of the rows is complete. */
const LEAST_COMPLETE = 0.5;

/** The columns to leave out. At least one is kept, so that there is always an answer. */
export function unfitColumns(numeric: Columns): LeftOut[] {
  const kept = new Map(numeric);
  const leftOut: LeftOut[] = [];
  const leave = (reason: LeftOut["reason"], names: string[], leastLeft = 1): void => {
    if (kept.size - names.length < leastLeft) return;
    for (const column of names) {
      kept.delete(column);
      leftOut.push({ column, reason });
    }
  };
  const those = (test: (values: Float64Array, name: string) => boolean): string[] =>
    [...kept].filter(([name, values]) => test(values, name)).map(([name]) => name);

  leave("constant", those(isConstant));
  leave("identifier", those(isIdentifier));
  // Beside a single measurement, a run of years or days is the other axis of the picture.
  leave("identifier", those(countsRows), 2);
  leave("sparse", sparsest(kept));
  return leftOut;
}

export function hasIdentifyingName(name: string): boolean {
  return IDENTIFYING.test(lastWord(name));
}

export function lastWord(name: string): string {
  return (name.match(/\p{Lu}?\p{Ll}+|\p{Lu}+|\p{L}+|\d+/gu)?.at(-1) ?? "").toLowerCase();
}

function isConstant(values: Float64Array): boolean {
  const first = values.find((value) => !Number.isNaN(value));
  return values.every((value) => value === first || Number.isNaN(value));
}

function isIdentifier(values: Float64Array, name: string): boolean {
  if (!values.every((value) => Number.isInteger(value) || Number.isNaN(value))) return false;
  return hasIdentifyingName(name) || (NUMBERING.test(lastWord(name)) && isDistinct(values));
}

/** Whether the values are consecutive whole numbers, in any order. */
function countsRows(values: Float64Array): boolean {
  if (values.length < LEAST_COUNTED || !values.every(Number.isInteger)) return false;
  const [low, high] = rangeOf(values);
  return high - low + 1 === values.length && isDistinct(values);
}

function isDistinct(values: Float64Array): boolean {
  return values.toSorted().every((value, i, sorted) => value !== sorted[i - 1]);
}

/** The columns with the most gaps: as many as must go for enough rows to be complete. */
function sparsest(columns: Columns): string[] {
  const rowCount = [...columns.values()][0].length;
  const gapsInRow = new Int32Array(rowCount);
  const gappy = Array.from(columns, ([name, values]) => {
    const rows: number[] = [];
    for (let row = 0; row < rowCount; row++) if (Number.isNaN(values[row])) rows.push(row);
    for (const row of rows) gapsInRow[row]++;
    return { name, rows };
  }).sort((a, b) => b.rows.length - a.rows.length);

  let complete = gapsInRow.reduce((count, gaps) => count + +(gaps === 0), 0);
  const names: string[] = [];
  for (const { name, rows } of gappy.slice(0, -1)) {
    if (complete >= LEAST_COMPLETE * rowCount) break;
    names.push(name);
    for (const row of rows) complete += +(--gapsInRow[row] === 0);
  }
  return names;
}
