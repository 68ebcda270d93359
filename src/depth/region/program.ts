// The region of one level as an implicit program: hold an outer polytope, ask for the constraints that its corners violate, and cut.
import type { Job } from "../job.js";
import { axisConstraints, type Constraint } from "../program/constraint.js";
import { OuterPolytope } from "../program/outer-polytope.js";
import { DepthProgram, type Part, passOf, type Solution } from "../program/program.js";

/** A failed proof scouts on with this noise. It was fitted to regions of normal data in two and three columns. */
const PROOF = passOf({ kind: "prove", noise: 0.5, deepens: true });

export class RegionProgram extends DepthProgram {
  /** `near` is the region of a level just before, if that is known. It is cut down in place. */
  constructor(
    job: Job,
    private readonly level: number,
    near?: OuterPolytope,
  ) {
    super(job, near ? [] : axisConstraints(job.arrangement, level, level), [PROOF], false);
    this.enclose(near ?? new OuterPolytope(job.arrangement), 0);
  }

  solve(constraints: readonly Constraint[]): Solution {
    this.update(constraints, this.level);
    return { level: this.level, basis: constraints };
  }

  protected start(): Part[] {
    return [];
  }
}
