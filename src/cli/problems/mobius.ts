import { optimalMobius, type MobiusProblem } from "../../mobius/index.js";
import type { Solve } from "./solve.js";

export const solveMobius: Solve = (problem) => optimalMobius(problem as unknown as MobiusProblem);
