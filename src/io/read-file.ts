import { InputError } from "../core/errors.js";
import { bytesOf, checkWholeSize, fileName, openBytes, wholeBytes, type Bytes } from "./source/bytes.js";
import { readDelimited } from "./formats/delimited.js";
import { decode } from "./source/encoding.js";
import { isFolder, listParts } from "./source/folder.js";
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

/** Reads a file, or each file of a folder of Parquet. */
export async function* readPath(path: string, options: FileOptions): AsyncGenerator<FileTable> {
  if (!isFolder(path))
    return yield await readBytes(await openBytes(path), new FileTable(fileName(path), options));
  const { readParquet } = await import("./formats/parquet.js");
  for (const part of listParts(path, options.onNote)) {
    const table = new FileTable(part.path, options);
    await readParquet(part.path, table, part.partition);
    yield table;
  }
}

/** The format is told from the content, and only its reader is loaded. */
async function readBytes(bytes: Bytes, table: FileTable, isZipped = false): Promise<FileTable> {
  const { file } = table;
  const start = bytes.head.toString("latin1", 0, 6);
  try {
    if (start.startsWith("PAR1\x15")) {
      const { readParquet } = await import("./formats/parquet.js");
      await readParquet(bytes.path ?? (await wholeBytes(bytes, file)), table);
    } else if (start === "ARROW1" || start.startsWith("\xff\xff\xff\xff")) {
      const { readArrow } = await import("./formats/arrow/index.js");
      await readArrow(await wholeBytes(bytes, file), table);
    } else if (start.startsWith("PK\x03\x04")) {
      table = await readZip(await wholeBytes(bytes, file), table, isZipped);
    } else {
      await readAnyText(bytes, table);
    }
  } finally {
    await bytes.close();
  }
  if (table.rowCount > 0) table.require();
  return table;
}

/** Reads a workbook, which is a zip archive; or else the table that an archive holds. */
async function readZip(bytes: Buffer, table: FileTable, isZipped: boolean): Promise<FileTable> {
  const { file, options } = table;
  const archive = await (await import("./compression/zip.js")).openZip(bytes, file);
  if (archive.names.includes("_rels/.rels")) {
    checkWholeSize(bytes.length, file, MAX_XLSX_BYTES);
    await (await import("./formats/xlsx/index.js")).readXlsx(archive, table);
    return table;
  }
  if (isZipped)
    throw new InputError("unknown-format", `${file} is an archive within an archive. Unpack it.`, { file });
  const name = (await import("./formats/zipped.js")).chooseMember(archive, table);
  // If --sheet named the file, it cannot also name a sheet of that file.
  const member = new FileTable(
    `${file}/${name}`,
    options.sheet === name ? { ...options, sheet: undefined } : options,
  );
  return readBytes(await bytesOf(await archive.read(name), member.file), member, true);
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
