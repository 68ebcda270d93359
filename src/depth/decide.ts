import { firstIntegers } from "../core/buffers.js";
import { Arrangement, type Spanned, type Visitor } from "../cutting/arrangement.js";
import { type Candidates, facing, highest } from "../cutting/candidates.js";
import { type Cell, halfCell, narrow, type NarrowCell } from "../cutting/cell.js";
import { canHalve, longestEdge } from "../cutting/cone.js";
import { finishCost } from "../cutting/costs.js";
import { walkIfCheap } from "../cutting/finish.js";
import { Ladder } from "../cutting/ladder.js";
import type { PointSet } from "../cutting/points.js";
import { Probe } from "../cutting/probe.js";
import type { Witness } from "./constraint.js";
import { witnessesByCutting } from "./ties.js";
import { T } from "./tune.js";

/** Which constraints of a cell keep some of the candidates from having depth `level`? Plain data. */
export type Question = { readonly level: number; readonly candidates: Candidates } & (
  | { readonly cell: Cell }
  | {
      /** In place of a cell, the hyperplanes through this one of `size` points and later ones. */ readonly first: number;
      readonly size: number;
    }
);

/** The longest conflict list that is walked rather than halved. */
export function smallList(dimension: number): number {
  return dimension + T.leaf;
}

/** How far the weight above a hyperplane typically strays as it moves about a cell. */
export function noiseOf({ crossing, list }: Pick<NarrowCell, "crossing" | "list">): number {
  return crossing / Math.sqrt(list.length || 1);
}

/**
 * The decision algorithm. The witnesses are valid constraints, and they imply each of the cell's that
 * is violated anywhere in the hull of the candidates. Some may turn out not to be violated.
 */
export function decide(points: PointSet, question: Question): Witness[] {
  const decision = new Decision(points, question.level, question.candidates);
  if ("cell" in question) decision.start(question.cell);
  else {
    const patch = { cone: undefined, list: firstIntegers(question.size), above: 0, first: question.first };
    Arrangement.of(points.dimension).walk(points, patch, decision);
  }
  return decision.witnesses;
}

/** Witnesses that imply all the constraints of a small cell at the levels from `floor` to `ceiling`. */
export function listWitnesses(points: PointSet, cell: Cell, floor: number, ceiling: number): Witness[] {
  const decision = new Decision(points, ceiling, undefined);
  decision.finish(cell, floor);
  return decision.witnesses;
}

class Decision implements Visitor {
  readonly witnesses: Witness[] = [];
  readonly pivot = undefined;
  /** In nanoseconds, roughly. */
  private work = 0;

  constructor(
    private readonly points: PointSet,
    readonly limit: number,
    /** Those that matter in the cell being walked; `undefined` to keep every hyperplane. */
    private candidates: Candidates | undefined,
  ) {}

  start(cell: Cell): void {
    const candidates = this.candidates as Candidates;
    const tops = cell.tops.map((top, j) => Math.min(top, highest(candidates, cell.cone, j)));
    this.settle(
      { cone: cell.cone, tops, bottoms: cell.bottoms, list: cell.list, above: cell.above },
      candidates,
      Infinity,
      0,
    );
  }

  /**
   * Finds the witnesses of a cell, or gives up at the deadline. Whatever lies over the tops is either
   * clear of the candidates or implied by a witness. `stalls` counts the halvings since the list shrank.
   */
  private settle(wide: Cell, candidates: Candidates, deadline: number, stalls: number): boolean {
    const { points, limit } = this;
    const d = points.dimension;
    this.work += 300 + 4 * d * wide.list.length;
    const cell = narrow(points, wide, limit);
    if (!cell) return true;
    if (this.work > deadline) return false;

    const m = cell.list.length;
    stalls = m < wide.list.length ? 0 : stalls + 1;
    const isFlat =
      stalls > 0 && stalls % (2 * d) === 0 && Arrangement.of(d).span(points, cell.list, undefined);
    const cost = finishCost(m, d);
    const slack = Math.min(...cell.counts) - limit;
    if (slack >= T.probe * noiseOf(cell) && Probe.of(d).proves(points, cell, candidates, limit, cost))
      return true;

    if (m > smallList(d) && !isFlat && canHalve(cell.cone)) {
      this.lowerTops(cell, stalls > 0);
      if (this.settleHalves(cell, candidates, Math.min(deadline, this.work + cost), stalls)) return true;
      if (this.work > deadline) return false;
    }
    this.candidates = candidates;
    this.finish(cell, limit);
    this.work += Math.min(cost, 20 * m * m);
    return true;
  }

  private settleHalves(cell: Cell, candidates: Candidates, deadline: number, stalls: number): boolean {
    const { a, b } = longestEdge(cell.cone);
    for (let turn = 0; turn < 2; turn++) {
      const moved = turn === 0 ? a : b;
      const half = halfCell(cell, moved, a + b - moved);
      half.tops[moved] = Math.min(half.tops[moved], highest(candidates, half.cone, moved));
      if (!this.settle(half, facing(candidates, half.cone, moved), deadline, stalls)) return false;
    }
    return true;
  }

  /** Where the candidates reach far past the level, the ray's own constraint is a witness, and a lower top. */
  private lowerTops(cell: NarrowCell, isStalled: boolean): void {
    for (let j = 0; j < cell.tops.length; j++) {
      const shortfall = this.limit - cell.counts[j];
      if (shortfall <= (isStalled ? 0 : cell.crossing / 4)) continue;
      const ladder = Ladder.along(this.points, cell, j, this.limit);
      const rung = ladder.rungFor(this.limit);
      if (rung <= 0) continue;
      cell.tops[j] = ladder.heightOf(rung);
      this.witnesses.push({
        normal: ladder.direction,
        offset: cell.tops[j],
        outside: ladder.weightAbove(rung),
      });
    }
  }

  finish(cell: Cell, floor: number): void {
    if (walkIfCheap(this.points, cell, this)) return;
    for (const witness of witnessesByCutting(this.points, cell, floor, this.limit))
      this.witnesses.push(witness);
  }

  visit({ through, normal, error, outside, ties }: Spanned): void {
    if (this.candidates && !this.mayCut(this.candidates, through[0], normal, error)) return;
    this.witnesses.push({ through, normal, error, outside, tied: ties.length > 0 });
  }

  private mayCut(candidates: Candidates, anchor: number, normal: number[], error: number): boolean {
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
