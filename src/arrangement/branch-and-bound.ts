import { Arrangement, type Spanned, type Visitor } from "./walk/walk.js";
import type { Candidates } from "./candidates.js";
import { type Cell, copyCell, halveCell } from "./cell.js";
import { canHalve, longestEdge } from "./cone.js";
import { finishCost, smallList } from "./costs.js";
import type { PointSet } from "./points.js";
import type { Route } from "./kernels/sieve.js";

/**
 * Branch and bound over a cell: halve it until its counts settle it, or it is small enough to finish.
 * On ties lists stop shrinking, so halving is also given up once it has cost as much as finishing would.
 */
export abstract class Descent<Tight extends Cell> implements Visitor {
  abstract readonly pivot: number | undefined;
  abstract readonly limit: number;
  abstract readonly floor: number;
  abstract readonly candidates: Candidates;
  /** In nanoseconds, roughly. */
  private work = 0;
  private pulsed = 0;

  constructor(
    protected readonly points: PointSet,
    readonly pulse: () => void,
  ) {}

  /** Sorts the cell's list against its bounds; `undefined` if that settles it. */
  protected abstract tighten(cell: Cell): Tight | undefined;

  /** Sees a cell before it is halved, and may lower its tops. Returning `false` leaves it unsearched. */
  protected abstract prepare(cell: Tight, isStalled: boolean): boolean;

  /** Moves ray `moved` of the cell to its midpoint with `kept`, in place. */
  protected halve(cell: Cell, moved: number, kept: number): void {
    halveCell(cell, moved, kept);
  }

  protected abstract finish(cell: Tight): void;

  abstract visit(hyperplane: Spanned): void;

  /** Searches the parts of a cell that the routes lead to, or all of it. */
  protected descend(cell: Cell, routes?: readonly Route[]): void {
    if (routes) this.follow(copyCell(cell), routes, 0);
    else this.search(cell, Infinity, 0);
  }

  /** The routes agree on their first `depth` steps, which `cell` has taken. The list is only sorted where they part. */
  private follow(wide: Cell, routes: readonly Route[], depth: number): void {
    let step = routes[0].steps[depth];
    while (step !== undefined && routes.every(({ steps }) => steps[depth] === step)) {
      this.halve(wide, step >> 4, step & 15);
      step = routes[0].steps[++depth];
    }
    if (routes.some(({ steps }) => steps.length === depth)) return void this.search(wide, Infinity, 0);
    const cell = this.tighten(wide);
    if (!cell) return;
    const m = cell.list.length;
    if (m <= smallList(this.points.dimension) || (m === wide.list.length && this.isFlat(cell)))
      return this.finish(cell);
    for (const isFirst of [true, false]) {
      const open = routes.filter(
        ({ steps, above }) => (steps[depth] === step) === isFirst && above < this.limit,
      );
      if (open.length > 0) this.follow(copyCell(cell), open, depth);
    }
  }

  /** Tells whether it got through before the deadline. `stalls` counts the halvings since the list shrank. */
  private search(wide: Cell, deadline: number, stalls: number): boolean {
    const { points, pivot } = this;
    const d = points.dimension;
    this.spend(500 + d * wide.list.length);
    const cell = this.tighten(wide);
    if (!cell) return true;
    if (this.work > deadline) return false;

    const m = cell.list.length;
    const cost = finishCost(m, pivot === undefined ? d : d - 1);
    stalls = m < wide.list.length ? 0 : stalls + 1;
    if (m > smallList(d) && canHalve(cell.cone)) {
      if (!this.prepare(cell, stalls > 0)) return true;
      const isFlat = stalls % (2 * d) === 1 && this.isFlat(cell);
      if (!isFlat && this.searchHalves(cell, Math.min(deadline, this.work + cost), stalls)) return true;
      if (this.work > deadline) return false;
    }
    this.finish(cell);
    this.spend(Math.min(cost, 50 * m * m));
    return true;
  }

  /** Whether the list lies in one hyperplane, as far as doubles can tell. No halving would then part it. */
  private isFlat({ list }: Cell): boolean {
    return Arrangement.of(this.points.dimension).span(this.points, list, this.pivot) !== undefined;
  }

  private searchHalves(cell: Cell, deadline: number, stalls: number): boolean {
    const { a, b } = longestEdge(cell.cone);
    return [a, b].every((moved) => {
      const half = copyCell(cell);
      this.halve(half, moved, a + b - moved);
      return this.search(half, deadline, stalls);
    });
  }

  private spend(work: number): void {
    this.work += work;
    if (this.work < this.pulsed + 1e6) return;
    this.pulsed = this.work;
    this.pulse();
  }
}
