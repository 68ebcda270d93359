import { depthsOfTable } from "../api/depth.js";
import { dataDepthsOfTable, type NotionOptions } from "../stats/notions/data-depth.js";
import type { CheckedTable } from "../input/read.js";
import { ownWeight, wholeWeight } from "../input/weights.js";

/** The depth of each row: Tukey's, as a count, or if a `notion` is named, on its scale of 0 to 1. */
export function rowDepths(table: CheckedTable, options: NotionOptions): Float64Array & { exact?: boolean } {
  return (options.notion == null && options.covariance !== "robust" ? depthsOfTable : dataDepthsOfTable)(
    table,
    undefined,
    options,
  );
}

/** One more than the weight of the rows that are deeper than each row; NaN for a row that has no depth. */
export function depthRanks(table: CheckedTable, depths: Float64Array): Float64Array {
  const { columns, rows, weights } = table;
  const weightAt = new Map<number, number>();
  for (const depth of depths) if (!Number.isNaN(depth)) weightAt.set(depth, 0);
  for (let point = 0; point < columns[0].length; point++) {
    const depth = depths[rows?.[point] ?? point];
    weightAt.set(depth, (weightAt.get(depth) as number) + (weights?.[point] ?? 1));
  }
  const rankAt = new Map<number, number>();
  let rank = wholeWeight(table, 1);
  for (const [depth, weight] of [...weightAt].sort(([a], [b]) => b - a)) {
    rankAt.set(depth, ownWeight(table, rank));
    rank += weight;
  }
  return Float64Array.from(depths, (depth) => rankAt.get(depth) ?? NaN);
}
