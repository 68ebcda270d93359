// Predicts where the median of a large planar sample lies, from one pass of binning. A wrong prediction costs only
// time.
import { solveBoxed } from "../../core/numeric/boxed-lp.js";
import { dot } from "../../core/numeric/linear-algebra.js";
import type { Bins } from "./bins.js";

/** The model has a halfplane for each of this many arcs. */
const ARCS = 256;
/** It is not trusted farther from the centre than this, in either coordinate. */
const FARTHEST = 0.25;
/** The solver needs a cap on each dual variable. This one is meant never to be reached. */
const DUAL_CAP = 1e4;

const AXES = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
];
const DIAGONALS = [
  [1, 1],
  [1, -1],
  [-1, 1],
  [-1, -1],
];

/**
 * A linear model of the depths near a view's centre: each halfplane's weight changes in proportion as its edge moves.
 * The model's deepest point is one step of Newton's method toward the median.
 */
export class Forecast {
  /** Each row `[a, b, c, limit]` says that `a * across + b * up + c * share <= limit`, where depth is a share of the total. */
  private readonly rows: number[][] = AXES.map((axis) => [...axis, 0, FARTHEST]);
  /** The deepest place and its depth, and how much deeper that is than the centre. */
  readonly place: number[];
  readonly depth: number;
  readonly gain: number;

  constructor(
    { sectors, weights, pulls }: Bins,
    private readonly total: number,
  ) {
    const sectorWeights = spread(weights);
    const sectorPulls = spread(pulls);
    const arcPulls = new Float64Array(ARCS / 2);
    const width = sectors / ARCS;
    for (let s = 0; s < sectors; s++) arcPulls[(s / width) & (ARCS / 2 - 1)] += sectorPulls[s];

    // Rows without a direction count half in every halfplane.
    let weight = total / 2;
    for (let s = 0; s < sectors; s++) weight += (s < sectors / 2 ? 0.5 : -0.5) * sectorWeights[s];
    let depthHere = total;
    for (let arc = 0; arc < ARCS; arc++) {
      let least = Infinity;
      let lightest = 0;
      for (let s = arc * width; s < (arc + 1) * width; s++) {
        if (weight < least) [least, lightest] = [weight, s];
        weight += sectorWeights[s ^ (sectors / 2)] - sectorWeights[s];
      }
      // The rate at which weight crosses the edge as it moves: weight over distance along the edge, averaged over
      // three arcs.
      const pull = [-1, 0, 1].reduce((sum, step) => sum + arcPulls[(arc + step) & (ARCS / 2 - 1)] / 3, 0);
      const slope = (pull * ARCS) / (4 * total);
      const [across, up] = directionOf(lightest / sectors);
      this.rows.push([-slope * up, slope * across, 1, least / total]);
      depthHere = Math.min(depthHere, least);
    }
    const [across, up, share] = farthest(this.rows, [0, 0, 1]);
    this.place = [across, up];
    this.depth = share * total;
    this.gain = Math.max(0, this.depth - depthHere);
  }

  /** The radius of the diamond around `from` that holds every place within `margin` of the greatest depth. */
  radiusFor(margin: number, from: readonly number[]): number {
    const rows = [...this.rows, [0, 0, -1, (margin - this.depth) / this.total]];
    return Math.max(...DIAGONALS.map((way) => dot(way, farthest(rows, [...way, 0])) - dot(way, from)));
  }
}

/** The amount in each of the narrowest bins, when that in each wider one is spread evenly over its arc. */
function spread(amounts: Int32Array | Float32Array): Float32Array {
  const all = new Float32Array(amounts);
  // Bins 0 to 3 hold only the rows at the very centre.
  for (let bin = 8; bin < all.length; bin++) all[bin] += all[bin >> 1] / 2;
  return all.subarray(all.length / 2);
}

/** The point that is some share of the way around the unit diamond, from its lowest corner. */
function directionOf(share: number): number[] {
  const up = share < 0.5 ? 4 * share - 1 : 3 - 4 * share;
  return [(share < 0.5 ? 1 : -1) * (1 - Math.abs(up)), up];
}

/** The solution of some inequalities that is farthest along `target`, by way of the dual program; NaN if that fails. */
function farthest(rows: readonly number[][], target: number[]): number[] {
  const vectors = new Float64Array(3 * rows.length);
  const costs = new Float64Array(rows.length);
  rows.forEach((row, i) => {
    for (let j = 0; j < 3; j++) vectors[3 * i + j] = row[j];
    costs[i] = row[3];
  });
  const caps = new Float64Array(rows.length).fill(DUAL_CAP);
  return [...(solveBoxed({ vectors, target, costs, caps })?.prices ?? [NaN, NaN, NaN])];
}
