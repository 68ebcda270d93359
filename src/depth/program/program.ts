// Tukey depth as an implicit program (section 4.7): what the median and the regions have in common. Its constraints are all
// the halfspaces with too little weight outside. They are never listed: each part stands for those of one cell.
import type { Cell } from "../../arrangement/cell.js";
import type { Aim } from "../../arrangement/search.js";
import type { Corner } from "../../core/exact/polytope.js";
import type { Guide, ImplicitProgram, Optimum, Outlook, Verdict } from "../../implicit/program.js";
import type { Job } from "../job.js";
import { Bound, type Constraint, LadderConstraint } from "./constraint.js";
import { type Answer, decide, type Question } from "./decide.js";
import type { OuterPolytope } from "./outer-polytope.js";
import { type CornerPart, isSpent, NormalFan } from "./partition.js";

/** Its basis is all the explicit constraints. */
export interface Solution extends Optimum<Constraint> {
  readonly level: number;
}

/** A cell of planes through one point, which is only scouted. It comes before there is a polytope. */
export interface ScoutedPart {
  readonly kind: "scouted";
  readonly solution: Solution;
  readonly cell: Cell;
  pass: number;
}

/** The root stands for all the constraints, and shows some of them. */
export type Part =
  { readonly kind: "root"; readonly evident: readonly Constraint[] } | ScoutedPart | CornerPart;

/** One look at a part. The last that a corner's part gets is its proof. */
export type Pass = Pick<Question, "aim" | "halvings">;

export function passOf(aim: Aim, halvings = 0): Pass {
  return { aim, halvings };
}

/** More than the waves that any job has. */
const MOST_WAVES = 2 ** 32;

/** Parts are decided in the order of their passes, and within a pass in the order of their waves. */
function priorityOf(pass: number, wave: number): number {
  return pass * MOST_WAVES + wave;
}

/** A proof costs about n^(d / 2) over the number of corners. From this much on, a scout's visit is small beside it. */
const WORTH_SCOUTING = 100;
/** From this much on, it takes some milliseconds, and is worth halving so that threads can share it. */
export const WORTH_HALVING = 2e4;

/** So many constraints for each orthant, and more as the root of the points, bring the polytope near the region. */
const ROUGH_PER_ORTHANT = 6;

/** A polytope with this many corners for each orthant is seldom cut away, so its level needs no ladders, and repays the deepest constraints. */
const LASTING_PER_ORTHANT = 16;

const HOLDS: Verdict<Constraint> = { constraints: [], complete: true };
const ASK_AGAIN: Verdict<Constraint> = { constraints: [], complete: false };

/** The share of a job's progress that comes before its proofs. */
const BEFORE_PROOFS = 0.1;

export abstract class DepthProgram implements ImplicitProgram<Part, Constraint, Solution> {
  readonly roots: readonly Part[];
  protected fan: NormalFan | undefined = undefined;
  /** How many of the explicit constraints the polytope has been cut by, and the corner that each later one cuts off. */
  private taken = 0;
  private readonly cutOff = new Map<Constraint, Corner>();
  /** New cones are scouted until there are this many constraints: twice as many as the polytope started with. */
  private lastScouted = 0;
  /** The fan's parts that have been proved, and those that have not. */
  private proved = 0;
  private unproved = 0;

  constructor(
    protected readonly job: Job,
    evident: readonly Constraint[],
    private readonly passes: readonly Pass[],
    private readonly wantsLadders: boolean,
  ) {
    this.roots = [{ kind: "root", evident }];
  }

  abstract solve(constraints: readonly Constraint[], previous?: Solution): Solution;

  /** Replaces the parts that are spent, for a program that has no polytope yet. */
  protected abstract start(spent: readonly Part[], solution: Solution): Part[];

  /** Once the program is solved, this is the region of its level. */
  get polytope(): OuterPolytope {
    return this.fan!.polytope;
  }

  /** Goes on with a polytope that has been cut by the first `taken` of the explicit constraints. */
  protected enclose(polytope: OuterPolytope, taken: number): NormalFan {
    this.taken = taken;
    this.lastScouted = 2 * taken;
    this.proved = this.unproved = 0;
    return (this.fan = new NormalFan(this.job, polytope, (corners) => this.firstPass(corners)));
  }

  /** The cones of a polytope with many corners are narrow, and as quickly proved as scouted. Nor may scouts go on for long shaving corners that a proof would cut deep. */
  private firstPass(corners: number): number {
    const { size, dimension } = this.job;
    const cost = size ** (dimension / 2) / corners;
    if (cost >= WORTH_SCOUTING && this.taken < this.lastScouted) return 0;
    return cost >= WORTH_HALVING
      ? this.passes.findIndex(({ aim }) => aim.kind !== "scout")
      : this.passes.length - 1;
  }

  /** Cuts the polytope by the constraints that are new to the list. */
  protected update(constraints: readonly Constraint[], level: number): void {
    for (; this.taken < constraints.length; this.taken++) {
      const constraint = constraints[this.taken];
      const bound = constraint.at(level);
      if (bound) this.polytope.cut(bound, this.cutOff.get(constraint));
    }
    this.cutOff.clear();
  }

  readonly guide: Guide<Part, Constraint, Solution> = {
    evident: (part) => (part.kind === "root" ? part.evident : []),
    outlook: (part, solution) => this.outlook(part, solution),
    // While the level stays, the polytope only shrinks; and when it falls, the fan is replaced.
    retired: () => true,
    expired: (part) => part.kind === "corner" && part.fan !== this.fan,
    partitionAll: (parts, solution) => this.partitionAll(parts, solution),
    decideAll: (parts, solution) => this.decideAll(parts as Exclude<Part, { kind: "root" }>[], solution),
  };

  partition(part: Part, solution: Solution): Part[] {
    return this.partitionAll([part], solution);
  }

  /** One pass only, so finding nothing proves nothing. The solver asks `guide.decideAll`, whose verdicts say when a part is proved. */
  decide(part: Part, solution: Solution): readonly Constraint[] {
    return part.kind === "root" ? part.evident : this.decideAll([part], solution)[0].constraints;
  }

  list(): undefined {
    return undefined;
  }

  private outlook(part: Part, solution: Solution): Outlook {
    if (part.kind === "root") return "cut";
    if (part.kind === "scouted")
      return part.solution === solution && this.passes[part.pass].aim.kind === "scout"
        ? priorityOf(part.pass, 0)
        : "cut";
    // Halving is quick and cuts nothing off, so it needs no waves.
    return isSpent(part) ? "cut" : priorityOf(part.pass, this.passes[part.pass].halvings > 0 ? 0 : part.wave);
  }

  private partitionAll(parts: readonly Part[], solution: Solution): Part[] {
    const spent = parts.filter((part) => part.kind === "corner");
    const made = this.fan ? this.fan.partition(spent) : this.start(parts, solution);
    if (this.fan) this.unproved += made.length - spent.length;
    return made;
  }

  private decideAll(
    parts: readonly (ScoutedPart | CornerPart)[],
    { level, basis }: Solution,
  ): Verdict<Constraint>[] {
    const { job, passes } = this;
    const isLasting = (this.fan?.polytope.corners.length ?? 0) >= LASTING_PER_ORTHANT * 2 ** job.dimension;
    const wantsLadder = this.wantsLadders && !isLasting;
    const aimOf = ({ aim }: Pass): Aim =>
      isLasting && aim.kind === "prove" ? { ...aim, deepens: true } : aim;
    const mayBeRough = basis.length < ROUGH_PER_ORTHANT * 2 ** job.dimension + Math.sqrt(job.size) / 4;
    const questions = parts.map(({ cell, pass }): Question => ({
      kind: "decide",
      cell,
      level,
      aim: aimOf(passes[pass]),
      halvings: passes[pass].halvings,
      wantsLadder,
      mayBeRough,
    }));
    const isProof = parts[0].pass === passes.length - 1;
    const [from, to] = [0, parts.length].map((more) => (isProof ? this.shareDone(more) : 0));
    const answers = job.controls.meter.step(from, to, () =>
      job.perform(questions, (question) => decide(job.arrangement, question)),
    );
    return answers.map((answer, i) => this.verdictOn(parts[i], answer));
  }

  /** How far the job will have come if `more` proofs hold. It is squared, since a proof that fails makes more to do. */
  private shareDone(more: number): number {
    const share = (this.proved + more) / (this.proved + this.unproved);
    // A region's first proofs may be all that it has so far, but they seldom hold, so they do not count as the whole job.
    return this.proved === 0 && share === 1 && !this.wantsLadders
      ? 0
      : BEFORE_PROOFS + (1 - BEFORE_PROOFS) * share ** 2;
  }

  private verdictOn(part: ScoutedPart | CornerPart, answer: Answer): Verdict<Constraint> {
    const { arrangement, controls } = this.job;
    controls.meter.cuttings += answer.cuttings;
    if (part.kind === "corner") part.fan.wave = Math.max(part.fan.wave, part.wave);
    if (answer.kind === "violated") {
      const bound = new Bound(arrangement, answer.spanned);
      const constraint = answer.ladder ? new LadderConstraint(arrangement, answer.ladder, bound) : bound;
      if (part.kind === "corner") this.cutOff.set(constraint, part.corner);
      return { constraints: [constraint], complete: false };
    }
    if (answer.kind === "clear" && this.passes[part.pass].aim.kind !== "scout") {
      this.proved++;
      this.unproved--;
      return HOLDS;
    }
    if (answer.kind === "open" && part.kind === "corner") part.open = answer;
    const next = part.kind === "corner" ? this.firstPass(part.fan.polytope.corners.length) : 0;
    part.pass = Math.min(Math.max(part.pass + 1, next), this.passes.length - 1);
    return ASK_AGAIN;
  }
}
