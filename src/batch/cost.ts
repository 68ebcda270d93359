import { sizeOf } from "../core/sample.js";
import {
  allDepthsSeconds,
  DEPTHS_SECONDS,
  extentOf,
  medianSeconds,
  regionSeconds,
} from "../depth/estimates.js";
import type { Request } from "../parallel/bundle.js";

/** What even the smallest request costs, in seconds. */
const OVERHEAD = 2e-4;
/** Beyond this an estimate says only that the request is long, or will be refused. */
const LONGEST = 3600;

/** The settings that bear on the time. */
interface Hints {
  from?: number;
  to?: number;
  at?: { rowCount: number };
  notion?: string;
  rule?: string;
}

/** Rough seconds for a request. They decide what travels together, and never a result. */
export function estimate({ kind, table, settings }: Request): number {
  const extent = extentOf(table);
  const { from = 0, to = 1, at, notion, rule } = settings as Hints;
  const depths =
    DEPTHS_SECONDS[notion === "zonoid" || notion === "spatial" || notion === "simplicial" ? notion : "tukey"];
  let seconds = allDepthsSeconds(extent, extent.size) + 3 * regionSeconds(extent) + 4 * OVERHEAD;
  if (kind === "median" || kind === "resample") seconds = (medianSeconds(extent) + OVERHEAD) * (to - from);
  if (kind === "depth" || kind === "dataDepth")
    seconds = depths(extent, at?.rowCount ?? extent.size) + OVERHEAD;
  if (kind === "findOutliers" && rule !== "bag") seconds = fitSeconds(sizeOf(table), table.columns.length);
  return seconds < LONGEST ? seconds : LONGEST;
}

/** A robust covariance takes a search, whose work is capped, and then some passes over the table. */
function fitSeconds(size: number, width: number): number {
  const [perSearchedValue, longestSearch, perProduct] = [2e-5, 0.15, 1.5e-8];
  return Math.min(longestSearch, perSearchedValue * size * width) + perProduct * size * width * (width + 5);
}
