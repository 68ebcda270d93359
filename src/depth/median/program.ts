import type { Candidates } from "../../arrangement/candidates.js";
import type { Cone } from "../../arrangement/cone.js";
import { type Bound, type Constraint, outerBounds } from "../program/constraint.js";
import { startingParts } from "../program/partition.js";
import { type Care, onlyScouts } from "../program/decide.js";
import { candidateAt, Enclosure } from "../program/outer-polytope.js";
import { MedianSchedule } from "./schedule.js";
import { type Arena, bulkOf, type CellPart, type Levels, noiseOf, type Part } from "../program/parts.js";
import { type Attempt, DepthProgram, type Setting } from "../program/program.js";
import { findSummit, type Summit } from "../program/deepest-level.js";

export interface MedianSolution extends Attempt, Summit {
  readonly constraints: readonly Constraint[];
}

/** What a caller may know, or want to hear, besides the problem itself. */
export interface Asides {
  /** Sees each explicit optimum on the way, whose level is an upper bound. */
  readonly onSolution?: (solution: MedianSolution) => void;
  /** A level that the median most likely reaches. It affects only speed. */
  readonly likelyFloor?: number;
}

/** Every sample has a point of this depth: the centerpoint theorem. */
function centerpointLevel({ points, total }: Arena): number {
  return Math.floor((total - 1) / (points.dimension + 1)) + 1;
}

abstract class DeepestProgram extends DepthProgram<MedianSolution> {
  protected schedule: MedianSchedule;
  private readonly outer: Bound[];

  constructor(
    setting: Setting,
    protected readonly asides: Asides,
    listed: boolean,
  ) {
    super(
      setting,
      startingParts(setting, { floor: centerpointLevel(setting), ceiling: setting.total }, listed),
    );
    this.schedule = new MedianSchedule(setting);
    this.outer = outerBounds(setting.points);
  }

  protected summitOf(
    constraints: readonly Constraint[],
    working: Set<Constraint>,
    previous: MedianSolution | undefined,
  ): MedianSolution {
    const upper = previous ?? { level: this.setting.total, certificate: [] };
    const { level, vertex, support, certificate } = findSummit(
      constraints,
      working,
      this.outer,
      centerpointLevel(this.setting),
      upper,
    );
    const solution = { level, vertex, support, certificate, constraints, basis: support.concat(certificate) };
    this.asides.onSolution?.(solution);
    return solution;
  }
}

/** The deepest level and its least point: the quasiconvex program as the recursive strategy takes it. */
export class SummitProgram extends DeepestProgram {
  constructor(setting: Setting, asides: Asides) {
    super(setting, asides, true);
  }

  solve(constraints: readonly Constraint[], previous?: MedianSolution): MedianSolution {
    return this.summitOf(constraints, new Set(), previous);
  }

  override decide(part: Part, solution: MedianSolution): Bound[] {
    return super.decide(part, solution).filter((bound) => this.violates(solution, bound));
  }

  protected objections({ vertex, level }: MedianSolution): Bound[] {
    return this.setting.heavy.against(vertex, level);
  }

  protected violates({ vertex }: MedianSolution, bound: Bound): boolean {
    return vertex.side(bound) > 0;
  }

  protected candidates({ vertex }: MedianSolution): Candidates {
    return candidateAt(vertex);
  }

  protected focus(part: CellPart): Levels {
    return part;
  }
}

/** The deepest level and its whole region, for the incremental strategy. */
export class MedianProgram extends DeepestProgram {
  private readonly working = new Set<Constraint>();
  private enclosure: Enclosure | undefined;
  /** Widens the focus each time that the level drops out of it. */
  private caution = 1;
  private highestFloor = 0;

  constructor(setting: Setting, asides: Asides) {
    super(setting, asides, false);
  }

  solve(constraints: readonly Constraint[], previous?: MedianSolution): MedianSolution {
    const solution = this.summitOf(constraints, this.working, previous);
    if (solution.level < this.highestFloor) {
      this.caution *= 2;
      this.highestFloor = 0;
      this.schedule = new MedianSchedule(this.setting);
    }
    return solution;
  }

  enclosureOf({ level, constraints, vertex }: MedianSolution): Enclosure {
    if (this.enclosure?.level !== level) this.enclosure = new Enclosure(this.setting, level);
    this.enclosure.update(constraints, vertex.point);
    return this.enclosure;
  }

  protected candidates(solution: MedianSolution, cone: Cone | undefined, care: Care): Candidates {
    return onlyScouts(care) ? candidateAt(solution.vertex) : this.enclosureOf(solution).candidates(cone);
  }

  protected objections(solution: MedianSolution): Bound[] {
    return this.enclosureOf(solution).againstHeavy();
  }

  protected violates(solution: MedianSolution, bound: Bound): boolean {
    return this.enclosureOf(solution).polytope.isCutBy(bound);
  }

  /** The level found so far is too high, but not by much more than the noise and the bend in the cells that gave it. */
  protected focus(part: CellPart, { level }: MedianSolution): Levels {
    const bulk = bulkOf(part);
    const { total } = this.setting;
    // A level far below half the weight is a sign of skew, which bends the counts within a wide cell.
    const bend = (8 * Math.max(0, 0.5 - level / total) * bulk ** 2) / total;
    const margin = Math.ceil(this.caution * Math.max(bulk / 24 + bend, noiseOf(part)));
    const { likelyFloor = Infinity } = this.asides;
    const floor = Math.max(part.floor, likelyFloor <= level ? likelyFloor : level - margin);
    this.highestFloor = Math.max(this.highestFloor, floor);
    return { floor, ceiling: level };
  }
}
