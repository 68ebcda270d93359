import { firstIntegers } from "../core/buffers.js";
import { exactDot, type Integers, negated } from "../core/exact/integers.js";
import { Polytope } from "../core/exact/polytope.js";
import type { PointSet } from "../arrangement/points.js";
import { Bound, boundOf, outerBounds } from "./program/constraint.js";
import type { Frame } from "./sample/frame.js";

/** A sample whose regions need no search. */
export interface ClosedForm {
  readonly greatestDepth: number;
  /** For a level up to the total weight. */
  region(level: number): Polytope;
  /** The constraints of a level. */
  bounds(level: number): Bound[];
}

export function closedFormOf({ frame, points }: { frame: Frame; points: PointSet }): ClosedForm | undefined {
  if (points.dimension === 1) return new Line(frame, points);
  return points.dimension > 1 && frame.size === points.dimension + 1 ? new Simplex(points) : undefined;
}

/**
 * Affinely independent points, as with fewer rows than columns. A point's depth is the least weight among the corners
 * that it has a share of, so a region is the face of the corners that are heavy enough.
 */
class Simplex implements ClosedForm {
  /** The facet opposite each corner. */
  private readonly facets: Bound[];
  private readonly corners: Integers[];
  private readonly weights: number[];

  constructor(points: PointSet) {
    const corners = [...firstIntegers(points.dimension + 1)];
    this.corners = corners.map((corner) => points.homogeneous(corner));
    this.weights = corners.map((corner) => points.weight(corner));
    this.facets = corners.map((corner) => {
      const through = corners.toSpliced(corner, 1);
      const normal = points.exactNormal(through);
      const offset = exactDot(normal, points.exact(through[0]));
      const plane = [...normal.map((term) => term * points.unit), -offset];
      const facet = Bound.fromExact(exactDot(normal, points.exact(corner)) < offset ? plane : negated(plane));
      return Object.assign(facet, { through });
    });
  }

  get greatestDepth(): number {
    return Math.max(...this.weights);
  }

  region(level: number): Polytope {
    return cutBy(Polytope.simplex(this.facets, this.corners), this.bounds(level));
  }

  bounds(level: number): Bound[] {
    return this.facets.flatMap(({ exact, through }, corner) => {
      const outside = this.weights[corner];
      return outside < level ? Object.assign(Bound.fromExact(negated(exact)), { through, outside }) : [];
    });
  }
}

function cutBy(polytope: Polytope, bounds: readonly Bound[]): Polytope {
  for (const bound of bounds) polytope.cut(bound);
  return polytope;
}

/** A sample that lies on a line, where depth is a matter of sorting. */
export class Line implements ClosedForm {
  private readonly column: Float64Array;
  /** The sample's points in ascending order, and the weight before each place. */
  private readonly order: Int32Array;
  private readonly before: Float64Array;

  constructor(
    private readonly frame: Frame,
    private readonly points: PointSet,
  ) {
    const column = (this.column = frame.columns[frame.axes[0]]);
    this.order = firstIntegers(frame.size).sort((a, b) => column[a] - column[b]);
    this.before = new Float64Array(frame.size + 1);
    this.order.forEach(
      (point, place) => (this.before[place + 1] = this.before[place] + points.weight(point)),
    );
  }

  /** The number of places for which a test holds, if those come first. */
  private countWhile(holds: (place: number) => boolean): number {
    let low = 0;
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
    return cutBy(Polytope.simplex(outerBounds(this.points)), this.bounds(level));
  }

  /** The frame keeps the direction of a line. */
  bounds(level: number): Bound[] {
    return this.ends(level).map((point, end) =>
      boundOf(this.points, {
        through: [point],
        normal: [end === 0 ? -1 : 1],
        error: 0,
        tied: false,
        outside: level - 1,
      }),
    );
  }
}
