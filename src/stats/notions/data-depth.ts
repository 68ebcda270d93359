import { type Accuracy, type Depths, isApproximate, marked, type MethodOptions } from "../../api/accuracy.js";
import { byInputRow } from "../../api/depth.js";
import { controlsOf, type Options } from "../../api/options.js";
import { checkChoice } from "../../core/check.js";
import { InputError } from "../../core/errors.js";
import { type Points, sizeOf } from "../../core/sample.js";
import { approximateDepths } from "../../depth/approximate/depths.js";
import { queryDepths, sampleDepths } from "../../depth/point/depths.js";
import {
  DEPTHS_SECONDS,
  type Estimate,
  type Extent,
  extentOf,
  steadyEstimate,
} from "../../depth/estimates.js";
import type { Controls } from "../../depth/job.js";
import { withinLimit } from "../../depth/work-limit.js";
import {
  type CheckedPoints,
  type CheckedTable,
  type Data,
  readQueries,
  readTable,
} from "../../input/read.js";
import { unitsOf } from "../../input/units.js";
import { refuseDecimalWeights } from "../../input/weights.js";
import { mahalanobisDepths, spatialDepths } from "./moment-depths.js";
import { type Covariance, COVARIANCES, type Notion, NOTIONS } from "./names.js";
import { projectionDepths } from "./projection.js";
import { estimatedSimplicialDepths } from "./random-simplices.js";
import { simplicialDepths } from "./simplicial.js";
import { zonoidDepths } from "./zonoid.js";

const ADVICE = "Choose fewer rows; ask for fewer points with `at` (--at); try another `notion` (--notion)";

export interface NotionOptions extends Options, MethodOptions {
  /** Default: "tukey". */
  notion?: Notion;
  /** What Mahalanobis and spatial depth rest on: "sample", the default, or "robust" for `robustCovariance`. */
  covariance?: Covariance;
}

export interface DataDepthOptions extends NotionOptions {
  /** The points whose depths are wanted. Default: the rows of the data. */
  at?: Data;
}

/**
 * The depth of each row of `at`, or else of `data`, from 0 to 1, by the conventions of R's ddalpha.
 * A row with a missing value gets NaN.
 *
 * @example
 * dataDepth([[0, 0], [4, 0], [0, 4], [1, 1]], { notion: "simplicial" }); // Float64Array [0.75, 0.75, 0.75, 1]
 */
export function dataDepth(data: Data, options: DataDepthOptions = {}): Depths {
  const table = readTable(data, options);
  return dataDepthsOfTable(table, options.at == null ? undefined : readQueries(options.at, table), options);
}

export function dataDepthsOfTable(
  table: CheckedTable,
  at: CheckedPoints | undefined,
  options: NotionOptions,
): Depths {
  const measure = new DepthMeasure(options, table.names.length);
  const depths = byInputRow(table, at, (queries) => measure.depths(table, queries));
  measure.controls.meter.finish();
  return marked(depths, measure.errs, unitsOf(table));
}

/** A notion of depth with its options checked, for tables of some width. */
export class DepthMeasure {
  readonly notion: Notion;
  readonly covariance: Covariance;
  readonly errs: Accuracy["errs"];
  readonly controls: Controls;

  constructor(options: NotionOptions, width: number) {
    this.notion = checkChoice(options.notion ?? "tukey", "notion", NOTIONS);
    this.covariance = checkChoice(options.covariance ?? "sample", "covariance", COVARIANCES);
    const isRobust = this.covariance === "robust";
    if (isRobust && this.notion !== "mahalanobis" && this.notion !== "spatial") {
      const message = `The robust covariance serves the notions "mahalanobis" and "spatial", not "${this.notion}".`;
      throw new InputError("bad-option", message, { value: options.covariance });
    }
    const approximate = isApproximate(options);
    this.errs = isRobust && width > 1 ? "either" : errorOf(this.notion, approximate, width);
    this.controls = controlsOf(options);
    if (options.method === "exact" && this.errs !== "never") {
      const message =
        `${isRobust ? "The robust covariance" : "Projection depth"} is exact only for one column. ` +
        'Leave `method` out, or ask for "approximate".';
      throw new InputError("bad-option", message, { value: options.method });
    }
  }

  /** The accuracy of a statistic that is worked out from the depths. */
  get derived(): Accuracy["errs"] {
    return this.errs === "never" ? "never" : "either";
  }

  /** The depth of each query, or with none of each point of the table. */
  depths(table: CheckedTable, queries?: Points): Float64Array {
    // The engine judges Tukey depths itself, once it knows the distinct rows and their dimension.
    if (this.notion === "tukey") return this.compute(table, queries);
    const seconds = this.seconds(extentOf(table), sizeOf(queries ?? table));
    const estimate = steadyEstimate(`${this.notion} depths`, seconds, ADVICE);
    return this.withinLimit(table, estimate, () => this.compute(table, queries));
  }

  /** The seconds that the depths of `count` points are expected to take. */
  seconds(extent: Extent, count: number): number {
    const { notion } = this;
    if (notion === "projection") return DEPTHS_SECONDS.sampled(extent, count);
    if (this.errs === "never") return DEPTHS_SECONDS[notion](extent, count);
    return DEPTHS_SECONDS[notion === "tukey" ? "searched" : "sampled"](extent, count);
  }

  /** Runs work on a table under the work limit. An approximate notion is never refused. */
  withinLimit<Result>(table: CheckedTable, estimate: Estimate, run: () => Result): Result {
    const controls = this.errs === "never" ? this.controls : { ...this.controls, workLimit: Infinity };
    return withinLimit({ ...extentOf(table), controls }, estimate, run);
  }

  private compute(table: CheckedTable, queries: Points | undefined): Float64Array {
    const { controls } = this;
    const isExact = this.errs === "never";
    switch (this.notion) {
      case "tukey":
        return tukeyCounts(table, queries, controls, isExact).map((count) => count / table.n);
      case "mahalanobis":
        return mahalanobisDepths(table, queries ?? table, this.covariance);
      case "spatial":
        return spatialDepths(table, queries ?? table, this.covariance, controls.meter);
      case "zonoid":
        return zonoidDepths(table, queries ?? table, controls);
      case "projection":
        return projectionDepths(table, queries ?? table, controls);
      case "simplicial":
        refuseDecimalWeights(table, "Simplicial depth counts sets of rows");
        return (isExact ? simplicialDepths : estimatedSimplicialDepths)(table, queries ?? table, controls);
    }
  }
}

function errorOf(notion: Notion, approximate: boolean, width: number): Accuracy["errs"] {
  if (notion === "projection") return width > 1 ? "high" : "never";
  if (notion === "tukey" && approximate) return "high";
  return notion === "simplicial" && approximate && width > 2 ? "either" : "never";
}

function tukeyCounts(
  table: CheckedTable,
  queries: Points | undefined,
  controls: Controls,
  isExact: boolean,
): Float64Array {
  if (!isExact) return approximateDepths(table, queries, controls);
  return queries ? queryDepths(table, queries, controls) : sampleDepths(table, controls);
}
