export type { BatchProgress } from "./batch.js";
export type { Bootstrap } from "./bootstrap.js";
export {
  type BatchOptions,
  bootstrapMedian,
  type BootstrapOptions,
  byGroup,
  type RunOptions,
} from "./by-group.js";
export type { Analysis, GroupError, GroupOutliers, GroupResult } from "./results.js";
