/** The map `matrix * (x - origin) / units`, under which a covariance becomes the identity. Plain data. */
export interface SpheringMap {
  origin: number[];
  units: number[];
  matrix: number[][];
}

/** Coordinates in which the covariance within some tables is the identity. */
export interface Sphering {
  /** The map, rounded to doubles. Its origin is the mean of the first table. */
  readonly map: SpheringMap;
  /** The vector to a point from the mean of a table, by default the first. */
  fromMean(point: readonly number[], table?: number): number[];
  /** The vector from one point to another. */
  between(from: readonly number[], to: readonly number[]): number[];
}
