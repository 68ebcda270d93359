export { type RobustCovariance, robustCovariance, type RobustCovarianceOptions } from "./covariance.js";
export { findOutliers, type FindOutliersOptions, type FoundOutliers } from "./outliers.js";
export type { Reason } from "./reasons.js";
export type { Rule } from "./rules.js";
