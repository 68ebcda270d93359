/** The rules of `findOutliers`. This file imports nothing, so that the command can list them at no cost. */
export const RULES = ["distance", "skewed", "bag"] as const;

export type Rule = (typeof RULES)[number];
