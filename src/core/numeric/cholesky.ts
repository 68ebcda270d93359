import { accumulate, axisVector, type Matrix } from "./linear-algebra.js";

/**
 * The inverse of the Cholesky factor of a symmetric matrix, of which only the lower triangle is read. Applied to
 * points with that covariance, it makes their covariance the identity.
 *
 * Pivot `j` is the variance of coordinate `j` that those before it leave unexplained. `mend` may put another in its
 * place; without that, a matrix that is not positive definite gives entries that are not finite.
 */
export function inverseCholesky(
  matrix: Matrix,
  mend: (pivot: number, j: number) => number = (pivot) => pivot,
): number[][] {
  const inverse: number[][] = [];
  matrix.forEach((entries, j) => {
    const row = axisVector(matrix.length, j);
    let pivot = entries[j];
    for (let k = 0; k < j; k++) {
      let factor = 0;
      for (let c = 0; c <= k; c++) factor += inverse[k][c] * entries[c];
      pivot -= factor * factor;
      accumulate(row, -factor, inverse[k]);
    }
    const root = Math.sqrt(mend(pivot, j));
    inverse.push(row.map((entry) => entry / root));
  });
  return inverse;
}
