import { CompressionType, setCompressionCodec, tableFromIPC, type Table } from "@uwdata/flechette";
import { decompress as decodeZstd } from "fzstd";
import { arrowCells, isNumericType, type ArrowColumn, type ArrowType } from "../../../input/arrow.js";
import { checkSize, isRowNames, type FileTable } from "../../columns/file-table.js";
import { decodeLz4Frames } from "../../compression/lz4.js";
import { blamingFile } from "../../source/failure.js";
import { withOwnDictionaries } from "./dictionaries.js";

/** Reads an Arrow file or stream, Feather included, into `table`. */
export async function readArrow(bytes: Buffer, table: FileTable): Promise<void> {
  setCompressionCodec(CompressionType.LZ4_FRAME, decoder(decodeLz4Frames));
  setCompressionCodec(
    CompressionType.ZSTD,
    decoder((input, size) => decodeZstd(input, new Uint8Array(size))),
  );
  const arrow = await blamingFile(table.file, "Arrow", () => decode(bytes, table));
  const { fields } = arrow.schema;
  const sinks = table.declare(
    fields.map(({ name }) => name),
    (c) => isNumericType(fields[c].type as ArrowType) && !isRowNames(fields[c].name),
  );
  table.require();
  table.rowCount = Math.min(arrow.numRows, table.options.maxRows ?? Infinity);
  checkSize(table.file, table.rowCount, sinks.filter(Boolean).length);
  for (const [c, sink] of sinks.entries()) {
    if (sink === null) continue;
    const cells = await blamingFile(table.file, "Arrow", () =>
      arrowCells(arrow.getChildAt(c) as unknown as ArrowColumn, sink.use),
    );
    for (let row = 0; row < table.rowCount; row++) sink.set(row, cells[row]);
  }
}

function decode(bytes: Buffer, table: FileTable): Table {
  const parse = (from: Buffer): Table => tableFromIPC(new Uint8Array(from), { useBigInt: true });
  try {
    return parse(bytes);
  } catch (error) {
    try {
      const mended = parse(withOwnDictionaries(bytes) ?? bytes);
      table.note("its columns name the wrong dictionaries, so each is given its own, in order.");
      return mended;
    } catch {
      throw error;
    }
  }
}

type Codec = Parameters<typeof setCompressionCodec>[1];

function decoder(decode: Codec["decode"]): Codec {
  return { decode, encode: (bytes) => bytes };
}
