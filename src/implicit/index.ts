// halfspace/implicit: optimisation over more constraints than can be listed (Theorem 3.2).
export type { Effort, Guide, ImplicitProgram, Optimum, Outlook, Verdict } from "./program.js";
export { type ImplicitOptions, solveImplicit, type Strategy } from "./solve.js";
export { type Tuple, type TupleProblem, tupleProgram } from "./tuples.js";
