// The deepest level and its whole region, as an implicit program for the incremental strategy. Cheap steps come first, so that the
// costly one is done about once:
//
// 1. Solve the explicit constraints for the deepest level and one point of it, and scout all directions from that point.
// 2. When scouting finds no more, build the polytope of that level, and scout its corners.
// 3. Prove the corners. If the polytope is cut away, the level falls, and it all starts again with the constraints so far.
import { MOST_FOR_ORTHANTS } from "../../arrangement/costs.js";
import type { Integers } from "../../core/exact/integers.js";
import { exactMeet } from "../../core/exact/vertex.js";
import type { Job } from "../job.js";
import { boundsAt, type Constraint } from "../program/constraint.js";
import { type DeepestLevel, DeepestLevelSolver, startingConstraints } from "../program/deepest-level.js";
import { OuterPolytope } from "../program/outer-polytope.js";
import { DepthProgram, type Part, type Pass, passOf, type Solution } from "../program/program.js";
import { orthants } from "../sample/directions.js";
import { type Pilot, pilotedConstraints } from "./pilot.js";

// These were fitted to the medians of normal data, in three to five columns.
/** Scouting with this many times the fourth root of the points as its noise costs about a fifth of a proof, and misses little. */
const THOROUGH = 0.19;
/** More than this finds no more, however many the points. */
const MOST_NOISE = 1.6;
/** Above three dimensions, hastier scouts go first, each with this share of the noise of the next, down to the least. */
const HASTIER = 0.55;
const LEAST_NOISE = 0.25;
/** From this many points to the power d / 2, a proof takes long enough to be worth halving for threads, so many times over. */
const COSTLY = 2e5;
const HALVINGS = 3;

function passesFor({ size, dimension: d }: Job): Pass[] {
  const noises = [Math.min(THOROUGH * size ** 0.25, MOST_NOISE)];
  while (d > 3 && noises[0] * HASTIER >= LEAST_NOISE) noises.unshift(noises[0] * HASTIER);
  const isCostly = d > 2 && size ** (d / 2) >= COSTLY;
  const proof = { kind: "prove", noise: noises[noises.length - 1] / 2, deepens: !isCostly } as const;
  return [
    ...noises.map((noise) => passOf({ kind: "scout", noise })),
    ...(isCostly ? [passOf(proof, HALVINGS)] : []),
    passOf(proof),
  ];
}

/** From this many points, looking for ties costs little beside a search that they would stall. */
const MANY = 1 << 14;

/** The normals of the orthants to scout. Where there are ties, the lightest planes are often all but parallel to them, and whitened orthants would miss those. */
function scoutingNormals(job: Job): Integers[][] {
  if (job.size >= MANY && job.tiedNormals.areFound) return [job.tiedNormals.normals];
  return job.controls.meter.cuttings > 0 ? [job.normals, job.tiedNormals.normals] : [job.normals];
}

export class MedianProgram extends DepthProgram {
  private readonly solver: DeepestLevelSolver;
  /** The optimum of the explicit constraints when the level was last settled. */
  optimum!: DeepestLevel;
  private constraints: readonly Constraint[] = [];

  /** `onLevel` hears each explicit optimum's level on the way, which is an upper bound. */
  constructor(
    job: Job,
    pilot: Pilot | undefined,
    private readonly onLevel?: (level: number) => void,
  ) {
    super(
      job,
      pilot ? pilotedConstraints(job, pilot) : startingConstraints(job.arrangement),
      passesFor(job),
      true,
    );
    this.solver = new DeepestLevelSolver(job.arrangement);
  }

  solve(constraints: readonly Constraint[]): Solution {
    this.constraints = constraints;
    if (this.fan) this.update(constraints, this.optimum.level);
    if (!this.fan || this.polytope.corners.length === 0) {
      this.fan = undefined;
      this.optimum = this.solver.solve(constraints, this.optimum);
      this.onLevel?.(this.optimum.level);
    }
    return { level: this.optimum.level, basis: constraints };
  }

  protected start(spent: readonly Part[], solution: Solution): Part[] {
    const { job, constraints } = this;
    const { level, vertex, support } = this.optimum;
    const isScouted = spent.every((part) => part.kind === "scouted" && part.solution === solution);
    if (!isScouted && job.dimension <= MOST_FOR_ORTHANTS && 2 ** job.dimension <= 8 * job.size) {
      const apex = exactMeet(support.map((bound) => bound.plane.exact));
      return scoutingNormals(job)
        .flatMap((normals) => [...orthants(job.arrangement, normals, apex)])
        .map((cell) => ({ kind: "scouted", solution, cell, pass: 0 }));
    }
    // The nearest bounds go first: they spare the others work.
    const polytope = new OuterPolytope(job.arrangement);
    const ranked = boundsAt(constraints, level).map((bound) => ({
      bound,
      rank: bound.excess(vertex.point) || 0,
    }));
    for (const { bound } of ranked.sort((a, b) => b.rank - a.rank)) polytope.cut(bound);
    return this.enclose(polytope, constraints.length).partition([]);
  }
}
