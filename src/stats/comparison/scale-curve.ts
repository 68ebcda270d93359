import { type Accuracy, accuracyOf } from "../../api/accuracy.js";
import type { Options } from "../../api/options.js";
import { contoursOfTable } from "../../api/regions.js";
import { checkChoice } from "../../core/check.js";
import { type CheckedTable, type Data, readTable } from "../../input/read.js";
import { type Provenance, provenanceOf } from "../tables.js";

export interface ScaleCurveOptions extends Options {
  /** Shares of the rows, above 0 and up to 1. Default: 0.05, 0.1, ..., 1. */
  coverage?: readonly number[];
  /** The regions are Tukey's, and exact. */
  notion?: "tukey";
  method?: "exact";
}

export interface ScaleCurve extends Accuracy, Provenance {
  /** For each share, the level and volume of the deepest region that holds at least that share of the rows. */
  points: { coverage: number; depth: number; volume: number }[];
}

const DEFAULT_COVERAGE = Array.from({ length: 20 }, (_, i) => (i + 1) / 20);

/**
 * The volume of the Tukey depth regions against the share of the rows that they hold (Liu, Parelius and
 * Singh, 1999). The sample with the higher curve is the more spread out.
 */
export function scaleCurve(data: Data, options: ScaleCurveOptions = {}): ScaleCurve {
  return scaleCurveOfTable(readTable(data, options), options);
}

export function scaleCurveOfTable(table: CheckedTable, options: ScaleCurveOptions): ScaleCurve {
  checkChoice(options.notion ?? "tukey", "The notion of a scale curve", ["tukey"]);
  checkChoice(options.method ?? "exact", "The method of a scale curve", ["exact"]);
  const coverage = options.coverage ?? DEFAULT_COVERAGE;
  const regions = contoursOfTable(table, { ...options, coverage, levels: undefined });
  const points = regions.map(({ depth, volume }, i) => ({ coverage: coverage[i], depth, volume }));
  return { points, ...accuracyOf("never"), ...provenanceOf(table) };
}
