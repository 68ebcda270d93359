export type { ConvexSet } from "../convex/sets.js";
export { ballOfBalls, enclosingBall, type Ball, type EnclosingBall } from "./ball.js";
export { minDilationStar, type DilationStar } from "./dilation.js";
export { optimalIllumination, type Illumination, type Room } from "./illumination.js";
export { kSumCenter, type KSumCenter } from "./k-sum.js";
export { sightingPoint, type SightingPoint } from "./sighting.js";
export { touchingBall, type TouchingBall } from "./touching.js";
export type { CenterOptions } from "./tuple-center.js";
