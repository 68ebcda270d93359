import * as convex from "../../convex/index.js";
import type { Solve } from "./solve.js";

export const solveIntersectingPrefix: Solve = ({ sets }) =>
  convex.intersectingPrefix(sets as convex.Halfspace[][]);

export const solveLinearProgram: Solve = ({ c, halfspaces }) =>
  convex.linearProgram({ c, halfspaces } as convex.LinearProgram);

export const solvePolytopeDistance: Solve = ({ P, Q }) =>
  convex.polytopeDistance(P as convex.Polytope, Q as convex.Polytope);
