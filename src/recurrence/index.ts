export { InputError } from "../core/errors.js";
export { parseRecurrence } from "./parse.js";
export type { Recurrence, Term } from "./recurrence.js";
export { solveRecurrence, type Growth } from "./solve.js";
