// The coordinates in which the exact engine works: the sample's independent columns, each counted in its decimal unit
// from an origin. They are not mixed, so a tie in a column, or a value of 1e-300 beside one of 1, stays plain to see in doubles.
import {
  type Axis,
  COORDINATE_BITS,
  PADDING,
  type Sites,
  spreadPlace,
} from "../../arrangement/arrangement.js";
import { type DecimalUnit, exactMultiple, powerOfTen, shortMultiple } from "../../core/exact/decimal.js";
import { type Integers, nearestNumber } from "../../core/exact/integers.js";
import { typicalSize, weightedQuantile } from "../../core/numeric/order-statistics.js";
import { extremeRows, type Lattice, latticeOf } from "./lattice.js";
import type { Merged } from "./merge.js";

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
  /** Seeds the choices that affect only speed. */
  readonly seed: number;
}

/** The values that set a column's origin and typical size. */
const PROBES = 63;

/** Taking an origin from long decimals costs the small ones their precision, so it is done only this many spreads from zero. */
const FAR_FROM_ZERO = 16;

export function frameOf(merged: Merged, seed: number): Frame {
  const lattice = latticeOf(merged);
  const { size } = merged;
  const weights = merged.weights?.subarray(0, size) ?? new Float64Array(size).fill(1);
  let total = 0;
  for (let point = 0; point < size; point++) total += weights[point];

  const centre: number[] = [];
  const spreads: number[] = [];
  for (const c of lattice.axes) {
    const probed: number[] = [];
    for (let i = 0; i < Math.min(size, PROBES); i++)
      probed.push(lattice.columns[c][spreadPlace(i, PROBES, size)]);
    const middle = weightedQuantile(probed, null, probed.length / 2);
    const spread = typicalSize(probed.map((value) => Math.abs(value - middle)));
    const isFar = Math.abs(middle) > FAR_FROM_ZERO * spread && Math.abs(middle) < 1e290;
    centre.push(lattice.units[c].short || isFar ? middle : 0);
    spreads.push(spread);
  }
  const origin = lattice.axes.map((c, j) => exactMultiple(centre[j], lattice.units[c]));
  return { ...lattice, size, weights, total, centre, origin, spreads, seed };
}

export function sitesOf(frame: Frame): Sites {
  const { axes, columns, units, origin, size, weights, total } = frame;
  const rounded = new Float64Array(columns[0].length * axes.length + PADDING);
  return {
    axes: axes.map((_, j) => roundAxis(frame, j, rounded)),
    size,
    weights,
    total,
    rounded,
    exact(point) {
      const exact = axes.map((c, j) => exactMultiple(columns[c][point], units[c]) - origin[j]);
      exact.push(1n);
      return exact;
    },
  };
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
