import { checkNonNegative } from "../core/check.js";
import { InputError } from "../core/errors.js";
import { attemptExact } from "../depth/approximate/attempt.js";
import { approximateMedian } from "../depth/approximate/median.js";
import { provesNoneDeeper } from "../depth/median/certificate.js";
import { regionsAt } from "../depth/region/contours.js";
import { deepestOf } from "../depth/median/deepest.js";
import { type Controls, Job } from "../depth/job.js";
import type { Deepest } from "../depth/median/result.js";
import { parseHalfspace } from "../depth/region/membership.js";
import { describeHalfspace, pullBack, type RegionHalfspace, regionOf } from "../depth/region/region.js";
import { regionsEstimate } from "../depth/estimates.js";
import { withinLimit } from "../depth/work-limit.js";
import type { Effort } from "../implicit/program.js";
import { type CheckedTable, type Data, readTable } from "../input/read.js";
import { ownWeight, wholeWeight } from "../input/weights.js";
import { isApproximate, type MethodOptions } from "./accuracy.js";
import { controlsOf, type Options } from "./options.js";
import { ownPoint, ownRegion, type Provenance, provenanceOf, readTableOf, type Region } from "./units.js";

export interface Median extends Provenance {
  /** The centroid of the deepest region, rounded last. */
  point: number[];
  /** The fewest rows in a closed halfspace that holds the exact point. No point is deeper. */
  depth: number;
  exact: true;
  region: Region;
  /** At most d + 1 halfspaces with no common point, each with at most `depth` rows outside it. */
  certificate: RegionHalfspace[];
  /** The work that it took. Like the certificate, this depends on the strategy and the seed. */
  effort: Effort & { cuttings: number };
}

/** Proven limits on the greatest depth of any point. */
export interface DepthBounds {
  lower: number;
  upper: number;
}

/** A deep point that is not known to be the median. */
export interface ApproximateMedian extends Provenance {
  point: number[];
  /** The fewest rows in any halfspace found that holds the point. Its exact depth is this or less. */
  depth: number;
  exact: false;
  errs: "high";
  bounds: DepthBounds;
}

/** The answer within a budget: `exact` tells which kind it is. */
export type BoundedMedian = (Median & { errs: "never"; bounds: DepthBounds }) | ApproximateMedian;

export interface MedianOptions extends Options, MethodOptions {
  /** Seconds after which to return the best point so far. It takes the place of `workLimit`. */
  timeLimit?: number;
}

type PlainOptions = Options & { method?: "exact"; timeLimit?: undefined };

/**
 * The exact Tukey median of a table; or, with `timeLimit` or `method: "approximate"`, a deep point and proven
 * bounds on the greatest depth.
 *
 * @example
 * tukeyMedian([[0, 0], [4, 0], [0, 4], [4, 4]]).point; // [2, 2]
 */
export function tukeyMedian(data: Data, options?: PlainOptions): Median;
export function tukeyMedian(
  data: Data,
  options: MedianOptions & { method: "approximate" },
): ApproximateMedian;
export function tukeyMedian(data: Data, options: MedianOptions & { timeLimit: number }): BoundedMedian;
export function tukeyMedian(data: Data, options?: MedianOptions): Median | ApproximateMedian;
export function tukeyMedian(data: Data, options: MedianOptions = {}): Median | ApproximateMedian {
  const started = performance.now();
  return medianOfTable(readTable(data, options), options, started);
}

/** The time limit runs from `started`, by `performance.now()`. */
export function medianOfTable(table: CheckedTable, options: PlainOptions): Median;
export function medianOfTable(
  table: CheckedTable,
  options: MedianOptions,
  started?: number,
): Median | ApproximateMedian;
export function medianOfTable(
  table: CheckedTable,
  options: MedianOptions,
  started = performance.now(),
): Median | BoundedMedian {
  const controls = controlsOf(options);
  const approximate = isApproximate(options);
  const { timeLimit } = options;
  if (!approximate && timeLimit == null) return exactMedian(table, controls, deepestOf(table, controls));

  const seconds =
    timeLimit == null || timeLimit === Infinity ? Infinity : checkNonNegative(timeLimit, "timeLimit");
  const deadline = started + 1000 * seconds;
  const attempt = approximate ? undefined : attemptExact(table, controls, deadline);
  if (attempt?.kind === "solved") {
    const median = exactMedian(table, controls, attempt.deepest);
    return { ...median, errs: "never", bounds: { lower: median.depth, upper: median.depth } };
  }
  const { point, depth, bounds } = approximateMedian(table, controls, deadline, attempt);
  controls.meter.finish();
  return {
    point: ownPoint(table, point),
    depth: ownWeight(table, depth),
    exact: false,
    errs: "high",
    bounds: { lower: ownWeight(table, bounds.lower), upper: ownWeight(table, bounds.upper) },
    ...provenanceOf(table),
  };
}

function exactMedian(
  table: CheckedTable,
  controls: Controls,
  { frame, level, polytope, certificate }: Deepest,
): Median {
  const region = ownRegion(table, regionOf(frame, level, polytope).region);
  controls.meter.finish();
  return {
    point: [...(region.centroid as number[])],
    depth: region.depth,
    exact: true,
    ...provenanceOf(table),
    region,
    certificate: certificate.map((bound) => describeHalfspace(frame, pullBack(frame, bound))),
    effort: { ...controls.meter.effort, cuttings: controls.meter.cuttings },
  };
}

/**
 * Whether `result` is the median of `data`. Counting rows against its certificate shows that no point is deeper;
 * the region of its depth, worked out afresh, must then have its vertices and its point as centroid.
 * `columns`, `log`, `dates` and `weightDigits` default to those of the result.
 */
export function verifyMedian(data: Data, result: Median, options: Options = {}): boolean {
  return verifyOnTable(readTableOf(result, data, options), result, options);
}

export function verifyOnTable(table: CheckedTable, result: Median, options: Options): boolean {
  const controls = controlsOf(options);
  const { depth, point, certificate, region: claimed, n } = result ?? {};
  if (!(typeof depth === "number" && depth > 0 && depth <= n) || n !== ownWeight(table, table.n))
    return false;
  const level = wholeWeight(table, depth);
  if (ownWeight(table, level) !== depth || !isProof(table, certificate, level)) return false;
  const job = Job.of(table, controls);
  const [found] = withinLimit(job, regionsEstimate(job, [level]), () => regionsAt(job, [level]));
  const region = ownRegion(table, found);
  controls.meter.finish();
  const summary = (of: Region): unknown[] => [
    of?.depth,
    of?.dimension,
    of?.vertices,
    of?.volume,
    of?.centroid,
  ];
  return (
    region.dimension >= 0 &&
    JSON.stringify([point, summary(claimed)]) === JSON.stringify([region.centroid, summary(region)])
  );
}

function isProof(table: CheckedTable, certificate: RegionHalfspace[], depth: number): boolean {
  if (!Array.isArray(certificate)) return false;
  try {
    return provesNoneDeeper(
      table,
      certificate.map((halfspace) => parseHalfspace(halfspace, table.names.length)),
      depth,
    );
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
