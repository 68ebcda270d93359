// The whitening that the engine's searches start from. It affects only their speed.
import { combine, decompose, type Matrix, normalize, vectorOf } from "../../core/numeric/linear-algebra.js";
import { whiteningMatrix } from "../../core/numeric/whitening.js";
import { type Random, randomNormal } from "../../core/random.js";

/** The number of points that a whitening is fitted to. It is then good to about a quarter in each direction. */
export function guidesFor(dimension: number): number {
  return 32 + 16 * dimension;
}

/** A matrix that whitens points about the origin, whatever their outliers, and turns them at random, so that tied rows do not line up with the orthants. */
export function turnedWhitening(points: Matrix, random: Random): number[][] {
  const matrix = whiteningMatrix(points);
  if (matrix.length === 1) return matrix;
  const axes: number[][] = [];
  while (axes.length < matrix.length)
    axes.push(
      normalize(
        decompose(
          axes,
          vectorOf(matrix.length, () => randomNormal(random)),
        ).rest,
      ),
    );
  return axes.map((axis) => combine(matrix, axis));
}
