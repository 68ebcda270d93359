// Linear programming in exact arithmetic, for few dimensions: the least point of some halfspaces, or a proof that
// they have none.
import { Halfspace } from "./halfspace.js";
import { axisVector } from "../numeric/linear-algebra.js";
import { Vertex } from "./vertex.js";

/** The least point of a polyhedron and the d halfspaces that fix it; or none, and at most d + 1 that prove it. */
export interface LeastPoint {
  readonly vertex: Vertex | undefined;
  readonly basis: readonly Halfspace[];
}

/** The halfspaces `x[i] >= -radius`, then one that closes them into a simplex around the cube of that radius. */
export function enclosingSimplex(dimension: number, radius: number): Halfspace[] {
  const lowerSides = Array.from({ length: dimension }, (_, i) => axisVector(dimension, i, -1));
  const lid = Halfspace.fromNumbers(new Array<number>(dimension).fill(1), dimension * radius);
  return [...lowerSides.map((normal) => Halfspace.fromNumbers(normal, radius)), lid];
}

/**
 * The lexicographically least point of the halfspaces, exactly, by the dual simplex method. `start`
 * is d halfspaces whose least point is where their boundaries meet, such as an earlier basis or the
 * first d of `enclosingSimplex`. Each step moves to a greater point, so none repeats.
 */
export function leastPoint(halfspaces: readonly Halfspace[], start: readonly Halfspace[]): LeastPoint {
  let current: LeastPoint = { vertex: Vertex.meet(start), basis: start };
  // Invariant: the vertex is the least point of its basis, so no point of all the halfspaces is less. If it violates
  // none, it is the answer.
  while (current.vertex) {
    const violated = mostViolated(halfspaces, current.vertex);
    if (!violated) break;
    current = pivot(current.basis, violated);
  }
  return current;
}

function mostViolated(halfspaces: readonly Halfspace[], vertex: Vertex): Halfspace | undefined {
  let worst: Halfspace | undefined;
  let most = -Infinity;
  for (const halfspace of halfspaces) {
    const excess = halfspace.excess(vertex.point);
    if (excess > most) {
      most = excess;
      worst = halfspace;
    }
  }
  if (worst && vertex.clearSide(worst) > 0) return worst;
  return halfspaces.find((halfspace) => vertex.side(halfspace) > 0);
}

/** The new least point lies on the entering boundary, on all but one of the old ones, and inside that one. */
function pivot(basis: readonly Halfspace[], entering: Halfspace): LeastPoint {
  let least: LeastPoint | undefined;
  for (let i = 0; i < basis.length; i++) {
    const planes = basis.slice();
    planes[i] = entering;
    const vertex = Vertex.meet(planes);
    if (!vertex || vertex.side(basis[i]) > 0) continue;
    if (!least?.vertex || vertex.compare(least.vertex) < 0) least = { vertex, basis: planes };
  }
  return least ?? { vertex: undefined, basis: [...basis, entering] };
}
