import { depthSeconds, medianSeconds, regionSeconds } from "../depth/estimates.js";
import type { Request } from "../parallel/bundle.js";

/** What even the smallest request costs, in seconds. */
const OVERHEAD = 2e-4;
/** Beyond this an estimate says only that the request is long, or will be refused. */
const LONGEST = 3600;

/** Rough seconds for a request. They decide what travels together, and never a result. */
export function estimate({ kind, table, settings }: Request): number {
  const extent = { size: table.columns[0].length, dimension: table.columns.length };
  const { from = 0, to = 1, at } = settings as { from?: number; to?: number; at?: { rowCount: number } };
  const depths = (count: number): number => depthSeconds(extent) * count ** 0.7 + OVERHEAD;
  const median = medianSeconds(extent) + OVERHEAD;
  let seconds = depths(extent.size) + 3 * (regionSeconds(extent) + OVERHEAD);
  if (kind === "median" || kind === "resample") seconds = median * (to - from);
  if (kind === "depth" || kind === "dataDepth") seconds = depths(at?.rowCount ?? extent.size);
  return seconds < LONGEST ? seconds : LONGEST;
}
