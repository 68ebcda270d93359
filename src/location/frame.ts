import { addScaled, type Matrix, type Vector } from "../core/linear-algebra.js";

/** Coordinates in which some points lie about the origin at distances near 1, whatever the caller's units. */
export class Frame {
  private readonly origin: number[];
  /** A power of two, so that scaling is exact. */
  readonly unit: number;

  constructor(points: Matrix, origin?: number[]) {
    const low = Array.from(points[0]);
    const high = Array.from(points[0]);
    for (const point of points) {
      for (let k = 0; k < low.length; k++) {
        low[k] = Math.min(low[k], point[k]);
        high[k] = Math.max(high[k], point[k]);
      }
    }
    // A coordinate that ranges near zero is not shifted, which would round away small differences there.
    this.origin = origin ?? low.map((least, k) => Math.min(Math.max(0, least), high[k]));
    const extent = Math.max(...low.map((least, k) => high[k] / 2 - least / 2));
    this.unit = extent > 0 ? 2 ** Math.floor(Math.log2(extent)) : 1;
  }

  toLocal(point: Vector): number[] {
    return this.origin.map((shift, k) => (point[k] - shift) / this.unit);
  }

  toGlobal(point: Vector): number[] {
    return addScaled(this.origin, this.unit, point);
  }
}
