import { type Accuracy, accuracyOf } from "../../api/accuracy.js";
import { depthsOfTable } from "../../api/depth.js";
import { medianOfTable } from "../../api/median.js";
import { ownPoint } from "../../api/units.js";
import { columnMedians } from "../../core/numeric/order-statistics.js";
import { weightsOf } from "../../core/sample.js";
import { type CheckedTable, type Data, readQueries, readTable } from "../../input/read.js";
import { DepthMeasure } from "../notions/data-depth.js";
import {
  checkTrim,
  checkWeighting,
  depthWeights,
  trimmedWeights,
  type TrimOptions,
  type WeightingOptions,
} from "./location.js";
import { meanOf } from "../moments/moments.js";
import { fermatWeberPoint } from "./spatial-median.js";
import { type Provenance, provenanceOf } from "../tables.js";

export interface SummaryOptions extends TrimOptions, WeightingOptions {}

export interface Estimate extends Accuracy {
  name:
    | "mean"
    | "coordinate median"
    | "spatial median"
    | "depth-trimmed mean"
    | "depth-weighted mean"
    | "Tukey median";
  point: number[];
  /** The point's Tukey depth, as a count. With `method: "approximate"` it may be too high. */
  depth: number;
}

export interface LocationSummary extends Accuracy, Provenance {
  estimates: Estimate[];
}

/** Six estimates of a table's centre, from the mean to the Tukey median, each with its Tukey depth. */
export function locationSummary(data: Data, options: SummaryOptions = {}): LocationSummary {
  return summaryOfTable(readTable(data, options), options);
}

export function summaryOfTable(table: CheckedTable, options: SummaryOptions): LocationSummary {
  const [trim, weighting] = [checkTrim(options), checkWeighting(options)];
  const measure = new DepthMeasure(options, table.names.length);
  const { meter } = measure.controls;
  const step = { ...options, timeLimit: undefined, onProgress: () => meter.pulse() };
  const median = medianOfTable(table, step);
  const depths = meter.step(0.3, 0.9, () => measure.depths(table));
  const others: [Estimate["name"], number[], Accuracy["errs"]][] = [
    ["mean", meanOf(table, weightsOf(table)), "never"],
    ["coordinate median", columnMedians(table), "never"],
    ["spatial median", fermatWeberPoint(table), "never"],
    ["depth-trimmed mean", meanOf(table, trimmedWeights(table, depths, trim)), measure.derived],
    ["depth-weighted mean", meanOf(table, depthWeights(table, depths, weighting)), measure.derived],
  ];
  const counts = depthsOfTable(
    table,
    readQueries(
      others.map(([, point]) => point),
      { names: table.names, unnamedWidth: null },
    ),
    step,
  );
  const estimates: Estimate[] = [
    ...others.map(([name, point, errs], i) => ({
      name,
      point: ownPoint(table, point),
      depth: counts[i],
      ...accuracyOf(errs),
    })),
    {
      name: "Tukey median",
      point: median.point,
      depth: median.depth,
      ...accuracyOf(median.exact ? "never" : "either"),
    },
  ];
  meter.finish();
  const isExact = estimates.every(({ exact }) => exact);
  return { estimates, ...accuracyOf(isExact ? "never" : "either"), ...provenanceOf(table) };
}
