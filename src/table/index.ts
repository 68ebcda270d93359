export { addDepth, type AddDepthOptions } from "./add-depth.js";
export { type GroupMedianOptions, groupMedians } from "./medians.js";
