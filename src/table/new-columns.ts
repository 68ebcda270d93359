import { checkChoice, checkObject } from "../core/check.js";
import { InputError } from "../core/errors.js";
import { showValue } from "../input/messages.js";

/** Other names for the columns that a function adds. `false` leaves a column out. */
export type Naming<Column extends string> = { readonly [column in Column]?: string | false };

/** The name of each column that is wanted. None may replace a column in `taken`. */
export function nameColumns<Column extends string>(
  defaults: Record<Column, string | false>,
  naming: Naming<Column> | undefined,
  taken: readonly string[],
): Map<Column, string> {
  const columns = Object.keys(defaults) as Column[];
  for (const key of Object.keys(checkObject(naming ?? {}, "`as`")))
    checkChoice(key, "Each key of `as`", columns);
  const names = new Map<Column, string>();
  for (const column of columns) {
    const name: unknown = naming?.[column] ?? defaults[column];
    if (name === false) continue;
    if (typeof name !== "string" || name === "") {
      const message = `\`as.${column}\` must be a name or false, not ${showValue(name)}.`;
      throw new InputError("bad-option", message, { value: name });
    }
    if ([...taken, ...names.values()].includes(name)) {
      const message = `There is already a column ${showValue(name)}. Name the new one with \`as: { ${column}: "..." }\`.`;
      throw new InputError("duplicate-column", message, { column: name });
    }
    names.set(column, name);
  }
  return names;
}
