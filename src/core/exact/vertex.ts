// The vertices of exact polytopes and linear programs.
import { soleOrthogonal } from "./echelon.js";
import { EPSILON, type Halfspace, TINY } from "./halfspace.js";
import { approximateRatios, exactDot, type Integers, negated, type Sign, signOf } from "./integers.js";

/** A vertex whose doubles are less sure than this, relative to its size, gets them from its exact value. */
const WORST_ERROR = 1e-9;

/** The rational point where some boundaries meet: doubles with an error bound, and integers on demand. */
export class Vertex {
  readonly point: number[];
  /** Bounds the Euclidean distance from `point` to the exact vertex. */
  error = Infinity;
  /** The 1-norm of `point`. */
  size = 0;
  private integers: Integers | undefined;

  private constructor(private readonly planes: readonly Halfspace[]) {
    this.point = planes[0].normal.slice();
  }

  /** The point that the boundaries share, or `undefined` if their normals do not span the space. */
  static meet(planes: readonly Halfspace[]): Vertex | undefined {
    const vertex = new Vertex(planes);
    if (vertex.eliminate()) return vertex;
    if (planes.filter((plane) => plane.sharpen()).length > 0 && vertex.eliminate()) return vertex;
    const exact = vertex.exact;
    if (exact[exact.length - 1] === 0n) return undefined;
    vertex.round(exact);
    return vertex;
  }

  /** A vertex whose homogeneous coordinates are already known. */
  static at(exact: Integers, planes: readonly Halfspace[]): Vertex {
    const vertex = new Vertex(planes);
    vertex.round((vertex.integers = exact));
    return vertex;
  }

  /** Homogeneous coordinates, the last of them positive. */
  get exact(): Integers {
    return (this.integers ??= exactMeet(this.planes.map((plane) => plane.exact)));
  }

  /** The side that doubles can vouch for: 1 outside, -1 inside, 0 if in doubt. */
  clearSide(halfspace: Halfspace): Sign {
    const excess = halfspace.excess(this.point);
    const error = this.excessError(halfspace);
    return excess > error ? 1 : excess < -error ? -1 : 0;
  }

  /** Bounds the error of `halfspace.excess(point)`: the point's own, along a normal of length under 2, and that of the coefficients. */
  excessError(halfspace: Halfspace): number {
    return 2 * this.error + halfspace.slopeError * this.size + halfspace.offsetError;
  }

  /** 1 outside the halfspace, 0 on its boundary, -1 inside. */
  side(halfspace: Halfspace): Sign {
    const clear = this.clearSide(halfspace);
    if (clear !== 0 || this.planes.includes(halfspace)) return clear;
    return signOf(exactDot(halfspace.exact, this.exact));
  }

  /** Lexicographic order. */
  compare(other: Vertex): Sign {
    const gap = this.point[0] - other.point[0];
    if (Math.abs(gap) > 2 * (this.error + other.error)) return gap > 0 ? 1 : -1;
    return compareExact(this.exact, other.exact);
  }

  private round(exact: Integers): void {
    const ratios = approximateRatios(exact.slice(0, -1), exact[exact.length - 1]);
    this.size = 0;
    ratios.forEach((ratio, i) => (this.size += Math.abs((this.point[i] = ratio))));
    this.error = 2 * EPSILON * this.size + TINY;
  }

  /**
   * Gaussian elimination, with the error bounded afterwards by the residual. A matrix of unit rows has
   * no singular value below its determinant over the square root of e. Tells whether the result is sure enough.
   */
  private eliminate(): boolean {
    this.size = 0;
    const { planes, point } = this;
    const d = point.length;
    const width = d + 1;
    const end = planes.length * width;
    if (table.length < end) table = new Float64Array(2 * end);
    for (let i = 0; i < planes.length; i++) {
      for (let j = 0; j < d; j++) table[i * width + j] = planes[i].normal[j];
      table[i * width + d] = planes[i].offset;
    }

    let determinant = 1;
    for (let k = 0, top = 0; k < d; k++, top += width) {
      let best = top;
      for (let row = top + width; row < end; row += width) {
        if (Math.abs(table[row + k]) > Math.abs(table[best + k])) best = row;
      }
      for (let j = k; j <= d; j++) {
        const value = table[best + j];
        table[best + j] = table[top + j];
        table[top + j] = value;
      }
      determinant *= Math.abs(table[top + k]);
      for (let row = top + width; row < end; row += width) {
        const factor = table[row + k] / table[top + k];
        for (let j = k + 1; j <= d; j++) table[row + j] -= factor * table[top + j];
      }
    }
    for (let k = d - 1; k >= 0; k--) {
      let rest = table[k * width + d];
      for (let j = k + 1; j < d; j++) rest -= table[k * width + j] * point[j];
      point[k] = rest / table[k * width + k];
      this.size += Math.abs(point[k]);
    }

    let residual = 0;
    let slope = 2 ** d * EPSILON;
    for (const plane of planes) {
      residual += Math.abs(plane.excess(point)) + plane.slopeError * this.size + plane.offsetError;
      slope += plane.slopeError;
    }
    this.error = determinant > 16 * d * slope ? (2 * residual) / determinant : Infinity;
    return this.error <= WORST_ERROR * (1 + this.size) && this.size < Infinity;
  }
}

let table = new Float64Array(64);

/** The homogeneous point on all the hyperplanes; its last coordinate is zero if there is no single one. */
export function exactMeet(planes: readonly Integers[]): Integers {
  const width = planes[0].length;
  const point = soleOrthogonal(planes, width) ?? [0n];
  return point[point.length - 1] < 0n ? negated(point) : point;
}

/** The lexicographic order of two homogeneous points. */
export function compareExact(a: Integers, b: Integers): Sign {
  const last = a.length - 1;
  for (let i = 0; i < last; i++) {
    const order = signOf(a[i] * b[last] - b[i] * a[last]);
    if (order !== 0) return order;
  }
  return 0;
}
