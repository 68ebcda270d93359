// The mean and covariance of some rows, and distances by them. Nearly all of the estimator's time is spent here.
// Matrices are d by d, row after row, and only their lower triangles are filled.
import { inverseCholesky } from "../core/numeric/cholesky.js";
import type { Cloud } from "./cloud.js";

export interface Moments {
  readonly center: Float64Array;
  readonly covariance: Float64Array;
}

export interface Ellipsoid extends Moments {
  /** The inverse of the covariance's Cholesky factor, which maps the ellipsoid to the unit ball. */
  readonly whitening: Float64Array;
  readonly logDeterminant: number;
  /** The coordinates whose variance was raised to its floor. */
  readonly raised: number[];
  /** Those of them that are constant or follow exactly from the ones before. */
  readonly flat: number[];
}

/** A coordinate follows from others if they leave less than this share of its variance. Rounding would swamp a smaller one. */
const FLAT = 1e-10;

/** Rows go four at a time, so that no sum waits for another and each entry of a matrix is fetched once for all four. */
const BLOCK = 4;

/** The moments of the rows, each counted `shares` times. The covariance divides by their sum, and is multiplied by `factor`. */
export function momentsOf({ values, d, shrinkage }: Cloud, shares: Float64Array, factor = 1): Moments {
  // Listing the rows first spares the loops below a branch that no processor could predict.
  const rows = new Int32Array(shares.length + 1);
  let count = 0;
  let total = 0;
  for (let i = 0; i < shares.length; i++) {
    rows[count] = i;
    count += +(shares[i] > 0);
    total += shares[i];
  }
  const center = new Float64Array(d);
  for (let k = 0; k < count; k++) {
    const share = shares[rows[k]];
    for (let j = 0, at = rows[k] * d; j < d; j++) center[j] += share * values[at + j];
  }
  for (let j = 0; j < d; j++) center[j] /= total;

  const covariance = new Float64Array(d * d);
  const block = new Float64Array(BLOCK * d);
  for (let first = 0; first < count; first += BLOCK) {
    for (let k = 0; k < BLOCK; k++) {
      const row = rows[Math.min(first + k, count - 1)];
      const root = first + k < count ? Math.sqrt(shares[row] / total) : 0;
      for (let j = 0, at = row * d; j < d; j++) block[BLOCK * j + k] = root * (values[at + j] - center[j]);
    }
    addProducts(covariance, block, d);
  }

  for (let at = 0; at < d * d; at++) covariance[at] *= factor * (1 - shrinkage);
  for (let j = 0; j < d; j++) covariance[j * d + j] += shrinkage;
  return { center, covariance };
}

function addProducts(sums: Float64Array, block: Float64Array, d: number): void {
  for (let j = 0; j < d; j++) {
    const a = block[4 * j];
    const b = block[4 * j + 1];
    const c = block[4 * j + 2];
    const e = block[4 * j + 3];
    for (let k = 0, at = j * d; k <= 4 * j; k += 4, at++) {
      sums[at] += a * block[k] + b * block[k + 1] + (c * block[k + 2] + e * block[k + 3]);
    }
  }
}

/** Factors the covariance of some rows. Where a pivot falls under its floor, that coordinate's variance is raised by the difference. */
export function ellipsoidOf(cloud: Cloud, shares: Float64Array, factor = 1): Ellipsoid {
  const { d, floors } = cloud;
  const { center, covariance } = momentsOf(cloud, shares, factor);
  const raised: number[] = [];
  const flat: number[] = [];
  let logDeterminant = 0;
  const whitening = inverseCholesky(covariance, d, (pivot, j) => {
    const rounding = FLAT * Math.max(1, covariance[j * d + j]);
    const floor = Math.max(floors[j], rounding);
    if (!(pivot >= floor)) {
      raised.push(j);
      if (!(pivot >= rounding)) flat.push(j);
      covariance[j * d + j] += floor - pivot;
      pivot = floor;
    }
    logDeterminant += Math.log(pivot);
    return pivot;
  });
  return { center, covariance, whitening, logDeterminant, raised, flat };
}

/** The squared Mahalanobis distance of each of some rows, which lie one after another. */
export function squaredDistances(
  { center, whitening }: Ellipsoid,
  values: Float64Array,
  squares: Float64Array = new Float64Array(values.length / center.length),
): Float64Array {
  const d = center.length;
  const last = squares.length - 1;
  const block = new Float64Array(BLOCK * d);
  for (let i = 0; i <= last; i += BLOCK) {
    // The last block repeats the last row.
    const i1 = Math.min(i + 1, last);
    const i2 = Math.min(i + 2, last);
    const i3 = Math.min(i + 3, last);
    let sumA = 0;
    let sumB = 0;
    let sumC = 0;
    let sumE = 0;
    for (let j = 0; j < d; j++) {
      const middle = center[j];
      block[4 * j] = values[i * d + j] - middle;
      block[4 * j + 1] = values[i1 * d + j] - middle;
      block[4 * j + 2] = values[i2 * d + j] - middle;
      block[4 * j + 3] = values[i3 * d + j] - middle;
      let a = 0;
      let b = 0;
      let c = 0;
      let e = 0;
      for (let k = 0, at = j * d; k <= 4 * j; k += 4, at++) {
        const entry = whitening[at];
        a += entry * block[k];
        b += entry * block[k + 1];
        c += entry * block[k + 2];
        e += entry * block[k + 3];
      }
      sumA += a * a;
      sumB += b * b;
      sumC += c * c;
      sumE += e * e;
    }
    squares[i] = sumA;
    squares[i1] = sumB;
    squares[i2] = sumC;
    squares[i3] = sumE;
  }
  return squares;
}

/** A row's offset from the centre, in coordinates in which the ellipsoid is the unit ball. */
export function whitened({ center, whitening }: Ellipsoid, row: Float64Array): Float64Array {
  const d = center.length;
  const offset = new Float64Array(d);
  for (let j = 0; j < d; j++)
    for (let k = 0; k <= j; k++) offset[j] += whitening[j * d + k] * (row[k] - center[k]);
  return offset;
}

/** About how many multiplications it takes to fit an ellipsoid to half of a cloud and measure every row by it. */
export function stepCost({ d, weights }: Cloud): number {
  // Choosing the nearest rows costs about as much as this many multiplications a row, and a step has a fixed cost too.
  const [perRow, perStep] = [40, 4000];
  return weights.length * (0.75 * d * (d + 5) + perRow) + d ** 3 / 3 + perStep;
}
