// Oriented hyperplanes of the sample's space, which are the points of the dual arrangement.
import { cofactors } from "../core/exact/echelon.js";
import { bitLength, exactDifference, exactDot, type Integers, scaledNumber } from "../core/exact/integers.js";
import { vectorOf } from "../core/numeric/linear-algebra.js";
import { type Arrangement, type Axis, COORDINATE_BITS } from "./arrangement.js";

/** Heights are known to this relative error, and their signs exactly. */
export const HEIGHT_ERROR = 2 ** -24;

/** The largest term of a height is about 2 to this power, which leaves room for their sum. */
export const HEIGHT_BITS = 980;

/**
 * A height in doubles is off by less than this share of the sum of its terms' sizes: 4 units in the last place for a
 * coordinate, 2 for a coefficient, and half a unit for each operation. That holds for `TERMS` terms, and grows in proportion.
 */
const ROUNDING = 2 ** -47;
export const TERMS = 50;

/** Each factor of a term is under 2^501, and the other may have lost 2^-1074 to underflow. */
const UNDERFLOW = 2 ** -560;

/** A point's height over a plane is `exact . (point, 1)`. Those of positive height are above it, or outside its halfspace. */
export interface Plane {
  readonly exact: Integers;
  /** Points that are known to lie on it. */
  readonly through: readonly number[];
  /** Its product with a point's rounded coordinates is about the height times `2 ** exponent`. */
  readonly rounded: number[];
  readonly exponent: number;
  /** That product is within `HEIGHT_ERROR` if it exceeds `absolute`, plus `relative` times the sizes of its terms. */
  readonly relative: number;
  readonly absolute: number;
  /** What each rounded coefficient lacks, once that has been wanted. */
  lows: number[] | undefined;
}

/** The power of two that a coefficient has besides its plane's: what its axis's rounded coordinates lack. */
export function shiftOf(axis: Axis): number {
  return axis.bits - COORDINATE_BITS;
}

const NO_POINTS: readonly number[] = [];

export function planeOf({ axes }: Arrangement, exact: Integers, through = NO_POINTS): Plane {
  const d = axes.length;
  let most = bitLength(exact[d]);
  let isExact = true;
  for (let c = 0; c < d; c++) {
    if (exact[c] === 0n) continue;
    most = Math.max(most, bitLength(exact[c]) + axes[c].bits);
    isExact &&= axes[c].isExact;
  }
  const exponent = HEIGHT_BITS - most;
  const rounded = vectorOf(d + 1, (c) => scaledNumber(exact[c], exponent + (c < d ? shiftOf(axes[c]) : 0)));
  // Whole numbers whose sum stays under 2^52 are added without any rounding.
  if (isExact && most + Math.log2(d + 1) <= 52)
    return { exact, through, rounded, exponent, relative: 0, absolute: -1, lows: undefined };
  let absolute = UNDERFLOW;
  for (let c = 0; c < d; c++) absolute += Math.abs(rounded[c]) * axes[c].error;
  return {
    exact,
    through,
    rounded,
    exponent,
    relative: (ROUNDING * Math.ceil(d / TERMS)) / HEIGHT_ERROR,
    absolute: absolute / HEIGHT_ERROR,
    lows: undefined,
  };
}

/** The coefficients of the hyperplane with some normal through a homogeneous point. Any further terms of `normal` are ignored. */
export function passingThrough(normal: Integers, point: Integers): bigint[] {
  const d = point.length - 1;
  const terms = normal.slice(0, d);
  const offset = exactDot(terms, point);
  const plane = point[d] === 1n ? terms : terms.map((term) => term * point[d]);
  plane.push(-offset);
  return plane;
}

/** The coefficients of the hyperplane through some points that is parallel to some vectors, d of both in all. Zero if they span none. */
export function spannedBy(
  arrangement: Arrangement,
  points: readonly number[],
  vectors: readonly Integers[] = [],
): bigint[] {
  const anchor = arrangement.exact(points[0]);
  const differences = points
    .slice(1)
    .map((point) => exactDifference(arrangement.exact(point).slice(0, -1), anchor));
  return passingThrough(cofactors([...differences, ...vectors]), anchor);
}
