import { type Accuracy, accuracyOf } from "../api/accuracy.js";
import type { CheckedTable, Data } from "../table/read.js";
import { DepthMeasure, type NotionOptions } from "./data-depth.js";
import type { Notion } from "./notions.js";
import { pooled, readPair, sizeOf, within } from "./tables.js";

/** What a result says of two samples. */
export interface PairProvenance {
  notion: Notion;
  /** For each sample, the number of rows used, counting weights, and of rows dropped for a missing value. */
  n: [number, number];
  dropped: [number, number];
  columns: string[];
}

export interface DDPlot extends Accuracy, PairProvenance {
  /** For each row used: its sample, its number there, and its depths in the first sample and in the second. */
  points: { sample: "first" | "second"; row: number; first: number; second: number }[];
}

/**
 * The numbers of a depth-versus-depth plot (Liu, Parelius and Singh, 1999). Samples of one distribution
 * lie along the diagonal.
 */
export function ddPlot(first: Data, second: Data, options: NotionOptions = {}): DDPlot {
  return ddPlotOfTables(...readPair(first, second, options), options);
}

export function ddPlotOfTables(first: CheckedTable, second: CheckedTable, options: NotionOptions): DDPlot {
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

export function pairProvenance(first: CheckedTable, second: CheckedTable, notion: Notion): PairProvenance {
  return { notion, n: [first.n, second.n], dropped: [first.dropped, second.dropped], columns: first.names };
}
