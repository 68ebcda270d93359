// Reads the files of a command, with the columns that group and name their rows.
import type { TableOptions } from "../input/data.js";
import { dateText } from "../input/dates.js";
import type { FileData, FileOptions } from "../io/files.js";

/** The parsed values of the flags of `addInputOptions` and `addUnitOptions`; and of `--by` and `--label`. */
export interface InputFlags extends Omit<FileOptions, "onNote" | "positive"> {
  /** Unlike those of the reader, these may have another use too. */
  label?: string[];
  log?: string[];
  weightDigits?: number;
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
  const { by = [], label = [], columns = [], weights, weightDigits } = flags;
  const log = logOf(flags);
  // A column that has another use is read for that, and names the rows all the same.
  const naming = [...new Set(label)].filter((name) => ![...by, ...columns, weights].includes(name));
  const { readFiles } = await import("../io/files.js");
  const read = await readFiles(paths, { ...flags, positive: log, label: naming, onNote });
  const options = {
    columns: read.columns,
    dates: read.dates.length > 0 ? read.dates : undefined,
    weights,
    weightDigits,
    log,
  };
  return { ...read, options, by: [...by], label };
}

/** `--log` as the library's option. */
export function logOf({ log, columns }: InputFlags): string[] | true | undefined {
  return (log?.join() === "all" && !columns?.includes("all")) || log;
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
