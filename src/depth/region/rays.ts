// In four or more dimensions a region has far more facets than the table has rows. Distances need only those
// through which the rays from the median to the rows leave it, and the engine's decision step finds them.
import { EPSILON } from "../../core/exact/halfspace.js";
import { approximateRatios, exactDot, type Integers } from "../../core/exact/integers.js";
import { addScaled, dot, norm, subtract } from "../../core/numeric/linear-algebra.js";
import { type Bound, boundOf, boundsAt, LadderConstraint, outerBounds } from "../program/constraint.js";
import { startingParts } from "../program/partition.js";
import { type Care, decide } from "../program/decide.js";
import type { Frame } from "../sample/frame.js";
import type { Job } from "../job.js";
import type { Part } from "../program/parts.js";
import { pullBack } from "./region.js";

/** A side with less room than this, in working coordinates, may pass through the centre. All such sides are kept. */
const NO_ROOM = 1e-9;

/** Planes of the lattice that hold a level's region, among them the one that each ray from `centre` to a point leaves it by. */
export function exitPlanes(job: Job, level: number, centre: Integers): Integers[] {
  const shooter = new Shooter(job, level, workingPoint(job.frame, centre));
  const count = job.frame.columns[0].length;
  for (let point = 0; point < count; point++) {
    job.controls.meter.reach(point / count);
    shooter.shoot(job.points.located(point).slice(0, -1));
  }
  return Array.from(shooter.sides.values(), (side) => pullBack(job.frame, side));
}

function workingPoint({ axes, matrix, origin, shift }: Frame, point: Integers): number[] {
  const denominator = point[point.length - 1];
  const spoke = axes.map((c, j) => point[c] - origin[j] * denominator);
  return approximateRatios(
    matrix.map((row) => exactDot(row, spoke)),
    denominator << BigInt(shift),
  );
}

class Shooter {
  /** The bounds that have stopped a ray, or may pass through the centre, each once. */
  readonly sides = new Map<string, Bound>();
  private readonly parts: Part[];

  constructor(
    private readonly job: Job,
    private readonly level: number,
    private readonly centre: number[],
  ) {
    const parts = startingParts(job, { floor: level, ceiling: level });
    const found = parts.flatMap((part) => ("found" in part ? boundsAt(part.found, level) : []));
    for (const bound of [...outerBounds(job.points), ...found]) this.keep(bound);
    this.parts = parts.filter((part) => !("found" in part));
  }

  /** Draws the end of a ray in until no part has a constraint against it. A part that held before still holds nearer the centre. */
  shoot(point: number[]): void {
    const spoke = subtract(point, this.centre);
    let exit = this.firstOf(this.sides.values(), spoke, { side: undefined, distance: 0 });
    if (!(exit.distance > 0)) return;
    // Quick looks at all the parts come first: a thorough one is slow while the end is far outside.
    let open = this.parts;
    for (const care of ["glance", "prove", "insist"] as const) {
      for (let before; before !== exit && open.length > 0;) {
        before = exit;
        open = open.filter((part) => {
          const { bounds, complete } = this.ask(part, addScaled(this.centre, 1 / exit.distance, spoke), care);
          exit = this.firstOf(bounds, spoke, exit);
          return !complete;
        });
      }
    }
    if (exit.side) this.keep(exit.side);
    if (open.length > 0) throw new Error("A ray's way out of a depth region could not be settled.");
  }

  private ask(part: Part, end: number[], care: Care): { bounds: Bound[]; complete: boolean } {
    const { job, level } = this;
    const candidates = [...end, 16 * end.length * EPSILON * (norm(end) + norm(this.centre))];
    if ("found" in part || ("first" in part && care === "glance")) return { bounds: [], complete: false };
    const question =
      "cell" in part
        ? { level, candidates, cell: part.cell, grain: part.grain, care }
        : { level, candidates, first: part.first, size: job.size, care };
    const { witnesses, ladders, complete } = decide(job.points, question, job.pulse);
    const found = [
      ...witnesses.map((witness) => boundOf(job.points, witness)),
      ...ladders.map((ladder) => new LadderConstraint(ladder)),
    ];
    return { bounds: boundsAt(found, level), complete };
  }

  /** The side that a ray crosses first, of some bounds and the first so far. */
  private firstOf(bounds: Iterable<Bound>, spoke: number[], exit: Exit): Exit {
    for (const side of bounds) {
      const room = -side.excess(this.centre);
      if (room < NO_ROOM) this.keep(side);
      const distance = dot(side.normal, spoke) / Math.max(room, NO_ROOM);
      if (distance > exit.distance) exit = { side, distance };
    }
    return exit;
  }

  private keep(side: Bound): void {
    this.sides.set(`${side.normal} ${side.offset}`, side);
  }
}

/** Where a ray leaves by: its row is `distance` times as far from the centre. */
interface Exit {
  readonly side: Bound | undefined;
  readonly distance: number;
}
