// The public epsilon-cutting: it checks the user's hyperplanes and cell, and rounds the result.
import {
  checkHalfspace,
  checkSeed,
  checkList,
  checkObject,
  checkPoints,
  checkPositive,
} from "../core/check.js";
import { clearDecimals } from "../core/exact/decimal.js";
import { cofactors } from "../core/exact/echelon.js";
import { InputError } from "../core/errors.js";
import { Halfspace } from "../core/exact/halfspace.js";
import { exactDot, type Integers, nearestNumber, negated } from "../core/exact/integers.js";
import { Polytope } from "../core/exact/polytope.js";
import { seededRandom } from "../core/random.js";
import { cutIntoSimplices } from "./cutting.js";

export interface CuttingOptions {
  /** The d + 1 vertices of the simplex to cut. */
  cell: readonly ArrayLike<number>[];
  /** The share of the hyperplanes that may cross one simplex. */
  epsilon: number;
  /** Default: 1. */
  seed?: number;
}

export interface CuttingSimplex {
  /** Its d + 1 vertices, rounded. */
  vertices: number[][];
  /** The conflict list: the numbers of the hyperplanes that cross its interior. */
  crossing: number[];
  /** How many of the others have `a . x < b` in its interior. */
  above: number;
}

export type Cutting = CuttingSimplex[];

/**
 * An epsilon-cutting of the hyperplanes `a . x = b`: simplices that tile the cell, each crossed by at most
 * `epsilon` times their number. Numbers mean the decimals that they print as, and every sign is exact, so
 * the hyperplanes may be parallel, concurrent or equal.
 */
export function epsilonCutting(
  hyperplanes: readonly { a: ArrayLike<number>; b: number }[],
  options: CuttingOptions,
): Cutting {
  const { cell, epsilon, seed = 1 } = checkObject(options, "options");
  const corners = checkPoints(cell, "cell");
  const d = corners[0].length;
  const planes = checkList(hyperplanes, "hyperplanes").map((hyperplane, index) => {
    const { a, b } = checkHalfspace(hyperplane, `hyperplanes[${index}]`, d);
    if (a.every((term) => term === 0))
      throw new InputError("zero-normal", `hyperplanes[${index}].a is zero.`, { row: index });
    return { under: Halfspace.fromExact(exactly([...a, -b])), weight: 1, index };
  });
  const most = Math.floor(checkPositive(epsilon, "epsilon") * planes.length);
  const random = seededRandom(checkSeed(seed));
  return cutIntoSimplices(simplexOf(corners), planes, most, random).map(({ vertices, crossing, above }) => ({
    vertices: vertices.map(({ exact }) =>
      exact.slice(0, d).map((numerator) => nearestNumber(numerator, exact[d])),
    ),
    crossing: crossing.map((plane) => plane.index),
    above,
  }));
}

function exactly(values: readonly number[]): Integers {
  return clearDecimals(values.map(String));
}

function simplexOf(corners: readonly number[][]): Polytope {
  const d = corners[0].length;
  const refusal = new InputError("flat-cell", `The cell must be ${d + 1} points that span ${d} dimensions.`);
  if (corners.length !== d + 1) throw refusal;
  const points = corners.map((corner) => exactly([...corner, 1]));
  return Polytope.simplex(
    points.map((opposite, i) => {
      const plane = cofactors(points.toSpliced(i, 1));
      const side = exactDot(plane, opposite);
      if (side === 0n) throw refusal;
      return Halfspace.fromExact(side < 0n ? plane : negated(plane));
    }),
  );
}
