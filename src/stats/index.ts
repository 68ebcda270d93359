export type { Accuracy, Depths } from "../api/accuracy.js";
export {
  type Classification,
  type Classifier,
  type ClassifierOptions,
  classify,
  depthClassifier,
} from "./classification/classifier.js";
export {
  crossValidate,
  type CrossValidation,
  type CrossValidationOptions,
} from "./classification/cross-validation.js";
export { dataDepth, type DataDepthOptions, type NotionOptions } from "./notions/data-depth.js";
export { ddPlot, type DDPlot } from "./comparison/dd-plot.js";
export {
  coordinateMedian,
  depthTrimmedMean,
  depthWeightedCovariance,
  depthWeightedMean,
  type Location,
  type Scatter,
  spatialMedian,
  type TrimOptions,
  type WeightingOptions,
} from "./location/location.js";
export type { Notion } from "./notions/names.js";
export { depthOutliers, type OutlierOptions, type Outliers } from "./outliers/outliers.js";
export { depthRankTest, type RankTest, type RankTestOptions } from "./comparison/rank-test.js";
export { sampleRegion } from "./sample-region.js";
export { scaleCurve, type ScaleCurve, type ScaleCurveOptions } from "./comparison/scale-curve.js";
export { locationSummary, type LocationSummary, type SummaryOptions } from "./location/summary.js";
