import type { Matrix } from "../../core/numeric/linear-algebra.js";
import { hyperbolicBall, type Model } from "../../hyperbolic/index.js";
import type { Solve } from "./solve.js";

export const solveHyperbolicBall: Solve = ({ points, model }) =>
  hyperbolicBall(points as Matrix, { model: model as Model });
