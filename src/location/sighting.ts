import type { Halfspace } from "../core/check.js";
import { distance, dot, mean, type Matrix, type Vector } from "../core/numeric/linear-algebra.js";
import { checkSimplePolygon, counterClockwise } from "../core/polygon.js";
import { minimize, type QuasiconvexFunction } from "../qcp/index.js";
import { expectOptimal } from "../qcp/optimum.js";
import { LocalCoordinates } from "./local-coordinates.js";

/** `feasible` is false if no point sees the whole polygon. */
export type SightingPoint =
  | { feasible: false }
  | {
      feasible: true;
      /** The smallest angle, in radians, that an edge subtends at `point`. */
      angle: number;
      point: number[];
      /** False if `point` is a vertex, and `angle` only the limit on the way to it. */
      attained: boolean;
    };

/**
 * The point of a simple polygon's kernel from which its narrowest edge looks widest (section 2.1 of the survey).
 *
 * @example
 * sightingPoint([[0, 0], [2, 0], [2, 2], [0, 2]]); // angle pi / 2 at [1, 1]
 */
export function sightingPoint(polygon: Matrix): SightingPoint {
  const given = checkSimplePolygon(polygon, "polygon");
  const coordinates = new LocalCoordinates(given);
  const local = given.map((vertex) => coordinates.toLocal(vertex));
  const ring = counterClockwise(local);
  const edges = ring.map((from, i): Edge => [from, ring[(i + 1) % ring.length]]);

  const program = { dimension: 2, objectives: edges.map(narrowness), constraints: edges.map(innerSide) };
  const solution = minimize(program, { start: mean(ring), ties: "any" });
  if (solution.status === "infeasible") return { feasible: false };
  const { value, point } = expectOptimal(solution);

  const corner = ring.reduce(
    (best, vertex, i) => (distance(vertex, point) < distance(ring[best], point) ? i : best),
    0,
  );
  const limit = limitAtVertex(edges, corner);
  if (limit > 0 && limit >= -value) {
    return { feasible: true, angle: limit, point: given[local.indexOf(ring[corner])], attained: false };
  }
  return { feasible: true, angle: Math.max(0, -value), point: coordinates.toGlobal(point), attained: true };
}

type Edge = [from: Vector, to: Vector];

/** The angle from one end of an edge to the other, seen from `x`: negative behind the edge. */
function subtended([from, to]: Edge, x: Vector): number {
  const [ux, uy, vx, vy] = [from[0] - x[0], from[1] - x[1], to[0] - x[0], to[1] - x[1]];
  return Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy);
}

function narrowness(edge: Edge): QuasiconvexFunction {
  const [from, to] = edge;
  return {
    // Rounding can put a point of the edge just behind it, where the angle jumps from pi to -pi.
    value: (x) => -Math.abs(subtended(edge, x)),
    gradient(x) {
      const [ux, uy, vx, vy] = [from[0] - x[0], from[1] - x[1], to[0] - x[0], to[1] - x[1]];
      const [u, v] = [ux * ux + uy * uy, vx * vx + vy * vy];
      return [uy / u - vy / v, vx / v - ux / u];
    },
  };
}

function innerSide([from, to]: Edge): Halfspace {
  const a = [to[1] - from[1], from[0] - to[0]];
  return { a, b: dot(a, from) };
}

/**
 * The supremum of the smallest angle on the way to a vertex; not positive unless that can be done in the kernel.
 * The vertex's own edges share what its interior angle leaves of a full turn.
 */
function limitAtVertex(edges: Edge[], corner: number): number {
  const [incoming, outgoing] = [edges.at(corner - 1)!, edges[corner]];
  const vertex = outgoing[0];
  const between = subtended([outgoing[1], incoming[0]], vertex);
  let least = Math.PI - (between < 0 ? between + 2 * Math.PI : between) / 2;
  for (const edge of edges) {
    if (edge !== incoming && edge !== outgoing) least = Math.min(least, subtended(edge, vertex));
  }
  return least;
}
