// How long jobs are expected to take on one core. The estimates decide what is refused, announced or sent to
// threads, and never touch a result.
import { binomial, walksForDepth } from "../arrangement/costs.js";
import { type Points, sizeOf } from "../core/sample.js";

/** The distinct points of a sample, and the dimension that they span. */
export interface Extent {
  readonly size: number;
  readonly dimension: number;
}

/** The same, with the weight of the points. Levels are weights. */
interface WeightedExtent extends Extent {
  readonly total: number;
}

/** The time that some work is expected to take. */
export interface Estimate {
  /** What is asked for, as a message says it: "exact median". */
  readonly what: string;
  readonly seconds: number;
  /** The fewest seconds that it could take on a lucky table. */
  readonly least: number;
  /** Whether its progress is even, so that the pace of a few seconds tells how long the rest will take. */
  readonly isSteady?: boolean;
  /** What the user can do to make it quicker, if that is not the usual. */
  readonly advice?: string;
}

/**
 * Seconds for each unit of work, fitted to normal data on a core that sorts a million doubles in 0.12 s. With n points in
 * d dimensions, the comments give the number of units. The results are good to a factor of ten or so.
 */
const SECONDS = {
  /** d^5, to find the flat of the rows in integers. */
  elimination: 1e-9,
  /** (20 + n) for each hyperplane of a walk. */
  walk: 1e-9,
  /** n in the plane; and above it 2.1^((d - 2)(d - 3) / 2) n^(d / 2), for a central point. */
  planarDepth: 2e-8,
  depth: 8e-9,
  /** n, for a median, a region, or the level that holds a share of the rows. */
  planarPass: 1e-6,
  /** sqrt(n), for each level of many in the plane. */
  planarLevel: 5e-5,
  /** d^3 for each vertex of a median's region. */
  vertex: 3e-8,
  /** d^6, for the regions of d + 1 points. */
  simplex: 1e-8,
  /** 7^d n^(0.7 (d - 1)), for a region halfway down. */
  middleRegion: 3e-8,
  /** k^(0.8 (d - 2)) for the region of a low level k, times a factor for the hull's facets. */
  outerRegion: 0.05,
  /** For each row and each query: d + 4, log2 n, d + 3, and 6 (d + 2) above four dimensions. */
  zonoid: 5e-8,
  simplicial: 8e-9,
  spatial: 3e-9,
  refinement: 1e-9,
  /** 1,000 (d + 20) for each row and each query, for notions that try many lines or simplices. */
  lines: 2e-9,
  /** For each draw of a resample, and for each resample. */
  draw: 5e-8,
  resample: 2e-4,
} as const;

/** A median costs as much as this many central depths. */
const DEPTHS_PER_MEDIAN = 8;
/** Most rows are far from the centre. Above the plane, this many of them cost as much as one that is central. */
const ROWS_PER_CENTRAL = 16;
/** The vertices of a median's region grow by this factor with each dimension. */
const VERTEX_GROWTH = 12;
/** Ties and outlying points have made jobs this many times quicker than their estimates. */
const LUCK = 1e6;

/** The most that the extent of some rows can be: equal rows and dependent columns are not looked for. */
export function extentOf(points: Points): Extent {
  return { size: sizeOf(points), dimension: Math.min(points.columns.length, sizeOf(points) - 1) };
}

function walkingSeconds(size: number, rank: number): number {
  return SECONDS.walk * binomial(size, rank) * (20 + size);
}

/** Seconds to make a sample ready for the engine. That cannot be interrupted. */
export function eliminationSeconds(dimension: number): number {
  return SECONDS.elimination * dimension ** 5;
}

/** Seconds for the depth of one central point. */
export function depthSeconds({ size, dimension: d }: Extent): number {
  if (d <= 2) return SECONDS.planarDepth * size;
  const walking = walkingSeconds(size, d - 1);
  if (walksForDepth(size, d)) return walking;
  return Math.min(walking, SECONDS.depth * 2.1 ** (((d - 2) * (d - 3)) / 2) * size ** (d / 2));
}

export function allDepthsSeconds(extent: Extent, count: number): number {
  const d = extent.dimension;
  return depthSeconds(extent) * (d <= 2 ? count ** 0.55 : 1 + count / ROWS_PER_CENTRAL);
}

/** Seconds for a median: the search, and then a polytope whose vertices multiply with the dimension. */
export function medianSeconds(extent: Extent): number {
  const { size, dimension: d } = extent;
  if (d <= 2) return SECONDS.planarPass * size;
  if (size === d + 1) return SECONDS.simplex * d ** 6;
  const walking = 2 * walkingSeconds(size, d);
  const search = Math.min(walking, DEPTHS_PER_MEDIAN * depthSeconds(extent));
  const vertices = Math.min(VERTEX_GROWTH ** d, 2 ** (d - 2) * binomial(size, d));
  return search + SECONDS.vertex * d ** 3 * vertices;
}

/** Seconds for the region that has about `outside` points beyond each side. By default it is halfway down. */
export function regionSeconds(extent: Extent, outside = Infinity): number {
  const { size, dimension: d } = extent;
  if (d <= 2 || size === d + 1) return medianSeconds(extent);
  const cutting = SECONDS.middleRegion * 7 ** d * size ** (0.7 * (d - 1));
  const middle = medianSeconds(extent) + Math.min(10 * walkingSeconds(size, d), cutting);
  const facets = (Math.log(size) / 4) ** (3 * (d - 3)) * 10 ** (((d - 3) * (d - 4)) / 2);
  const outer = SECONDS.planarPass * size + SECONDS.outerRegion * facets * outside ** (0.8 * (d - 2));
  return Math.min(middle, outer);
}

function regionsSeconds(extent: WeightedExtent, levels: readonly number[]): number {
  const { size, dimension, total } = extent;
  // Few regions lie beyond half of the weight, and the search ends at the first that is empty.
  const distinct = new Set(levels.map((level) => Math.min(level, Math.ceil(total / 2))));
  if (dimension <= 2) {
    const passes = 1 + Math.log2(1 + distinct.size);
    return SECONDS.planarPass * size * passes + SECONDS.planarLevel * Math.sqrt(size) * distinct.size;
  }
  let seconds = 0;
  for (const level of distinct) seconds += regionSeconds(extent, Math.ceil((level * size) / total));
  return seconds;
}

/** Seconds to find the levels that hold some shares of the rows. In the plane, few rows need their exact depth. */
function coverageSeconds(extent: Extent, count: number): number {
  const { size, dimension } = extent;
  return dimension <= 2 ? 4 * SECONDS.planarPass * size * count : allDepthsSeconds(extent, size);
}

/** The level whose region would hold a share of normal rows, by the Wilson-Hilferty and logistic approximations. */
function normalLevel({ dimension: d, total }: WeightedExtent, share: number): number {
  const variance = 2 / (9 * Math.max(1, d));
  const root = 1 - variance + (Math.sqrt(variance) * Math.log(share / (1 - share))) / 1.7;
  const radius = Math.sqrt(Math.max(1, d) * Math.max(0, root) ** 3);
  return Math.max(1, Math.round(total / (1 + Math.exp(1.8 * radius))));
}

function unsure(what: string, seconds: number, extent: Extent): Estimate {
  const least = Math.max(seconds / LUCK, SECONDS.planarDepth * extent.size);
  return { what, seconds, least };
}

export function medianEstimate(extent: Extent): Estimate {
  return unsure("exact median", medianSeconds(extent), extent);
}

/** Among many queries some are central. A few may all lie far out, and then cost next to nothing in any dimension. */
export function depthsEstimate(extent: Extent, { length: count }: { readonly length: number }): Estimate {
  const estimate = unsure("exact depths", allDepthsSeconds(extent, count), extent);
  const least = count < extent.size ? SECONDS.planarDepth * extent.size : estimate.least;
  return { ...estimate, least, isSteady: true };
}

export function regionsEstimate(extent: WeightedExtent, levels: readonly number[]): Estimate {
  return {
    ...unsure("exact regions", regionsSeconds(extent, levels), extent),
    advice: "Choose fewer columns or rows; ask for fewer or lower `levels` (--levels)",
  };
}

/** The regions that hold some shares of the rows. */
export function coverageEstimate(extent: WeightedExtent, shares: readonly number[]): Estimate {
  const levels = shares.map((share) => normalLevel(extent, share));
  const { what, seconds, advice } = regionsEstimate(extent, levels);
  return { ...unsure(what, seconds + coverageSeconds(extent, shares.length), extent), advice };
}

/** A median, the level that holds half of the rows, and its region or else a ray to each row. */
export function bagEstimate(extent: Extent, byRays = false): Estimate {
  const bag = byRays ? extent.size * depthSeconds(extent) : regionSeconds(extent);
  return unsure("exact bag distances", medianSeconds(extent) + coverageSeconds(extent, 1) + bag, extent);
}

/** The medians of some resamples of `total` draws, each of which holds about 63% of the rows; and their region. */
export function bootstrapEstimate({ size, dimension, total }: WeightedExtent, replicates: number): Estimate {
  const drawn = Math.max(Math.min(size, dimension + 1), Math.ceil(size * -Math.expm1(-total / size)));
  const each = SECONDS.resample + SECONDS.draw * total + medianSeconds({ size: drawn, dimension });
  const cloud = { size: replicates, dimension: Math.min(dimension, replicates - 1), total: replicates };
  const seconds = replicates * each + coverageEstimate(cloud, [0.95]).seconds;
  return {
    what: `bootstrap with ${replicates} replicates`,
    seconds,
    least: each / LUCK,
    isSteady: true,
    advice: "Choose fewer columns or rows; ask for fewer `replicates` (--replicates)",
  };
}

/** Seconds for the depths of `count` points, by each way of finding them. */
export const DEPTHS_SECONDS = {
  tukey: allDepthsSeconds,
  mahalanobis: ({ size, dimension: d }, count) => SECONDS.zonoid * (size + count) * d,
  spatial: ({ size, dimension: d }, count) => SECONDS.spatial * size * count * (d + 3),
  zonoid: ({ size, dimension: d }, count) => SECONDS.zonoid * size * count * (d + 4),
  simplicial: ({ size, dimension: d }, count) =>
    SECONDS.simplicial * Math.log2(1 + size) * (d < 2 ? size + count : size * count),
  sampled: ({ size, dimension: d }, count) => SECONDS.lines * 1000 * (d + 20) * (size + count),
  searched: ({ size, dimension: d }, count) =>
    SECONDS.lines * 1000 * d * (size + count) + (d > 4 ? SECONDS.refinement * 6 * (d + 2) * size * count : 0),
} satisfies Record<string, (extent: Extent, count: number) => number>;

/** Work that goes point by point, or round by round. */
export function steadyEstimate(what: string, seconds: number, advice: string): Estimate {
  return { what, seconds, least: seconds / LUCK, isSteady: true, advice };
}
