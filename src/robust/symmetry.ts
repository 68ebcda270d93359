// Brings skewed columns near symmetry, with logarithms that are fitted to the bulk of each.
import { bisect } from "../core/numeric/order-statistics.js";
import { seededRandom } from "../core/random.js";
import { type Axis, standardValue } from "../covariance/axes.js";
import type { Standardized } from "../covariance/cloud.js";
import { distinctRows, drawRows } from "../covariance/distinct-rows.js";

/**
 * With t = sign * x - start, the map to log(1 + t / gap) for t >= 0. The short tail goes on as the straight line
 * t / gap, so that every value has an image. A smaller gap undoes more skew.
 */
interface ShiftedLog {
  sign: number;
  start: number;
  gap: number;
}

export interface Symmetrizer {
  readonly column: number;
  apply(value: number): number;
}

/** A column's shape is judged from this many of its quantiles, in a sample of `ENOUGH_ROWS`. */
const QUANTILES = 256;
const ENOUGH_ROWS = 4096;
/** A column with fewer distinct values has no shape to speak of. */
const LEAST_VALUES = 6;

/** The bulk of a column lies within this many deviations of its centre. */
const BULK = 3;
/** The share of the bulk that is in the straight part. It keeps the least value from steering the fit. */
const STRAIGHT = 0.02;
/** The gaps that are tried, in standard units. Beyond the largest the map is all but straight. */
const GAPS = Array.from({ length: 29 }, (_, k) => 2 ** (4 - k / 2));
/** The gain in log likelihood that shows skew: half of the 5% point of chi-square with one degree of freedom. */
const CLEAR_GAIN = 1.92;
const MOST_ROUNDS = 10;

/** A map for each column that is clearly skewed, in the table's order. It keeps the order of the values. */
export function symmetrizers({ axes, cloud }: Standardized): Symmetrizer[] {
  const { values, d, weights, total, rowWeight } = cloud;
  const draw = weights.length > ENOUGH_ROWS ? drawRows(weights, total, ENOUGH_ROWS, seededRandom()) : null;
  const rows = draw?.rows ?? Array.from(weights.keys());
  const count = Math.min(ENOUGH_ROWS, total / rowWeight);
  const symmetrizerOf = (axis: Axis, j: number): Symmetrizer[] => {
    const column = Float64Array.from(rows, (row) => values[row * d + j]);
    const quantiles = quantilesOf(column, draw?.weights ?? weights, Math.min(QUANTILES, Math.round(count)));
    const map = new Set(quantiles).size < LEAST_VALUES ? null : fittedLog(quantiles, count);
    return map
      ? [
          {
            column: axis.column,
            apply: (value) => Math.sign(axis.unit) * image(map, standardValue(axis, value)),
          },
        ]
      : [];
  };
  return axes.flatMap(symmetrizerOf).sort((a, b) => a.column - b.column);
}

function image({ sign, start, gap }: ShiftedLog, value: number): number {
  const ratio = (sign * value - start) / gap;
  return sign * (ratio > 0 ? Math.log1p(ratio) : ratio);
}

/** The quantiles at the middles of `count` equal shares. */
function quantilesOf(values: Float64Array, weights: Float64Array, count: number): number[] {
  const sorted = distinctRows({ columns: [values], weights });
  let total = 0;
  const upTo = sorted.weights.map((weight) => (total += weight));
  return Array.from(
    { length: count },
    (_, k) => sorted.columns[0][bisect(upTo, ((k + 0.5) / count) * total, true)],
  );
}

/**
 * Reweighted maximum likelihood, after Raymaekers and Rousseeuw: fit the bulk, take in the values that the fit makes
 * plausible, and repeat. A long tail is taken in bit by bit, while values beyond a gap stay out.
 */
function fittedLog(quantiles: number[], count: number): ShiftedLog | null {
  let bulk = quantiles.filter((value) => Math.abs(value) <= BULK);
  let map: ShiftedLog | null = null;
  let gain = 0;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    ({ map, gain } = likeliestLog(bulk));
    const mapped = (value: number): number => (map ? image(map, value) : value);
    const { mean, variance } = spreadOf(bulk.map(mapped));
    const next = quantiles.filter((value) => (mapped(value) - mean) ** 2 <= BULK ** 2 * variance);
    if (next.length <= bulk.length) break;
    bulk = next;
  }
  return gain * count * (bulk.length / quantiles.length) > CLEAR_GAIN ? map : null;
}

/** The map under which some ascending values are likeliest to be normal, and its gain in log likelihood for each value. */
function likeliestLog(bulk: number[]): { map: ShiftedLog | null; gain: number } {
  const plain = spreadOf(bulk);
  const sign = bulk.reduce((sum, value) => sum + (value - plain.mean) ** 3, 0) < 0 ? -1 : 1;
  const rising = sign > 0 ? bulk : bulk.map((value) => -value).reverse();
  const start = rising[Math.floor(STRAIGHT * rising.length)];
  // Values that tie at the start would make a vanishing gap look ever likelier.
  const leastGap = ((rising.find((value) => value > start) ?? Infinity) - start) / 2;
  let best: { map: ShiftedLog | null; gain: number } = { map: null, gain: 0 };
  for (const gap of GAPS.filter((gap) => gap >= leastGap)) {
    const images = rising.map((value) => image({ sign: 1, start, gap }, value));
    // The logarithm of the map's slope is -log(gap), less the image where that is positive.
    const logSlope = -Math.log(gap) - images.reduce((sum, y) => sum + Math.max(0, y), 0) / images.length;
    const gain = logSlope - Math.log(spreadOf(images).variance / plain.variance) / 2;
    if (gain > best.gain) best = { map: { sign, start, gap }, gain };
  }
  return best;
}

function spreadOf(values: number[]): { mean: number; variance: number } {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return { mean, variance: values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length };
}
