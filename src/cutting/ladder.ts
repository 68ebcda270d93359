import { newDoubles, withRoom } from "../core/buffers.js";
import { EPSILON, TINY } from "../core/halfspace.js";
import type { Cell } from "./cell.js";
import { rayOf } from "./cone.js";
import type { PointSet } from "./points.js";

let heights = new Float64Array(0);

/** Evenly spaced parallel hyperplanes, the rungs, each with a bound on the weight strictly above it. */
export class Ladder {
  private constructor(
    readonly direction: number[],
    private readonly top: number,
    readonly step: number,
    /** The bound for each rung from the top down, then the weight of the whole cell and all above it. */
    private readonly weights: Float64Array,
    /** The bounds hold only while they are less than this. */
    private readonly ceiling: number,
  ) {}

  /** The ladder along ray `j` of a cell that has `ceiling` weight above its bottom. */
  static along(points: PointSet, cell: Cell, j: number, ceiling: number): Ladder {
    return Ladder.between(points, cell, rayOf(cell.cone, j), cell.tops[j], cell.bottoms[j], ceiling);
  }

  /** The ladder from `top` to `bottom` in a direction of 1-norm at most 1. */
  static between(
    points: PointSet,
    { list, above }: Pick<Cell, "list" | "above">,
    direction: number[],
    top: number,
    bottom: number,
    ceiling: number,
  ): Ladder {
    const { dimension: d, records, stride } = points;
    const rungs = Math.min(2 * list.length, 64 + 8 * Math.ceil(Math.sqrt(list.length))) + 2;
    // It reaches below the bottom, to show how far from violation a direction is.
    const step = (1.5 * Math.max(top - bottom, 0)) / rungs + EPSILON * Math.abs(top) + TINY;
    const scale = 1 / step;
    const weights = newDoubles(rungs + 2);
    heights = withRoom(heights, list.length);
    points.project(list, direction, 0, heights);
    for (let i = 0; i < list.length; i++) {
      const at = list[i] * stride + d;
      const place = (top - (heights[i] + records[at])) * scale;
      const inside = +(place >= 0);
      const beyond = +(place >= rungs);
      weights[(-(inside ^ beyond) & ((place | 0) + 1)) | (-beyond & (rungs + 1))] += records[at + 1];
    }
    weights[0] += above;
    for (let i = 1; i < weights.length; i++) weights[i] += weights[i - 1];
    return new Ladder(direction, top, step, weights, ceiling);
  }

  /** The lowest rung with less than `level` weight above it, or -1. */
  rungFor(level: number): number {
    const limit = Math.min(level, this.ceiling);
    let low = -1;
    let high = this.weights.length - 2;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.weights[middle] < limit) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The height of a rung, rounded up. */
  heightOf(rung: number): number {
    const drop = rung * this.step;
    return this.top - drop + 4 * EPSILON * (Math.abs(this.top) + drop);
  }

  weightAbove(rung: number): number {
    return this.weights[rung];
  }

  /** An estimate of the weight above a height. */
  estimate(height: number): number {
    const rung = Math.round((this.top - height) / this.step);
    return this.weights[Math.max(0, Math.min(rung, this.weights.length - 2))];
  }
}
