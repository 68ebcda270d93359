// The partition step of Theorem 3.2, for the incremental strategy. A polytope lies in a depth region if each of its corners
// has enough weight above it in the directions in which it is the highest. So the parts start as the corners' normal cones, which
// tile all directions. A costly one is then halved, and one in which halving stalls is split by an epsilon-cutting.
import type { Cell } from "../../arrangement/cell.js";
import { cutCell, type StalledCell } from "../../arrangement/cut-cell.js";
import type { Corner } from "../../core/exact/polytope.js";
import type { Job } from "../job.js";
import type { Bound } from "./constraint.js";
import type { OuterPolytope } from "./outer-polytope.js";

/** A cell of planes through a corner of the outer polytope. It stands for the constraints that are parallel to them. */
export interface CornerPart {
  readonly kind: "corner";
  readonly fan: NormalFan;
  readonly corner: Corner;
  readonly cell: Cell;
  /** Parts of one wave are decided together. */
  readonly wave: number;
  /** The number of its next pass: first any scouting, then any halving, and last its proof. */
  pass: number;
  /** What its latest pass left open. It is then due to be replaced by those. */
  open: { readonly cells: readonly Cell[]; readonly stalled: readonly StalledCell[] } | undefined;
}

/** A stalled cell to be cut. Plain data, as are its pieces. */
export interface CutTask extends StalledCell {
  readonly kind: "cut";
}

/** Whether a part must be partitioned before it can be decided. */
export function isSpent({ corner, open }: CornerPart): boolean {
  return corner.place < 0 || open !== undefined;
}

export class NormalFan {
  /** The wave of each corner that has been given a part, and the latest wave that was decided. */
  private readonly waves = new Map<Corner, number>();
  wave = 0;

  constructor(
    private readonly job: Job,
    readonly polytope: OuterPolytope,
    /** The pass that a new cone starts with, when the polytope has so many corners. */
    private readonly firstPass: (corners: number) => number,
  ) {}

  /**
   * Parts that cover what the spent ones did. A cut leaves the cones of the other corners as they were, and
   * the cones of the corners that it makes tile those of the corners that it removes.
   */
  partition(spent: readonly CornerPart[]): CornerPart[] {
    const { job } = this;
    const opened = spent.filter(({ corner }) => corner.place >= 0);
    const pieceOf = (part: CornerPart, cell: Cell): CornerPart => ({ ...part, cell, open: undefined });
    const stalled = opened.flatMap((part) => part.open!.stalled.map((cell) => ({ part, cell })));
    const tasks = stalled.map(({ cell }): CutTask => ({ kind: "cut", ...cell }));
    const pieces = job.controls.meter.step(0, 0, () =>
      job.perform(tasks, (task) => cutCell(job.arrangement, task)),
    );
    job.controls.meter.cuttings += tasks.length;
    return [
      ...opened.flatMap((part) => part.open!.cells.map((cell) => pieceOf(part, cell))),
      ...pieces.flatMap((cells, i) => cells.map((cell) => pieceOf(stalled[i].part, cell))),
      ...this.polytope.corners
        .filter((corner) => !this.waves.has(corner))
        .map((corner) => this.normalCone(corner)),
    ];
  }

  /** Neighbours get different waves: what one finds often cuts off the other, which then need not be asked. */
  private normalCone(corner: Corner): CornerPart {
    let wave = this.wave + 1;
    while (corner.neighbours.some((next) => this.waves.get(next) === wave)) wave++;
    this.waves.set(corner, wave);
    const cell = { corners: (corner.planes as Bound[]).map((bound) => bound.plane), conflicts: undefined };
    return {
      kind: "corner",
      fan: this,
      corner,
      cell,
      wave,
      pass: this.firstPass(this.polytope.corners.length),
      open: undefined,
    };
  }
}
