import { checkHalfspaces, checkObject, checkPoint, type Halfspace } from "../core/check.js";
import { largestMagnitude } from "../core/exact/integers.js";
import type { Vector } from "../core/numeric/linear-algebra.js";
import { solveExactly, toFractions, toNumbers } from "./exact.js";

/** Minimise `c . x` over the points of all the halfspaces. The variables have no sign constraints of their own. */
export interface LinearProgram {
  c: Vector;
  halfspaces: readonly Halfspace[];
}

/** `basis` lists the halfspaces that fix the optimum, or that conflict. */
export type LinearSolution =
  | { status: "infeasible"; basis: number[] }
  | {
      status: "unbounded";
      /** A direction that stays feasible, and in which the objective falls. */
      ray: number[];
    }
  | {
      status: "optimal";
      value: number;
      /** The lexicographically least optimum; any optimum if none is least. */
      point: number[];
      /** The same as fractions, such as "-5/4". */
      valueExact: string;
      pointExact: string[];
      unique: boolean;
      basis: number[];
    };

/**
 * Solves a linear program of a few variables exactly. Each number means the decimal that it prints as.
 *
 * @example
 * linearProgram({ c: [1], halfspaces: [{ a: [-3], b: -1 }] }); // valueExact "1/3"
 */
export function linearProgram(program: LinearProgram): LinearSolution {
  const c = checkPoint(checkObject(program, "The program").c, "c");
  const verdict = solveExactly(c, checkHalfspaces(program.halfspaces, "halfspaces", c.length));
  if (verdict.status === "infeasible") return verdict;
  if (verdict.status === "unbounded") {
    const ray = verdict.ray.slice(1, -1);
    return { status: "unbounded", ray: toNumbers([...ray, largestMagnitude(ray)]) };
  }
  const [value, ...point] = toNumbers(verdict.point);
  const [valueExact, ...pointExact] = toFractions(verdict.point);
  return {
    status: "optimal",
    value,
    point,
    valueExact,
    pointExact,
    unique: verdict.isUnique(),
    basis: verdict.basis,
  };
}
