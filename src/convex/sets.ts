// Closed convex sets, each reduced to the one thing that distances need: its nearest point to a given one.
import {
  checkFunction,
  checkHalfspaces,
  checkInteger,
  checkList,
  checkNonNegative,
  checkObject,
  checkPoint,
  checkPoints,
  type Halfspace,
} from "../core/check.js";
import { InputError } from "../core/errors.js";
import {
  add,
  distance,
  dot,
  maxNorm,
  norm,
  normalize,
  scale,
  subtract,
  zeros,
  type Matrix,
  type Vector,
} from "../core/numeric/linear-algebra.js";
import { solveQuadratic } from "../qcp/smooth/quadratic.js";
import { ROUNDING } from "../qcp/program/task.js";
import { solveExactly } from "./exact.js";

/** The hull of some points, or an intersection of halfspaces, which may be unbounded. Given both, the points count. */
export type Polytope = { vertices: Matrix } | { halfspaces: readonly Halfspace[] };

/** A polytope, a ball, or any closed convex set for which the caller can find nearest points. */
export type ConvexSet =
  | Polytope
  | { center: Vector; radius: number }
  | { dimension: number; nearest(x: readonly number[]): Vector };

/** A checked set. `nearest` is `null` if it is empty. */
export interface Body {
  dimension: number;
  nearest: Projection | null;
}

/** The point of a set that is nearest to `x`: `x` itself, if that is inside. */
export type Projection = (x: readonly number[]) => readonly number[];

/** Checks a set, and that it has `dimension` if that is given. */
export function checkConvexSet(value: unknown, name: string, dimension?: number): Body {
  const set = checkObject(value, name);
  if (set.vertices !== undefined) {
    const vertices = checkPoints(set.vertices, `${name}.vertices`, dimension);
    return { dimension: vertices[0].length, nearest: (x) => nearestInHull(vertices, x) };
  }
  if (set.halfspaces !== undefined) {
    const list = `${name}.halfspaces`;
    const halfspaces = checkHalfspaces(checkList(set.halfspaces, list, 1), list, dimension);
    const c = zeros(halfspaces[0].a.length);
    const empty = solveExactly(c, halfspaces).status === "infeasible";
    return { dimension: c.length, nearest: empty ? null : (x) => nearestInHalfspaces(halfspaces, x) };
  }
  if (set.center !== undefined) {
    const center = checkPoint(set.center, `${name}.center`, dimension);
    const radius = checkNonNegative(set.radius, `${name}.radius`);
    return { dimension: center.length, nearest: (x) => nearestInBall(center, radius, x) };
  }
  if (set.nearest === undefined) {
    throw new InputError(
      "not-a-set",
      `${name} needs vertices, halfspaces, a center and a radius, or a nearest function.`,
    );
  }
  checkFunction(set.nearest, `${name}.nearest`);
  const d = dimension ?? checkInteger(set.dimension, `${name}.dimension`, 1);
  const source = set as { nearest: Projection };
  return { dimension: d, nearest: (x) => checkPoint(source.nearest(x), `${name}.nearest(x)`, d) };
}

/** Seen from `x`, the least point of the hull is the dual of minimising the largest `vertex . z`. */
function nearestInHull(vertices: number[][], x: readonly number[]): readonly number[] {
  const rows = vertices.map((vertex) => subtract(vertex, x));
  const { z, support } = solveQuadratic({ rows, offsets: zeros(rows.length), objectives: rows.length })!;
  if (support.length === 1) return vertices[support[0]];
  return support.length > x.length || norm(z) <= ROUNDING * norm(rows[support[0]]) ? x : subtract(x, z);
}

function nearestInHalfspaces(halfspaces: readonly Halfspace[], x: readonly number[]): readonly number[] {
  const rows = [zeros(x.length), ...halfspaces.map(({ a }) => a)];
  // Rounding must not make a flat polytope empty, so each halfspace is given as much room as that needs.
  for (let room = 0; ; room = 4 * room || ROUNDING) {
    const excesses = halfspaces.map(
      ({ a, b }) => dot(a, x) - b - room * (Math.abs(b) + norm(a) * maxNorm(x)),
    );
    const solution = solveQuadratic({ rows, offsets: [0, ...excesses], objectives: 1 });
    if (solution) return add(x, solution.z);
  }
}

function nearestInBall(center: number[], radius: number, x: readonly number[]): readonly number[] {
  return distance(x, center) <= radius ? x : add(center, scale(normalize(subtract(x, center)), radius));
}
