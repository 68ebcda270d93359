import { EPSILON } from "../../core/exact/halfspace.js";
import { zeros } from "../../core/numeric/linear-algebra.js";
import { Polytope } from "../../core/exact/polytope.js";
import type { Vertex } from "../../core/exact/vertex.js";
import type { Candidates } from "../../arrangement/candidates.js";
import { type Cone, rayOf } from "../../arrangement/cone.js";
import { type Bound, boundsAt, type Constraint, outerBounds } from "./constraint.js";
import type { HeavyPoints } from "./heavy.js";
import type { Arena } from "./parts.js";

/** The polytope of the constraints found so far at one level. It holds the depth region. */
export class Enclosure {
  private taken = 0;
  private vertices: Candidates | undefined;

  constructor(
    private readonly arena: Arena & { readonly heavy: HeavyPoints },
    readonly level: number,
    readonly polytope = Polytope.simplex(outerBounds(arena.points)),
  ) {}

  /** Cuts by the constraints that are new to the list. The nearest to `centre` go first: they spare the others work. */
  update(constraints: readonly Constraint[], centre?: readonly number[]): void {
    if (this.taken === constraints.length) return;
    const from = centre ?? this.centre();
    const bounds = boundsAt(constraints, this.level, this.taken);
    this.taken = constraints.length;
    this.vertices = undefined;
    const ranked = bounds
      .map((bound) => ({ bound, rank: bound.excess(from) }))
      .sort((a, b) => b.rank - a.rank);
    for (const { bound } of ranked)
      if (!this.polytope.isEmpty && this.polytope.cut(bound)) this.arena.pulse();
  }

  private centre(): number[] {
    const { corners, ambientDimension } = this.polytope;
    const centre = zeros(ambientDimension);
    if (this.taken === 0) return centre;
    for (const { vertex } of corners) vertex.point.forEach((x, j) => (centre[j] += x / corners.length));
    return centre;
  }

  /** Constraints that cut off corners at heavy points. The cells would be very slow to find them. */
  againstHeavy(): Bound[] {
    const { points, heavy } = this.arena;
    if (points.heavy.length === 0) return [];
    return this.polytope.corners.flatMap(({ vertex }) => heavy.against(vertex, this.level));
  }

  /** The vertices that may be the highest in some direction of a cone and need deciding, or all of them. */
  candidates(cone: Cone | undefined): Candidates {
    if (!cone)
      return (this.vertices ??= this.polytope.corners.flatMap((corner) => candidateAt(corner.vertex)));
    // As a direction turns, the highest vertex moves along edges, so those wanted are connected.
    const { heavy } = this.arena;
    const candidates: number[] = [];
    const pending = new Set([this.polytope.climb(rayOf(cone, 0))]);
    for (const { vertex, neighbours } of pending) {
      // A climb in doubles can stop short among vertices that nearly coincide, so the search climbs too.
      const higher = neighbours.find((next) => isOvershadowed(vertex, next.vertex, cone));
      if (higher) pending.add(higher);
      else {
        for (const next of neighbours) pending.add(next);
        if (!heavy.vouchesFor(vertex, this.level)) candidates.push(...candidateAt(vertex));
      }
    }
    return candidates;
  }
}

/** Bounds the error of any height of a vertex. */
function doubtOf({ point, error, size }: Vertex): number {
  return error + 4 * (point.length + 4) * EPSILON * size;
}

/** Whether one vertex is surely below another in every direction of a cone. */
function isOvershadowed(lower: Vertex, upper: Vertex, { dimension: d, rays }: Cone): boolean {
  const doubt = doubtOf(lower) + doubtOf(upper);
  for (let j = 0; j < d; j++) {
    let gap = 0;
    for (let i = 0; i < d; i++) gap += rays[j * d + i] * (upper.point[i] - lower.point[i]);
    if (gap <= doubt) return false;
  }
  return true;
}

export function candidateAt(vertex: Vertex): number[] {
  return [...vertex.point, doubtOf(vertex)];
}
