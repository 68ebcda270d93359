import { dot } from "../core/linear-algebra.js";
import { seededRandom } from "../core/random.js";
import type { Candidates } from "../cutting/candidates.js";
import type { Cone } from "../cutting/cone.js";
import { binomial } from "../cutting/costs.js";
import { type Ladder, weightOver } from "../cutting/ladder.js";
import type { Guide, ImplicitProgram, Optimum, Outlook, Verdict } from "../implicit/program.js";
import { type Bound, boundOf, type Constraint, LadderConstraint, type Witness } from "./constraint.js";
import { type Answer, type Care, decide, listWitnesses, type Question } from "./decide.js";
import { boundsAt, candidateAt, Enclosure, findSummit, outerBounds, type Summit } from "./explicit.js";
import { prefersWalking } from "./limits.js";
import {
  type Arena,
  type CellPart,
  isDivisible,
  noiseOf,
  type Levels,
  rootParts,
  Cutter,
  wholeLadder,
} from "./parts.js";
import { randomDirection } from "./upper-bounds.js";
import { T } from "./tune.js";

/** With few points for their dimension, cells cannot prune. A part is then the hyperplanes that start at one point. */
interface PencilPart {
  readonly first: number;
}

/** The constraints that turned up while cells were cut. */
interface LadderPart {
  /** Cells that they showed to hold nothing were dropped for levels from this one up. */
  readonly floor: number;
  readonly found: readonly Constraint[];
}

export type Part = CellPart | PencilPart | LadderPart;

export function ladderPart(ladders: readonly Ladder[], floor = 0): LadderPart {
  return { floor, found: ladders.map((ladder) => new LadderConstraint(ladder)) };
}

export interface Setting extends Arena {
  /** Answers questions, on this thread or with the help of others. `last` says that they are the bulk of the work. */
  answer(questions: readonly Question[], last: boolean): Answer[];
  /** Called often, so that a long job can report and be stopped. */
  readonly pulse: () => void;
}

export function startingParts(arena: Arena, levels: Levels): Part[] {
  const { size, points } = arena;
  const d = points.dimension;
  const found: Ladder[] = [];
  if (!prefersWalking(size, d, d)) return [...rootParts(arena, levels, found), ladderPart(found)];
  const random = seededRandom(size);
  const count = Math.min(T.dirs * d, 2 * d + binomial(size, d) / 20);
  const ladders = Array.from({ length: count }, () => wholeLadder(arena, randomDirection(d, random), levels));
  return [...Array.from({ length: size - d + 1 }, (_, first) => ({ first })), ladderPart(ladders)];
}

const HOLDS: Verdict<Constraint> = { constraints: [], complete: true };

/** Directions alone need not converge, so after this many incomplete answers a cell is searched in full. */
const MOST_TRIES = 8;

interface Attempt extends Optimum<Constraint> {
  readonly level: number;
}

/** Tukey depth as an implicit program (section 4.7): what the median and the regions have in common. */
abstract class DepthProgram<Solution extends Attempt> implements ImplicitProgram<Part, Constraint, Solution> {
  protected readonly outer: Bound[];
  private readonly known = new Map<string, Bound>();
  /** How often each part has given an incomplete answer at the current level. */
  private readonly tries = new Map<Part, { level: number; count: number }>();
  private readonly scouted = new Map<Part, Solution>();
  private scoutings = 0;
  private isProving = false;
  protected isMoving = false;
  private cells = 0;
  private listed = 0;

  constructor(
    protected readonly setting: Setting,
    readonly roots: readonly Part[],
  ) {
    this.outer = outerBounds(setting.points);
  }

  abstract solve(constraints: readonly Constraint[], previous?: Solution): Solution;

  /** The points to decide for in a cone; none if no point is left. */
  protected abstract candidates(solution: Solution, cone: Cone | undefined, care: Care): Candidates;

  /** About how high the candidates reach in a direction. */
  protected abstract reach(solution: Solution, direction: number[]): number;

  /** The levels for which a part's halves are made. */
  protected abstract focus(part: CellPart, solution: Solution): Levels;

  readonly guide: Guide<Part, Constraint, Solution> = {
    evident: (part) => ("found" in part ? part.found : []),
    outlook: (part, solution) => this.outlook(part, solution),
    // At one level the candidates only ever get fewer.
    retired: (asked, solution) => asked.level === solution.level,
    expired: (part, { level }) => "floor" in part && level < part.floor,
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

  private decideAll(parts: readonly Part[], solution: Solution): Verdict<Constraint>[] {
    const isScouting = this.outlook(parts[0], solution) === "ask";
    if (!isScouting) this.isProving = true;
    const triesOf = (part: Part): number =>
      this.tries.get(part)?.level === solution.level ? this.tries.get(part)!.count : 0;
    const questions = parts.map((part) =>
      this.question(part, solution, isScouting ? "scout" : triesOf(part) < MOST_TRIES ? "prove" : "insist"),
    );
    const answers = this.setting.answer(
      questions.filter((question) => question !== undefined),
      !isScouting,
    );
    if (isScouting) this.scoutings++;
    let next = 0;
    return parts.map((part, i) => {
      if (!questions[i]) return HOLDS;
      const { witnesses, ladders, complete } = answers[next++];
      if (!isScouting && !complete) this.tries.set(part, { level: solution.level, count: triesOf(part) + 1 });
      if (isScouting && (ladders.length === 0 || this.isMoving)) this.scouted.set(part, solution);
      if (complete && witnesses.length === 0) return HOLDS;
      return { constraints: [...this.news(witnesses), ...ladderPart(ladders).found], complete };
    });
  }

  partition(part: Part, solution?: Solution): Part[] {
    const { points } = this.setting;
    if (!("cell" in part)) return [part];
    this.setting.pulse();
    const cutter = new Cutter(points);
    const levels = solution ? this.focus(part, solution) : part;
    const parts = solution
      ? cutter.halve(part, levels, T.splits)
      : cutter.shrink(part, part.cell.list.length / 2);
    this.cells += parts.length;
    this.listed += parts.reduce((sum, { cell }) => sum + cell.list.length, -part.cell.list.length);
    return [...parts, ladderPart(cutter.found, levels.floor)];
  }

  list(part: Part): readonly Constraint[] | undefined {
    const { points, size, total, pulse } = this.setting;
    if ("found" in part) return part.found;
    if ("cell" in part && isDivisible(part)) return undefined;
    const witnesses =
      "cell" in part
        ? listWitnesses(points, part.cell, part.floor, part.ceiling)
        : decide(points, { first: part.first, size, level: total, candidates: [] }, pulse).witnesses;
    return witnesses.map((witness) => boundOf(points, witness));
  }

  private question(part: Part, solution: Solution, care: Care): Question | undefined {
    const { level } = solution;
    if ("found" in part || ("cell" in part && level < part.floor)) return undefined;
    const candidates =
      "cell" in part
        ? this.candidates(solution, part.cell.cone, care)
        : this.candidates(solution, undefined, "insist");
    if (candidates.length === 0) return undefined;
    if ("first" in part) return { level, candidates, first: part.first, size: this.setting.size };
    const grain = part.crossing / part.cell.list.length;
    return { level: Math.min(level, part.ceiling), candidates, cell: part.cell, grain, care };
  }

  /** A cell is worth an early look if the weight above the candidates is within noise of the level on some ray. */
  private outlook(part: Part, solution: Solution): Outlook {
    const { size, points } = this.setting;
    const d = points.dimension;
    if ("found" in part) return "ask";
    if ("first" in part) return binomial(size - part.first, d) < binomial(size, d) / 16 ? "ask" : "defer";
    if (this.isProving) return "defer";
    const { list } = part.cell;
    const safe = solution.level + T.z * noiseOf(part);
    const isPromising = (): boolean =>
      part.ladders.some((ladder) => weightOver(ladder, this.reach(solution, ladder.direction)) < safe);
    const hasRoom = this.scoutings === 0 && this.cells < T.cells && this.listed < 4e6 + 8 * size;
    if (
      hasRoom &&
      list.length > T.front &&
      part.cell.cone.halvings < T["h" + d] &&
      isDivisible(part) &&
      isPromising()
    )
      return "cut";
    const seen = this.scouted.get(part);
    const isClear = seen === solution || (seen !== undefined && !this.isMoving) || this.scoutings >= T.rounds;
    return !isClear && isPromising() ? "ask" : "defer";
  }

  protected restart(): void {
    this.cells = this.listed = this.scoutings = 0;
    this.isProving = false;
  }

  /** The bounds of those witnesses that say something new. */
  private news(witnesses: readonly Witness[]): Bound[] {
    const bounds: Bound[] = [];
    for (const witness of witnesses) {
      const key = "through" in witness && `${witness.through}${witness.normal[0] > 0}`;
      if (key && (this.known.get(key)?.outside ?? Infinity) <= witness.outside) continue;
      const bound = boundOf(this.setting.points, witness);
      if (key) this.known.set(key, bound);
      bounds.push(bound);
    }
    return bounds;
  }
}

export interface RegionSolution extends Attempt {
  readonly enclosure: Enclosure;
}

/** The region of one level: hold an outer polytope, ask for the constraints that its vertices violate, and cut. */
export class RegionProgram extends DepthProgram<RegionSolution> {
  constructor(
    setting: Setting,
    roots: readonly Part[],
    private readonly level: number,
  ) {
    super(setting, roots);
  }

  solve(constraints: readonly Constraint[], previous?: RegionSolution): RegionSolution {
    const enclosure = previous?.enclosure ?? new Enclosure(this.setting, this.level);
    enclosure.update(constraints);
    return { level: this.level, enclosure, basis: constraints };
  }

  protected candidates({ enclosure }: RegionSolution, cone: Cone | undefined): Candidates {
    return enclosure.polytope.isEmpty ? [] : enclosure.candidates(cone);
  }

  protected reach({ enclosure: { polytope } }: RegionSolution, direction: number[]): number {
    return polytope.isEmpty ? -Infinity : dot(direction, polytope.climb(direction).vertex.point);
  }

  protected focus(): Levels {
    return { floor: this.level, ceiling: this.level };
  }
}

export interface MedianSolution extends Attempt, Summit {
  readonly constraints: readonly Constraint[];
}

/** Every sample has a point of this depth: the centerpoint theorem. */
export function centerpointLevel({ points, total }: Arena): number {
  return Math.floor((total - 1) / (points.dimension + 1)) + 1;
}

/** The deepest level and its least point, as the recursive strategy needs them. */
export class SummitProgram extends DepthProgram<MedianSolution> {
  /** Widens the focus each time that the level drops out of it. */
  private caution = 1;
  private highestFloor = 0;

  constructor(
    setting: Setting,
    private readonly onSolution?: (solution: MedianSolution) => void,
  ) {
    super(setting, startingParts(setting, { floor: centerpointLevel(setting), ceiling: setting.total }));
    this.isMoving = true;
  }

  solve(constraints: readonly Constraint[], previous?: MedianSolution): MedianSolution {
    const upper = previous ?? { level: this.setting.total, certificate: [] };
    const summit = findSummit(
      constraints,
      this.workingSet(),
      this.outer,
      centerpointLevel(this.setting),
      upper,
    );
    if (summit.level < this.highestFloor) {
      this.caution *= 2;
      this.highestFloor = 0;
      this.restart();
    }
    const solution = { ...summit, constraints, basis: [...summit.support, ...summit.certificate] };
    this.onSolution?.(solution);
    return solution;
  }

  /** The recursion solves unrelated sets of constraints, and each starts afresh. */
  protected workingSet(): Set<Constraint> {
    return new Set();
  }

  override decide(part: Part, solution: MedianSolution): Bound[] {
    return super.decide(part, solution).filter((bound) => solution.vertex.side(bound) > 0);
  }

  protected candidates({ vertex }: MedianSolution, _cone: Cone | undefined, _care: Care): Candidates {
    return candidateAt(vertex);
  }

  protected reach({ vertex }: MedianSolution, direction: number[]): number {
    return dot(direction, vertex.point);
  }

  /** The level found so far is too high, by about the noise in the cells that gave it. */
  protected focus(part: CellPart, { level }: MedianSolution): Levels {
    const noise = noiseOf(part);
    const margin = Math.ceil(this.caution * Math.max(part.crossing / T.margin, noise));
    const floor = Math.max(part.floor, level - margin);
    this.highestFloor = Math.max(this.highestFloor, floor);
    return { floor, ceiling: level };
  }
}

/** The deepest level and its whole region, for the incremental strategy. */
export class MedianProgram extends SummitProgram {
  private enclosure: Enclosure | undefined;

  private readonly working = new Set<Constraint>();

  protected override workingSet(): Set<Constraint> {
    return this.working;
  }

  enclosureOf({ level, constraints, vertex }: MedianSolution): Enclosure {
    if (this.enclosure?.level !== level) this.enclosure = new Enclosure(this.setting, level);
    this.enclosure.update(constraints, vertex.point);
    return this.enclosure;
  }

  protected override candidates(solution: MedianSolution, cone: Cone | undefined, care: Care): Candidates {
    return care === "scout" ? candidateAt(solution.vertex) : this.enclosureOf(solution).candidates(cone);
  }
}
