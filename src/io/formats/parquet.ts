import { asyncBufferFromFile, parquetMetadataAsync, parquetRead, parquetSchema } from "hyparquet";
import type { AsyncBuffer, ColumnData, SchemaElement } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { widenFloat32 } from "../../input/float32.js";
import { blamingFile } from "../source/failure.js";
import { checkSize, isRowNames, type FileTable } from "../columns/file-table.js";

/** Reads the needed columns of a Parquet file, given by its path or its bytes, a row group at a time. */
export async function readParquet(source: string | Buffer, table: FileTable): Promise<void> {
  const attempt = <Result>(read: () => Promise<Result>): Promise<Result> =>
    blamingFile(table.file, "Parquet", read);
  const file = typeof source === "string" ? await asyncBufferFromFile(source) : inMemory(source);
  const metadata = await attempt(() => parquetMetadataAsync(file));
  const elements = parquetSchema(metadata).children.map(({ element }) => element);
  const sinks = table.declare(
    elements.map(({ name }) => name),
    (c) => isNumeric(elements[c]) && !isRowNames(elements[c].name),
  );
  table.require();
  table.rowCount = Math.min(Number(metadata.num_rows), table.options.maxRows ?? Infinity);
  checkSize(table.file, table.rowCount, sinks.filter(Boolean).length);

  let rowStart = 0;
  for (const group of metadata.row_groups) {
    const rowEnd = Math.min(rowStart + Number(group.num_rows), table.rowCount);
    for (const [c, sink] of sinks.entries()) {
      if (sink === null || rowEnd === rowStart) continue;
      const chunks: ColumnData[] = [];
      const onChunk = (chunk: ColumnData): number => chunks.push(chunk);
      const columns = [elements[c].name];
      await attempt(() => parquetRead({ file, metadata, compressors, columns, rowStart, rowEnd, onChunk }));
      const isSingle = elements[c].type === "FLOAT";
      for (const { columnData, rowStart: first } of chunks.sort((a, b) => a.rowStart - b.rowStart)) {
        for (let row = Math.max(first, rowStart); row < Math.min(first + columnData.length, rowEnd); row++) {
          const cell = columnData[row - first];
          sink.set(row, isSingle && typeof cell === "number" ? widenFloat32(cell) : cell);
        }
      }
    }
    table.checkSoFar();
    rowStart = rowEnd;
  }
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
