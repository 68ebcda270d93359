import { InputError } from "../core/errors.js";
import {
  addScaled,
  boundingBox,
  maxNorm,
  subtract,
  type Matrix,
  type Vector,
} from "../core/numeric/linear-algebra.js";

/** Coordinates in which some points lie about the origin at distances near 1, whatever the caller's units. */
export class LocalCoordinates {
  private readonly origin: number[];
  /** A power of two, so that scaling is exact. */
  readonly unit: number;

  constructor(points: Matrix, origin?: number[]) {
    const { low, high } = boundingBox(points);
    if (Math.max(maxNorm(low), maxNorm(high)) > 1e300) {
      throw new InputError(
        "out-of-range",
        "Coordinates beyond 1e300 are too large: their distances would overflow.",
      );
    }
    // A coordinate that ranges near zero is not shifted, which would round away small differences there.
    this.origin = origin ?? low.map((least, k) => Math.min(Math.max(0, least), high[k]));
    const extent = Math.max(...low.map((least, k) => high[k] / 2 - least / 2));
    this.unit = extent > 0 ? 2 ** Math.floor(Math.log2(extent)) : 1;
  }

  toLocal(point: Vector): number[] {
    const local = subtract(point, this.origin);
    for (let k = 0; k < local.length; k++) local[k] /= this.unit;
    return local;
  }

  /** The local coordinates of many points, one point after another. */
  pack(points: Matrix): Float64Array {
    const { origin, unit } = this;
    const flat = new Float64Array(points.length * origin.length);
    for (let i = 0, at = 0; i < points.length; i++) {
      for (let k = 0; k < origin.length; k++) flat[at++] = (points[i][k] - origin[k]) / unit;
    }
    return flat;
  }

  toGlobal(point: Vector): number[] {
    return addScaled(this.origin, this.unit, point);
  }
}
