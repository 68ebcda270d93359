import { InputError } from "../core/errors.js";
import { cellError, isMissing, type Cells } from "./cells.js";
import type { ArqueroTable, Data } from "./data.js";
import { cellsNamed, frameOf } from "./source.js";
import { showValue } from "./messages.js";

/** The value of a grouping column; `null` if it is missing. */
export type Label = string | number | bigint | boolean | Date | null;

/** The rows that share their labels. */
export interface Group {
  /** The label in each grouping column. */
  key: Record<string, Label>;
  /** Rows of the input, ascending. */
  rows: Int32Array;
}

/** A number for each row. Equal rows have equal codes, counted from zero in order of first appearance. */
interface Coding {
  codes: Int32Array;
  count: number;
}

const NOT_A_LABEL = { code: "bad-label", reason: "cannot be the label of a group" };

/** The most entries that a Map can hold. */
const MAX_GROUPS = 2 ** 24;

/** Splits the rows by the columns `by`, in order of first appearance. A missing label is a label of its own. */
export function groupRows(data: Data, by: readonly string[]): Group[] {
  if (!Array.isArray(by)) {
    throw new InputError("bad-option", `\`by\` must be an array of names, not ${showValue(by)}.`, {
      value: by,
    });
  }
  const names = by.map(String);
  const frame = frameOf(data, "the data", names);
  if (frame.rowCount === 0) return [];
  const columns = names.map((name) => cellsNamed(frame, name, "labels"));
  const codings = columns.map((cells, c) => codeLabels(cells, names[c]));
  const coding = codings.length > 0 ? codings.reduce(codePairs) : encode(frame.rowCount, () => null);
  return rowsByCode(coding).map((rows) => ({
    key: Object.fromEntries(names.map((name, c) => [name, labelOf(columns[c][rows[0]])])),
    rows,
  }));
}

/** The groups of a grouped Arquero table, which may come from expressions and not from columns. */
export function arqueroGroups(table: ArqueroTable): Group[] | undefined {
  const grouping = typeof table?.groups === "function" ? table.groups() : null;
  if (!grouping) return undefined;
  const { keys, names, get } = grouping;
  const backing = table.indices();
  return rowsByCode(encode(backing.length, (row) => keys[backing[row]])).map((rows) => {
    const example = grouping.rows[keys[backing[rows[0]]]];
    const labels = names.map((name, c) => [name, labelOf(get[c](example, table.data()))]);
    return { key: Object.fromEntries(labels), rows };
  });
}

/** Small BigInts become numbers, which JSON can hold. */
function labelOf(cell: unknown): Label {
  if (isMissing(cell) || (cell instanceof Date && Number.isNaN(cell.getTime()))) return null;
  return typeof cell === "bigint" && Number.isSafeInteger(Number(cell)) ? Number(cell) : (cell as Label);
}

function codeLabels(cells: Cells, column: string): Coding {
  const dates = new Map<number, Date>();
  return encode(cells.length, (row) => {
    const cell = cells[row];
    if (typeof cell === "string") return cell;
    const label = labelOf(cell);
    if (typeof label !== "object" || label === null) return label;
    if (!(label instanceof Date)) throw cellError(NOT_A_LABEL, cell, row, column, "the data");
    if (!dates.has(label.getTime())) dates.set(label.getTime(), label);
    return dates.get(label.getTime());
  });
}

function codePairs(a: Coding, b: Coding): Coding {
  return encode(a.codes.length, (row) => a.codes[row] * b.count + b.codes[row]);
}

function encode(rowCount: number, keyOf: (row: number) => unknown): Coding {
  const codes = new Int32Array(rowCount);
  const known = new Map<unknown, number>();
  let last: unknown;
  for (let row = 0; row < rowCount; row++) {
    const key = keyOf(row);
    // Rows often come group by group.
    let code = row > 0 && key === last ? codes[row - 1] : known.get(key);
    last = key;
    if (code === undefined) {
      if (known.size === MAX_GROUPS)
        throw new InputError("too-large", `There are over ${MAX_GROUPS} groups.`);
      known.set(key, (code = known.size));
    }
    codes[row] = code;
  }
  return { codes, count: known.size };
}

/** Each group has a buffer of its own, so that sending it to a worker does not copy the others. */
function rowsByCode({ codes, count }: Coding): Int32Array[] {
  const sizes = new Int32Array(count);
  for (let row = 0; row < codes.length; row++) sizes[codes[row]]++;
  const groups = Array.from(sizes, (size) => new Int32Array(size));
  for (let row = codes.length - 1; row >= 0; row--) groups[codes[row]][--sizes[codes[row]]] = row;
  return groups;
}
