import { leastPoint } from "../../core/exact/exact-lp.js";
import type { Vertex } from "../../core/exact/vertex.js";
import { type Bound, boundsAt, type Constraint } from "./constraint.js";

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
    const before = working.size;
    for (const { constraint } of suspects.sort((a, b) => b.excess - a.excess)) {
      if (vertex.side(constraint.at(level) as Bound) > 0 && working.add(constraint).size === before + BATCH)
        break;
    }
    if (working.size === before) return summit;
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
  return { level: highest, vertex: best.vertex, support: best.support, certificate };
}
