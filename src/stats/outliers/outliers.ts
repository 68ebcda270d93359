import { type Accuracy, accuracyOf, isApproximate, type MethodOptions } from "../../api/accuracy.js";
import { bagplotOfTable, checkFactor } from "../../api/bagplot.js";
import { byInputRow } from "../../api/depth.js";
import { controlsOf, type Options } from "../../api/options.js";
import { ownPoint } from "../../api/units.js";
import { checkChoice } from "../../core/check.js";
import { weightedQuantile } from "../../core/numeric/order-statistics.js";
import { weightsOf } from "../../core/sample.js";
import { type CheckedTable, type Data, readTable } from "../../input/read.js";
import { approximateContours, type Contours, withExactContours } from "./contour-distance.js";
import { type Provenance, provenanceOf } from "../tables.js";

export interface OutlierOptions extends Options, MethodOptions {
  /** The bag distance beyond which a row is an outlier; at least 1. Default: 3. */
  factor?: number;
  /** The bag is made of Tukey's regions. */
  notion?: "tukey";
}

export interface Outliers extends Accuracy, Provenance {
  /** The rows whose bag distance is above `factor`. */
  outliers: number[];
  /** For each row, the factor by which the bag must be scaled about the median to reach it: Infinity if none does, NaN if dropped. */
  distances: Float64Array;
  median: number[];
  factor: number;
}

/**
 * Outliers in any number of columns, by bag distance. With two columns they are those of `bagplot`. Otherwise
 * the bag is a depth region, scaled about the median so that it just holds half of the rows.
 *
 * @example
 * depthOutliers([1, 2, 3, 4, 5, 6, 50]).outliers; // [6]
 */
export function depthOutliers(data: Data, options: OutlierOptions = {}): Outliers {
  return outliersOfTable(readTable(data, options), options);
}

export function outliersOfTable(table: CheckedTable, options: OutlierOptions): Outliers {
  checkChoice(options.notion ?? "tukey", "The notion of a bag", ["tukey"]);
  const factor = checkFactor(options);
  const approximate = isApproximate(options);
  const about = { factor, ...accuracyOf(approximate ? "either" : "never"), ...provenanceOf(table) };
  if (table.names.length === 2 && !approximate) {
    const { outliers, distances, median } = bagplotOfTable(table, options);
    return { outliers, distances, median, ...about };
  }

  const controls = controlsOf(options);
  const measure = (contours: Contours): Pick<Outliers, "distances" | "median"> => ({
    distances: bagDistances(table, contours),
    median: ownPoint(table, contours.median),
  });
  const { distances, median } = approximate
    ? measure(approximateContours(table, controls))
    : withExactContours(table, controls, measure);
  const outliers: number[] = [];
  distances.forEach((distance, row) => distance > factor && outliers.push(row));
  controls.meter.finish();
  return { outliers, distances, median, ...about };
}

/**
 * With many columns most rows lie on or near the hull, and a region that far out would stretch to the
 * outliers themselves. So the bag takes its shape from at least this share of the greatest depth.
 */
const LEAST_SHARE = 0.25;

function bagDistances(table: CheckedTable, contours: Contours): Float64Array {
  const { greatestDepth, halfLevel } = contours;
  let level = Math.min(greatestDepth, Math.max(halfLevel + 1, Math.ceil(LEAST_SHARE * greatestDepth)));
  // No scaling makes a flat region hold the rows off its flat, so a wider one takes over. The hull holds them all.
  for (; ; level = Math.ceil(level / 2)) {
    const distancesOf = contours.at(level);
    const own = distancesOf(table);
    const scale = weightedQuantile(own, weightsOf(table), Math.ceil(table.n / 2));
    if (scale === Infinity && level > 1) continue;
    // Twelve digits, so that a row just on the fence is not pushed over it by rounding.
    const scaled = (distance: number): number => distance && Number((distance / scale).toPrecision(12));
    return byInputRow(table, undefined, (queries) => (queries ? distancesOf(queries) : own).map(scaled));
  }
}
