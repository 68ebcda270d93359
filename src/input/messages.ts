import { describeValue } from "../core/check.js";
import { InputError } from "../core/errors.js";

const LONGEST_NAME = 200;
const LONGEST_LIST = 12;

/** A value as a message shows it: on one line, short, and with text in quotes. */
export function showValue(value: unknown): string {
  if (value instanceof Date) return `the date ${value.toJSON()}`;
  return describeValue(value);
}

/** Names in quotes, cut short if there are many. */
export function showNames(names: readonly string[], most = LONGEST_LIST): string {
  const shown = names
    .slice(0, most)
    .map((name) => JSON.stringify(name.slice(0, LONGEST_NAME)))
    .join(", ");
  return names.length > most ? `${shown} and ${names.length - most} more` : shown;
}

/** "1 row" or "2,000 rows". */
export function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}

/** The error for a name that is not one of `names`, with the one that was probably meant. */
export function unknownColumn(name: string, names: readonly string[], source: string): InputError {
  const meant = closestName(name, names);
  const suggestion = meant === undefined ? "" : ` Did you mean ${showNames([meant])}?`;
  return new InputError(
    "unknown-column",
    `There is no column ${showValue(name)} in ${source}.${suggestion} The columns are ${showNames(names)}.`,
    { column: name },
  );
}

/** A name without its case and punctuation. */
export function fold(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

/** The name that is a few slips away from `typed`, or else the first that holds it. Case and punctuation aside. */
export function closestName(typed: string, names: readonly string[]): string | undefined {
  const target = fold(typed);
  let best: string | undefined;
  let least = Math.floor(target.length / 3) + 1;
  for (const name of names) {
    const distance = editDistance(target, fold(name));
    if (distance < least) [best, least] = [name, distance];
  }
  return best ?? (target.length > 2 ? names.find((name) => fold(name).includes(target)) : undefined);
}

/** The fewest insertions, deletions, changes and swaps of neighbours that turn `a` into `b`. */
export function editDistance(a: string, b: string): number {
  const table = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = (table[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      const change = table[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        change,
        table[i - 1][j] + 1,
        row[j - 1] + 1,
        isSwap ? table[i - 2][j - 2] + 1 : change,
      );
    }
  }
  return table[a.length][b.length];
}
