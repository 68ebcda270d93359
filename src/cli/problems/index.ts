import type { Solve } from "./solve.js";

/** The problems of `halfspace solve`. Each is loaded only when it is chosen. */
export const problems: Record<string, () => Promise<Solve>> = {
  "enclosing-ball": async () => (await import("./location.js")).solveEnclosingBall,
  "ball-of-balls": async () => (await import("./location.js")).solveBallOfBalls,
  "k-sum-center": async () => (await import("./location.js")).solveKSumCenter,
  "min-dilation-star": async () => (await import("./location.js")).solveDilationStar,
  "sighting-point": async () => (await import("./location.js")).solveSightingPoint,
  illumination: async () => (await import("./location.js")).solveIllumination,
  "hyperbolic-ball": async () => (await import("./hyperbolic.js")).solveHyperbolicBall,
  "intersecting-prefix": async () => (await import("./convex.js")).solveIntersectingPrefix,
  "linear-program": async () => (await import("./convex.js")).solveLinearProgram,
  "polytope-distance": async () => (await import("./convex.js")).solvePolytopeDistance,
  "mesh-vertex": async () => (await import("./mesh.js")).solveMeshVertex,
  mobius: async () => (await import("./mobius.js")).solveMobius,
  gamut: async () => (await import("./gamut.js")).solveGamut,
  recurrences: async () => (await import("./recurrence.js")).solveRecurrences,
};
