import type { Points } from "../core/sample.js";
import { approximateDepths } from "../depth/approximate/depths.js";
import { queryDepths, sampleDepths } from "../depth/point/depths.js";
import { type CheckedPoints, type CheckedTable, type Data, readQueries, readTable } from "../input/read.js";
import { unitsOf } from "../input/units.js";
import { ownWeight } from "../input/weights.js";
import { type Depths, isApproximate, marked, type MethodOptions } from "./accuracy.js";
import { controlsOf, type Options } from "./options.js";
import { scatter } from "./rows.js";

export interface DepthOptions extends Options, MethodOptions {
  /** The points whose depths are wanted. Default: the rows of the data. */
  at?: Data;
}

/**
 * The Tukey depth of each row of `at`, or else of `data`: the fewest rows of `data` in a closed halfspace that
 * holds it. A row with a missing value gets NaN. With `method: "approximate"` a depth may be too high, never too low.
 *
 * @example
 * tukeyDepth([[0, 0], [4, 0], [0, 4], [1, 1]]); // Float64Array [1, 1, 1, 2]
 */
export function tukeyDepth(data: Data, options: DepthOptions = {}): Depths {
  const table = readTable(data, options);
  return depthsOfTable(table, options.at == null ? undefined : readQueries(options.at, table), options);
}

export function depthsOfTable(
  table: CheckedTable,
  at: CheckedPoints | undefined,
  options: Options & MethodOptions,
): Depths {
  const controls = controlsOf(options);
  const approximate = isApproximate(options);
  const depths = byInputRow(table, at, (queries) => {
    if (approximate) return approximateDepths(table, queries, controls);
    return queries ? queryDepths(table, queries, controls) : sampleDepths(table, controls);
  });
  controls.meter.finish();
  const own = table.conversion?.weightPlaces ? depths.map((depth) => ownWeight(table, depth)) : depths;
  return marked(own, approximate ? "high" : "never", unitsOf(table));
}

/**
 * A value for each input row of `at`, or else of the table; NaN for a dropped one. `measure` gives the values
 * of some points, or with none those of the table's own rows.
 */
export function byInputRow(
  table: CheckedTable,
  at: CheckedPoints | undefined,
  measure: (queries: Points | undefined) => Float64Array,
): Float64Array {
  const values = new Float64Array((at ?? table).rowCount).fill(NaN);
  if (!at) {
    const own = measure(undefined);
    scatter(table, values, (i) => own[i]);
  }
  const queries = at ?? table.weightless;
  if (queries) {
    const found = measure(queries);
    scatter(queries, values, (i) => found[i]);
  }
  return values;
}
