import { enclosingSimplex, leastPoint } from "../core/exact-lp.js";
import { EPSILON } from "../core/halfspace.js";
import { zeros } from "../core/linear-algebra.js";
import { type Corner, Polytope } from "../core/polytope.js";
import type { Vertex } from "../core/vertex.js";
import { type Candidates, isOvershadowed } from "../cutting/candidates.js";
import { type Cone, rayOf } from "../cutting/cone.js";
import type { PointSet } from "../cutting/points.js";
import { Bound, type Constraint } from "./constraint.js";

/** Bounds that hold the whole sample. */
export function outerBounds({ dimension, radius }: PointSet): Bound[] {
  return enclosingSimplex(dimension, 2 * radius).map(({ normal, offset }) =>
    Bound.fromNumbers(normal, offset),
  );
}

export function boundsAt(constraints: readonly Constraint[], level: number, from = 0): Bound[] {
  const bounds: Bound[] = [];
  for (let i = from; i < constraints.length; i++) {
    const bound = constraints[i].at(level);
    if (bound) bounds.push(bound);
  }
  return bounds;
}

/** The greatest level that some constraints allow, and its least point. */
export interface Summit {
  readonly level: number;
  readonly vertex: Vertex;
  readonly support: readonly Bound[];
  /** At most d + 1 bounds with no common point, and at most `level` weight outside each. */
  readonly certificate: readonly Bound[];
}

/** The most constraints that join the working set at once. */
const BATCH = 24;

/**
 * The summit of many constraints. Few of them matter, so it is found for a working set, which grows by
 * those that are the most violated. The set is kept for the next call.
 */
export function findSummit(
  constraints: readonly Constraint[],
  working: Set<Constraint>,
  outer: readonly Bound[],
  lowest: number,
  upper: Pick<Summit, "level" | "certificate">,
): Summit {
  for (;;) {
    const summit = (upper = solveExactly([...working], outer, lowest, upper));
    const { level, vertex } = summit;
    const suspects: { constraint: Constraint; excess: number }[] = [];
    for (const constraint of constraints) {
      const excess = constraint.excessAt(level, vertex);
      if (excess >= 0 && !working.has(constraint)) suspects.push({ constraint, excess });
    }
    if (suspects.length === 0) return summit;
    if (suspects.length > BATCH) suspects.sort((a, b) => b.excess - a.excess).length = BATCH;
    for (const { constraint } of suspects) working.add(constraint);
  }
}

/**
 * The longest intersecting prefix (section 2.5), by a galloping search down from a known upper bound.
 * Level `lowest` must be feasible.
 */
function solveExactly(
  constraints: readonly Constraint[],
  outer: readonly Bound[],
  lowest: number,
  upper: Pick<Summit, "level" | "certificate">,
): Summit {
  let { level: highest, certificate } = upper;
  let best: Omit<Summit, "certificate"> | undefined;
  let start: readonly Bound[] = [];
  for (let stride = 0; best?.level !== highest; stride = 4 * stride + 1) {
    const low = best ? best.level + 1 : lowest;
    const level = Math.max(highest - stride, low + Math.ceil((highest - low) / 2));
    // A basis stays a valid start when its bounds slide to another level, since their normals do not change.
    const slid = boundsAt(
      start.map((bound) => bound.family),
      level,
    );
    const { vertex, basis } = leastPoint(
      [...outer, ...boundsAt(constraints, level)],
      slid.length === outer.length - 1 ? slid : outer.slice(0, -1),
    );
    const bounds = basis as Bound[];
    start = vertex ? bounds : bounds.slice(0, -1);
    if (vertex) best = { level, vertex, support: bounds };
    else if (level <= lowest) throw new Error("The constraints exclude a level that every sample reaches.");
    else {
      certificate = bounds;
      highest = Math.max(...bounds.map((bound) => bound.outside));
    }
  }
  return { ...best, certificate };
}

/** The polytope of the constraints found so far at one level. It holds the depth region. */
export class Enclosure {
  readonly polytope: Polytope;
  private taken = 0;

  constructor(
    private readonly setting: { readonly points: PointSet; pulse(): void },
    readonly level: number,
  ) {
    this.polytope = Polytope.simplex(outerBounds(setting.points));
  }

  /** Cuts by the constraints that are new to the list. The nearest to `centre` go first: they spare the others work. */
  update(constraints: readonly Constraint[], centre: readonly number[] = this.centre()): void {
    const bounds = boundsAt(constraints, this.level, this.taken);
    this.taken = constraints.length;
    if (bounds.length === 0) return;
    const ranked = bounds
      .map((bound) => ({ bound, rank: bound.excess(centre) }))
      .sort((a, b) => b.rank - a.rank);
    for (const { bound } of ranked)
      if (!this.polytope.isEmpty && this.polytope.cut(bound)) this.setting.pulse();
  }

  private centre(): number[] {
    const { corners, ambientDimension } = this.polytope;
    const centre = zeros(ambientDimension);
    if (this.taken === 0) return centre;
    for (const { vertex } of corners) vertex.point.forEach((x, j) => (centre[j] += x / corners.length));
    return centre;
  }

  /** The vertices that may be the highest in some direction of a cone, or all of them. */
  candidates(cone: Cone | undefined): Candidates {
    if (!cone) return this.polytope.corners.flatMap((corner) => candidateAt(corner.vertex));
    // As a direction turns, the highest vertex moves along edges, so those wanted are connected.
    const start = this.polytope.climb(rayOf(cone, 0));
    const candidates = candidateAt(start.vertex);
    const reached = new Set<Corner>([start]);
    const pending = [start];
    for (const { neighbours } of pending) {
      for (const next of neighbours) {
        if (reached.has(next)) continue;
        reached.add(next);
        const candidate = candidateAt(next.vertex);
        if (isOvershadowed(candidate, 0, candidates, 0, cone)) continue;
        candidates.push(...candidate);
        pending.push(next);
      }
    }
    return candidates;
  }
}

export function candidateAt({ point, error, size }: Vertex): number[] {
  return [...point, error + 4 * (point.length + 4) * EPSILON * size];
}
