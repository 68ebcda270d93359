// The heights of points over a plane, each with its exact sign and within `HEIGHT_ERROR` of its size. Three stages
// try in turn: doubles, pairs of doubles, and big integers.
import { exactDot, remainder, scaledNumber, timesPowerOfTwo } from "../core/exact/integers.js";
import { vectorOf } from "../core/numeric/linear-algebra.js";
import type { Arrangement } from "./arrangement.js";
import { HEIGHT_BITS, HEIGHT_ERROR, type Plane, shiftOf, TERMS } from "./plane.js";

/** A height too small for doubles is given this size. Its sign is right, and nothing else. */
export const LEAST_HEIGHT = 2 ** -1000;

/** Writes the height of each listed point, times `2 ** plane.exponent`, to `heights` from place `start` on. None is off by more than `error` times its size. */
export function measureHeights(
  arrangement: Arrangement,
  plane: Plane,
  list: Int32Array,
  heights: Float64Array,
  start = 0,
  error = HEIGHT_ERROR,
): void {
  const { dimension: d, rounded: points } = arrangement;
  const { rounded, through } = plane;
  const relative = (plane.relative * HEIGHT_ERROR) / error;
  // Four terms whatever the dimension: a product with zero costs less than a loop.
  const a0 = rounded[0];
  const a1 = d > 1 ? rounded[1] : 0;
  const a2 = d > 2 ? rounded[2] : 0;
  const a3 = d > 3 ? rounded[3] : 0;
  // Exact coordinates have exact differences, so measuring from a point of the plane loses nothing to a far origin.
  const isAnchored = through.length > 0 && arrangement.isExact && d <= 4;
  const x0 = isAnchored ? points[through[0] * d] : 0;
  const x1 = isAnchored ? points[through[0] * d + 1] : 0;
  const x2 = isAnchored ? points[through[0] * d + 2] : 0;
  const x3 = isAnchored ? points[through[0] * d + 3] : 0;
  const constant = isAnchored ? 0 : rounded[d];
  const least = (plane.absolute * HEIGHT_ERROR) / error + relative * Math.abs(constant);
  // The plane has a loop of its own, which takes about a third less time.
  for (let i = 0; d === 2 && i < list.length; i++) {
    const t0 = a0 * (points[2 * list[i]] - x0);
    const t1 = a1 * (points[2 * list[i] + 1] - x1);
    const height = t0 + t1 + constant;
    if (Math.abs(height) > least + relative * (Math.abs(t0) + Math.abs(t1))) heights[start + i] = height;
    else heights[start + i] = closeHeight(arrangement, plane, list[i], error);
  }
  for (let i = 0; d !== 2 && i < list.length; i++) {
    const at = list[i] * d;
    const t0 = a0 * (points[at] - x0);
    const t1 = a1 * (points[at + 1] - x1);
    const t2 = a2 * (points[at + 2] - x2);
    const t3 = a3 * (points[at + 3] - x3);
    let height = t0 + t1 + (t2 + t3) + constant;
    let size = Math.abs(t0) + Math.abs(t1) + (Math.abs(t2) + Math.abs(t3));
    for (let c = 4; c < d; c++) {
      const term = rounded[c] * points[at + c];
      height += term;
      size += Math.abs(term);
    }
    if (Math.abs(height) > least + relative * size) heights[start + i] = height;
    else heights[start + i] = closeHeight(arrangement, plane, list[i], error);
  }
}

/** The height of a point that is too close to the plane for doubles. */
export function closeHeight(
  arrangement: Arrangement,
  plane: Plane,
  point: number,
  error = HEIGHT_ERROR,
): number {
  if (latest.plane !== plane) {
    latest.plane = plane;
    for (let c = 0; c < arrangement.dimension; c++) latest.isSloped[c] = plane.exact[c] !== 0n;
  } else if (latest.error <= error && isLevelWithLatest(arrangement, point)) return latest.height;
  latest.point = point;
  latest.error = error;
  return (latest.height = plane.through.includes(point)
    ? 0
    : preciseHeight(arrangement, plane, point, error));
}

/** The last close height. A plane that is parallel to some axes has many points close to it, if they are tied in the other columns. */
const latest = { plane: undefined as Plane | undefined, isSloped: [true], point: 0, error: 0.5, height: 0.5 };

/** Whether a point differs from the latest only along axes that the latest plane is parallel to. */
function isLevelWithLatest({ columns }: Arrangement, point: number): boolean {
  for (let c = 0; c < columns.length; c++)
    if (latest.isSloped[c] && columns[c][point] !== columns[c][latest.point]) return false;
  return true;
}

function preciseHeight(arrangement: Arrangement, plane: Plane, point: number, error: number): number {
  const paired =
    HEIGHT_BITS - plane.exponent < MOST_PAIRED_BITS ? pairedHeight(arrangement, plane, point, error) : NaN;
  if (!Number.isNaN(paired)) return paired;
  const height = exactDot(plane.exact, arrangement.exact(point));
  if (height === 0n) return 0;
  const scaled = scaledNumber(height, plane.exponent);
  return Math.abs(scaled) > LEAST_HEIGHT ? scaled : height > 0n ? LEAST_HEIGHT : -LEAST_HEIGHT;
}

/** Pairs of doubles take a plane whose terms have fewer bits than this. Nothing in them then overflows or underflows. */
const MOST_PAIRED_BITS = 900;

/**
 * A height in pairs of doubles is off by less than this share of the sum of its terms' sizes. The second halves are within 2^-49 of the
 * first, and are rounded, multiplied and added with an error of 2^-53 each time, in up to `TERMS` dimensions.
 */
const PAIRED_ROUNDING = 2 ** -94;

/** Multiplying by this splits a double into two halves whose products are exact (Veltkamp). */
const SPLITTER = 2 ** 27 + 1;

/** The height by Dekker's products and Knuth's sums, which keep their rounding errors; NaN if that is still not enough. */
function pairedHeight(arrangement: Arrangement, plane: Plane, point: number, wantedError: number): number {
  const { axes, dimension: d, rounded: points } = arrangement;
  const { exact, rounded, exponent } = plane;
  if (d > TERMS || arrangement.mostBits >= MOST_PAIRED_BITS) return NaN;
  const planeLows = (plane.lows ??= vectorOf(d + 1, (c) =>
    remainder(exact[c], exponent + (c < d ? shiftOf(axes[c]) : 0), rounded[c]),
  ));
  const pointLows = arrangement.lowsAt(point);
  let high = rounded[d];
  let low = planeLows[d];
  let size = Math.abs(high);
  for (let c = 0, at = point * d; c < d; c++, at++) {
    const a = rounded[c];
    const x = points[at];
    const product = a * x;
    const aHigh = SPLITTER * a - (SPLITTER * a - a);
    const xHigh = SPLITTER * x - (SPLITTER * x - x);
    const lost =
      aHigh * xHigh - product + aHigh * (x - xHigh) + (a - aHigh) * xHigh + (a - aHigh) * (x - xHigh);
    const sum = high + product;
    const added = sum - high;
    low += high - (sum - added) + (product - added) + lost + (a * pointLows[at] + planeLows[c] * x);
    high = sum;
    size += Math.abs(product);
  }
  const height = high + low;
  // `plane.absolute` allows for coordinates whose second half is not small beside the first.
  const error = PAIRED_ROUNDING * size + 2 ** -46 * HEIGHT_ERROR * plane.absolute;
  if (Math.abs(height) * wantedError > 2 * error) return height;
  // The exact height is a whole number.
  return Math.abs(height) + 2 * error < timesPowerOfTwo(1, exponent) ? 0 : NaN;
}
