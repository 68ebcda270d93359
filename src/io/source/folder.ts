// A folder of Parquet files, as Spark, DuckDB, Polars and Arrow write a partitioned table.
import { readdirSync, statSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { InputError } from "../../core/errors.js";
import { showNames } from "../../input/messages.js";
import { describeFailure, isSystemError } from "./failure.js";

export interface Part {
  path: string;
  /** The columns that are in the file's path, as in `year=2024/`, and not in the file. */
  partition: Map<string, string>;
}

/** Hive gives its files no extension, but names such as 000000_0. */
const PART_NAME = /\.(parquet|parq|pq)$|^\d+_\d+$/i;

/** Delta Lake, Hudi and Iceberg keep deleted rows in their files, and say in these which files count. */
const VERSION_LOG = /^(_delta_log|\.hoodie)$|\.metadata\.json$/;

const NULL_VALUES = ["__HIVE_DEFAULT_PARTITION__", "NULL"];

export function isFolder(path: string): boolean {
  try {
    return path !== "-" && statSync(path).isDirectory();
  } catch {
    return false; // Whoever opens it will say why it cannot be read.
  }
}

/** The Parquet files in a folder and below it, in the order of their names. */
export function listParts(folder: string, onNote?: (note: string) => void): Part[] {
  const paths: string[] = [];
  const others: string[] = [];
  try {
    for (const path of filesIn(folder)) (PART_NAME.test(basename(path)) ? paths : others).push(path);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    throw unreadable(folder, describeFailure(error));
  }
  if (paths.length === 0)
    throw unreadable(folder, "it is a folder with no Parquet files. Name the files to read");
  if (others.length > 0) onNote?.(`${folder}: only Parquet files are read, and not ${showNames(others)}.`);
  return paths.map((path) => ({ path, partition: partitionOf(relative(folder, dirname(path))) }));
}

/** Names that start with a dot or an underscore, such as _SUCCESS, are the writer's own records. */
function* filesIn(folder: string): Generator<string> {
  const names = readdirSync(folder).sort(new Intl.Collator("en", { numeric: true }).compare);
  const log = names.find((name) => VERSION_LOG.test(name));
  if (log !== undefined) {
    throw unreadable(
      folder,
      `${log} shows a table with versions, whose files may hold deleted rows. Export it first`,
    );
  }
  for (const name of names) {
    if (/^[._][^=]*$/.test(name)) continue;
    const path = join(folder, name);
    if (statSync(path).isDirectory()) yield* filesIn(path);
    else yield path;
  }
}

function partitionOf(folders: string): Map<string, string> {
  const partition = new Map<string, string>();
  for (const folder of folders.split(sep)) {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(folder) ?? [];
    if (name !== undefined)
      partition.set(unescaped(name), NULL_VALUES.includes(value) ? "" : unescaped(value));
  }
  return partition;
}

function unescaped(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (codes) =>
    Buffer.from(codes.replaceAll("%", ""), "hex").toString(),
  );
}

function unreadable(file: string, reason: string): InputError {
  return new InputError("unreadable-file", `Cannot read ${file}: ${reason}.`, { file });
}
