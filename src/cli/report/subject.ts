// Reads the table that a report is about, and settles which columns it uses and how its rows are named.
import { basename } from "node:path";
import { type CheckedGroup, readGroups } from "../../api/by-group.js";
import { isRowNames } from "../../io/columns/file-table.js";
import { fileName } from "../../io/source/bytes.js";
import { type InputFlags, labellerOf, logOf } from "../read.js";
import { type LeftOut, unfitColumns } from "./columns.js";
import { readLeniently } from "./read.js";

export interface Subject {
  /** The files' names, without their folders. */
  title: string;
  rowCount: number;
  columns: string[];
  leftOut: LeftOut[];
  by: string[];
  weights?: string;
  /** The columns that name the rows. */
  label: string[];
  /** Whether that is the first column, and has no heading of its own. */
  hasRowNames: boolean;
  labelOf?: (row: number) => string;
  /** The value of an input row in one of `columns`. */
  valueOf(row: number, column: string): number;
  groups: CheckedGroup[];
  /** What was assumed in reading the files. */
  notes: string[];
}

const MOST_FILES_NAMED = 3;

export async function readSubject(paths: readonly string[], flags: InputFlags): Promise<Subject> {
  // The logarithms of all the columns are those of the columns that are kept.
  const log = logOf(flags);
  const named = log === true ? [] : (log ?? []);
  const input = await readLeniently(paths, { ...flags, log: named });
  const { data, by, rowCount, notes } = input;
  const numbers = (name: string): Float64Array => data[name] as Float64Array;
  const unfit = flags.columns
    ? []
    : unfitColumns(new Map(input.columns.map((name) => [name, numbers(name)])));
  const leftOut = unfit.filter(({ column }) => !named.includes(column));
  const columns = input.columns.filter((name) => !leftOut.some(({ column }) => column === name));
  const identifiers = leftOut.filter(({ reason }) => reason === "identifier").map(({ column }) => column);
  const label = input.label.length > 0 ? input.label : identifiers.slice(0, 1);
  const names = paths.map((path) => basename(fileName(path)));
  return {
    title:
      names.length > MOST_FILES_NAMED ? `${names[0]} and ${names.length - 1} more files` : names.join(", "),
    ...{ rowCount, columns, by, label, notes },
    leftOut: [
      ...input.others.map((column): LeftOut => ({ column, reason: "text" })),
      ...input.leftOut.map((column): LeftOut => ({ column, reason: "mixed" })),
      ...leftOut,
    ],
    weights: flags.weights,
    hasRowNames: label.length === 1 && (label[0] === "1" || isRowNames(label[0])),
    labelOf: labellerOf({ ...input, label }),
    valueOf: (row, column) => numbers(column)[row],
    groups: readGroups(data, { ...input.options, columns, by, log }).groups,
  };
}
