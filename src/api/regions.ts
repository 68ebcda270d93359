import { checkList, checkObject, describeValue } from "../core/check.js";
import { clearDecimals } from "../core/exact/decimal.js";
import { InputError } from "../core/errors.js";
import { regionsAt } from "../depth/region/contours.js";
import { levelsHolding } from "../depth/region/coverage.js";
import { Job } from "../depth/job.js";
import { findDeepest } from "../depth/median/median.js";
import { isOutside, parseHalfspace } from "../depth/region/membership.js";
import type { RegionHalfspace } from "../depth/region/region.js";
import { coverageEstimate, type Estimate, regionsEstimate } from "../depth/estimates.js";
import { withinLimit } from "../depth/work-limit.js";
import {
  type CheckedTable,
  countQueries,
  type Data,
  hasColumns,
  readTable,
  readQueries,
} from "../input/read.js";
import { controlsOf, type Options } from "./options.js";
import { scatter } from "./rows.js";
import { ownRegion, type Region, wholeLevel } from "./units.js";

export interface ContourOptions extends Options {
  /** The depths wanted, or every one up to the greatest. They may have decimals if the weights do. */
  levels?: readonly number[] | "all";
  /** Shares of the rows, above 0 and up to 1. Each gives the deepest region that holds at least that share. */
  coverage?: readonly number[];
}

const DEFAULT_COVERAGE = [0.9, 0.75, 0.5, 0.25, 0.1];
const MOST_LEVELS = 1e6;

/**
 * The points of depth at least `k`, exactly. A level above the greatest depth gives an empty region.
 *
 * @example
 * depthRegion([[0, 0], [4, 0], [0, 4], [1, 1]], 1).volume; // 8
 */
export function depthRegion(data: Data, k: number, options: Options = {}): Region {
  return regionOfTable(readTable(data, options), k, options);
}

export function regionOfTable(table: CheckedTable, k: number, options: Options): Region {
  wholeLevel(table, k, "the level");
  return contoursOfTable(table, { ...options, levels: [k], coverage: undefined })[0];
}

/**
 * The regions of several levels, in the order asked for. By default they are the distinct ones that hold
 * 90%, 75%, 50%, 25% and 10% of the rows.
 */
export function depthContours(data: Data, options: ContourOptions = {}): Region[] {
  return contoursOfTable(readTable(data, options), options);
}

export function contoursOfTable(table: CheckedTable, options: ContourOptions): Region[] {
  const choice = checkLevels(table, options);
  const job = Job.of(table, controlsOf(options));
  const { meter } = job.controls;
  const share = Array.isArray(options.levels) ? 0 : options.levels === "all" ? 0.02 : 0.5;
  const regions = withinLimit(job, choice.estimate(job), () => {
    const levels = meter.step(0, share, () => choice.find(job));
    return meter.step(share, 1, () => regionsAt(job, levels));
  });
  meter.finish();
  const asked = Array.isArray(options.levels) ? options.levels : [];
  return regions.map((region, r) => ({
    ...ownRegion(table, region),
    ...(r in asked && { depth: asked[r] }),
  }));
}

/** The way to find the levels that some options ask for, and the time that they and their regions will take. */
interface LevelChoice {
  estimate(job: Job): Estimate;
  find(job: Job): number[];
}

function checkLevels(table: CheckedTable, { levels, coverage }: ContourOptions): LevelChoice {
  if (levels != null && coverage != null)
    throw new InputError("bad-option", "Give `levels` or `coverage`, not both.");
  if (levels === "all") {
    const step = levelStep(table);
    return {
      estimate: (job) => regionsEstimate(job, multiples(step, Math.ceil(job.total / step / 2))),
      find: (job) => everyLevel(job, step),
    };
  }
  if (levels != null) {
    const checked = checkList(levels, '`levels`, unless it is "all",').map((level) =>
      wholeLevel(table, level, "each level"),
    );
    return { estimate: (job) => regionsEstimate(job, checked), find: () => checked };
  }
  const shares = checkList(coverage ?? DEFAULT_COVERAGE, "`coverage`").map(checkShare);
  const find = (job: Job): number[] => {
    const weights = shares.map((share) => shareOf(job.total, share));
    const found = levelsHolding(job, weights).map(({ level }) => level);
    return coverage ? found : [...new Set(found)];
  };
  return { estimate: (job) => coverageEstimate(job, shares), find };
}

function checkShare(share: unknown): number {
  if (typeof share === "number" && share > 0 && share <= 1) return share;
  const message = `Each share of \`coverage\` must be above 0 and at most 1, not ${describeValue(share)}.`;
  throw new InputError("out-of-range", message, { value: share });
}

/** Rounds up, reading the share as a decimal: 7% of 100 is 7. */
function shareOf(total: number, share: number): number {
  const [over, under] = clearDecimals([String(share), "1"]);
  return Number((over * BigInt(total) + under - 1n) / under);
}

/** Whole weights have a level for each whole number. Decimals have one for each multiple of their common divisor. */
function levelStep({ weights, conversion }: CheckedTable): number {
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  return weights && conversion?.weightPlaces ? weights.reduce(divisor) : 1;
}

function multiples(step: number, count: number): number[] {
  return Array.from({ length: Math.min(count, MOST_LEVELS) }, (_, i) => (i + 1) * step);
}

function everyLevel(job: Job, step: number): number[] {
  const count = findDeepest(job).level / step;
  if (count <= MOST_LEVELS) return multiples(step, count);
  throw new InputError(
    "too-large",
    `There are ${count} levels, which is too many to list. Choose some of them.`,
    { value: count },
  );
}

/**
 * Whether each point lies in a region, boundary included, exactly. Columns are taken in order, or as
 * `columns` names them; a region that has its own `columns` finds those by name. Points are in the columns' own
 * conversion, whatever the region's `log`. A point with a missing value does not lie in it.
 *
 * @example
 * regionContains(depthRegion([[0, 0], [4, 0], [0, 4]], 1), [[2, 2], [3, 3]]); // [true, false]
 */
export function regionContains(
  region: Region,
  points: Data,
  options: Pick<Options, "columns"> = {},
): boolean[] {
  const described = checkList(
    checkObject(region, "the region").halfspaces,
    "the region's halfspaces",
  ) as RegionHalfspace[];
  const width = described[0]?.normal?.length;
  // An empty region does not know its columns, so unless they are named a flat array counts as one point.
  if (described.length === 0)
    return new Array<boolean>(countQueries(points, (options.columns ?? region.columns)?.length ?? 2)).fill(
      false,
    );
  const halfspaces = described.map((halfspace) => parseHalfspace(halfspace, width));
  const own = checkList(region.columns ?? [], "the region's columns").map(String);
  const chosen = options.columns?.map(String) ?? (hasColumns(points, own) ? own : undefined);
  const names = chosen ?? Array.from({ length: width }, (_, c) => String(c));
  if (names.length !== width)
    throw new InputError(
      "wrong-dimension",
      `The region has ${width} columns, but \`columns\` names ${names.length}.`,
    );
  const [log, dates] = [region.log, region.dates].map((some) =>
    names.filter((_, c) => some?.includes(own[c])),
  );
  const queries = readQueries(points, {
    names,
    unnamedWidth: chosen ? null : width,
    conversion: { log, dates },
  });
  const inside = new Array<boolean>(queries.rowCount).fill(false);
  scatter(queries, inside, (row) => !halfspaces.some((halfspace) => isOutside(queries, row, halfspace)));
  return inside;
}
