import { InputError } from "../../core/errors.js";
import { counted, showValue } from "../../input/messages.js";
import { checkWholeSize } from "../source/bytes.js";
import type { FileTable } from "../columns/file-table.js";
import { labelText } from "../columns/label-column.js";
import { isNumber } from "../grid/layout.js";
import type { ColumnSink } from "../columns/number-column.js";
import { parseJson } from "../source/text.js";

type JsonObject = Record<string, unknown>;

/** Reads one JSON document, or streams JSON Lines, into `table`. Lines are known by a whole value on the first. */
export async function readJsonTable(
  pieces: AsyncIterable<string>,
  table: FileTable,
  size = 0,
): Promise<void> {
  const records = new RecordReader(table);
  let isLines: boolean | undefined;
  let text = "";
  let line = 0;
  const readLines = (whole: string): void => {
    for (const record of whole.split(/\r?\n|\r(?!$)/)) {
      if (++line <= (table.options.skip ?? 0) || table.isFull || record.trim() === "") continue;
      records.read(parse(record, table.file, line), line);
    }
    table.checkSoFar();
  };
  for await (const piece of pieces) {
    checkWholeSize(Math.max(isLines === false ? size : 0, text.length + piece.length), table.file);
    text += piece;
    if (isLines === undefined && /[\r\n]/.test(piece)) isLines = startsWithRecord(text);
    const end = isLines ? text.lastIndexOf("\n") : -1;
    if (end < 0) continue;
    readLines(text.slice(0, end));
    text = text.slice(end + 1);
    if (table.isFull) return;
  }
  if (isLines ?? startsWithRecord(text)) return readLines(text);
  readDocument(parse(text, table.file, 1), records, table);
}

/** Whether more text follows a first line that is a whole value; `undefined` if no more has come yet. */
function startsWithRecord(text: string): boolean | undefined {
  const first = /^([^\r\n]+)[\r\n]\s*\S/.exec(text.trimStart())?.[1];
  if (first === undefined) return undefined;
  try {
    parse(first, "", 1);
    return true;
  } catch {
    return false;
  }
}

/**
 * Python writes NaN and Infinity into JSON, which has no such words; and long identifiers would be rounded.
 * As strings, both are read like any cell.
 */
function parse(text: string, file: string, line: number): unknown {
  if (!/NaN|Infinity|[[:,]\s*-?\d{16}/.test(text)) return parseJson(text, file, line);
  const quoted = text.replace(
    /"(?:[^"\\]|\\.)*"|(NaN|-?Infinity|(?<![\d.eE+-])-?\d{16,}(?![\d.eE]))/g,
    (match, word) => (word ? `"${word}"` : match),
  );
  return parseJson(quoted, file, line);
}

function readDocument(value: unknown, records: RecordReader, table: FileTable): void {
  if (Array.isArray(value)) {
    for (const record of value) if (!table.isFull) records.read(record);
    return;
  }
  if (!isObject(value)) throw notATable(table, `it holds only ${showValue(value)}`);
  const members = Object.values(value);
  const lists = Object.keys(value).filter((key) => isListOfRows(value[key]));
  if (Array.isArray(value.columns) && lists.includes("data")) records.name(value.columns.map(labelText));
  if (lists.length > 1)
    throw notATable(table, `it holds several tables (${lists.map(showValue).join(", ")})`);
  if (lists.length === 1) return readDocument(value[lists[0]], records, table);
  if (members.every(Array.isArray)) return readColumns(Object.keys(value), members, table);
  if (members.every(isObject)) {
    // By default pandas writes each column as an object, keyed by row. It can also write each row, keyed by number.
    const rows = [...new Set(members.flatMap(Object.keys))];
    if (Object.keys(value).every(isNumber) && !rows.some(isNumber))
      return readDocument(members, records, table);
    const columns = members.map((column) => rows.map((row) => column[row]));
    return readColumns(Object.keys(value), columns, table);
  }
  if (members.some(Array.isArray))
    throw notATable(table, "some of its members are columns, and some are not");
  records.read(value);
}

function readColumns(names: string[], columns: unknown[][], table: FileTable): void {
  const length = columns[0]?.length ?? 0;
  const odd = columns.findIndex((column) => column.length !== length);
  if (odd >= 0) {
    const sizes = `${counted(columns[odd].length, "value")}, but ${showValue(names[0])} has ${length}`;
    const message = `${table.file}: column ${showValue(names[odd])} has ${sizes}.`;
    throw new InputError("ragged-rows", message, { file: table.file, column: names[odd] });
  }
  table.rowCount = Math.min(length, table.options.maxRows ?? Infinity);
  table.declare(names).forEach((sink, c) => {
    for (let row = 0; sink && row < table.rowCount; row++) sink.set(row, columns[c][row]);
  });
}

/** Takes rows that are all objects, all arrays, or all single values. */
class RecordReader {
  private readonly byKey = new Map<string, ColumnSink | null>();
  private byPosition?: (ColumnSink | null)[];

  constructor(private readonly table: FileTable) {}

  /** Names the cells of rows that are arrays. */
  name(names: string[]): void {
    this.byPosition = this.table.declare(names);
  }

  read(record: unknown, line?: number): void {
    const { table } = this;
    const cells = isObject(record) ? undefined : Array.isArray(record) ? record : [record];
    if (cells && !this.byPosition && this.byKey.size === 0) {
      const isHeader =
        table.options.header ?? cells.every((cell) => typeof cell === "string" && !isNumber(cell));
      this.name(cells.map((cell, c) => (isHeader ? labelText(cell) : String(c + 1))));
      if (isHeader) return;
    }
    const row = line === undefined ? table.rowCount++ : table.addRow(line);
    if (cells?.length !== this.byPosition?.length) {
      const found = Array.isArray(record)
        ? `has ${counted(record.length, "value")}`
        : `is ${showValue(record)}`;
      const expected = this.byPosition ? `has ${counted(this.byPosition.length, "value")}` : "is an object";
      const message = `${table.describe(row)}: this row ${found}, but the first ${expected}.`;
      throw new InputError("ragged-rows", message, { ...table.placeOf(row), value: record });
    }
    if (cells) this.byPosition!.forEach((sink, c) => sink?.set(row, cells[c]));
    else this.readObject(record as JsonObject, row);
  }

  private readObject(record: JsonObject, row: number): void {
    const { byKey } = this;
    for (const key in record) {
      if (!byKey.has(key)) {
        const fresh = Object.keys(record).filter((name) => !byKey.has(name));
        this.table.declare(fresh).forEach((sink, c) => byKey.set(fresh[c], sink));
      }
      byKey.get(key)?.set(row, record[key]);
    }
  }
}

function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isListOfRows(value: unknown): boolean {
  return Array.isArray(value) && typeof value[0] === "object" && value[0] !== null;
}

function notATable({ file }: FileTable, reason: string): InputError {
  const message = `${file} is not a table: ${reason}. It should be an array of rows or an object of columns.`;
  return new InputError("not-a-table", message, { file });
}
