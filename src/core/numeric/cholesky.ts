// The Cholesky factorisation. Matrices are d by d, row after row, and only their lower triangles are used.

/**
 * The inverse of the Cholesky factor of a symmetric matrix. Applied to points with that covariance, it makes their
 * covariance the identity.
 *
 * Pivot `j` is the variance of coordinate `j` that those before it leave unexplained. `mend` may put another in its
 * place; without that, a matrix that is not positive definite gives entries that are not finite.
 */
export function inverseCholesky(
  matrix: Float64Array,
  d: number,
  mend: (pivot: number, j: number) => number = (pivot) => pivot,
): Float64Array {
  const inverse = new Float64Array(d * d);
  const factorRow = new Float64Array(d);
  // Invariant: the first j rows are done. Applied to row j of the matrix, they give row j of the factor.
  for (let j = 0; j < d; j++) {
    let pivot = matrix[j * d + j];
    for (let k = 0; k < j; k++) {
      let sum = 0;
      for (let l = 0; l <= k; l++) sum += inverse[k * d + l] * matrix[j * d + l];
      factorRow[k] = sum;
      pivot -= sum * sum;
    }
    const diagonal = (inverse[j * d + j] = 1 / Math.sqrt(mend(pivot, j)));
    for (let k = 0; k < j; k++) {
      const along = factorRow[k] * diagonal;
      for (let l = 0; l <= k; l++) inverse[j * d + l] -= along * inverse[k * d + l];
    }
  }
  return inverse;
}
