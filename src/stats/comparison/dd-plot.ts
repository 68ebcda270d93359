import { type Accuracy, accuracyOf } from "../../api/accuracy.js";
import { sizeOf } from "../../core/sample.js";
import type { Data } from "../../input/read.js";
import { DepthMeasure, type NotionOptions } from "../notions/data-depth.js";
import { pairProvenance, type PairProvenance, pooled, readPair } from "./pair.js";
import { within } from "../tables.js";

export interface DDPlot extends Accuracy, PairProvenance {
  /** For each row used: its sample, its number there, and its depths in the first sample and in the second. */
  points: { sample: "first" | "second"; row: number; first: number; second: number }[];
}

/**
 * The numbers of a depth-versus-depth plot (Liu, Parelius and Singh, 1999). Samples of one distribution
 * lie along the diagonal.
 */
export function ddPlot(firstData: Data, secondData: Data, options: NotionOptions = {}): DDPlot {
  const [first, second] = readPair(firstData, secondData, options);
  const measure = new DepthMeasure(options, first.names.length);
  const { meter } = measure.controls;
  const all = pooled(first, second);
  const inFirst = meter.step(0, 0.5, () => within("The first sample", () => measure.depths(first, all)));
  const inSecond = meter.step(0.5, 1, () => within("The second sample", () => measure.depths(second, all)));
  const points = Array.from(inFirst, (depth, i) => {
    const [sample, { rows }, index] =
      i < sizeOf(first) ? (["first", first, i] as const) : (["second", second, i - sizeOf(first)] as const);
    return { sample, row: rows ? rows[index] : index, first: depth, second: inSecond[i] };
  });
  meter.finish();
  return { points, ...accuracyOf(measure.errs), ...pairProvenance(first, second, measure.notion) };
}
