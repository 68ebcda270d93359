// The explicit solver for the median: the deepest level at which some constraints have a common point, and the least such point.
// It is section 2.5's longest intersecting prefix, with an exact linear program at each level tried.
import type { Arrangement } from "../../arrangement/arrangement.js";
import { leastPoint } from "../../core/exact/exact-lp.js";
import type { Vertex } from "../../core/exact/vertex.js";
import { longestPrefix } from "../../qcp/longest-prefix.js";
import { axisConstraints, type Bound, boundsAt, type Constraint, outerBounds } from "./constraint.js";

export interface DeepestLevel {
  readonly level: number;
  /** The least point of the level, and the d bounds that meet in it. */
  readonly vertex: Vertex;
  readonly support: readonly Bound[];
  /** At most d + 1 bounds with no common point, and at most `level` weight outside each. */
  readonly certificate: readonly Bound[];
}

/** The most constraints that join the working set at once. */
const BATCH = 24;

/** The first constraints reach this many times the sampling noise of a level below half the weight, near which most medians are. */
const FIRST_REACH = 4;

export function startingConstraints(arrangement: Arrangement): Constraint[] {
  const { total, size } = arrangement;
  return axisConstraints(
    arrangement,
    total / 2 - (FIRST_REACH * total) / Math.sqrt(size),
    Math.floor(total / 2) + 1,
  );
}

export class DeepestLevelSolver {
  private readonly outer: Bound[];
  /** Every sample has a point of this depth: the centerpoint theorem. */
  private readonly lowest: number;
  /** Few constraints matter, so the optimum is found for these, to which the most violated are added. */
  private readonly working = new Set<Constraint>();

  constructor(private readonly arrangement: Arrangement) {
    this.outer = outerBounds(arrangement);
    this.lowest = Math.floor((arrangement.total - 1) / (arrangement.dimension + 1)) + 1;
  }

  /** The constraints include those of the last call. `upper`, if given, is an optimum that is no worse. */
  solve(constraints: readonly Constraint[], upper?: DeepestLevel): DeepestLevel {
    const { working } = this;
    // Invariant: `upper` is no worse than the answer. Each round adds a constraint that it violates, so the rounds end.
    for (;;) {
      const { level, vertex } = (upper = this.solveWorking(upper));
      const suspects: { constraint: Constraint; bound: Bound; excess: number }[] = [];
      for (const constraint of constraints) {
        const bound = working.has(constraint) ? undefined : constraint.at(level);
        if (bound && vertex.clearSide(bound) >= 0)
          suspects.push({ constraint, bound, excess: bound.excess(vertex.point) || 0 });
      }
      const before = working.size;
      for (const { constraint, bound } of suspects.sort((a, b) => b.excess - a.excess))
        if (vertex.side(bound) > 0 && working.add(constraint).size === before + BATCH) break;
      if (working.size === before) return upper;
      this.arrangement.pulse();
    }
  }

  private solveWorking(upper: DeepestLevel | undefined): DeepestLevel {
    const { outer, lowest } = this;
    let certificate = upper?.certificate ?? [];
    let best: Pick<DeepestLevel, "vertex" | "support"> | undefined;
    let start: readonly Bound[] = [];
    const level = longestPrefix(
      lowest - 1,
      upper?.level ?? this.arrangement.total,
      (level) => {
        // A basis stays a valid start when its bounds slide to another level, since their normals do not change.
        const slid = boundsAt(
          start.map((bound) => bound.family),
          level,
        );
        const { vertex, basis } = leastPoint(
          [...outer, ...boundsAt(this.working, level)],
          slid.length === outer.length - 1 ? slid : outer.slice(0, -1),
        );
        const bounds = basis as Bound[];
        start = vertex ? bounds : bounds.slice(0, -1);
        if (vertex) best = { vertex, support: bounds };
        else certificate = bounds;
        return vertex
          ? { meets: true }
          : { meets: false, most: Math.max(...bounds.map((bound) => bound.outside)) };
      },
      { gallop: true },
    );
    if (!best) throw new Error("The constraints exclude a level that every sample reaches.");
    return { level, ...best, certificate };
  }
}
