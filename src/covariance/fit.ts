// The reweighted minimum covariance determinant of a sample.
import { checkFinite } from "../core/check.js";
import { InputError } from "../core/errors.js";
import type { Points } from "../core/sample.js";
import { type Cloud, rowsInSpan, spanOf, type Standardized, standardRows } from "./cloud.js";
import { squaredDistances } from "./ellipsoid.js";
import { type Estimate, reweighted } from "./reweight.js";
import { leastSubset } from "./search.js";
import type { Subset } from "./subset.js";

export interface Fit extends Standardized {
  readonly support: number;
  /** How much of each row's weight is in the raw subset. */
  readonly raw: Float64Array;
  /** If the cloud has more columns than rows, this has its ellipsoid in coordinates along their span. */
  readonly estimate: Estimate;
  /** The robust distances of some points, or with none of the sample's own. */
  distances(points?: Points): Float64Array;
}

export interface FitOptions {
  support?: number;
  /** Told the share of a search that is done. It may throw. */
  onStep?: (done: number) => void;
}

/** The default support, and the one that replaces it if the tightest half does not stand for the table. */
export const HALF = 0.5;
const WIDER = 0.75;

/** The tightest half is in doubt if over this share of the rows lie beyond its limit for a chance of `UNLIKELY`. */
export const TOO_MANY = 0.4;
const UNLIKELY = 0.01;
/** It stands all the same if they are a minority that lies apart: if under this share of them lie within twice that limit. */
const STRAGGLERS = 0.05;

export function checkSupport(support: unknown): number | undefined {
  if (support == null) return undefined;
  const share = checkFinite(support, "support");
  if (share >= HALF && share <= 1) return share;
  throw new InputError("out-of-range", `support must be from 0.5 to 1, not ${share}.`, { value: share });
}

/** At least one column must vary. */
export function robustFit(standard: Standardized, { support, onStep = () => {} }: FitOptions = {}): Fit {
  const { axes, cloud, placeOf } = standard;
  const { d, total, shrinkage } = cloud;
  // Shrinking treats all directions alike, so the work can be done in the few that the rows span.
  const span = shrinkage > 0 && d > cloud.weights.length ? spanOf(cloud) : null;
  const turned = (values: Float64Array): Float64Array => (span ? rowsInSpan(span, values) : values);
  const working = { ...cloud, values: turned(cloud.values), d: span ? span.length + 1 : d };

  const weightAt = (share: number): number => {
    const asked = Math.floor(Number((share * total).toPrecision(15)));
    return Math.min(total, Math.max(asked, leastSubsetWeight(cloud, support !== undefined)));
  };
  const fitFrom = (raw: Subset, share: number): Fit => {
    const estimate = reweighted(working, raw, weightAt(share));
    const distances = (points?: Points): Float64Array => {
      if (points)
        return squaredDistances(estimate.ellipsoid, turned(standardRows(axes, points))).map(Math.sqrt);
      const own = new Float64Array(placeOf.length);
      for (let i = 0; i < own.length; i++) own[i] = Math.sqrt(estimate.squares[placeOf[i]]);
      return own;
    };
    return { ...standard, support: share, raw: raw.shares, estimate, distances };
  };
  const fitAt = (share: number): Fit => fitFrom(leastSubset(working, weightAt(share), onStep), share);

  const fit = fitAt(support ?? HALF);
  if (support === undefined) return standsForTable(cloud, fit.estimate) ? fit : fitAt(WIDER);
  if (d === 1 || cloud.floors.every((floor) => floor === 0)) return fit;
  // A given support asks for the least determinant as such, which the floors may have hidden. But ties can give that
  // to a subset with outliers in it, and then the first fit stands.
  const plain = leastSubset({ ...working, floors: new Float64Array(d) }, weightAt(support), onStep);
  const limit = fit.estimate.limit(UNLIKELY / cloud.weights.length);
  return plain.shares.every((share, i) => share === 0 || fit.estimate.squares[i] <= limit)
    ? fitFrom(plain, support)
    : fit;
}

/**
 * The usual floor((n + d + 1) / 2), if a support was asked for and there are more rows than that. Otherwise the d + 1 are
 * observations rather than units of weight, and a shrunken covariance does without them.
 */
function leastSubsetWeight({ d, total, rowWeight, shrinkage }: Cloud, isAsked: boolean): number {
  const usual = Math.floor((total + d + 1) / 2);
  if (isAsked && usual < total) return usual;
  return Math.floor((total + (shrinkage > 0 ? 2 : d + 1) * Math.floor(rowWeight)) / 2);
}

/** On curved, very skewed or partly flat tables the tightest half is only a dense patch, and nearly all other rows look far from it. */
function standsForTable({ weights, total }: Cloud, estimate: Estimate): boolean {
  const { squares, ellipsoid } = estimate;
  const limit = estimate.limit(UNLIKELY);
  let [beyond, near] = [0, 0];
  for (let i = 0; i < squares.length; i++) {
    if (squares[i] <= limit) continue;
    beyond += weights[i];
    if (squares[i] <= 4 * limit) near += weights[i];
  }
  const isGroupApart = beyond < total / 2 && near < STRAGGLERS * beyond && ellipsoid.raised.length === 0;
  return beyond <= TOO_MANY * total || isGroupApart;
}
