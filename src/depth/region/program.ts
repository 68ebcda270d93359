import type { Polytope } from "../../core/exact/polytope.js";
import type { Candidates } from "../../arrangement/candidates.js";
import type { Cone } from "../../arrangement/cone.js";
import type { Bound, Constraint } from "../program/constraint.js";
import { Enclosure } from "../program/outer-polytope.js";
import type { Levels, Part } from "../program/parts.js";
import { type Attempt, DepthProgram, type Setting } from "../program/program.js";
import { RegionSchedule } from "./schedule.js";

/** The region of one level: hold an outer polytope, ask for the constraints that its vertices violate, and cut. */
export class RegionProgram extends DepthProgram<Attempt> {
  readonly enclosure: Enclosure;
  protected schedule: RegionSchedule;

  /** `near` is the region of a level just before, if that is known. It is cut down in place. */
  constructor(
    setting: Setting,
    roots: readonly Part[],
    private readonly level: number,
    near?: Polytope,
  ) {
    super(setting, roots);
    this.enclosure = new Enclosure(setting, level, near);
    this.schedule = new RegionSchedule(setting, this.enclosure.polytope, near !== undefined);
  }

  solve(constraints: readonly Constraint[]): Attempt {
    this.enclosure.update(constraints);
    return { level: this.level, basis: constraints };
  }

  protected candidates(_: Attempt, cone: Cone | undefined): Candidates {
    return this.enclosure.polytope.isEmpty ? [] : this.enclosure.candidates(cone);
  }

  protected objections(): Bound[] {
    return this.enclosure.againstHeavy();
  }

  protected violates(_: Attempt, bound: Bound): boolean {
    return this.enclosure.polytope.isCutBy(bound);
  }

  protected focus(): Levels {
    return { floor: this.level, ceiling: this.level };
  }
}
