import { checkFunction, checkSeed, checkInteger, checkList, checkObject } from "../../core/check.js";
import { seededRandom } from "../../core/random.js";
import { findBasis, type LpTypeSteps } from "./find-basis.js";

/** An LP-type problem (section 3.1 of the survey) that brings its own basis step. A `Basis` carries its optimum. */
export interface LpTypeProblem<Constraint, Basis> extends LpTypeSteps<Constraint, Basis> {
  constraints: readonly Constraint[];
  /** The basis to begin from, usually that of no constraints. */
  initial: Basis;
}

/** Settings of `solveLpType`. */
export interface LpTypeOptions {
  /** For the random order of the constraints. Default 1. */
  seed?: number;
  /** The most basis steps. It ends the cycle that an inexact step can cause. Default 1,000,000. */
  maxIterations?: number;
}

/** The basis that no constraint violates, or the last one if the steps ran out. */
export interface LpTypeSolution<Basis> {
  status: "optimal" | "out-of-iterations";
  basis: Basis;
  /** The number of basis steps. */
  iterations: number;
}

/** Solves an LP-type problem of bounded dimension in an expected linear number of violation tests. */
export function solveLpType<Constraint, Basis>(
  problem: LpTypeProblem<Constraint, Basis>,
  options: LpTypeOptions = {},
): LpTypeSolution<Basis> {
  checkList(checkObject(problem, "The problem").constraints, "constraints");
  checkFunction(problem.violates, "violates");
  checkFunction(problem.improve, "improve");
  const limit = checkInteger(checkObject(options, "options").maxIterations ?? 1e6, "maxIterations");
  const random = seededRandom(checkSeed(options.seed ?? 1));

  let iterations = 0;
  let exhausted = false;
  const steps: LpTypeSteps<Constraint, Basis> = {
    violates(basis, constraint) {
      if (exhausted || !problem.violates(basis, constraint)) return false;
      exhausted = iterations === limit;
      return !exhausted;
    },
    improve(basis, constraint) {
      iterations++;
      return problem.improve(basis, constraint);
    },
  };
  const basis = findBasis(problem.constraints, problem.initial, steps, random);
  return { status: exhausted ? "out-of-iterations" : "optimal", basis, iterations };
}
