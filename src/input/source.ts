import { picked } from "../core/sample.js";
import { InputError } from "../core/errors.js";
import { arrowRowCells, isArrowColumn, type Use } from "./arrow.js";
import { cellsOf, firstPresent, isArrayLike, type Cells } from "./cells.js";
import type { ArqueroTable, ArrowTable } from "./data.js";
import { restoreFloat32s, widenFloat32 } from "./float32.js";
import { counted, showValue, unknownColumn } from "./messages.js";

export { firstPresent };

/** Any form of table, seen as unchecked columns of equal length. */
export interface RawTable {
  /** What messages call the table. */
  readonly source: string;
  readonly names: readonly string[];
  /** False if the names are only positions. */
  readonly named: boolean;
  readonly rowCount: number;
  cells(index: number, use?: Use): Cells;
}

/** Recognises the form of `data`. If only the `wanted` columns will be read, others may be left out. */
export function frameOf(data: unknown, source: string, wanted?: readonly string[]): RawTable {
  if (typeof data !== "object" || data === null) throw notATable(source, `it is ${showValue(data)}`);
  if (isArrayLike(data)) {
    const rows = cellsOf(data);
    const first = firstPresent(rows);
    if (typeof first !== "object" || first instanceof Date) {
      return { source, names: ["0"], named: false, rowCount: rows.length, cells: () => rows };
    }
    const isArrayRow = Array.isArray(first) || ArrayBuffer.isView(first);
    return isArrayRow ? arrayRows(rows, (first as Cells).length, source) : objectRows(rows, source, wanted);
  }
  if (typeof (data as ArqueroTable).columnNames === "function") return arquero(data as ArqueroTable, source);
  if (typeof (data as ArrowTable).getChildAt === "function") return arrow(data as ArrowTable, source);
  if (data instanceof Promise) throw notATable(source, "it is a promise, which needs an await");
  if (Symbol.iterator in data) throw notATable(source, "it is an iterable, which needs Array.from()");
  return columnObject(data as Record<string, unknown>, source);
}

/** The cells of the column with the given name. */
export function cellsNamed(frame: RawTable, name: string, use?: Use): Cells {
  const index = frame.names.indexOf(name);
  if (index < 0) throw unknownColumn(name, frame.names, frame.source);
  if (frame.names.lastIndexOf(name) !== index) {
    const message = `More than one column of ${frame.source} is named ${showValue(name)}.`;
    throw new InputError("duplicate-column", message, { column: name });
  }
  return frame.cells(index, use);
}

function arrayRows(rows: Cells, width: number, source: string): RawTable {
  const names: string[] = [];
  const columns: Float64Array[] = [];
  for (let c = 0; c < width; c++) {
    names.push(String(c));
    columns.push(new Float64Array(rows.length));
  }
  // Rows lie scattered in memory, so one visit to each fills all the columns.
  const mixed = new Set<number>();
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i] as Cells;
    const isArray = Array.isArray(row);
    if (!(isArray || ArrayBuffer.isView(row)) || row.length !== width) throw raggedRow(row, i, width, source);
    const isSingle = !isArray && row instanceof Float32Array;
    for (let c = 0; c < width; c++) {
      const cell = row[c];
      if (typeof cell === "number") columns[c][i] = isSingle ? widenFloat32(cell) : cell;
      else if (cell === null || cell === undefined) columns[c][i] = NaN;
      else mixed.add(c);
    }
  }
  const cells = (c: number): Cells =>
    mixed.has(c) ? Array.from(rows, (row) => cellsOf(row as Cells)[c]) : columns[c];
  return { source, names, named: false, rowCount: rows.length, cells };
}

function objectRows(cells: Cells, source: string, wanted?: readonly string[]): RawTable {
  for (let row = 0; row < cells.length; row++) {
    const value = cells[row];
    if (typeof value === "object" && value !== null && !Array.isArray(value)) continue;
    const message = `Row ${row} of ${source} is ${showValue(value)}, but other rows are objects.`;
    throw new InputError("ragged-rows", message, { row, value });
  }
  const rows = cells as ArrayLike<Record<string, unknown>>;
  const hasWanted = wanted?.every((name) => name in rows[0] && !(name in Object.prototype));
  const names = hasWanted ? [...new Set(wanted)] : allKeys(rows);
  const column = (c: number, use: Use = "measurements"): Cells =>
    arrowRowCells(rows, names[c], use) ?? pluck(rows, names[c]);
  return { source, names, named: true, rowCount: rows.length, cells: column };
}

/** The keys of all the rows, since a row may lack those whose values are missing. */
function allKeys(rows: ArrayLike<object>): string[] {
  const first = Object.keys(rows[0]);
  const keys = new Set(first);
  for (let i = 1; i < rows.length; i++) {
    let k = 0;
    for (const key in rows[i]) if (key !== first[k++] && Object.hasOwn(rows[i], key)) keys.add(key);
  }
  return [...keys];
}

function pluck(rows: ArrayLike<Record<string, unknown>>, name: string): Cells {
  const values = new Float64Array(typeof rows[0][name] === "number" ? rows.length : 0);
  let i = 0;
  for (; i < values.length; i++) {
    const cell = rows[i][name];
    if (typeof cell === "number") values[i] = cell;
    else if (cell === null || cell === undefined) values[i] = NaN;
    else break;
  }
  if (i === rows.length) return values;
  const cells = new Array<unknown>(rows.length);
  for (i = 0; i < cells.length; i++) cells[i] = rows[i][name];
  return cells;
}

function columnObject(data: Record<string, unknown>, source: string): RawTable {
  const names = Object.keys(data);
  const columns = names.map((name) => {
    const column = data[name];
    if (isArrayLike(column)) return column;
    throw notATable(source, `its ${showValue(name)} is ${showValue(column)}, not a column`);
  });
  const rowCount = columns[0]?.length ?? 0;
  const odd = columns.findIndex((column) => column.length !== rowCount);
  if (odd >= 0) {
    throw new InputError(
      "ragged-rows",
      `Column ${showValue(names[odd])} of ${source} has ${counted(columns[odd].length, "row")}, ` +
        `but column ${showValue(names[0])} has ${rowCount}.`,
      { column: names[odd], value: columns[odd].length },
    );
  }
  return { source, names, named: true, rowCount, cells: (c, use) => cellsOf(columns[c], use) };
}

function arquero(table: ArqueroTable, source: string): RawTable {
  const names = table.columnNames();
  // `column` gives the backing rows, whatever the table's filter and order.
  const visible = table.isFiltered() || table.isOrdered() ? table.indices() : null;
  const cells = (c: number, use?: Use): Cells => {
    const column = table.column(names[c]) as Cells;
    // Arquero forgets the type of an Arrow column when it wraps a dictionary, or copies rows as `slice` does.
    const mayBeSingle = use !== "labels" && !ArrayBuffer.isView(column) && !isArrowColumn(column);
    const backing = mayBeSingle ? restoreFloat32s(cellsOf(column)) : cellsOf(column, use);
    if (visible === null) return backing;
    return backing instanceof Float64Array
      ? picked(backing, visible)
      : Array.from(visible, (row) => backing[row]);
  };
  return { source, names, named: true, rowCount: table.numRows(), cells };
}

function arrow(table: ArrowTable, source: string): RawTable {
  const names = table.schema.fields.map((field) => field.name);
  const cells = (c: number, use?: Use): Cells => cellsOf(table.getChildAt(c) as Cells, use);
  return { source, names, named: true, rowCount: table.numRows, cells };
}

function raggedRow(value: unknown, row: number, width: number, source: string): InputError {
  const found = isArrayLike(value) ? `has ${counted(value.length, "value")}` : `is ${showValue(value)}`;
  const message = `Row ${row} of ${source} ${found}, but the first row has ${counted(width, "value")}.`;
  return new InputError("ragged-rows", message, { row, value });
}

function notATable(source: string, reason: string): InputError {
  return new InputError(
    "not-a-table",
    `Cannot read ${source} as a table: ${reason}. ` +
      "Give an array of rows, an array of objects, an object of columns, or an Arquero or Arrow table.",
  );
}
