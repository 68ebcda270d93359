// Epsilon-cuttings of a cell along the hyperplanes of its own conflict list, by the code behind `epsilonCutting`.
// They do not depend on coordinates, and each takes its hyperplanes off the list: so they make headway where halving
// stalls, on ties, near-ties and values of very different sizes.
import { Halfspace } from "../core/exact/halfspace.js";
import {
  bitLength,
  exactCombination,
  exactDot,
  type Integers,
  largestMagnitude,
  lowestTerms,
} from "../core/exact/integers.js";
import { Polytope } from "../core/exact/polytope.js";
import type { Vertex } from "../core/exact/vertex.js";
import { randomIndex, seededRandom } from "../core/random.js";
import { cutIntoSimplices, type Hyperplane } from "../cutting/cutting.js";
import type { Arrangement } from "./arrangement.js";
import type { Cell, Conflicts } from "./cell.js";
import { planeOf } from "./plane.js";

/** A cell in which halving has stalled, ready to be cut: all its points cross it, and its corners are in proportion. Plain data. */
export interface StalledCell {
  readonly corners: readonly Integers[];
  readonly conflicts: Conflicts;
  /** The listed points that held up the halving. */
  readonly stubborn: Int32Array;
}

/** No piece of a cutting is crossed by more than this share of the sampled hyperplanes. */
export const CUTTING_EPSILON = 1 / 2;

/** The hyperplanes that are sampled from a longer list, for each corner of the cell. */
const SAMPLED = 1;

export interface PointHyperplane extends Hyperplane {
  readonly point: number;
}

/** A cell as a simplex of its own space, in which a plane is given by its shares of all the corners but the last. */
export class Chart {
  constructor(
    private readonly arrangement: Arrangement,
    private readonly corners: readonly Integers[],
  ) {}

  simplex(): Polytope {
    const dimension = this.corners.length - 1;
    const unit = (j: number): bigint[] => Array.from({ length: dimension + 1 }, (_, k) => BigInt(j === k));
    const sides = this.corners.map((_, j) => halfspaceOver(unit(j)));
    return Polytope.simplex(
      sides,
      this.corners.map((_, j) => unit(j).with(-1, 1n)),
    );
  }

  /** The dual hyperplane of a point that crosses the cell. */
  hyperplaneOf(point: number, weight: number): PointHyperplane {
    return { under: halfspaceOver(this.heightsOf(this.arrangement.exact(point))), weight, point };
  }

  /** The part of a polytope whose planes a homogeneous point is above; nothing if it is above none. */
  partUnder(polytope: Polytope, point: Integers): Polytope | undefined {
    const heights = this.heightsOf(point);
    if (heights.every((height) => height === heights[0])) return heights[0] > 0n ? polytope : undefined;
    const under = halfspaceOver(heights);
    if (!polytope.corners.some(({ vertex }) => vertex.side(under) < 0)) return undefined;
    const part = polytope.copy();
    part.cut(under);
    return part;
  }

  private heightsOf(point: Integers): Integers {
    return this.corners.map((corner) => exactDot(corner, point));
  }

  /** The coefficients of the plane at a vertex. */
  planeAt({ exact }: Vertex): Integers {
    const shares = exact.slice(0, -1);
    shares.push(shares.reduce((rest, share) => rest - share, exact[shares.length]));
    return exactCombination(this.corners, shares);
  }
}

/** The part of a chart in which a linear function is not negative, from its values at the corners. */
function halfspaceOver(values: Integers): Halfspace {
  const last = values[values.length - 1];
  return Halfspace.fromExact([...values.slice(0, -1).map((value) => last - value), -last]);
}

/**
 * The numbers of a cutting's corners are several times as long as those of its cell's, though most of that is a common factor.
 * It is slow to find, so it is taken out only once they are far longer than those of a plane through a vertex and some points.
 */
function reduced({ dimension: d, mostBits }: Arrangement, plane: Integers): Integers {
  return bitLength(largestMagnitude(plane)) > 2 * d * d * (mostBits + 32) ? lowestTerms(plane) : plane;
}

/** Cells that tile a stalled one. Each has the whole conflict list, until it is sorted. */
export function cutCell(
  arrangement: Arrangement,
  { corners, conflicts, stubborn: list }: StalledCell,
): Cell[] {
  const chart = new Chart(arrangement, corners);
  const random = seededRandom(conflicts.list.length);
  const sample = Array.from({ length: SAMPLED * corners.length }, () =>
    chart.hyperplaneOf(list[randomIndex(random, list.length)], 1),
  );
  const planes = new Map<Vertex, Cell["corners"][number]>();
  return cutIntoSimplices(chart.simplex(), sample, CUTTING_EPSILON * sample.length, random).map(
    ({ vertices }) => ({
      corners: vertices.map((vertex) => {
        if (!planes.has(vertex))
          planes.set(vertex, planeOf(arrangement, reduced(arrangement, chart.planeAt(vertex))));
        return planes.get(vertex)!;
      }),
      conflicts,
    }),
  );
}
