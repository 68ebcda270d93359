// Samples whose regions need no search: points on a line, and the corners of a simplex.
import type { Arrangement } from "../arrangement/arrangement.js";
import { passingThrough, planeOf, spannedBy } from "../arrangement/plane.js";
import { firstIntegers } from "../core/buffers.js";
import { exactDot, type Integers, negated } from "../core/exact/integers.js";
import { Polytope } from "../core/exact/polytope.js";
import type { Job } from "./job.js";
import { Bound, boundFrom, inTypicalUnits, outerBounds } from "./program/constraint.js";
import type { Frame } from "./sample/frame.js";

/** A sample whose regions need no search. */
export interface ClosedForm {
  readonly greatestDepth: number;
  /** For a level up to the total weight. */
  region(level: number): Polytope;
  /** The constraints of a level. */
  bounds(level: number): Bound[];
}

export function closedFormOf(job: Job): ClosedForm | undefined {
  if (job.dimension === 1) return new Line(job);
  return job.dimension > 1 && job.size === job.dimension + 1 ? new Simplex(job.arrangement) : undefined;
}

/**
 * Affinely independent points, as with fewer rows than columns. A point's depth is the least weight among the corners
 * at which its barycentric coordinate is positive. So a region is the face spanned by the corners that weigh at least
 * its level.
 */
class Simplex implements ClosedForm {
  /** The facet opposite each corner. */
  private readonly facets: Bound[];

  constructor(private readonly arrangement: Arrangement) {
    const corners = [...arrangement.everyone];
    this.facets = corners.map((corner) => {
      const through = corners.toSpliced(corner, 1);
      const plane = spannedBy(arrangement, through);
      const outward = exactDot(plane, arrangement.exact(corner)) < 0n ? plane : negated(plane);
      return this.boundOf(outward, through, 0);
    });
  }

  get greatestDepth(): number {
    return Math.max(...this.arrangement.weights);
  }

  region(level: number): Polytope {
    const { arrangement, facets } = this;
    const corners = facets.map((_, corner) => inTypicalUnits(arrangement, arrangement.exact(corner)));
    return intersect(Polytope.simplex(facets, corners), this.bounds(level));
  }

  bounds(level: number): Bound[] {
    return this.facets.flatMap(({ plane: { exact, through } }, corner) => {
      const outside = this.arrangement.weights[corner];
      return outside < level ? this.boundOf(negated(exact), through, outside) : [];
    });
  }

  private boundOf(exact: Integers, through: readonly number[], outside: number): Bound {
    const { arrangement } = this;
    return new Bound(arrangement, { plane: planeOf(arrangement, exact, through), outside, isTied: false });
  }
}

function intersect(polytope: Polytope, bounds: readonly Bound[]): Polytope {
  for (const bound of bounds) polytope.cut(bound);
  return polytope;
}

/** A sample that lies on a line, where depth is a matter of sorting. */
export class Line implements ClosedForm {
  private readonly column: Float64Array;
  /** The sample's points in ascending order, and the weight before each place. */
  private readonly order: Int32Array;
  private readonly before: Float64Array;

  private readonly frame: Frame;

  constructor(private readonly job: Job) {
    const frame = (this.frame = job.frame);
    const column = (this.column = frame.columns[frame.axes[0]]);
    this.order = firstIntegers(frame.size).sort((a, b) => column[a] - column[b]);
    this.before = new Float64Array(frame.size + 1);
    this.order.forEach(
      (point, place) => (this.before[place + 1] = this.before[place] + frame.weights[point]),
    );
  }

  /** The number of places for which a test holds, if those come first. */
  private countWhile(holds: (place: number) => boolean): number {
    let low = 0;
    // Invariant: the test holds before `low`, and fails from `high` on.
    for (let high = this.order.length; low < high;) {
      const middle = (low + high) >> 1;
      if (holds(middle)) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  depthOf(point: number): number {
    const { column, order, before } = this;
    const under = this.countWhile((place) => column[order[place]] < column[point]);
    const upTo = this.countWhile((place) => column[order[place]] <= column[point]);
    return Math.min(before[upTo], this.frame.total - before[under]);
  }

  /** The `level`-th point from the bottom and from the top, for a level up to the total weight. */
  private ends(level: number): [number, number] {
    const { before, order } = this;
    const lower = this.countWhile((place) => before[place + 1] < level);
    const upper = this.countWhile((place) => this.frame.total - before[place + 1] >= level);
    return [order[lower], order[upper]];
  }

  get greatestDepth(): number {
    return Math.max(...this.ends(Math.ceil(this.frame.total / 2)).map((point) => this.depthOf(point)));
  }

  region(level: number): Polytope {
    return intersect(Polytope.simplex(outerBounds(this.job.arrangement)), this.bounds(level));
  }

  bounds(level: number): Bound[] {
    const { arrangement } = this.job;
    return this.ends(level).map((point, end) => {
      const exact = passingThrough([end === 0 ? -1n : 1n], arrangement.exact(point));
      return boundFrom(arrangement, exact, level - 1, [point]);
    });
  }
}
