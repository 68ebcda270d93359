import { InputError } from "../../core/errors.js";
import { closestName, showNames, showValue } from "../../input/messages.js";
import { findName } from "../columns/file-table.js";

/** The index of what `--sheet` asks for, by name or by position from one, among the tables in a file. */
export function findSheet(asked: string, names: readonly string[], file: string): number {
  const index = [findName(asked, names), Number(asked) - 1].find((index) => index in names);
  if (index !== undefined) return index;
  const meant = closestName(asked, names);
  const suggestion = meant === undefined ? "" : ` Did you mean ${showValue(meant)}?`;
  throw new InputError(
    "unknown-sheet",
    `There is no sheet ${showValue(asked)} in ${file}.${suggestion} The sheets are ${showNames(names)}.`,
    { file, value: asked },
  );
}
