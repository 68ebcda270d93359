export { bagplot, type BagplotMarkOptions } from "./bagplot.js";
export { type ContourMarkOptions, depthContours } from "./contours.js";
