// From a table to the pictures of its outliers.
import type { CheckedTable, Data } from "../input/read.js";
import { findOutliersOfTable, type FindOutliersOptions } from "../robust/outliers.js";
import { type OutlierOptions, outliersOfTable } from "../stats/outliers/outliers.js";
import { analyse, type PlotOptions } from "./analyse.js";
import { drawBagplots, type Outliers } from "./bagplot.js";
import { drawDistances } from "./distances.js";
import { drawEllipses, ellipsesOf } from "./ellipses.js";
import type { FigureSpec } from "./spec.js";

export interface DistanceSpecOptions extends PlotOptions, FindOutliersOptions {}

export interface OutlierSpecOptions extends DistanceSpecOptions, Pick<OutlierOptions, "notion"> {
  /** A rule of `findOutliers`. Default: "bag". */
  rule?: FindOutliersOptions["rule"];
}

export interface EllipseSpecOptions extends PlotOptions, Pick<FindOutliersOptions, "alpha" | "support"> {}

/** The rows, with the outliers in all the chosen columns marked in each pair of them. */
export function outlierSpec(data: Data, options: OutlierSpecOptions = {}): FigureSpec {
  const find = (table: CheckedTable, own: OutlierSpecOptions): Outliers =>
    (own.rule ?? "bag") === "bag" && own.alpha == null
      ? outliersOfTable(table, own)
      : findOutliersOfTable(table, { ...own, rule: own.rule ?? "bag" });
  return drawBagplots(...analyse(data, options, find));
}

/** Each row's distance by `findOutliers`, with the cutoff and the outliers' names. It takes any number of columns. */
export function distanceSpec(data: Data, options: DistanceSpecOptions = {}): FigureSpec {
  return drawDistances(...analyse(data, options, findOutliersOfTable));
}

/** The tolerance ellipse of the robust covariance beside that of the classical one, for each pair of columns. */
export function ellipseSpec(data: Data, options: EllipseSpecOptions = {}): FigureSpec {
  return drawEllipses(...analyse(data, options, ellipsesOf));
}
