// The end of a search that has stalled on a short list: the cell is cut along one listed point's hyperplane after another, until each piece
// has enough weight above it or is a face of the arrangement.
//
// A corner of a piece holds the heights of the points over it, each with a bound on its error. A new corner's are interpolated along its
// edge, and any that cancel are worked out exactly. Those are then precise however small they are, so among near-ties doubles serve again.
import { newIntegers, firstIntegers, withRoom } from "../core/buffers.js";
import { soleOrthogonal } from "../core/exact/echelon.js";
import { EPSILON } from "../core/exact/halfspace.js";
import {
  approximateRatios,
  exactCombination,
  exactDot,
  type Integers,
  largestMagnitude,
  negated,
} from "../core/exact/integers.js";
import { type Random, randomIndex, seededRandom } from "../core/random.js";
import type { Arrangement } from "./arrangement.js";
import type { StalledCell } from "./cut-cell.js";

/** A height whose error may be more than this share of it is worked out afresh. */
const WORST_ERROR = 2 ** -16;

/** No height exceeds 1, so this covers all underflow. */
const UNDERFLOW = 1e-300;

const CUTS_PER_PULSE = 256;

/** A plane of the cell, whose shares of the cell's corners add up to 1. */
interface Corner {
  /** The height of listed point `i` is at `at + 2 * i` in `heights`, and its error follows. Its sign is exact. */
  readonly at: number;
  /** The sides of the piece that pass through it, as places in the list. The cell's own come after the last place. */
  readonly sides: readonly number[];
  /** A multiple of its shares, and their sum. */
  exact: { readonly shares: Integers; readonly sum: bigint } | undefined;
}

/** Gets a face's weight and a plane inside it, and returns the new limit. */
type Visit = (weight: number, plane: () => Integers) => number;

const NO_HEIGHTS = new Float64Array(0);
/** Kept from one search for the next. A search takes it away, since a report of progress may start another. */
let spare = NO_HEIGHTS;

/** Visits the faces of a stalled cell that have less than `limit` above them. */
export function cutToFaces(arrangement: Arrangement, cell: StalledCell, limit: number, visit: Visit): void {
  const faces = new Faces(arrangement, cell, limit, visit);
  [faces.heights, spare] = [spare, faces.heights];
  faces.search();
  spare = faces.heights;
}

class Faces {
  heights = NO_HEIGHTS;
  /** For each side, its exact values at the cell's corners, and the largest of them, which is its unit. */
  private readonly forms: Integers[];
  private readonly units: bigint[];
  private readonly stride: number;
  private readonly random: Random;
  private cuts = 0;

  constructor(
    private readonly arrangement: Arrangement,
    private readonly cell: StalledCell,
    private limit: number,
    private readonly visit: Visit,
  ) {
    const { corners, conflicts } = cell;
    this.forms = Array.from(conflicts.list, (point) =>
      corners.map((corner) => exactDot(corner, arrangement.exact(point))),
    );
    this.units = this.forms.map(largestMagnitude);
    for (let j = 0; j < corners.length; j++) this.forms.push(corners.map((_, k) => BigInt(j === k)));
    this.stride = 2 * conflicts.list.length;
    this.random = seededRandom(conflicts.list.length);
  }

  search(): void {
    const { forms, units, stride, cell } = this;
    const own = cell.corners.map((_, j) => units.length + j);
    const heights = (this.heights = withRoom(this.heights, own.length * stride));
    units.forEach((unit, i) =>
      approximateRatios(forms[i], unit).forEach((ratio, j) =>
        store(heights, j * stride + 2 * i, ratio, forms[i][j]),
      ),
    );
    const corners = own.map((_, j) => ({ at: j * stride, sides: own.toSpliced(j, 1), exact: undefined }));
    this.cut(corners, firstIntegers(units.length), cell.conflicts.above, own.length * stride);
  }

  /** All the points at the places in `crossing` cross the piece. `heights` is free from `free` on. */
  private cut(corners: readonly Corner[], crossing: Int32Array, above: number, free: number): void {
    if (above >= this.limit) return;
    if (crossing.length === 0) return void (this.limit = this.visit(above, () => this.planeInside(corners)));

    if (this.cuts++ % CUTS_PER_PULSE === 0) this.arrangement.pulse();
    const side = crossing[randomIndex(this.random, crossing.length)];
    const [under, over, shared]: Corner[][] = [[], [], []];
    for (const corner of corners) {
      const height = this.heights[corner.at + 2 * side];
      if (height !== 0) (height < 0 ? under : over).push(corner);
      else shared.push({ at: corner.at, sides: [...corner.sides, side], exact: corner.exact });
    }
    for (const from of under) {
      for (const to of over) {
        const sides = edgeBetween(from, to, corners, this.cell.corners.length - 1);
        if (!sides) continue;
        sides.push(side);
        const corner = { at: free, sides, exact: undefined };
        this.heights = withRoom(this.heights, (free += this.stride));
        this.interpolate(corner, from.at, to.at, side, crossing);
        shared.push(corner);
      }
    }

    // The lighter half goes first: it is the likelier to lower the limit.
    const [a, b] = [under, over].map((half) => this.sort(half.concat(shared), crossing, above));
    for (const half of a.above <= b.above ? [a, b] : [b, a])
      this.cut(half.corners, half.crossing, half.above, free);
  }

  private sort(
    corners: Corner[],
    list: Int32Array,
    above: number,
  ): { corners: Corner[]; crossing: Int32Array; above: number } {
    const { heights } = this;
    const { weights } = this.cell.conflicts;
    const crossing = newIntegers(list.length);
    let count = 0;
    for (let k = 0; k < list.length; k++) {
      let negatives = 0;
      let positives = 0;
      for (let j = 0; j < corners.length; j++) {
        const height = heights[corners[j].at + 2 * list[k]];
        negatives |= +(height < 0);
        positives |= +(height > 0);
      }
      above += (1 - negatives) * weights[(crossing[count] = list[k])];
      count += negatives & positives;
    }
    return { corners, crossing: crossing.subarray(0, count), above };
  }

  /** Fills in the heights at the corner where a side crosses an edge. */
  private interpolate(corner: Corner, from: number, to: number, side: number, list: Int32Array): void {
    const { heights } = this;
    const [drop, rise] = [-heights[from + 2 * side], heights[to + 2 * side]];
    const [ofFrom, ofTo] = [rise / (drop + rise), drop / (drop + rise)];
    // The corner is off its true place by at most this share of the edge.
    const doubt = heights[from + 2 * side + 1] / drop + heights[to + 2 * side + 1] / rise;
    const slip = doubt < 4 * WORST_ERROR ? 1.01 * ofFrom * ofTo * doubt + UNDERFLOW : Infinity;
    for (let k = 0; k < list.length; k++) {
      const i = 2 * list[k];
      const x = heights[from + i];
      const y = heights[to + i];
      const errorX = heights[from + i + 1];
      const errorY = heights[to + i + 1];
      const height = ofFrom * x + ofTo * y;
      const error =
        ofFrom * (1.01 * errorX + 4 * EPSILON * Math.abs(x)) +
        ofTo * (1.01 * errorY + 4 * EPSILON * Math.abs(y)) +
        slip * (Math.abs(y - x) + errorX + errorY) +
        UNDERFLOW;
      if (error < WORST_ERROR * Math.abs(height)) {
        heights[corner.at + i] = height;
        heights[corner.at + i + 1] = error;
      } else if (list[k] === side || (x === 0 && y === 0)) store(heights, corner.at + i, 0, 0n);
      else {
        const { shares, sum } = this.exactly(corner);
        const exact = exactDot(shares, this.forms[list[k]]);
        store(
          heights,
          corner.at + i,
          exact === 0n ? 0 : approximateRatios([exact], sum * this.units[list[k]])[0],
          exact,
        );
      }
    }
  }

  private exactly(corner: Corner): NonNullable<Corner["exact"]> {
    if (corner.exact) return corner.exact;
    const forms = corner.sides.map((side) => this.forms[side]);
    const shares = soleOrthogonal(forms, this.cell.corners.length) as Integers;
    const sum = shares.reduce((sum, share) => sum + share);
    return (corner.exact = sum > 0n ? { shares, sum } : { shares: negated(shares), sum: -sum });
  }

  private planeInside(corners: readonly Corner[]): Integers {
    const shares = corners.map((corner) => this.exactly(corner).shares);
    return exactCombination(
      this.cell.corners,
      exactCombination(
        shares,
        shares.map(() => 1n),
      ),
    );
  }
}

/** Writes a height that has been rounded from an exact one, and keeps its sign if it has underflowed. */
function store(heights: Float64Array, at: number, height: number, exact: bigint): void {
  heights[at] = height !== 0 || exact === 0n ? height : exact > 0n ? Number.MIN_VALUE : -Number.MIN_VALUE;
  heights[at + 1] = exact === 0n ? 0 : 2 * EPSILON * Math.abs(height) + UNDERFLOW;
}

/** The sides that hold the edge between two corners of a polytope, if there is one: no third corner is on them all. */
function edgeBetween(
  a: Corner,
  b: Corner,
  corners: readonly Corner[],
  dimension: number,
): number[] | undefined {
  const sides: number[] = [];
  for (const side of a.sides) if (b.sides.includes(side)) sides.push(side);
  if (sides.length < dimension - 1) return undefined;
  const isEdge =
    a.sides.length === dimension ||
    b.sides.length === dimension ||
    !corners.some((c) => c !== a && c !== b && sides.every((side) => c.sides.includes(side)));
  return isEdge ? sides : undefined;
}
