import { queryDepths, sampleDepths } from "../depth/depths.js";
import { type CheckedPoints, type CheckedTable, type Data, readQueries, readTable } from "../table/read.js";
import { controlsOf, type Options } from "./options.js";
import { scatter } from "./rows.js";

export interface DepthOptions extends Options {
  /** The points whose depths are wanted. Default: the rows of the data. */
  at?: Data;
}

/**
 * The exact Tukey depth of each row of `at`, or else of `data`: the fewest rows of `data` in a closed
 * halfspace that holds it. A row with a missing value gets NaN.
 *
 * @example
 * tukeyDepth([[0, 0], [4, 0], [0, 4], [1, 1]]); // Float64Array [1, 1, 1, 2]
 */
export function tukeyDepth(data: Data, options: DepthOptions = {}): Float64Array {
  const table = readTable(data, options);
  return depthsOfTable(table, options.at == null ? undefined : readQueries(options.at, table), options);
}

export function depthsOfTable(
  table: CheckedTable,
  at: CheckedPoints | undefined,
  options: Options,
): Float64Array {
  const controls = controlsOf(options);
  const depths = new Float64Array((at ?? table).rowCount).fill(NaN);
  if (!at) {
    const own = sampleDepths(table, controls);
    scatter(table, depths, (i) => own[i]);
  }
  const queries = at ?? table.weightless;
  if (queries) {
    const found = queryDepths(table, queries, controls);
    scatter(queries, depths, (i) => found[i]);
  }
  controls.meter.finish();
  return depths;
}
