import { InputError } from "../core/errors.js";
import { fileName, openBytes, wholeBytes, type Bytes } from "./source/bytes.js";
import { readDelimited } from "./formats/delimited.js";
import { decode } from "./source/encoding.js";
import { FileTable } from "./columns/file-table.js";
import type { FileOptions } from "./columns/options.js";

/** A workbook is compressed, and takes many times its size in memory. */
const MAX_XLSX_BYTES = 50e6;

/** The first bytes, in hexadecimal, of formats that people may try and that are not read. */
const UNREAD_FORMATS = [
  ["d0cf11e0", "an old or password-protected Excel file. Save it as xlsx or CSV"],
  ["46454131", "a Feather file of version 1. Save it as version 2"],
  ["425a68", "compressed with bzip2. Unpack it, or use gzip"],
  ["fd377a58", "compressed with xz. Unpack it, or use gzip"],
  ["28b52ffd", "compressed with Zstandard. Unpack it, or use gzip"],
  ["25504446", "a PDF document, not a table"],
];

/** Unlike JSON, a header such as `[mm],[kg]` has a bare word after its bracket. */
const JSON_START = /^(\{["}]|\[([[{"\]]|null|-?[\d.]+[,\]]))/;

/** Reads one file, whose format is told from its content. Only the reader of that format is loaded. */
export async function readFile(path: string, options: FileOptions): Promise<FileTable> {
  const table = new FileTable(fileName(path), options);
  const { file } = table;
  const bytes = await openBytes(path);
  const start = bytes.head.toString("latin1", 0, 6);
  try {
    if (start.startsWith("PAR1\x15")) {
      const { readParquet } = await import("./formats/parquet.js");
      await readParquet(bytes.size === undefined ? await wholeBytes(bytes, file) : path, table);
    } else if (start === "ARROW1" || start.startsWith("\xff\xff\xff\xff")) {
      const { readArrow } = await import("./formats/arrow.js");
      await readArrow(await wholeBytes(bytes, file), table);
    } else if (start.startsWith("PK\x03\x04")) {
      const { readXlsx } = await import("./formats/xlsx.js");
      await readXlsx(await wholeBytes(bytes, file, MAX_XLSX_BYTES), table);
    } else {
      await readAnyText(bytes, table);
    }
  } finally {
    await bytes.close();
  }
  if (table.rowCount > 0) table.require();
  return table;
}

async function readAnyText(bytes: Bytes, table: FileTable): Promise<void> {
  const { file, options } = table;
  const magic = bytes.head.toString("hex", 0, 4);
  const unread = UNREAD_FORMATS.find(([start]) => magic.startsWith(start));
  if (unread) throw new InputError("unknown-format", `${file} is ${unread[1]}.`, { file });

  const pieces = decode(bytes, file, options);
  // Whatever the encoding, what is left without marks and zero bytes shows how the text begins.
  const ascii = bytes.head.toString("latin1", 0, 4096).replace(/[^!-~]/g, "");
  const isJson = /\.(json|jsonl|ndjson)(\.gz)?$/i.test(file) || JSON_START.test(ascii);
  if (options.delimiter !== undefined || !isJson) return readDelimited(pieces, table, bytes.size);
  const { readJsonTable } = await import("./formats/json.js");
  return readJsonTable(pieces, table, bytes.size);
}
