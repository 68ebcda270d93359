// Reads the files of a command, with the columns that group and name their rows.
import type { TableOptions } from "../input/data.js";
import { dateText } from "../input/dates.js";
import { type FileData, type FileOptions, readFiles } from "../io/files.js";

/** The parsed values of the flags that `addInputOptions` adds; and of `--by` and `--label`, if the command has them. */
export interface InputFlags
  extends Omit<FileOptions, "onNote" | "positive">, Pick<TableOptions, "weightDigits" | "log"> {
  label?: string[];
}

/** The files' data, with the options under which the library must read it. */
export interface Input extends FileData {
  options: Omit<TableOptions, "missing"> & { columns: string[] };
  by: string[];
  label: string[];
}

/** `onNote` hears what was assumed about each file. */
export async function readInput(
  paths: readonly string[],
  flags: InputFlags,
  onNote: (text: string) => void,
): Promise<Input> {
  const { by = [], label = [], columns = [], weights, weightDigits, log } = flags;
  // A column that has another use is read for that, and names the rows all the same.
  const naming = [...new Set(label)].filter((name) => ![...by, ...columns, weights].includes(name));
  const read = await readFiles(paths, {
    ...flags,
    positive: log,
    by: [...by, ...naming],
    onNote: (text) => isBesideThePoint(text, naming) || onNote(text),
  });
  const options = { columns: read.columns, dates: read.dates, weights, weightDigits, log };
  return { ...read, options, by: [...by], label };
}

/** The reader takes every column of labels for one of groups, and row names for a column that goes unused. */
function isBesideThePoint(note: string, naming: readonly string[]): boolean {
  return naming.some(
    (name) =>
      note.endsWith(` in column ${JSON.stringify(name)} are separate groups.`) ||
      (name === "1" && note.endsWith("is taken for row names, and left out.")),
  );
}

/** The cell of an input row in a column that was read for any purpose. Dates are text, and a missing value is `null`. */
export function cellAt({ data, dates }: FileData, name: string, row: number): string | number | null {
  const cell = data[name][row];
  if (typeof cell !== "number") return cell;
  return Number.isNaN(cell) ? null : dates.includes(name) ? dateText(cell) : cell;
}

/** The name of each input row, if the rows have names. A row whose labels are all missing goes by its number. */
export function labellerOf(input: Input): ((row: number) => string) | undefined {
  if (input.label.length === 0) return undefined;
  return (row) => input.label.flatMap((name) => cellAt(input, name, row) ?? []).join(", ") || `row ${row}`;
}
