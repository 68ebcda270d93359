// The functional boxplot of Sun and Genton (2011).
import { checkFinite, checkList, checkNonNegative } from "../core/check.js";
import { InputError } from "../core/errors.js";
import { clearDecimals } from "../core/exact/decimal.js";
import { nearestNumber, signOf } from "../core/exact/integers.js";
import { weightedQuantile } from "../core/numeric/order-statistics.js";
import { sizeOf } from "../core/sample.js";
import type { CheckedTable, Data } from "../input/read.js";
import { deepestRow, depthsOfRanks, plainCurves, withWeightless } from "./depth.js";
import { type Outliergram, outliergram } from "./outliergram.js";
import { ranksOf } from "./ranks.js";
import {
  type AboutCurves,
  aboutCurves,
  type CurveOptions,
  type Curves,
  isLogged,
  readCurves,
} from "./read.js";

export interface CurveBoxplotOptions extends CurveOptions {
  /** How far the fence lies beyond the central envelope, in widths of it. Default: 1.5. */
  factor?: number;
  /** Shares of the curves, such as 0.9, for which further envelopes are wanted. Default: none. */
  coverage?: readonly number[];
}

/** Two values for each grid point. */
export interface Envelope {
  lower: number[];
  upper: number[];
}

export interface CurveBoxplot extends AboutCurves {
  /** The deepest curve. */
  median: number;
  /** The band depth of each curve; NaN for one with a gap. */
  depths: Float64Array;
  /** The envelope of the deeper half of the curves, and of any that tie with the last of them. */
  central: Envelope;
  fence: Envelope;
  /** The envelope of the curves that stay within the fence. */
  whiskers: Envelope;
  /** The curves that are strictly beyond the fence at some grid point. */
  outliers: number[];
  /** The curves of unusual shape, whether or not they pass the fence. */
  shape: Outliergram;
  /** For each share of `coverage`, the envelope of the curves of at least this depth, which make up that share or more. */
  envelopes: (Envelope & { coverage: number; depth: number })[];
  factor: number;
}

/**
 * The boxplot of some curves, exact with ties and weights.
 *
 * @example
 * curveBoxplot([[0, 1], [0, 2], [0, 3], [0, 4], [0, 30]]).outliers; // [4]
 */
export function curveBoxplot(data: Data, options: CurveBoxplotOptions = {}): CurveBoxplot {
  return boxplotOfCurves(readCurves(data, options), options);
}

export function boxplotOfCurves(curves: Curves, options: CurveBoxplotOptions): CurveBoxplot {
  const factor = checkNonNegative(options.factor ?? 1.5, "factor");
  const shares = checkList(options.coverage ?? [], "`coverage`").map(checkCoverage);
  const table = plainCurves(curves);
  const { n, weightless } = table;
  const all = withWeightless(table, weightless);
  const ranks = [...ranksOf(all.columns, all.weights, n)];
  const depths = depthsOfRanks(ranks, all, n);
  const shape = outliergram(ranks, all.weights, n);

  const holding = (share: number): [depth: number, envelope: Envelope] => {
    const depth = depthHolding(table, depths.subarray(0, sizeOf(table)), share);
    return [depth, envelopeOf(table, (c) => depths[c] >= depth)];
  };
  const [, central] = holding(0.5);
  const isOutlier = new Uint8Array(depths.length);
  const fenceBeyond = (near: number[], far: number[], side: number): number[] =>
    all.columns.map((column, t) => {
      const { at, excess } = (isLogged(curves, t) ? logFence : plainFence)(near[t], far[t], factor);
      for (let c = 0; c < column.length; c++)
        if (side * column[c] > side * at || (column[c] === at && side * excess > 0)) isOutlier[c] = 1;
      return at;
    });
  const fence = {
    lower: fenceBeyond(central.lower, central.upper, -1),
    upper: fenceBeyond(central.upper, central.lower, 1),
  };

  const rows = [...(table.rows ?? table.columns[0].keys()), ...(weightless?.rows ?? [])];
  const rowsOf = (some: number[]): number[] => some.map((c) => rows[c]).sort((a, b) => a - b);
  const byRow = (values: Float64Array): Float64Array => {
    const spread = new Float64Array(table.rowCount).fill(NaN);
    rows.forEach((row, c) => (spread[row] = values[c]));
    return spread;
  };
  return {
    median: deepestRow(table, depths),
    depths: byRow(depths),
    central,
    fence,
    whiskers: envelopeOf(table, (c) => !isOutlier[c]),
    outliers: rowsOf([...rows.keys()].filter((c) => isOutlier[c])),
    shape: { outliers: rowsOf(shape.outliers), distances: byRow(shape.distances), cutoff: shape.cutoff },
    envelopes: shares.map((coverage) => {
      const [depth, envelope] = holding(coverage);
      return { coverage, depth, ...envelope };
    }),
    factor,
    ...aboutCurves(curves),
  };
}

function checkCoverage(value: unknown): number {
  const share = checkFinite(value, "Each share of `coverage`");
  if (share > 0 && share <= 1) return share;
  throw new InputError("out-of-range", `A share of the curves is above 0 and at most 1, unlike ${share}.`, {
    value,
  });
}

/** The greatest depth that a share of the curves reach. `depths` has one for each curve that counts. */
export function depthHolding({ weights, n }: CheckedTable, depths: Float64Array, share: number): number {
  const [part, whole] = clearDecimals([String(share), "1"]);
  const leftOut = (BigInt(n) * (whole - part)) / whole;
  return weightedQuantile(depths, weights, Number(leftOut) + 1);
}

function envelopeOf(table: CheckedTable, isMember: (curve: number) => boolean): Envelope {
  const members = Int32Array.from(table.columns[0].keys()).filter(isMember);
  const envelope: Envelope = { lower: [], upper: [] };
  for (const column of table.columns) {
    let [low, high] = [Infinity, -Infinity];
    for (let i = 0; i < members.length; i++) {
      low = Math.min(low, column[members[i]]);
      high = Math.max(high, column[members[i]]);
    }
    envelope.lower.push(low);
    envelope.upper.push(high);
  }
  return envelope;
}

/** A fence, rounded; and the sign of what the rounding added. Only a value equal to `at` needs that to be placed. */
interface Fence {
  at: number;
  excess: number;
}

/** `near + factor * (near - far)`, worked out in decimals: with doubles, a value of 0.6 can be beyond a fence at 0.6. */
function plainFence(...terms: [near: number, far: number, factor: number]): Fence {
  const [near, far, factor, one] = clearDecimals([...terms, 1].map(String));
  const [over, under] = [near * one + factor * (near - far), one * one];
  const at = nearestNumber(over, under);
  if (!Number.isFinite(at)) return { at, excess: 0 };
  const [digits, unit] = clearDecimals([String(at), "1"]);
  return { at, excess: signOf(digits * under - over * unit) };
}

/** The same among logarithms. It keeps the 14 digits that are right, so that the fence beyond 10 and 100 can be 1000. */
function logFence(near: number, far: number, factor: number): Fence {
  const ratio = (near / far) ** factor;
  const at = Number((near * ratio).toPrecision(14));
  return { at: ratio > 1 ? Math.max(near, at) : ratio < 1 ? Math.min(near, at) : near, excess: 0 };
}
