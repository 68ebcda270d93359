// Reads a table for a report, which asks nothing of the user: it finds the names of the rows, and does without a
// column that is not all numbers.
import { InputError } from "../../core/errors.js";
import { isMostlyNumbers } from "../../input/cells.js";
import { readPath } from "../../io/read-file.js";
import { type Input, type InputFlags, readInput } from "../read.js";
import { findLabel } from "./naming.js";
import { withRereadable } from "./rereadable.js";

/** `notes` say what was assumed about the files. */
export function readLeniently(
  paths: readonly string[],
  flags: InputFlags,
): Promise<Input & { notes: string[] }> {
  return withRereadable(paths, async (files, asGiven) => {
    const label = flags.label ?? (await findLabel(files, flags));
    const read = async (faults: ReadonlyMap<string, string>): Promise<Input & { notes: string[] }> => {
      const notes: string[] = [];
      const asText = [...label, ...faults.keys()];
      const input = await readInput(files, { ...flags, label: asText }, (text) => notes.push(text));
      const leftOut = [...input.leftOut, ...faults.keys()];
      return { ...input, label, leftOut, notes: [...notes, ...faults.values()].map(asGiven) };
    };
    try {
      return await read(new Map());
    } catch (error) {
      if (flags.columns || !(error instanceof InputError) || error.place.column === undefined) throw error;
      const faults = await faultsIn(files, { ...flags, label });
      if (!faults.has(String(error.place.column))) throw error;
      // If no column is left, the first complaint says more.
      return read(faults).catch((next: InputError) =>
        Promise.reject(next.code === "no-columns" ? error : next),
      );
    }
  });
}

/** Each column that is mostly numbers but has some other cell, with the complaint about the first such. */
async function faultsIn(paths: readonly string[], flags: InputFlags): Promise<Map<string, string>> {
  const faults = new Map<string, string>();
  for (const path of paths) {
    for await (const table of readPath(path, flags)) {
      for (const [name, { numbers, others }] of table.numbers) {
        try {
          if (isMostlyNumbers(numbers, others) && !faults.has(name)) table.checkColumn(name);
        } catch (error) {
          faults.set(name, `${(error as InputError).message} The column is left out.`);
        }
      }
    }
  }
  return faults;
}
