export { hyperbolicBall, type HyperbolicBall } from "./ball.js";
export { minimizeHyperbolic, type HyperbolicOptions, type HyperbolicProgram } from "./minimize.js";
export { convertPoint, hyperbolicDistance, type Model } from "./models.js";
