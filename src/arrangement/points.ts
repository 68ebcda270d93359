import { cofactors } from "../core/exact/echelon.js";
import { exactDifference, type Integers } from "../core/exact/integers.js";
import { picked } from "../core/sample.js";

let count = 0;

/**
 * Weighted points that span their space. In the dual each is a hyperplane: it lies above the dual point
 * (u, t) when `u . p > t`. Point `i` is exactly `exact(i) / unit`.
 */
export class PointSet {
  /** Numbers in each record: the coordinates, a bound on the error of any height, and the weight. */
  readonly stride: number;
  readonly id = ++count;
  private readonly known = new Map<number, Integers>();

  /**
   * A height is `u . p` with `|u|_1 <= 1`. `quanta[t]` is less than any volume but zero that `t` differences
   * of points can span: on short decimals it lets doubles prove that a determinant is zero.
   */
  constructor(
    readonly dimension: number,
    readonly records: Float64Array,
    readonly radius: number,
    /** No search of these points meets more weight than this. */
    readonly mostWeight: number,
    readonly quanta: readonly number[],
    readonly unit: bigint,
    private readonly makeExact: (index: number) => Integers,
    /** The points in other coordinates, in which many share a value. Equal values prove ties without any arithmetic. */
    readonly columns: readonly Float64Array[],
    /** The few points that far outweigh the others. */
    readonly heavy: readonly number[] = [],
  ) {
    this.stride = dimension + 2;
  }

  exact(index: number): Integers {
    let point = this.known.get(index);
    if (!point) this.known.set(index, (point = this.makeExact(index)));
    return point;
  }

  /** The same point in homogeneous coordinates. */
  homogeneous(index: number): Integers {
    return [...this.exact(index), this.unit];
  }

  error(index: number): number {
    return this.records[index * this.stride + this.dimension];
  }

  weight(index: number): number {
    return this.records[index * this.stride + this.dimension + 1];
  }

  /** The coordinates of a point, followed by its error. */
  located(index: number): number[] {
    const located: number[] = [];
    for (let i = 0; i <= this.dimension; i++) located.push(this.records[index * this.stride + i]);
    return located;
  }

  /** The heavy points in a list, which is in ascending order, as those of cells are. */
  heavyIn(list: Int32Array): readonly number[] {
    return this.heavy.length === 0 ? this.heavy : this.heavy.filter((point) => isListed(list, point));
  }

  /** The differences from the first of some points to the others. */
  exactSpokes(indices: readonly number[]): Integers[] {
    const anchor = this.exact(indices[0]);
    return indices.slice(1).map((index) => exactDifference(this.exact(index), anchor));
  }

  /** A normal of the hyperplane through d points; zero if they span none. */
  exactNormal(indices: readonly number[]): Integers {
    return cofactors(this.exactSpokes(indices));
  }

  /** Points that span a hyperplane, as a set of one dimension less. `axis` is the largest in its normal. */
  flattened(indices: readonly number[], axis: number): PointSet {
    const { dimension, records, stride } = this;
    const flat = new Float64Array(indices.length * (stride - 1) + PADDING);
    let filled = 0;
    for (const index of indices) {
      for (let i = 0; i < stride; i++) if (i !== axis) flat[filled++] = records[index * stride + i];
    }
    const quanta = this.quanta.map((quantum) => quantum / (2 * Math.sqrt(dimension)));
    const exact = (index: number): Integers => this.exact(indices[index]).toSpliced(axis, 1);
    return new PointSet(
      dimension - 1,
      flat,
      this.radius,
      this.mostWeight,
      quanta,
      this.unit,
      exact,
      this.columnsAt(indices),
    );
  }

  /** Some of the points, with other weights that add up to no more than theirs did. They need not span the space. */
  reweighed(indices: readonly number[], weights: readonly number[]): PointSet {
    const { dimension, records, stride } = this;
    const chosen = new Float64Array(indices.length * stride + PADDING);
    indices.forEach((index, i) => {
      for (let j = 0; j <= dimension; j++) chosen[i * stride + j] = records[index * stride + j];
      chosen[i * stride + dimension + 1] = weights[i];
    });
    const exact = (index: number): Integers => this.exact(indices[index]);
    return new PointSet(
      dimension,
      chosen,
      this.radius,
      this.mostWeight,
      this.quanta,
      this.unit,
      exact,
      this.columnsAt(indices),
    );
  }

  private columnsAt(indices: readonly number[]): Float64Array[] {
    return this.columns.map((column) => picked(column, indices));
  }

  /** The number of columns in which some listed point differs from `anchor`. They span no more dimensions than that. */
  varying(list: Int32Array, anchor: number): number {
    let count = 0;
    for (const column of this.columns) {
      let i = 0;
      while (i < list.length && column[list[i]] === column[anchor]) i++;
      if (i < list.length) count++;
    }
    return count;
  }

  /** Writes to `heights` the height of each listed point in the direction that starts at `directions[from]`. */
  project(list: Int32Array, directions: readonly number[], from: number, heights: Float64Array): void {
    const { dimension: d, records, stride } = this;
    // Four terms whatever the dimension: a product with zero costs less than a loop.
    const u0 = directions[from];
    const u1 = d > 1 ? directions[from + 1] : 0;
    const u2 = d > 2 ? directions[from + 2] : 0;
    const u3 = d > 3 ? directions[from + 3] : 0;
    for (let i = 0; i < list.length; i++) {
      const at = list[i] * stride;
      let height = u0 * records[at] + u1 * records[at + 1] + (u2 * records[at + 2] + u3 * records[at + 3]);
      for (let j = 4; j < d; j++) height += directions[from + j] * records[at + j];
      heights[i] = height;
    }
  }
}

function isListed(list: Int32Array, point: number): boolean {
  let low = 0;
  for (let high = list.length; low < high;) {
    const middle = (low + high) >> 1;
    if (list[middle] < point) low = middle + 1;
    else high = middle;
  }
  return low < list.length && list[low] === point;
}

/** Spare numbers after the last record, so that four can be read from any record. */
export const PADDING = 1;
