import type { Matrix } from "../../core/numeric/linear-algebra.js";
import * as location from "../../location/index.js";
import type { Solve } from "./solve.js";

export const solveEnclosingBall: Solve = ({ points }) => location.enclosingBall(points as Matrix);

export const solveBallOfBalls: Solve = ({ balls }) => location.ballOfBalls(balls as location.Ball[]);

export const solveKSumCenter: Solve = ({ points, k }) => location.kSumCenter(points as Matrix, k as number);

export const solveDilationStar: Solve = ({ points }) => location.minDilationStar(points as Matrix);

export const solveSightingPoint: Solve = ({ polygon }) => location.sightingPoint(polygon as Matrix);

export const solveIllumination: Solve = ({ vertices, faces }) =>
  location.optimalIllumination({ vertices, faces } as location.Room);
