// The cells of Arrow columns and rows. Numbers come from the buffers, since the libraries' own getters round
// decimals twice or leave them unscaled, and throw on large integers.
import { widenFloat32, widenFloat32s } from "./float32.js";
import { decimalLabel, decimalValue, timeLabel } from "./scaled.js";

/** What a column is read for. Measurements are rounded to doubles, but labels that differ must stay different. */
export type Use = "measurements" | "labels";

/** What the columns of apache-arrow and of Flechette have in common. */
export interface ArrowColumn extends Iterable<unknown> {
  readonly length: number;
  readonly nullCount: number;
  readonly type: ArrowType;
  readonly data: readonly Chunk[];
}

export interface ArrowType {
  readonly typeId: number;
  readonly precision?: number;
  readonly bitWidth?: number;
  readonly scale?: number;
  readonly unit?: number;
  readonly dictionary?: ArrowType;
  readonly children?: readonly { readonly name: string; readonly type: ArrowType }[];
}

interface Chunk {
  readonly length: number;
  readonly nullCount: number;
  readonly type: ArrowType;
  readonly values: Float64Array | Float32Array | Int32Array | BigInt64Array;
  readonly dictionary?: ArrowColumn;
  readonly children: readonly Chunk[];
  /** Each library has one of these. */
  getValid?(index: number): boolean;
  isValid?(index: number): boolean;
}

// From the Arrow format's Schema.fbs; both libraries number dictionaries -1.
const TYPE = { dictionary: -1, int: 2, float: 3, decimal: 7, date: 8, timestamp: 10, runEnd: 22 };
const PRECISION = { half: 0, single: 1 };
const MILLISECOND = 1;

// How apache-arrow marks a row's batch, and the unscaled digits that it gives for a decimal.
const PARENT = Symbol.for("parent");
const BIG_NUMBER = Symbol.for("isArrowBigNum");

export function isArrowColumn(column: object): column is ArrowColumn {
  const { type, data } = column as Partial<ArrowColumn>;
  return typeof type?.typeId === "number" && Array.isArray(data);
}

/** Whether a type holds integers, floats or decimals, however they are encoded. */
export function isNumericType(type: ArrowType): boolean {
  return [TYPE.int, TYPE.float, TYPE.decimal].includes(valueType(type).typeId);
}

/** Whether a cell is a decimal of apache-arrow, which does not know its own scale. */
export function isUnscaledDecimal(cell: unknown): boolean {
  return cell instanceof Uint32Array && BIG_NUMBER in cell;
}

/** The cells of an Arrow column. */
export function arrowCells(column: ArrowColumn, use: Use): ArrayLike<unknown> {
  const { type } = column;
  const { typeId, precision, unit = 0 } = type;
  if (typeId === TYPE.dictionary) return readDictionary(column, use);
  if (typeId === TYPE.runEnd && isNumericType(type)) return readRuns(column, use);
  if (typeId === TYPE.decimal) {
    return readEach(column, (chunk) => (i) => decimalCell(wordsAt(chunk, i, type), type, use));
  }
  if (typeId === TYPE.int && type.bitWidth === 64) {
    return readEach(column, ({ values }) => (i) => {
      const rounded = Number(values[i]);
      return Number.isSafeInteger(rounded) ? rounded : values[i];
    });
  }
  if (typeId === TYPE.int || (typeId === TYPE.float && precision !== PRECISION.half))
    return readDoubles(column);
  if (typeId === TYPE.timestamp && unit > MILLISECOND && use === "labels") {
    return readEach(
      column,
      (chunk) => (i) => timeLabel(integerOf(wordsAt(chunk, i, { bitWidth: 64 })), 3 * unit),
    );
  }
  const isTime = typeId === TYPE.date || typeId === TYPE.timestamp;
  return Array.from(column, (cell) => (isTime && cell !== null ? new Date(Math.floor(Number(cell))) : cell));
}

/**
 * A column of the rows that apache-arrow's `toArray()` gives, if it holds decimals or single-precision numbers.
 * What those mean is in the row's schema, and not in the cell.
 */
export function arrowRowCells(
  rows: ArrayLike<Record<string | symbol, unknown>>,
  name: string,
  use: Use,
): unknown[] | undefined {
  const typeIn = (row: Record<symbol, unknown>): ArrowType | undefined => {
    const field = (row[PARENT] as Chunk | undefined)?.type?.children?.find((child) => child.name === name);
    return field && valueType(field.type);
  };
  const first = typeIn(rows[0]);
  if (!first || !(first.typeId === TYPE.decimal || isSingle(first))) return undefined;
  return Array.from(rows, (row) => {
    const [cell, type] = [row[name], typeIn(row)];
    if (type && isUnscaledDecimal(cell)) return decimalCell(cell as Uint32Array, type, use);
    return type && isSingle(type) && typeof cell === "number" ? widenFloat32(cell) : cell;
  });
}

function valueType(type: ArrowType): ArrowType {
  if (type.typeId === TYPE.dictionary) return valueType(type.dictionary!);
  return type.typeId === TYPE.runEnd ? valueType(type.children![1].type) : type;
}

function isSingle({ typeId, precision }: ArrowType): boolean {
  return typeId === TYPE.float && precision === PRECISION.single;
}

function readDoubles(column: ArrowColumn): ArrayLike<number> {
  const numbersOf = ({ values, length }: Chunk): ArrayLike<number> => {
    const numbers = values.subarray(0, length) as ArrayLike<number>;
    return isSingle(column.type) ? widenFloat32s(numbers) : numbers;
  };
  if (column.data.length === 1 && column.nullCount === 0) return numbersOf(column.data[0]);
  const cells = new Float64Array(column.length);
  let start = 0;
  for (const chunk of column.data) {
    cells.set(numbersOf(chunk), start);
    if (chunk.nullCount > 0)
      for (let i = 0; i < chunk.length; i++) if (isNull(chunk, i)) cells[start + i] = NaN;
    start += chunk.length;
  }
  return cells;
}

/** Gathers the cells that are not null from each chunk's reader, which is asked for them in ascending order. */
function readEach(column: ArrowColumn, readerOf: (chunk: Chunk) => (index: number) => unknown): unknown[] {
  const missing = isNumericType(column.type) ? NaN : null;
  const cells: unknown[] = [];
  for (const chunk of column.data) {
    if (chunk.length === 0) continue;
    const [read, hasNulls] = [readerOf(chunk), chunk.nullCount > 0];
    for (let i = 0; i < chunk.length; i++) cells.push(hasNulls && isNull(chunk, i) ? missing : read(i));
  }
  return cells;
}

function readDictionary(column: ArrowColumn, use: Use): unknown[] {
  let shared: ArrowColumn | undefined;
  let entries: ArrayLike<unknown> = [];
  return readEach(column, ({ dictionary, values }) => {
    if (dictionary && dictionary !== shared) entries = arrowCells((shared = dictionary), use);
    return (i) => entries[Number(values[i])];
  });
}

function readRuns(column: ArrowColumn, use: Use): unknown[] {
  return readEach(column, ({ children: [ends, runs] }) => {
    const { type, length, nullCount } = runs;
    const iterate = (): Iterator<unknown> => (runs as unknown as Iterable<unknown>)[Symbol.iterator]();
    const entries = arrowCells({ type, length, nullCount, data: [runs], [Symbol.iterator]: iterate }, use);
    let run = 0;
    return (i) => {
      while (ends.values[run] <= i) run++;
      return entries[run];
    };
  });
}

function decimalCell(words: Uint32Array, { scale = 0 }: ArrowType, use: Use): number | string {
  return (use === "labels" ? decimalLabel : decimalValue)(integerOf(words), scale);
}

function wordsAt({ values }: Chunk, index: number, { bitWidth = 128 }: Partial<ArrowType>): Uint32Array {
  return new Uint32Array(values.buffer, values.byteOffset + (index * bitWidth) / 8, bitWidth / 32);
}

/** The integer whose little-endian two's complement the words are. */
function integerOf(words: Uint32Array): bigint {
  let integer = 0n;
  for (let w = words.length - 1; w >= 0; w--) integer = (integer << 32n) | BigInt(words[w]);
  return BigInt.asIntN(32 * words.length, integer);
}

function isNull(chunk: Chunk, index: number): boolean {
  return !(chunk.getValid?.(index) ?? chunk.isValid?.(index));
}
