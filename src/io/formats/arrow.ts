import { CompressionType, setCompressionCodec, tableFromIPC, Type } from "@uwdata/flechette";
import { decompressZstd } from "hyparquet-compressors";
import lz4 from "lz4js";
import { cellsOf, type Cells } from "../../input/cells.js";
import { blamingFile } from "../source/failure.js";
import { checkSize, isRowNames, type FileTable } from "../columns/file-table.js";

const NUMERIC_TYPES: number[] = [Type.Int, Type.Float, Type.Decimal];

/** Reads an Arrow file or stream, Feather included, into `table`. */
export async function readArrow(bytes: Buffer, table: FileTable): Promise<void> {
  setCompressionCodec(
    CompressionType.LZ4_FRAME,
    decoder((input, size) => lz4.decompress(input, size)),
  );
  setCompressionCodec(
    CompressionType.ZSTD,
    decoder((input, size) => decompressZstd(input, new Uint8Array(size))),
  );
  const arrow = await blamingFile(table.file, "Arrow", () =>
    tableFromIPC(new Uint8Array(bytes), { useBigInt: true }),
  );
  const { fields } = arrow.schema;
  const sinks = table.declare(
    fields.map(({ name }) => name),
    (c) => NUMERIC_TYPES.includes(fields[c].type.typeId) && !isRowNames(fields[c].name),
  );
  table.require();
  table.rowCount = Math.min(arrow.numRows, table.options.maxRows ?? Infinity);
  checkSize(table.file, table.rowCount, sinks.filter(Boolean).length);
  for (const [c, sink] of sinks.entries()) {
    if (sink === null) continue;
    const cells = await blamingFile(table.file, "Arrow", () =>
      cellsOf(arrow.getChildAt(c) as unknown as Cells),
    );
    for (let row = 0; row < table.rowCount; row++) sink.set(row, cells[row]);
  }
}

type Codec = Parameters<typeof setCompressionCodec>[1];

function decoder(decode: Codec["decode"]): Codec {
  return { decode, encode: (bytes) => bytes };
}
