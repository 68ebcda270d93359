import { firstIntegers } from "../../core/buffers.js";
import { vectorOf } from "../../core/numeric/linear-algebra.js";
import { Arrangement, type Spanned } from "../../arrangement/walk/walk.js";
import { type Candidates, heightsOf, highest } from "../../arrangement/candidates.js";
import { type Cell, copyCell, halveCell, narrow, type SortedCell } from "../../arrangement/cell.js";
import { Descent } from "../../arrangement/branch-and-bound.js";
import { walkIfCheap } from "../../arrangement/walk/walk-if-cheap.js";
import { sieveOf } from "../../arrangement/kernels/kernels.js";
import { heightOf, type Ladder, ladderAlong, rungFor } from "./ladder.js";
import type { PointSet } from "../../arrangement/points.js";
import type { Route } from "../../arrangement/kernels/sieve.js";
import { MOST_BUCKETS } from "../../arrangement/kernels/sorter.js";
import type { Witness } from "./constraint.js";
import { witnessesByCutting } from "../ties.js";

/**
 * How hard to look. To `glance` or `scout` is to search for a badly violated direction, hastily or warily, and prove
 * nothing. To `prove` gives up in favour of such a direction if it meets one, and `insist` does not.
 */
export const cares = ["glance", "scout", "prove", "insist"] as const;
export type Care = (typeof cares)[number];

export function onlyScouts(care: Care): boolean {
  return care === "glance" || care === "scout";
}

/** Which constraints of a cell keep some of the candidates from having depth `level`? Plain data. */
export type Question = { readonly level: number; readonly candidates: Candidates; readonly care: Care } & (
  | {
      readonly cell: Cell;
      /** The typical weight of a listed point. */
      readonly grain: number;
    }
  | {
      /** In place of a cell, the hyperplanes through this one of `size` points and later ones. */
      readonly first: number;
      readonly size: number;
    }
);

/** Valid constraints, though some may turn out not to be violated. Plain data. */
export interface Answer {
  readonly witnesses: Witness[];
  readonly ladders: Ladder[];
  /**
   * Whether they imply each constraint of the cell that is violated in the hull of the candidates. Candidates that are
   * far from the level violate a great many, so they are only given the worst directions.
   */
  complete: boolean;
  /** An incomplete answer that is enough close round the candidates: if they violate none of it, they violate nothing. */
  local: boolean;
}

/** The decision algorithm. `pulse` is called now and then. */
export function decide(points: PointSet, question: Question, pulse: () => void): Answer {
  const { level, candidates } = question;
  if ("cell" in question) {
    const decision = new Decision(points, pulse, level, candidates, question.grain, question.care);
    decision.start(question.cell);
    return decision.answer;
  }
  const decision = new Decision(points, pulse, level, candidates, 1, question.care);
  const patch = { cone: undefined, list: firstIntegers(question.size), above: 0, first: question.first };
  Arrangement.of(points.dimension).walk(points, patch, decision);
  return decision.answer;
}

/** Witnesses that imply all the constraints of a small cell at the levels from `floor` to `ceiling`. */
export function listWitnesses(points: PointSet, cell: Cell, floor: number, ceiling: number): Witness[] {
  const decision = new Decision(points, () => {}, ceiling, []);
  decision.finish(cell, floor);
  return decision.answer.witnesses;
}

/** A proof that has found this many witnesses stops: they will cut the candidates down, and spare it the rest. */
const ENOUGH = 500;

/** Whatever lies over a cell's tops is either clear of the candidates, or implied by a constraint that is already known. */
class Decision extends Descent<SortedCell> {
  readonly answer: Answer = { witnesses: [], ladders: [], complete: true, local: false };
  readonly pivot = undefined;
  /** The vertices of the level imply all that lies over it. Only the recursion needs a part to answer for that too. */
  readonly floor: number;
  /** A shortfall beyond this makes the answer incomplete. */
  private readonly tolerance: number;

  /** With no candidates, every hyperplane is kept. */
  constructor(
    points: PointSet,
    pulse: () => void,
    readonly limit: number,
    readonly candidates: Candidates,
    private readonly grain = 1,
    private readonly care: Care = "insist",
  ) {
    super(points, pulse);
    this.floor = care === "prove" ? limit : 0;
    this.tolerance = care === "insist" ? limit : Math.floor(grain);
  }

  start(cell: Cell): void {
    const { candidates } = this;
    const { cone, bottoms, list, above } = cell;
    const tops = vectorOf(cone.dimension, (j) => Math.min(cell.tops[j], highest(candidates, cone, j)));
    this.answer.complete = !onlyScouts(this.care);
    const routes = this.sift(cell, tops, this.tolerance);
    if (this.answer.complete && routes?.length !== 0)
      this.descend({ cone, tops, bottoms, list, above }, routes);
    this.answer.local &&= this.answer.complete;
    this.answer.complete &&= !this.answer.local;
  }

  /** The routes to the parts of the cell that the sieve cannot settle; `undefined` if it settles nothing. */
  private sift(cell: Cell, tops: number[], tolerance: number): Route[] | undefined {
    const { points, candidates, limit, pulse, answer } = this;
    const sieve = sieveOf(points);
    if (!sieve) return undefined;
    const d = points.dimension;
    const count = candidates.length / (d + 1);
    const scoutsOnly = onlyScouts(this.care);
    const scouting = (this.care === "scout" ? 1.2 : 0.4) * this.grain;
    const terms = {
      doubt: 0,
      limit,
      tolerance,
      scouting,
      scoutsOnly,
      shortList: d + (d === 2 ? 4 : 7),
      pulse,
    };

    // With room to spare, one try at the tops serves all the candidates.
    if (count > 3 && !scoutsOnly) {
      sieve.open(cell);
      const { least, unsettled } = sieve.ask(tops, -1, { ...terms, tolerance: 0, scouting: Number.EPSILON });
      if (least === limit && unsettled?.length === 0) return [];
    }
    // Otherwise it takes them one at a time, which does not pay when they are about as many as the points.
    if (count > 8 + cell.list.length / 2) return undefined;

    let routes: Route[] | undefined = [];
    const worstRays = new Map<string, Uint8Array>();
    let own = sieve.open(cell, candidates);
    for (let at = 0; at < candidates.length; at += d + 1, own++) {
      const heights = heightsOf(candidates, at, cell.cone);
      for (let j = 0; j < d; j++) heights[j] = Math.min(heights[j] + candidates[at + d], tops[j]);
      const { least, worst, unsettled } = sieve.ask(heights, own, terms);
      if (worst && least < limit - tolerance) worstRays.set(worst.join(), worst);
      else if (!unsettled) routes = undefined;
      else for (const route of unsettled) routes?.push(route);
    }
    if (worstRays.size === 0) return routes;

    for (const steps of worstRays.values()) this.reportRay(cell, steps);
    if (answer.ladders.length > 0) answer.complete = false;
    // Where the violated directions barely cut, only the hyperplanes through sample points make headway.
    return answer.complete ? this.sift(cell, tops, limit) : routes;
  }

  private reportRay(whole: Cell, steps: Uint8Array): void {
    const cell = copyCell(whole);
    for (const step of steps) if (step >> 4 !== (step & 15)) halveCell(cell, step >> 4, step & 15);
    const j = steps[steps.length - 1] >> 4;
    const reach = highest(this.candidates, cell.cone, j);
    cell.tops[j] = Math.min(cell.tops[j], reach + 4 * Math.abs(reach - cell.bottoms[j]));
    const m = cell.list.length;
    let ladder = ladderAlong(this.points, cell, j, this.limit, m);
    if (m > MOST_BUCKETS / 4) {
      // A long list has too few rungs, so a second ladder takes a closer look at those near the level.
      const rung = rungFor(ladder, this.limit);
      cell.tops[j] = heightOf(ladder, Math.max(0, rung - MOST_BUCKETS / 32));
      cell.bottoms[j] = heightOf(ladder, rung + 1);
      ladder = ladderAlong(this.points, cell, j, this.limit, Math.ceil(m / 32));
    }
    if (heightOf(ladder, rungFor(ladder, this.limit) - 1) < reach) this.answer.ladders.push(ladder);
  }

  protected tighten(cell: Cell): SortedCell | undefined {
    return this.answer.complete ? narrow(this.points, cell, this.limit) : undefined;
  }

  protected override halve(cell: Cell, moved: number, kept: number): void {
    halveCell(cell, moved, kept);
    cell.tops[moved] = Math.min(cell.tops[moved], highest(this.candidates, cell.cone, moved));
  }

  /** Where the candidates reach far past the level, a ray's own constraint is a witness, and a lower top. */
  protected prepare(cell: SortedCell, isStalled: boolean): boolean {
    const { limit, answer } = this;
    if (!isStalled && limit - cell.above < 0.6 * cell.crossing) return true;
    for (let j = 0; j < cell.tops.length; j++) {
      const ladder = ladderAlong(this.points, cell, j, limit);
      const rung = rungFor(ladder, limit);
      if (rung <= 0) continue;
      cell.tops[j] = heightOf(ladder, rung);
      answer.witnesses.push({
        normal: ladder.direction,
        offset: cell.tops[j],
        outside: ladder.weights[rung],
      });
      if (ladder.weights[0] < limit - 4 * this.tolerance) answer.complete = false;
    }
    return answer.complete;
  }

  finish(cell: Cell, floor = this.limit): void {
    if (walkIfCheap(this.points, cell, this)) {
      if (this.care === "prove" && this.answer.witnesses.length > ENOUGH) this.answer.complete = false;
      return;
    }
    this.answer.local = true;
    for (const witness of witnessesByCutting(
      this.points,
      cell,
      floor,
      this.limit,
      this.candidates,
      this.pulse,
    ))
      this.answer.witnesses.push(witness);
  }

  visit({ through, normal, error, outside, ties }: Spanned): void {
    if (this.candidates.length > 0 && !this.mayCut(through[0], normal, error)) return;
    this.answer.witnesses.push({ through, normal, error, outside, tied: ties.length > 0 });
  }

  private mayCut(anchor: number, normal: number[], error: number): boolean {
    const { candidates } = this;
    const { dimension: d, records, stride } = this.points;
    const origin = anchor * stride;
    let size = 0;
    for (let j = 0; j < d; j++) size += Math.abs(normal[j]) + error;
    for (let at = 0; at < candidates.length; at += d + 1) {
      let reach = size * (candidates[at + d] + records[origin + d]);
      for (let j = 0; j < d; j++) {
        const gap = candidates[at + j] - records[origin + j];
        reach += normal[j] * gap + error * Math.abs(gap);
      }
      if (reach >= 0) return true;
    }
    return false;
  }
}
