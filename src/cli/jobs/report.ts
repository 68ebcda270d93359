// What the commands for meshes, gamuts and recurrences have in common.
import { InputError } from "../../core/errors.js";
import { fileName } from "../../io/source/bytes.js";
import { formatJson, formatOfPath, formatRows, type Cell } from "../../io/output/format.js";
import { checkWritable, writeWhole } from "../../io/output/write.js";
import { badFlag } from "../input.js";

export interface ReportFlags {
  format?: "table" | "json";
  output?: string;
  plot?: string;
}

/** Fails before the work, and before anything is written, if some output cannot be. */
export async function checkOutputs({ output, plot }: ReportFlags): Promise<void> {
  if (plot !== undefined && !/\.svg$/i.test(plot)) throw badFlag("--plot", "a file that ends in .svg", plot);
  for (const path of [output, plot]) if (path !== undefined) await checkWritable(path);
}

/** Writes a result as JSON or as text, to the output file or standard output. */
export async function writeReport(
  { format, output = "-" }: ReportFlags,
  json: unknown,
  text: () => string,
): Promise<void> {
  await writeWhole(output, (format ?? formatOfPath(output)) === "json" ? formatJson(json) : text());
}

/** Runs `work`, and names the file in any complaint about the input. */
export function aboutFile<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const file = fileName(path);
    throw new InputError(error.code, `${file}: ${error.message}`, { ...error.place, file });
  }
}

/** Aligned columns under their names. */
export function table(names: readonly string[], rows: readonly Cell[][]): string {
  return [...formatRows(names, rows, "table")].join("");
}

/** A number to so many significant digits. */
export function rounded(value: number, digits = 6): number {
  return Number(value.toPrecision(digits));
}
