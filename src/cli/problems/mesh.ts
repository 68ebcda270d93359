import { placeVertex, type Measure, type Star } from "../../mesh/index.js";
import type { Solve } from "./solve.js";

const PLANAR: Record<string, Measure> = {
  maxMinAngle: "angle",
  minMaxAspectRatio: "aspectRatio",
  maxMinBankSmith: "bankSmith",
  minMaxPerimeter: "perimeter",
  minMaxEnclosingRadius: "enclosingRadius",
};
const SPATIAL: Record<string, Measure> = { maxMinSolidAngle: "solidAngle" };

export const solveMeshVertex: Solve = (star) => {
  const result: Record<string, unknown> = { feasible: true };
  for (const [name, measure] of Object.entries(star.polygon === undefined ? SPATIAL : PLANAR)) {
    const { feasible, value, point } = placeVertex(star as Star, { measure });
    if (!feasible) return { feasible };
    result[name] = { value, point };
  }
  return result;
};
