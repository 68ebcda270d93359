// The entry to the solvers of implicit programs: checks the options and chooses a strategy.
import { checkChoice, checkSeed } from "../core/check.js";
import { seededRandom } from "../core/random.js";
import { solveIncrementally } from "./incremental.js";
import type { Effort, ImplicitProgram, Optimum } from "./program.js";
import { solveRecursively } from "./recursive.js";

export const strategies = ["incremental", "recursive"] as const;

/** `recursive` is Theorem 3.2 as stated, with its expected-time bound; `incremental` is faster in practice. */
export type Strategy = (typeof strategies)[number];

export interface ImplicitOptions {
  /** Default `"incremental"`. */
  strategy?: Strategy;
  /** Seeds the order in which the recursive strategy takes its parts. Default 1. */
  seed?: number;
  /** Called after each explicit solve. It may throw to stop the work. */
  onRound?: (effort: Effort) => void;
}

/** Finds the optimum of all the constraints of an implicit program, and counts the work that it took. */
export function solveImplicit<Part, Constraint, Solution extends Optimum<Constraint>>(
  program: ImplicitProgram<Part, Constraint, Solution>,
  { strategy = "incremental", seed = 1, onRound }: ImplicitOptions = {},
): { solution: Solution; effort: Effort } {
  const effort: Effort = { rounds: 0, cells: 0, decisions: 0 };
  const report = (): void => onRound?.({ ...effort });
  const random = seededRandom(checkSeed(seed));
  const solution =
    checkChoice(strategy, "strategy", strategies) === "recursive"
      ? solveRecursively(program, effort, report, random)
      : solveIncrementally(program, effort, report);
  return { solution, effort };
}
