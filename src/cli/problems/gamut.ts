import { commonGamut, type Display } from "../../gamut/index.js";
import type { Solve } from "./solve.js";

export const solveGamut: Solve = ({ projectors, ...options }) => {
  const result = commonGamut(projectors as Display[], options);
  return result.feasible ? { ...result, oneOptimalGamut: result.gamut } : result;
};
