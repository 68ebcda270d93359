import type { Candidates } from "../../arrangement/candidates.js";
import type { Cone } from "../../arrangement/cone.js";
import type { Guide, ImplicitProgram, Optimum, Verdict } from "../../implicit/program.js";
import {
  type Bound,
  boundOf,
  boundsAt,
  type Constraint,
  LadderConstraint,
  type Witness,
} from "./constraint.js";
import { type Cut, Cutter, type CutTask } from "./partition.js";
import { type Answer, type Care, decide, listWitnesses, type Question } from "./decide.js";
import { type Arena, type CellPart, isDivisible, ladderPart, type Levels, type Part } from "./parts.js";
import type { HeavyPoints } from "./heavy.js";
import type { Schedule } from "./schedule.js";

export interface Setting extends Arena {
  readonly heavy: HeavyPoints;
  /** Answers questions, on this thread or with the help of others. They take up some span of the job. */
  answer(questions: readonly Question[], span: readonly [from: number, to: number]): Answer[];
  /** Likewise cuts parts. */
  cut(tasks: readonly CutTask[]): Cut[];
}

export interface Attempt extends Optimum<Constraint> {
  readonly level: number;
}

const HOLDS: Verdict<Constraint> = { constraints: [], complete: true };

/** Tukey depth as an implicit program (section 4.7): what the median and the regions have in common. */
export abstract class DepthProgram<Solution extends Attempt> implements ImplicitProgram<
  Part,
  Constraint,
  Solution
> {
  protected abstract schedule: Schedule<Solution>;
  /** The least weight found outside each hyperplane through sample points. */
  private readonly known = new Map<number | string, number>();

  constructor(
    protected readonly setting: Setting,
    readonly roots: readonly Part[],
  ) {}

  abstract solve(constraints: readonly Constraint[], previous?: Solution): Solution;

  /** The points to decide for, in a cone or in all directions; none if no point is left. */
  protected abstract candidates(solution: Solution, cone: Cone | undefined, care: Care): Candidates;

  /** Violated constraints that are known without deciding any part. */
  protected abstract objections(solution: Solution): Bound[];

  /** Whether some point that is left lies outside a bound. */
  protected abstract violates(solution: Solution, bound: Bound): boolean;

  /** The levels for which a part's pieces are made. */
  protected abstract focus(part: CellPart, solution: Solution): Levels;

  readonly guide: Guide<Part, Constraint, Solution> = {
    evident: (part) => ("found" in part ? part.found : []),
    outlook: (part, solution) => this.schedule.outlook(part, solution),
    // At one level the candidates only ever get fewer.
    retired: (asked, solution) => asked.level === solution.level,
    expired: (part, { level }) => "floor" in part && level < part.floor,
    partitionAll: (parts, solution) => this.partitionAll(parts as CellPart[], solution),
    decideAll: (parts, solution) => this.decideAll(parts, solution),
  };

  decide(part: Part, solution: Solution): Bound[] {
    const { points, pulse } = this.setting;
    if ("found" in part) return boundsAt(part.found, solution.level);
    const question = this.question(part, solution, "insist");
    return question
      ? decide(points, question, pulse).witnesses.map((witness) => boundOf(points, witness))
      : [];
  }

  partition(part: Part, solution?: Solution): Part[] {
    if (!("cell" in part)) return [part];
    if (solution) return this.partitionAll([part], solution);
    const cutter = new Cutter(this.setting);
    const pieces = cutter.shrink(part, part.cell.list.length / 2);
    return [...pieces, ladderPart(cutter.found, part.floor)];
  }

  private partitionAll(parts: readonly CellPart[], solution: Solution): Part[] {
    const tasks = parts.map((part) => ({ part, focus: this.focus(part, solution) }));
    return this.setting.cut(tasks).flatMap(({ pieces, ladders }, i) => {
      this.schedule.noteCut(parts[i], pieces);
      return [...pieces, ladderPart(ladders, tasks[i].focus.floor)];
    });
  }

  list(part: Part): readonly Constraint[] | undefined {
    const { points, size, total, pulse } = this.setting;
    if ("found" in part) return part.found;
    if ("cell" in part && isDivisible(part)) return undefined;
    const witnesses =
      "cell" in part
        ? listWitnesses(points, part.cell, part.floor, part.ceiling)
        : decide(points, { first: part.first, size, level: total, candidates: [], care: "insist" }, pulse)
            .witnesses;
    return witnesses.map((witness) => boundOf(points, witness));
  }

  private decideAll(parts: readonly Part[], solution: Solution): Verdict<Constraint>[] {
    const { schedule, setting } = this;
    const span = schedule.begin(parts, solution);
    const objections = schedule.isProving ? this.objections(solution) : [];
    if (objections.length > 0)
      return parts.map((_, i) => ({ constraints: i === 0 ? objections : [], complete: false }));
    const questions = parts.map((part) => this.question(part, solution, schedule.careFor(part)));
    const answers = setting.answer(
      questions.filter((question) => question !== undefined),
      span,
    );
    let next = 0;
    return parts.map((part, i) => {
      if (!questions[i]) return HOLDS;
      const answer = answers[next++];
      const bounds = answer.witnesses
        .filter((witness) => this.isNews(witness))
        .map((witness) => boundOf(setting.points, witness));
      const isIdle =
        !answer.complete &&
        answer.ladders.length === 0 &&
        !bounds.some((bound) => this.violates(solution, bound));
      const complete = answer.local ? isIdle : answer.complete;
      schedule.noteAnswer(part, solution, { ...answer, complete }, isIdle);
      return {
        constraints: [...answer.ladders.map((ladder) => new LadderConstraint(ladder)), ...bounds],
        complete,
      };
    });
  }

  private question(part: Part, solution: Solution, care: Care): Question | undefined {
    const { level } = solution;
    if ("found" in part || ("cell" in part && level < part.floor)) return undefined;
    const candidates =
      "cell" in part
        ? this.candidates(solution, part.cell.cone, care)
        : this.candidates(solution, undefined, "insist");
    if (candidates.length === 0) return undefined;
    if ("first" in part) return { level, candidates, first: part.first, size: this.setting.size, care };
    const { cell, grain, ceiling } = part;
    return { level: Math.min(level, ceiling), candidates, cell, grain, care };
  }

  private isNews(witness: Witness): boolean {
    if (!("through" in witness)) return true;
    const { through, normal, outside } = witness;
    const side = +(normal[0] > 0);
    const number = through.reduce((digits, point) => digits * this.setting.size + point, side);
    const key = Number.isSafeInteger(number) ? number : `${side} ${through.join()}`;
    if ((this.known.get(key) ?? Infinity) <= outside) return false;
    this.known.set(key, outside);
    return true;
  }
}
