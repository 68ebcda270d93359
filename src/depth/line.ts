import { firstIntegers } from "../core/buffers.js";
import { Polytope } from "../core/polytope.js";
import type { PointSet } from "../cutting/points.js";
import { type Bound, boundOf } from "./constraint.js";
import { outerBounds } from "./explicit.js";
import type { Frame } from "./frame.js";

/** A sample that lies on a line, where depth is a matter of sorting. */
export class Line {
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
    const polytope = Polytope.simplex(outerBounds(this.points));
    for (const bound of this.bounds(level)) polytope.cut(bound);
    return polytope;
  }

  /** The two constraints of a level. The frame keeps the direction of a line. */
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
