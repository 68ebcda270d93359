// A table in a zip archive, as it is downloaded.
import { InputError } from "../../core/errors.js";
import { showNames, showValue } from "../../input/messages.js";
import type { FileTable } from "../columns/file-table.js";
import type { Archive } from "../compression/zip.js";
import { findSheet } from "./sheet-name.js";

const TABLE_NAME = /\.(csv|tsv|tab|jsonl|ndjson|parquet|arrow|feather|xlsx)(\.gz)?$/i;

/** Folders, and what macOS adds. */
const NOT_A_FILE = /\/$|(^|\/)(\.[^./]|__MACOSX\/)/;

/** What describes a table, and comes with it. */
const DESCRIPTION = /(^|\/)(read_?me|licen[cs]e|metadata|codebook)[^/]*$/i;

/** The name of the table in an archive. Where there are several, `--sheet` must choose. */
export function chooseMember(archive: Archive, table: FileTable): string {
  const { file, options } = table;
  if (archive.names.includes("mimetype") && archive.names.includes("content.xml")) {
    throw new InputError("unknown-format", `${file} is an OpenDocument file. Save it as xlsx or CSV.`, {
      file,
    });
  }
  const files = archive.names.filter((name) => !NOT_A_FILE.test(name));
  if (files.length === 0) throw new InputError("empty-file", `${file} is empty.`, { file });
  if (options.sheet !== undefined && files.length > 1) return files[findSheet(options.sheet, files, file)];
  const others = files.filter((name) => !DESCRIPTION.test(name));
  const [name, rival] = [others.filter((name) => TABLE_NAME.test(name)), others, files].find(
    (list) => list.length > 0,
  )!;
  if (rival !== undefined) {
    const message = `${file} holds several files: ${showNames(files)}. Choose one with --sheet.`;
    throw new InputError("ambiguous-archive", message, { file });
  }
  if (files.length > 1) table.note(`reading ${showValue(name)} of ${showNames(files)}. Choose with --sheet.`);
  return name;
}
