// The sample in whitened coordinates, where one bound serves all the errors of a point. Many queries share their searches
// in these, and the other notions of depth are worked out in them.
import { cofactors } from "../core/exact/echelon.js";
import { exactDifference, type Integers } from "../core/exact/integers.js";

let count = 0;

/** Weighted points that span their space. Point `i` is exactly `exact(i)`, over a power of two. */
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
    readonly quanta: readonly number[],
    private readonly makeExact: (index: number) => Integers,
    /** The normal in the frame along which each coordinate is measured. The points of a hyperplane have none. */
    readonly normals: readonly Integers[] = [],
  ) {
    this.stride = dimension + 2;
  }

  exact(index: number): Integers {
    let point = this.known.get(index);
    if (!point) this.known.set(index, (point = this.makeExact(index)));
    return point;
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

  /** The differences from the first of some points to the others. */
  exactDifferences(indices: readonly number[]): Integers[] {
    const anchor = this.exact(indices[0]);
    return indices.slice(1).map((index) => exactDifference(this.exact(index), anchor));
  }

  /** A normal of the hyperplane through d points; zero if they span none. */
  exactNormal(indices: readonly number[]): Integers {
    return cofactors(this.exactDifferences(indices));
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
    return new PointSet(dimension - 1, flat, quanta, exact);
  }

  /** Writes to `heights` the height of each listed point in a direction. */
  project(list: Int32Array, direction: readonly number[], heights: Float64Array): void {
    const { dimension: d, records, stride } = this;
    // Four terms whatever the dimension: a product with zero costs less than a loop.
    const u0 = direction[0];
    const u1 = d > 1 ? direction[1] : 0;
    const u2 = d > 2 ? direction[2] : 0;
    const u3 = d > 3 ? direction[3] : 0;
    for (let i = 0; i < list.length; i++) {
      const at = list[i] * stride;
      let height = u0 * records[at] + u1 * records[at + 1] + (u2 * records[at + 2] + u3 * records[at + 3]);
      for (let j = 4; j < d; j++) height += direction[j] * records[at + j];
      heights[i] = height;
    }
  }
}

/** Spare numbers after the last record, so that four can be read from any record. */
export const PADDING = 1;
