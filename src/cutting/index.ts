export { type Cutting, type CuttingOptions, type CuttingSimplex, epsilonCutting } from "./epsilon-cutting.js";
