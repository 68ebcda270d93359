import { widenFloat32s } from "./float32.js";

/** What the columns of apache-arrow and of Flechette have in common. */
export interface ArrowColumn extends Iterable<unknown> {
  readonly length: number;
  readonly nullCount: number;
  readonly type: ArrowType;
  readonly data: readonly Chunk[];
}

interface ArrowType {
  readonly typeId: number;
  readonly precision?: number;
  readonly bitWidth?: number;
  readonly scale?: number;
}

interface Chunk {
  readonly length: number;
  readonly nullCount: number;
  readonly values: Float64Array | Float32Array | Int32Array | BigInt64Array;
  /** Each library has one of these. */
  getValid?(index: number): boolean;
  isValid?(index: number): boolean;
}

// From the Arrow format's Schema.fbs.
const TYPE = { int: 2, float: 3, decimal: 7, date: 8, timestamp: 10 };
const PRECISION = { half: 0, single: 1 };

export function isArrowColumn(column: object): column is ArrowColumn {
  const { type, data } = column as Partial<ArrowColumn>;
  return typeof type?.typeId === "number" && Array.isArray(data);
}

/**
 * The cells of an Arrow column. Numbers come from its buffers, since the libraries' own getters
 * round decimals twice or leave them unscaled, and throw on large integers.
 */
export function arrowCells(column: ArrowColumn): ArrayLike<unknown> {
  const { type } = column;
  if (type.typeId === TYPE.decimal) return readDoubles(column, (chunk) => decimalsOf(chunk, type));
  if (type.typeId === TYPE.int && type.bitWidth === 64) return readBigInts(column);
  if (type.typeId === TYPE.int || (type.typeId === TYPE.float && type.precision !== PRECISION.half)) {
    return readDoubles(column, ({ values, length }) => {
      const numbers = values.subarray(0, length) as ArrayLike<number>;
      return type.precision === PRECISION.single ? widenFloat32s(numbers) : numbers;
    });
  }
  const isTime = type.typeId === TYPE.date || type.typeId === TYPE.timestamp;
  return Array.from(column, (cell) => (isTime && cell !== null ? new Date(Number(cell)) : cell));
}

function readDoubles(column: ArrowColumn, numbersOf: (chunk: Chunk) => ArrayLike<number>): ArrayLike<number> {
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

function readBigInts(column: ArrowColumn): unknown[] {
  const cells: unknown[] = [];
  for (const chunk of column.data) {
    for (let i = 0; i < chunk.length; i++) {
      const value = chunk.nullCount > 0 && isNull(chunk, i) ? NaN : chunk.values[i];
      cells.push(Number.isSafeInteger(Number(value)) ? Number(value) : value);
    }
  }
  return cells;
}

/** Each decimal is a little-endian, two's complement integer, times a power of ten. */
function decimalsOf({ values, length }: Chunk, { bitWidth = 128, scale = 0 }: ArrowType): Float64Array {
  const width = bitWidth / 32;
  const words = new Uint32Array(values.buffer, values.byteOffset, length * width);
  return Float64Array.from({ length }, (_, i) => {
    let integer = 0n;
    for (let w = width - 1; w >= 0; w--) integer = (integer << 32n) | BigInt(words[i * width + w]);
    return Number(`${BigInt.asIntN(bitWidth, integer)}e${-scale}`);
  });
}

function isNull(chunk: Chunk, index: number): boolean {
  return !(chunk.getValid?.(index) ?? chunk.isValid?.(index));
}
