// How long the exact engine is expected to take.
import { binomial, walksForDepth, walksForRegions } from "../arrangement/costs.js";

/** The distinct points of a sample, and the dimension that they span. */
export interface Extent {
  readonly size: number;
  readonly dimension: number;
}

/** The time that some work is expected to take on one core. */
export interface Estimate {
  /** What is asked for, in a message: "median". */
  readonly what: string;
  readonly seconds: number;
  /** The fewest seconds that it could take, with luck. */
  readonly least: number;
}

function walkingSeconds(size: number, rank: number): number {
  return 1e-9 * binomial(size, rank) * (20 + size);
}

// The estimates are fitted to normal data on one core, and are good to a factor of ten or so.

/** Seconds for the depth of one central point. */
export function depthSeconds({ size, dimension: d }: Extent): number {
  if (d <= 2) return 2e-8 * size;
  const walking = walkingSeconds(size, d - 1);
  return walksForDepth(size, d)
    ? walking
    : Math.min(walking, 4e-9 * (0.3 * d) ** (2.5 * d) * size ** (d / 2));
}

/** Seconds for a median: the search, and then a polytope whose vertices multiply with the dimension. */
export function medianSeconds(extent: Extent): number {
  const { size, dimension: d } = extent;
  if (d <= 2) return 6e-7 * size;
  if (size === d + 1) return 1e-8 * d ** 6;
  const walking = 2 * walkingSeconds(size, d);
  const search = walksForRegions(size, d, true)
    ? walking
    : Math.min(walking, 3 * 4 ** (d - 2) * depthSeconds(extent));
  return search + 1e-7 * d ** 3 * Math.min(8 ** d, 2 ** d * binomial(size, d));
}

/** Seconds for a region halfway down. */
export function regionSeconds(extent: Extent): number {
  const { size, dimension: d } = extent;
  if (d <= 2 || size === d + 1) return d <= 2 ? 1e-6 * size : medianSeconds(extent);
  return (
    medianSeconds(extent) + Math.min(10 * walkingSeconds(size, d), 1e-7 * 7 ** d * size ** (0.7 * (d - 1)))
  );
}

/** Most rows are far from the centre, and much cheaper: the more so, the more dimensions there are. */
export function allDepthsSeconds(extent: Extent, count: number): number {
  const d = extent.dimension;
  return depthSeconds(extent) * (d <= 2 ? count ** 0.7 : 1 + count / (8 * 5 ** (d - 4)));
}

export function medianEstimate(extent: Extent): Estimate {
  const seconds = extent.dimension === 0 ? 0 : medianSeconds(extent);
  return { what: "median", seconds, least: seconds };
}

export function depthsEstimate(extent: Extent, queries: Int32Array): Estimate {
  const seconds = allDepthsSeconds(extent, queries.length);
  return { what: "depths", seconds, least: seconds };
}

export function regionsEstimate(job: Extent & { total: number }, levels: readonly number[]): Estimate {
  const seconds = regionSeconds(job) * new Set(levels.filter((level) => level <= job.total)).size;
  return { what: "regions", seconds, least: seconds };
}
