import { decompose, norm, normalize, scale, zeros, type Matrix } from "../core/numeric/linear-algebra.js";
import { solveQuadratic } from "../qcp/smooth/quadratic.js";

/** A linear subspace. A vector belongs to it if the sine of the angle between them is within `tolerance`. */
export class Subspace {
  /** Orthonormal. */
  readonly axes: number[][] = [];

  constructor(
    readonly dimension: number,
    readonly tolerance: number,
  ) {}

  /** The part of the unit vector along `vector` that is orthogonal to the subspace. */
  rest(vector: ArrayLike<number>): number[] {
    return decompose(this.axes, normalize(vector)).rest;
  }

  has(vector: ArrayLike<number>): boolean {
    return norm(this.rest(vector)) <= this.tolerance;
  }

  /** Grows to hold `vectors`. */
  extend(vectors: Matrix): this {
    for (const vector of vectors) if (!this.has(vector)) this.axes.push(normalize(this.rest(vector)));
    return this;
  }
}

/**
 * Grows `flat` until it holds every one of `vectors` that a positive sum of the others can cancel, modulo
 * `flat`. Returns a direction that is orthogonal to it and makes an acute angle with each vector left outside.
 *
 * This is Gordan's alternative: the hull of the vectors either holds the origin, or its nearest point is such
 * a direction. `spanOf(i)` is what to add to `flat` when vector i cancels.
 */
export function separate(
  vectors: Matrix,
  flat: Subspace,
  spanOf = (i: number): Matrix => [vectors[i]],
): number[] {
  const outside = new Set(vectors.keys());
  for (;;) {
    const before = flat.axes.length;
    const rows: number[][] = [];
    for (const i of outside) {
      const rest = flat.rest(vectors[i]);
      if (norm(rest) > flat.tolerance) rows.push(rest);
      else if (outside.delete(i)) flat.extend(spanOf(i));
    }
    if (flat.axes.length > before) continue;
    if (outside.size === 0) return zeros(flat.dimension);

    const indices = [...outside];
    const { z, support, weights } = solveQuadratic({
      rows,
      offsets: zeros(rows.length),
      objectives: rows.length,
    })!;
    if (norm(z) > flat.tolerance) return normalize(scale(z, -1));
    // The heaviest row surely takes part in the cancellation; the others will show in later rounds.
    const heaviest = indices[support[weights.indexOf(Math.max(...weights))]];
    flat.extend(spanOf(heaviest));
    outside.delete(heaviest);
  }
}

/** The positions of the vectors that have more than `least` weight in the nonnegative sum nearest to `target`. */
export function supportOf(target: ArrayLike<number>, vectors: Matrix, least: number): number[] {
  const rows = [scale(target, -1), ...vectors].map(normalize);
  const solution = solveQuadratic({ rows, offsets: zeros(rows.length), objectives: 1 });
  return solution
    ? solution.support.filter((row, j) => row > 0 && solution.weights[j] > least).map((row) => row - 1)
    : [];
}
