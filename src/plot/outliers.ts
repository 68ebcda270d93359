import { type OutlierOptions, outliersOfTable } from "../stats/outliers/outliers.js";
import type { Data } from "../input/read.js";
import { drawBagplots } from "./bagplot.js";
import type { Spec } from "./spec.js";
import { analyse, bagplotLook, type BagplotSpecOptions } from "./tables.js";

export interface OutlierSpecOptions extends Omit<BagplotSpecOptions, "fence">, OutlierOptions {}

/** The rows, with the outliers by bag distance in all the chosen columns marked in each pair of them. */
export function outlierSpec(data: Data, options: OutlierSpecOptions = {}): Spec {
  const look = bagplotLook(data, options);
  return drawBagplots(analyse(data, options, outliersOfTable), look);
}
