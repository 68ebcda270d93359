/** The notions of depth. This file imports nothing, so that the command can list them at no cost. */
export const NOTIONS = ["tukey", "mahalanobis", "zonoid", "spatial", "projection", "simplicial"] as const;

export type Notion = (typeof NOTIONS)[number];

/** The covariances that Mahalanobis and spatial depth can rest on. */
export const COVARIANCES = ["sample", "robust"] as const;

export type Covariance = (typeof COVARIANCES)[number];
