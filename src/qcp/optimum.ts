import type { Solution } from "./program/program.js";

/** The solution of a program that is known to have an optimum. Anything else is a fault of this package. */
export function expectOptimal<Result extends Pick<Solution, "status">>(solution: Result): Result {
  if (solution.status === "optimal") return solution;
  throw new Error(`A program that has an optimum ended as ${solution.status}.`);
}
