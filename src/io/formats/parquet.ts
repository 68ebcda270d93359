import { decompress as decodeZstd } from "fzstd";
import { asyncBufferFromFile, parquetMetadataAsync, parquetRead, parquetSchema } from "hyparquet";
import type { AsyncBuffer, ColumnData, Compressors, FileMetaData, SchemaElement } from "hyparquet";
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import type { Use } from "../../input/arrow.js";
import { widenFloat32 } from "../../input/float32.js";
import { decimalLabel, decimalValue, timeLabel } from "../../input/scaled.js";
import { checkSize, isRowNames, type FileTable } from "../columns/file-table.js";
import { decodeLz4Block, decodeLz4Hadoop } from "../compression/lz4.js";
import { blamingFile } from "../source/failure.js";

/** None of these needs WebAssembly, which cannot start where memory is limited. Snappy is built into hyparquet. */
const compressors: Compressors = {
  GZIP: (input) => new Uint8Array(gunzipSync(input)),
  BROTLI: (input) => new Uint8Array(brotliDecompressSync(input)),
  ZSTD: (input) => decodeZstd(input),
  LZ4: decodeLz4Hadoop,
  LZ4_RAW: decodeLz4Block,
};

/** hyparquet's own parsers cut times to milliseconds. */
const parsers = {
  timestampFromMicroseconds: (ticks: bigint) => timeLabel(ticks, 6),
  timestampFromNanoseconds: (ticks: bigint) => timeLabel(ticks, 9),
};

/**
 * Reads the needed columns of a Parquet file, given by its path or its bytes, a row group at a time.
 * `partition` holds further columns, each with one value for the whole file.
 */
export async function readParquet(
  source: string | Buffer,
  table: FileTable,
  partition: ReadonlyMap<string, string> = new Map(),
): Promise<void> {
  const attempt = <Result>(read: () => Promise<Result>): Promise<Result> =>
    blamingFile(table.file, "Parquet", read);
  const file =
    typeof source === "string" ? await attempt(() => asyncBufferFromFile(source)) : inMemory(source);
  const declared = await attempt(() => parquetMetadataAsync(file));
  const metadata = withRawDecimals(declared);
  const elements = parquetSchema(declared).children.map(({ element }) => element);
  const names = elements.map(({ name }) => name);
  const constants = [...partition].filter(([name]) => !names.includes(name));
  const sinks = table.declare(
    [...names, ...constants.map(([name]) => name)],
    (c) => c >= names.length || (isNumeric(elements[c]) && !isRowNames(names[c])),
  );
  table.require();
  table.rowCount = Math.min(Number(metadata.num_rows), table.options.maxRows ?? Infinity);
  checkSize(table.file, table.rowCount, sinks.filter(Boolean).length);
  for (const [k, sink] of sinks.splice(names.length).entries()) {
    for (let row = 0; sink && row < table.rowCount; row++) sink.set(row, constants[k][1]);
  }

  let rowStart = 0;
  for (const group of metadata.row_groups) {
    const rowEnd = Math.min(rowStart + Number(group.num_rows), table.rowCount);
    for (const [c, sink] of sinks.entries()) {
      if (sink === null || rowEnd === rowStart) continue;
      const chunks: ColumnData[] = [];
      const onChunk = (chunk: ColumnData): number => chunks.push(chunk);
      const part = { columns: [names[c]], rowStart, rowEnd, utf8: !isDecimal(elements[c]) };
      await attempt(() => parquetRead({ file, metadata, compressors, parsers, onChunk, ...part }));
      const meaningOf = interpreter(elements[c], sink.use);
      for (const { columnData, rowStart: first } of chunks.sort((a, b) => a.rowStart - b.rowStart)) {
        for (let row = Math.max(first, rowStart); row < Math.min(first + columnData.length, rowEnd); row++) {
          const cell = columnData[row - first];
          sink.set(row, meaningOf && cell !== null && cell !== undefined ? meaningOf(cell as never) : cell);
        }
      }
    }
    table.checkSoFar();
    rowStart = rowEnd;
  }
}

/** hyparquet rounds a decimal twice. Not told that a column holds decimals, it gives their digits instead. */
function withRawDecimals(metadata: FileMetaData): FileMetaData {
  const raw = { converted_type: undefined, logical_type: undefined };
  const schema = metadata.schema.map((element) => (isDecimal(element) ? { ...element, ...raw } : element));
  return { ...metadata, schema };
}

/** How to read the cells of a column, if they do not mean what they print as. */
function interpreter(element: SchemaElement, use: Use): ((cell: never) => unknown) | undefined {
  if (element.type === "FLOAT") return widenFloat32;
  if (!isDecimal(element)) return undefined;
  const { logical_type: logical } = element;
  const scale = element.scale ?? (logical?.type === "DECIMAL" ? logical.scale : 0);
  const scaled = use === "labels" ? decimalLabel : decimalValue;
  return (cell: number | bigint | Uint8Array) =>
    scaled(typeof cell === "object" ? integerOf(cell) : BigInt(cell), scale);
}

/** The integer whose big-endian two's complement the bytes are. */
function integerOf(bytes: Uint8Array): bigint {
  const hex = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("hex");
  return BigInt.asIntN(8 * bytes.length, BigInt(`0x0${hex}`));
}

function isDecimal({ converted_type, logical_type }: SchemaElement): boolean {
  return (logical_type?.type ?? converted_type) === "DECIMAL";
}

function isNumeric({ type, converted_type, logical_type }: SchemaElement): boolean {
  const meaning = logical_type?.type ?? converted_type;
  return meaning
    ? /^(U?INT(_\d+|EGER)|DECIMAL|FLOAT16)$/.test(meaning)
    : /^(INT32|INT64|FLOAT|DOUBLE)$/.test(type ?? "");
}

function inMemory(bytes: Buffer): AsyncBuffer {
  return {
    byteLength: bytes.length,
    slice: (start, end) => new Uint8Array(bytes.subarray(start, end)).buffer,
  };
}
