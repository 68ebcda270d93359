export type { Halfspace } from "../core/check.js";
export { InputError } from "../core/errors.js";
export { nestedFamily, type NestedFamily } from "./program/nested-family.js";
export { minimize } from "./minimize.js";
export type {
  Basis,
  Constraint,
  MinimizeOptions,
  Program,
  QuasiconvexFunction,
  Solution,
  Status,
} from "./program/program.js";
export { solveLpType, type LpTypeOptions, type LpTypeProblem, type LpTypeSolution } from "./lp-type/solve.js";
