import {
  decompose,
  dot,
  identity,
  type Matrix,
  multiply,
  normalize,
  zeros,
} from "../../core/numeric/linear-algebra.js";
import { typicalSize } from "../../core/numeric/order-statistics.js";
import { type Random, randomNormal } from "../../core/random.js";

/**
 * A matrix that makes a cloud of points about the origin roughly round, whatever its outliers, and turns
 * it at random, so that tied rows do not line up with the cones. It only affects speed.
 */
export function whitening(points: Matrix, random: Random): number[][] {
  const d = points[0].length;
  let matrix = identity(d);
  for (let pass = 0; pass < 2; pass++) {
    const inverse = inverseCholesky(clippedCovariance(points.map((point) => multiply(matrix, point))));
    matrix = product(inverse, matrix);
  }
  return d === 1 ? matrix : product(randomRotation(d, random), matrix);
}

function product(a: Matrix, b: Matrix): number[][] {
  const columns = b.map((_, c) => b.map((row) => row[c]));
  return a.map((row) => multiply(columns, row));
}

/** The covariance, with far points weighted down to the influence of typical ones. */
function clippedCovariance(points: number[][]): number[][] {
  const d = points[0].length;
  const squares = points.map((point) => dot(point, point));
  const reach = 4 * typicalSize(squares);
  const weights = squares.map((square) => (square > reach ? reach / square : 1));
  const total = weights.reduce((sum, weight) => sum + weight);
  const centre = zeros(d);
  const covariance = centre.map(() => zeros(d));
  points.forEach((point, i) => point.forEach((x, j) => (centre[j] += (x * weights[i]) / total)));
  points.forEach((point, i) => {
    for (let j = 0; j < d; j++) {
      const term = ((point[j] - centre[j]) * weights[i]) / total;
      for (let k = 0; k <= j; k++) covariance[j][k] += term * (point[k] - centre[k]);
    }
  });
  return covariance;
}

/** The inverse of the Cholesky factor, from the lower triangle. Pivots that rounding has eaten are kept positive. */
function inverseCholesky(covariance: number[][]): number[][] {
  const d = covariance.length;
  const least = 1e-13 * covariance.reduce((trace, row, j) => trace + row[j], 1e-280);
  const factor = covariance.map(() => zeros(d));
  const inverse = identity(d);
  for (let j = 0; j < d; j++) {
    for (let k = 0; k < j; k++) factor[j][k] = (covariance[j][k] - dot(factor[j], factor[k])) / factor[k][k];
    factor[j][j] = Math.sqrt(Math.max(covariance[j][j] - dot(factor[j], factor[j]), least));
    for (let c = 0; c <= j; c++) {
      for (let k = c; k < j; k++) inverse[j][c] -= factor[j][k] * inverse[k][c];
      inverse[j][c] /= factor[j][j];
    }
  }
  return inverse;
}

function randomRotation(d: number, random: Random): number[][] {
  const axes: number[][] = [];
  while (axes.length < d) {
    const direction = zeros(d).map(() => randomNormal(random));
    axes.push(normalize(decompose(axes, direction).rest));
  }
  return axes;
}
