export type { Accuracy, Depths } from "./api/accuracy.js";
export { bagplot, type Bagplot, type BagplotOptions } from "./api/bagplot.js";
export { type DepthOptions, tukeyDepth } from "./api/depth.js";
export {
  type ApproximateMedian,
  type BoundedMedian,
  type DepthBounds,
  type Median,
  type MedianOptions,
  tukeyMedian,
  verifyMedian,
} from "./api/median.js";
export type { Options } from "./api/options.js";
export { type ContourOptions, depthContours, depthRegion, regionContains } from "./api/regions.js";
export type { Region } from "./api/units.js";
export { InputError } from "./core/errors.js";
export type { Progress } from "./depth/progress.js";
export type { RegionHalfspace } from "./depth/region/region.js";
export type { Data } from "./input/data.js";
export { defaultColumns } from "./input/read.js";
export type { Units } from "./input/units.js";
