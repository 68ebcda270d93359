export type { Accuracy, Depths } from "../api/accuracy.js";
export {
  type Classification,
  type Classifier,
  type ClassifierOptions,
  classify,
  depthClassifier,
} from "./classifier.js";
export { crossValidate, type CrossValidation, type CrossValidationOptions } from "./cross-validation.js";
export { dataDepth, type DataDepthOptions, type NotionOptions } from "./data-depth.js";
export { ddPlot, type DDPlot } from "./dd-plot.js";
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
} from "./location.js";
export type { Notion } from "./notions.js";
export { depthOutliers, type OutlierOptions, type Outliers } from "./outliers.js";
export { depthRankTest, type RankTest, type RankTestOptions } from "./rank-test.js";
export { sampleRegion } from "./sample-region.js";
export { scaleCurve, type ScaleCurve, type ScaleCurveOptions } from "./scale-curve.js";
export { locationSummary, type LocationSummary, type SummaryOptions } from "./summary.js";
