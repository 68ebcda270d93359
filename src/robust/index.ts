export { type RobustCovariance, robustCovariance, type RobustCovarianceOptions } from "./covariance.js";
export { type AdjustedBoxplot, adjustedBoxplot, medcouple, type QnOptions, qnScale } from "./one-column.js";
export { findOutliers, type FindOutliersOptions, type FoundOutliers } from "./outliers.js";
export type { Reason } from "./reasons.js";
export type { Rule } from "./rules.js";
