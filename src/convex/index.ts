export type { Halfspace } from "../core/check.js";
export { convexProgram, type ConvexProgram } from "./convex-program.js";
export { polytopeDistance, type PolytopeDistance } from "./distance.js";
export { linearProgram, type LinearProgram, type LinearSolution } from "./linear-program.js";
export { intersectingPrefix, valuedPrefix, type IntersectingPrefix, type ValuedPrefix } from "./prefix.js";
export type { Polytope } from "./sets.js";
