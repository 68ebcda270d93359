// Upper bounds on depth from a set of directions. Each gives a ladder of parallel hyperplanes, as in
// arrangement/ladder.ts, but here in floating point and moved outward by the error bounds.
import { solveBoxed } from "../../core/numeric/boxed-lp.js";
import { inner, project } from "../../core/numeric/flat-vectors.js";
import { EPSILON } from "../../core/exact/halfspace.js";
import { axisVector } from "../../core/numeric/linear-algebra.js";
import { bisect, weightedQuantile } from "../../core/numeric/order-statistics.js";
import type { Cloud, Spot } from "./cloud.js";

/** Parallel hyperplanes: no more than `beyond[i]` weight lies strictly past `offsets[i]`, so no point there is deeper. */
interface RoundedLadder {
  readonly direction: Float64Array;
  /** Descending, so that `beyond` ascends. */
  readonly offsets: Float64Array;
  readonly beyond: Float64Array;
}

/**
 * A ladder keeps about this many hyperplanes at most, evenly spaced in rank. Leaving some out only loosens its
 * bounds.
 */
const MOST_RUNGS = 512;

/** The ladders found so far. At each level their halfspaces contain the depth region. */
export class Ladders {
  /** The multiplications so far, roughly. */
  work = 0;
  private readonly ladders: RoundedLadder[] = [];
  private readonly heights: Float64Array;

  constructor(private readonly cloud: Cloud) {
    this.heights = new Float64Array(cloud.size);
  }

  /** The directions that must be added first: they box each region in. */
  axes(): Float64Array[] {
    const d = this.cloud.dimension;
    return Array.from({ length: 2 * d }, (_, i) => Float64Array.from(axisVector(d, i >> 1, i & 1 ? -1 : 1)));
  }

  /** Adds a direction, with its hyperplanes close together from level `low` to level `high`. */
  add(direction: Float64Array, low: number, high: number): void {
    const { heights } = this;
    const { coordinates, errors, weights, sample, size, total } = this.cloud;
    project(coordinates, direction, heights);
    for (let i = 0; i < size; i++) heights[i] += errors[i];
    const [top, bottom] = [low, high].map((level) =>
      weightedQuantile(heights, sample.weights, total - level + 1),
    );
    const between: number[] = [];
    let [above, highest] = [0, -Infinity];
    for (let i = 0; i < size; i++) {
      highest = Math.max(highest, heights[i]);
      above += +(heights[i] > top) * weights[i];
      if (heights[i] <= top && heights[i] >= bottom) between.push(i);
    }
    const [offsets, beyond] = [[highest], [0]];
    const stride = Math.ceil(between.length / MOST_RUNGS);
    between.sort((i, j) => heights[j] - heights[i] || 0);
    // Invariant: `above` is the weight of the rows before this one in descending order, so no more than that is
    // strictly higher.
    between.forEach((row, k) => {
      if (k % stride === 0 || k === between.length - 1) {
        offsets.push(heights[row]);
        beyond.push(above);
      }
      above += weights[row];
    });
    this.ladders.push({ direction, offsets: Float64Array.from(offsets), beyond: Float64Array.from(beyond) });
    this.work += size * (direction.length + 20) + 200 * between.length;
  }

  /** The directions that bound a point's depth best, the best first, each with its bound. */
  tightest({ coordinates, error }: Spot): { direction: Float64Array; weight: number }[] {
    const bounds = this.ladders.map(({ direction, offsets, beyond }) => {
      const height = inner(direction, coordinates) - error;
      const rung = offsets.findIndex((offset) => offset < height);
      return { direction, weight: rung < 0 ? this.cloud.total : beyond[rung] };
    });
    return bounds.sort((a, b) => a.weight - b.weight);
  }

  /**
   * The point that is farthest inside the halfspaces of a level, or least far outside them; and whether they are
   * proved to have no common point. It solves the dual program, whose variables weigh the halfspaces so that their
   * normals cancel.
   */
  centre(level: number): { point: Float64Array; isEmpty: boolean } | undefined {
    const d = this.cloud.dimension;
    const offsets = this.ladders.map(({ offsets, beyond }) => offsets[bisect(beyond, level, true) - 1]);
    const radius = Math.max(...offsets.slice(0, 2 * d).map(Math.abs));
    if (this.ladders.length < 2 * d || radius === Infinity) return undefined;
    const used = offsets.flatMap((offset, i) => (offset < Infinity ? [i] : []));
    const vectors = new Float64Array(used.length * (d + 1)).fill(1);
    used.forEach((i, k) => vectors.set(this.ladders[i].direction, k * (d + 1)));
    const costs = Float64Array.from(used, (i) => offsets[i]);
    const solution = solveBoxed({ vectors, target: axisVector(d + 1, d), costs, caps: costs.map(() => 2) });
    this.work += 4 * d * (d + 10) * used.length;
    if (!solution) return undefined;

    // Farkas's lemma. For a point x in all the halfspaces, the weighted offsets add up to at least `rest . x`, where
    // `rest` is the weighted sum of the normals. That is nearly zero, and x is within `radius` along each axis, which
    // gives the first term of the slack. The second covers the rounding of these sums, which have at most d + 1 terms
    // that are not zero.
    const rest = new Float64Array(d);
    let [sum, size] = [0, 0];
    solution.amounts.forEach((amount, k) => {
      for (let j = 0; j < d; j++) rest[j] += amount * vectors[k * (d + 1) + j];
      sum += amount * costs[k];
      size += amount * (Math.abs(costs[k]) + d * radius);
    });
    const slack =
      2 * radius * rest.reduce((total, x) => total + Math.abs(x), 0) + (2 * d + 8) * EPSILON * size;
    return { point: solution.prices.slice(0, d), isEmpty: sum + slack < 0 };
  }
}
