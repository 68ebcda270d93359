// The coordinates in which the exact engine works: the sample's independent columns, each counted in its decimal unit
// from an origin. Unless the sample is very thin they are not mixed, so a tie in a column, or a value of 1e-300 beside one of 1, stays plain to see in doubles.
import {
  type Axis,
  COORDINATE_BITS,
  PADDING,
  type Sites,
  spreadPlace,
} from "../../arrangement/arrangement.js";
import { type DecimalUnit, exactMultiple, powerOfTen, shortMultiple } from "../../core/exact/decimal.js";
import { bitLength, type Integers, nearestNumber, scaledNumber } from "../../core/exact/integers.js";
import { typicalSize, weightedQuantile } from "../../core/numeric/order-statistics.js";
import { extremeRows, type Lattice, latticeOf } from "./lattice.js";
import { picked, totalWeight } from "../../core/sample.js";
import type { Merged } from "./merge.js";
import { type Shear, shearedPoint, shearOf } from "./shear.js";

/** A sample in the engine's coordinates. Plain data, so that it can be sent to other threads. */
export interface Frame extends Lattice {
  /** The number of points in the sample, the weight of each, and their sum. Any further points are queries. */
  readonly size: number;
  readonly weights: Float64Array;
  readonly total: number;
  /** The origin on each axis, as a value of its column and as a multiple of its unit. */
  readonly centre: readonly number[];
  readonly origin: Integers;
  /** A typical distance from the middle value of each axis. */
  readonly spreads: readonly number[];
  /** What is done to the coordinates after that, if the sample is very thin. */
  readonly shear: Shear | undefined;
  /** Seeds the choices that affect only speed. */
  readonly seed: number;
}

/** The values that set a column's origin and typical size. */
const PROBES = 63;

/** Taking an origin from long decimals costs the small ones their precision, so it is done only this many spreads from zero. */
const FAR_FROM_ZERO = 16;

/** Few tables are solved exactly in more dimensions than this, and those have too few rows to be worth shearing. */
const MOST_SHEARED = 8;

export function frameOf(merged: Merged, seed: number): Frame {
  const lattice = latticeOf(merged);
  const { size } = merged;
  const weights = merged.weights?.subarray(0, size) ?? new Float64Array(size).fill(1);
  let total = 0;
  for (let point = 0; point < size; point++) total += weights[point];

  const centre: number[] = [];
  const spreads: number[] = [];
  const scaled: number[][] = [];
  for (const c of lattice.axes) {
    const probed: number[] = [];
    for (let i = 0; i < Math.min(size, PROBES); i++)
      probed.push(lattice.columns[c][spreadPlace(i, PROBES, size)]);
    const middle = weightedQuantile(probed, null, probed.length / 2);
    const spread = typicalSize(probed.map((value) => Math.abs(value - middle)));
    const isFar = Math.abs(middle) > FAR_FROM_ZERO * spread && Math.abs(middle) < 1e290;
    centre.push(lattice.units[c].short || isFar ? middle : 0);
    spreads.push(spread);
    scaled.push(probed.map((value) => (value - middle) / spread));
  }
  const origin = lattice.axes.map((c, j) => exactMultiple(centre[j], lattice.units[c]));
  const mayShear =
    size > PROBES &&
    scaled.length > 1 &&
    scaled.length <= MOST_SHEARED &&
    scaled.flat().every((x) => Math.abs(x) < 1e60);
  const shear = mayShear
    ? shearOf(
        scaled[0].map((_, i) => scaled.map((column) => column[i])),
        lattice.axes.map((c, j) => inUnits(spreads[j], lattice.units[c])),
      )
    : undefined;
  return { ...lattice, size, weights, total, centre, origin, spreads, shear, seed };
}

/** Some points of a frame that span its flat, with new weights, in the same coordinates. */
export function partOf(frame: Frame, points: Int32Array, weights: Float64Array): Frame {
  const columns = frame.columns.map((column) => picked(column, points));
  const { landmarks } = latticeOf({
    columns,
    weights,
    size: points.length,
    units: frame.units,
    pointOfRow: null,
  });
  return {
    ...frame,
    columns,
    landmarks,
    size: points.length,
    weights,
    total: totalWeight({ columns, weights }),
  };
}

/** A length as a whole number of some fixed small part of a column's unit, to nearly all its digits. */
function inUnits(length: number, { exponent }: DecimalUnit): bigint {
  return exactMultiple(length, { exponent: exponent - 20, short: false });
}

export function sitesOf(frame: Frame): Sites {
  const { axes, columns, units, origin, shear, size, weights, total } = frame;
  const count = columns[0].length;
  const rounded = new Float64Array(count * axes.length + PADDING);
  const exact = (point: number): Integers => {
    const coordinates = axes.map((c, j) => exactMultiple(columns[c][point], units[c]) - origin[j]);
    coordinates.push(1n);
    return shearedPoint(shear, coordinates);
  };
  const isSheared = (j: number): boolean => shear?.[j].some((term, c) => term !== BigInt(j === c)) ?? false;
  const points = shear ? Array.from({ length: count }, (_, point) => exact(point)) : [];
  return {
    axes: axes.map((_, j) =>
      isSheared(j) ? roundShearedAxis(points, j, rounded) : roundAxis(frame, j, rounded),
    ),
    size,
    weights,
    total,
    rounded,
    // No two points are known to agree on a sheared axis.
    columns: axes.map((c, j) => (isSheared(j) ? columns[c].map((_, point) => point) : columns[c])),
    exact: shear ? (point) => points[point] : exact,
  };
}

function roundShearedAxis(points: readonly Integers[], j: number, rounded: Float64Array): Axis {
  const lengths = points.map((point) => bitLength(point[j]));
  const bits = lengths.reduce((most, length) => Math.max(most, length));
  points.forEach(
    (point, i) => (rounded[i * (point.length - 1) + j] = scaledNumber(point[j], COORDINATE_BITS - bits)),
  );
  return { bits, typicalBits: typicalSize(lengths) - 1, isExact: false, error: 0 };
}

/** Writes one coordinate of every point. */
function roundAxis({ axes, columns, units, centre, spreads }: Frame, j: number, rounded: Float64Array): Axis {
  const d = axes.length;
  const column = columns[axes[j]];
  const { exponent, short } = units[axes[j]];
  const reach = Math.max(
    ...extremeRows(column, column.length).map((row) => Math.abs(column[row] - centre[j])),
  );
  const bitsOf = (value: number): number => Math.log2(value) - exponent * Math.log2(10);
  // The factor allows for the gap between a short decimal and its double.
  const bits = Math.ceil(bitsOf(reach) + 0.5);
  const typicalBits = Math.max(0, Math.min(bits, Math.round(bitsOf(spreads[j] || reach))));
  if (short) {
    const start = shortMultiple(centre[j], exponent);
    const scale = 2 ** (COORDINATE_BITS - bits);
    for (let i = 0; i < column.length; i++)
      rounded[i * d + j] = (shortMultiple(column[i], exponent) - start) * scale;
    return { bits, typicalBits, isExact: true, error: 0 };
  }
  // The scale may be beyond the range of doubles, so it is applied as two factors, of which the first is exact.
  const power = Math.round((COORDINATE_BITS - Math.log2(reach)) / 2);
  const [first, second] = [2 ** power, unitsPerOne(units[axes[j]], COORDINATE_BITS - bits - power)];
  const start = centre[j];
  for (let i = 0; i < column.length; i++) rounded[i * d + j] = (column[i] - start) * first * second;
  const error = (Number.EPSILON * Math.abs(start) + Number.MIN_VALUE) * first * second;
  return { bits, typicalBits, isExact: false, error };
}

/** The number of units in 1, times `2 ** power`. */
function unitsPerOne({ exponent }: DecimalUnit, power: number): number {
  return nearestNumber(
    powerOfTen(Math.max(0, -exponent)) << BigInt(Math.max(0, power)),
    powerOfTen(Math.max(0, exponent)) << BigInt(Math.max(0, -power)),
  );
}
