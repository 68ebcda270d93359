// How central each curve is: by bands for one value at each time, and by Tukey's depth for several.
import { byInputRow } from "../api/depth.js";
import { controlsOf, type Options } from "../api/options.js";
import { InputError } from "../core/errors.js";
import { nearestNumber } from "../core/exact/integers.js";
import { joined, type Points, type Sample, sizeOf, weightsOf } from "../core/sample.js";
import { queryDepths, sampleDepths } from "../depth/point/depths.js";
import { showNames } from "../input/messages.js";
import type { CheckedPoints, CheckedTable, Data } from "../input/read.js";
import { type Ranks, ranksOf } from "./ranks.js";
import {
  type AboutCurves,
  aboutCurves,
  type CurveOptions,
  type Curves,
  dimensionOf,
  isLogged,
  readCurves,
  readOtherCurves,
} from "./read.js";
import { refuseDecimalWeights } from "../input/weights.js";

export interface BandDepthOptions extends CurveOptions {
  /** The curves whose depths are wanted, in the form of the data. Default: the data's own. */
  at?: Data;
}

export interface TrackDepthOptions extends BandDepthOptions, Omit<Options, "log"> {}

export interface TrackDepths extends AboutCurves {
  /** For each curve of `at`, or else of the data, from 0 to 1; NaN for one with a gap. */
  depths: Float64Array;
  /** The deepest curve of the data. */
  median: number;
}

/**
 * The modified band depth of each curve: over all pairs of curves and all grid points, the share of cases in
 * which it lies between the two, or on either. A curve with a gap gets NaN.
 *
 * @example
 * bandDepth([[0, 0], [0, 1], [0, 2], [0, 3]]); // Float64Array [0.75, 0.9166..., 0.9166..., 0.75]
 */
export function bandDepth(data: Data, options: BandDepthOptions = {}): Float64Array {
  const curves = readCurves(data, options);
  const table = plainCurves(curves);
  const at = options.at == null ? undefined : readOtherCurves(options.at, curves, options);
  return byInputRow(table, at, (others) => {
    const { columns, weights } = withWeightless(table, others);
    const depths = depthsOfRanks(ranksOf(columns, weights, table.n), { columns }, table.n);
    return depths.subarray(others ? sizeOf(table) : 0);
  });
}

/**
 * The depth of curves with several values at each time, such as tracks on a map: the mean over the grid of the
 * exact Tukey depth, as a share of the curves.
 *
 * @example
 * trackDepth(storms, { curve: "member", time: "hour", value: ["longitude", "latitude"] }).median;
 */
export function trackDepth(data: Data, options: TrackDepthOptions = {}): TrackDepths {
  const curves = readCurves(data, options);
  const at = options.at == null ? undefined : readOtherCurves(options.at, curves, options);
  return depthsOfTracks(curves, options, at);
}

export function depthsOfTracks(
  curves: Curves,
  options: Omit<Options, "log">,
  at?: CheckedPoints,
): TrackDepths {
  const { table, grid } = curves;
  const controls = controlsOf(options);
  const [dimension, steps] = [dimensionOf(curves), grid.length];
  const atTime = ({ columns }: Points, t: number): Points => ({
    columns: Array.from({ length: dimension }, (_, v) => v * steps + t).map((c) =>
      isLogged(curves, c) ? columns[c].map(Math.log) : columns[c],
    ),
  });
  const measure = (others?: Points): Float64Array => {
    const sums = new Array<bigint>(sizeOf(others ?? table)).fill(0n);
    for (let t = 0; t < steps; t++) {
      const sample = { ...atTime(table, t), weights: table.weights };
      const depths = controls.meter.step(t / steps, (t + 1) / steps, () =>
        others ? queryDepths(sample, atTime(others, t), controls) : sampleDepths(sample, controls),
      );
      sums.forEach((sum, c) => (sums[c] = sum + BigInt(depths[c])));
    }
    return Float64Array.from(sums, (sum) => nearestNumber(sum, BigInt(table.n) * BigInt(steps)));
  };
  const own = measure();
  const depths = byInputRow(table, at, (others) => (others ? measure(others) : own));
  controls.meter.finish();
  return { depths, median: deepestRow(table, own), ...aboutCurves(curves) };
}

/** The table of curves for bands, which need one value at each time, and whole weights. */
export function plainCurves(curves: Curves): CheckedTable {
  refuseDecimalWeights(curves.table, "Band depth counts pairs of curves");
  if (dimensionOf(curves) === 1) return curves.table;
  const message = `Bands need one value at each time, not ${showNames(curves.columns)}. Use trackDepth for several.`;
  throw new InputError("wrong-dimension", message, { value: curves.columns.length });
}

/** A sample followed by other curves, which get ranks but have no weight. */
export function withWeightless(sample: Sample, others?: Points | null): Sample {
  if (!others) return sample;
  return {
    columns: sample.columns.map((column, t) => joined(column, others.columns[t])),
    weights: joined(weightsOf(sample), new Float64Array(sizeOf(others))),
  };
}

/** A pair misses a curve only if both are below it or both above. Pairs are counted exactly, so that equal depths tie. */
export function depthsOfRanks(ranks: Iterable<Ranks>, curves: Points, n: number): Float64Array {
  const steps = curves.columns.length;
  const cases = steps * n * (n - 1);
  if (Number.isSafeInteger(cases)) {
    const hits = new Float64Array(sizeOf(curves)).fill(cases);
    for (const { below, above } of ranks)
      for (let c = 0; c < hits.length; c++) hits[c] -= below[c] * (below[c] - 1) + above[c] * (above[c] - 1);
    return hits.map((count) => count / cases);
  }
  const pairs = (count: number): bigint => BigInt(count) * BigInt(count - 1);
  const all = BigInt(steps) * pairs(n);
  const hits = new Array<bigint>(sizeOf(curves)).fill(all);
  for (const { below, above } of ranks)
    for (let c = 0; c < hits.length; c++) hits[c] -= pairs(below[c]) + pairs(above[c]);
  return Float64Array.from(hits, (count) => nearestNumber(count, all));
}

/** The deepest curve's row. Among equals it is the one that is lowest where they first differ, whatever the order of the rows. */
export function deepestRow(table: CheckedTable, depths: Float64Array): number {
  let best = 0;
  for (let c = 1; c < sizeOf(table); c++) {
    if (depths[c] < depths[best]) continue;
    const parting = table.columns.find((column) => column[c] !== column[best]);
    if (depths[c] > depths[best] || (parting && parting[c] < parting[best])) best = c;
  }
  return table.rows?.[best] ?? best;
}
