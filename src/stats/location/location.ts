import { type Accuracy, accuracyOf } from "../../api/accuracy.js";
import { ownPoint } from "../../api/units.js";
import { checkFunction, checkNonNegative } from "../../core/check.js";
import { InputError } from "../../core/errors.js";
import { columnMedians, weightedQuantile } from "../../core/numeric/order-statistics.js";
import { weightsOf } from "../../core/sample.js";
import { type CheckedTable, type Data, readTable, type TableOptions } from "../../input/read.js";
import { ownWeight } from "../../input/weights.js";
import { DepthMeasure, type NotionOptions } from "../notions/data-depth.js";
import { meanOf, scatterOf } from "../moments/moments.js";
import { fermatWeberPoint } from "./spatial-median.js";
import { type Provenance, provenanceOf } from "../tables.js";

/** An estimate of where a table's centre is. */
export interface Location extends Accuracy, Provenance {
  point: number[];
}

/** A covariance matrix, as its rows, and the centre that it is taken about. */
export interface Scatter extends Location {
  covariance: number[][];
}

export interface TrimOptions extends NotionOptions {
  /** The share of the rows to leave out, from 0 to 1. Default: 0.2. */
  trim?: number;
}

export interface WeightingOptions extends NotionOptions {
  /** The weight of a row, from its depth on the scale from 0 to 1. Default: the depth itself. */
  weighting?: (depth: number) => number;
}

/**
 * The mean of the deeper rows. The least deep are left out until their share reaches `trim`. Rows of equal depth
 * stay or go together, and the deepest always stay. `kept` counts those that do.
 *
 * @example
 * depthTrimmedMean([1, 2, 3, 4, 100], { trim: 0.4 }).point; // [3]
 */
export function depthTrimmedMean(data: Data, options: TrimOptions = {}): Location & { kept: number } {
  const table = readTable(data, options);
  const trim = checkTrim(options);
  const { depths, ...rest } = measured(table, options);
  const weights = trimmedWeights(table, depths, trim);
  const kept = weights.reduce((sum, weight) => sum + weight);
  return { point: ownPoint(table, meanOf(table, weights)), kept: ownWeight(table, kept), ...rest };
}

/** The mean of the rows, each weighted by its depth. */
export function depthWeightedMean(data: Data, options: WeightingOptions = {}): Location {
  const table = readTable(data, options);
  const weighting = checkWeighting(options);
  const { depths, ...rest } = measured(table, options);
  return { point: ownPoint(table, meanOf(table, depthWeights(table, depths, weighting))), ...rest };
}

/** The mean of (x - m)(x - m)' over the rows x, each weighted by its depth, where m is the depth-weighted mean. */
export function depthWeightedCovariance(data: Data, options: WeightingOptions = {}): Scatter {
  const table = readTable(data, options);
  const weighting = checkWeighting(options);
  const { depths, ...rest } = measured(table, options);
  const weights = depthWeights(table, depths, weighting);
  const point = meanOf(table, weights);
  return { point: ownPoint(table, point), covariance: scatterOf(table, weights, point), ...rest };
}

/**
 * The point with the least sum of Euclidean distances to the rows. It depends on the units of the columns.
 *
 * @example
 * spatialMedian([[0, 0], [2, 0], [0, 2], [2, 2]]).point; // [1, 1]
 */
export function spatialMedian(data: Data, options: TableOptions = {}): Location {
  const table = readTable(data, options);
  return { point: ownPoint(table, fermatWeberPoint(table)), ...accuracyOf("never"), ...provenanceOf(table) };
}

/** The median of each column. It can lie outside the hull of the rows. */
export function coordinateMedian(data: Data, options: TableOptions = {}): Location {
  const table = readTable(data, options);
  return { point: ownPoint(table, columnMedians(table)), ...accuracyOf("never"), ...provenanceOf(table) };
}

function measured(
  table: CheckedTable,
  options: NotionOptions,
): { depths: Float64Array } & Accuracy & Provenance {
  const measure = new DepthMeasure(options, table.names.length);
  const depths = measure.depths(table);
  measure.controls.meter.finish();
  return { depths, ...accuracyOf(measure.derived), ...provenanceOf(table) };
}

export function checkTrim({ trim }: TrimOptions): number {
  const share = checkNonNegative(trim ?? 0.2, "trim");
  if (share <= 1) return share;
  throw new InputError("out-of-range", `trim must be a share from 0 to 1, not ${share}.`, { value: share });
}

export function checkWeighting({ weighting }: WeightingOptions): (depth: number) => number {
  if (weighting == null) return (depth) => depth;
  checkFunction(weighting, "weighting");
  return (depth) => checkNonNegative(weighting(depth), `weighting(${depth})`);
}

/** The table's weights, with zero for each row that is trimmed. */
export function trimmedWeights(table: CheckedTable, depths: Float64Array, trim: number): Float64Array {
  const weights = weightsOf(table);
  // Rounded first, so that 7% of 100 is 7.
  const count = Math.ceil(Number((trim * table.n).toPrecision(15)));
  if (count === 0) return weights;
  const cut = weightedQuantile(depths, weights, count);
  const hasDeeper = depths.some((depth) => depth > cut);
  return weights.map((weight, i) => (depths[i] > cut || (!hasDeeper && depths[i] === cut) ? weight : 0));
}

export function depthWeights(
  table: CheckedTable,
  depths: Float64Array,
  weighting: (depth: number) => number,
): Float64Array {
  const weights = weightsOf(table).map((weight, i) => weight * weighting(depths[i]));
  if (weights.some((weight) => weight > 0)) return weights;
  throw new InputError("no-rows", "No row is left to use: `weighting` gives zero for every depth.");
}
