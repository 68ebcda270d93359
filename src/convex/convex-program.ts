import { checkObject } from "../core/check.js";
import {
  minimize,
  type MinimizeOptions,
  type Program,
  type QuasiconvexFunction,
  type Solution,
} from "../qcp/index.js";

/** Minimise one convex or quasiconvex `objective` over the points that meet the constraints and bounds. */
export interface ConvexProgram extends Omit<Program, "objectives"> {
  objective: QuasiconvexFunction;
}

/**
 * Solves a convex program as the quasiconvex program of Theorem 2.1, in which each constraint is a constant family.
 *
 * @example
 * convexProgram({ dimension: 1, objective: ([x]) => x * x, constraints: [{ a: [-1], b: -3 }] }).value; // 9
 */
export function convexProgram(program: ConvexProgram, options?: MinimizeOptions): Solution {
  checkObject(program, "The program");
  return minimize({ ...program, objectives: [program.objective] }, options);
}
