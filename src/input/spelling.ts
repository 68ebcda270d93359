import { InputError } from "../core/errors.js";
import { editDistance, fold } from "./messages.js";

/** Options that can be left out, so that a slip in a name would silently change the result or the run. */
const OPTIONS = [
  "columns",
  "weights",
  "weightDigits",
  "missing",
  "levels",
  "coverage",
  "factor",
  "method",
  "notion",
  "strategy",
  "seed",
  "replicates",
  "confidence",
  "permutations",
  "timeLimit",
  "workLimit",
  "timeout",
  "workers",
  "checkpoint",
];

/** Refuses a key that is one slip away from an option. Other keys pass, so that one object can serve several calls. */
export function refuseMisspelt(options: object): void {
  for (const key of Object.keys(options)) {
    if (OPTIONS.includes(key)) continue;
    const typed = fold(key);
    const meant = OPTIONS.find(
      (name) => Math.abs(name.length - typed.length) <= 1 && editDistance(typed, fold(name)) <= 1,
    );
    if (meant)
      throw new InputError("bad-option", `There is no option \`${key}\`. Did you mean \`${meant}\`?`, {
        value: key,
      });
  }
}
