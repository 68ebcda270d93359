export { addDepth, type AddDepthOptions } from "./add-depth.js";
export { addOutliers, type AddOutliersOptions } from "./add-outliers.js";
export { type GroupMedianOptions, groupMedians } from "./medians.js";
