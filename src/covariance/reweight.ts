// From the raw subset to the final estimate: take back every row that fits, and say how far a clean row can lie.
import { weightedQuantile } from "../core/numeric/order-statistics.js";
import type { Cloud } from "./cloud.js";
import { consistencyFactor, NORMAL_MAD, predictionLimit } from "./distributions.js";
import { type Ellipsoid, ellipsoidOf, squaredDistances } from "./ellipsoid.js";
import type { Subset } from "./subset.js";

/** The share of clean rows that reweighting leaves out. */
const TRIM = 0.025;

/**
 * The raw subset was chosen for being tight, so it judges other rows about as well as a random sample of this share
 * of its size. The value was fitted to the false alarms on normal tables from 10 x 2 to 1,000 x 20.
 */
const RAW_EFFICIENCY = 0.4;
/** The same for the rows that are kept in the end, whose tail has been trimmed. */
const KEPT_EFFICIENCY = 0.88;

const MOST_ROUNDS = 20;
/** Reweighting stops when no more than this share of the rows would change sides. */
const SETTLED = 0.002;

/** The efficiency of the median absolute deviation, at the normal distribution. */
const MAD_EFFICIENCY = 0.37;
/** Cube roots of squared distances are taken to vary by at least this share, even if most are equal. */
const LEAST_SPREAD = 1e-3;

/**
 * Keeps the rows that the raw subset makes plausible, then those that the kept rows make plausible, until they settle
 * or would weigh less than the subset's `h`.
 */
export function reweighted(cloud: Cloud, raw: Subset, h: number): Estimate {
  const { weights, total } = cloud;
  const rawFactor = consistencyFactor(h / total, rankOf(raw.ellipsoid));
  let estimate = new Estimate(cloud, raw.shares, rawFactor);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { squares, shares, ellipsoid } = estimate;
    const outer = estimate.outerLimit(TRIM, round === 0 ? RAW_EFFICIENCY : 1);
    const inner = round === 0 ? outer : estimate.onceKept(outer);
    const kept = new Float64Array(weights.length);
    let [moved, weight] = [0, 0];
    for (let i = 0; i < kept.length; i++) {
      weight += kept[i] = squares[i] <= (shares[i] > 0 ? inner : outer) ? weights[i] : 0;
      moved += Math.abs(kept[i] - shares[i]);
    }
    if (round > 0 && (moved <= SETTLED * total || weight < h)) break;
    estimate = new Estimate(cloud, kept, consistencyFactor(1 - TRIM, rankOf(ellipsoid)));
  }
  return estimate;
}

/** The number of directions in which the rows really vary, but at least one. */
export function rankOf({ center, flat }: Ellipsoid): number {
  return Math.max(1, center.length - flat.length);
}

/** The mean and covariance of the kept rows, with every row's distance. All distances and limits here are squared. */
export class Estimate implements Subset {
  readonly ellipsoid: Ellipsoid;
  readonly squares: Float64Array;
  /** What the mean products of the kept rows were multiplied by. */
  readonly factor: number;
  /** The number of observations that are kept. */
  private readonly count: number;
  // A row pulls the estimate toward itself. At distance s when kept, it would be at stretch * s / (1 - leverage * s) if left out.
  private readonly stretch: number;
  private readonly leverage: number;

  constructor(
    private readonly cloud: Cloud,
    readonly shares: Float64Array,
    consistency: number,
  ) {
    const weight = shares.reduce((sum, share) => sum + share, 0);
    const count = (this.count = Math.max(3, weight / cloud.rowWeight));
    this.factor = (consistency * weight) / Math.max(1, weight - 1);
    this.ellipsoid = ellipsoidOf(cloud, shares, this.factor);
    this.squares = squaredDistances(this.ellipsoid, cloud.values);
    this.stretch = (count / (count - 1)) ** 2;
    this.leverage = ((1 - cloud.shrinkage) * consistency * count) / (count - 1) ** 2;
  }

  /** The distance that a clean row exceeds with chance `tail`. Rows rarer than the trimmed share are left out, and the others are kept. */
  limit(tail: number): number {
    return tail <= TRIM ? this.outerLimit(tail, KEPT_EFFICIENCY) : this.onceKept(this.outerLimit(tail));
  }

  /** The distance that a clean row exceeds with chance `tail` while it is left out. */
  outerLimit(tail: number, efficiency = 1): number {
    if (this.cloud.shrinkage > 0) return this.observedLimit(tail);
    const rank = rankOf(this.ellipsoid);
    return predictionLimit(tail, rank + 1 + efficiency * (this.count - rank - 1), rank);
  }

  /** The distance that a row which is left out would have if it were kept. */
  onceKept(square: number): number {
    return 1 / (this.stretch / square + this.leverage);
  }

  private onceLeftOut(square: number): number {
    return (this.stretch * square) / Math.max(Number.EPSILON, 1 - this.leverage * square);
  }

  /**
   * Distances by a shrunken covariance have no fixed distribution, but their cube roots are nearly normal (Wilson
   * and Hilferty). So the limit comes from the median and the spread of the rows' own, each as if it were left out.
   */
  private observedLimit(tail: number): number {
    const { weights, total, rowWeight } = this.cloud;
    const median = (values: Float64Array): number => weightedQuantile(values, weights, (total + 1) / 2);
    const roots = this.squares.map((square, i) =>
      Math.cbrt(this.shares[i] > 0 ? this.onceLeftOut(square) : square),
    );
    const middle = median(roots);
    const spread = median(roots.map((root) => Math.abs(root - middle))) / NORMAL_MAD;
    const deviations = Math.sqrt(predictionLimit(2 * tail, (MAD_EFFICIENCY * total) / rowWeight + 2, 1));
    return (middle + Math.max(spread, LEAST_SPREAD * middle) * deviations) ** 3;
  }
}
