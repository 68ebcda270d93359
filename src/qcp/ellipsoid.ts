import {
  addScaled,
  combine,
  identity,
  multiply,
  norm,
  normalize,
  type Vector,
} from "../core/linear-algebra.js";

/**
 * The points `center + sum of u[k] * axes[k]` with `|u| <= 1`. Keeping the axes, and not their Gram matrix,
 * lets it grow twice as many digits thinner than it is long.
 */
export class Ellipsoid {
  readonly axes: number[][];

  constructor(
    public center: number[],
    radius: number,
  ) {
    this.axes = identity(center.length, radius);
  }

  /** The derivatives along the axes of a function with this gradient. Their norm is its rise over the ellipsoid. */
  slopes(gradient: Vector): number[] {
    return multiply(this.axes, gradient);
  }

  /**
   * Shrinks to the least ellipsoid about the part in which a linear function with these slopes is at least
   * `excess` lower than at the centre. Returns false if that part is empty or too thin for floating point.
   */
  cut(slopes: number[], excess = 0): boolean {
    const depth = excess / norm(slopes);
    if (!(depth < 1)) return false;
    const d = slopes.length;
    const unit = normalize(slopes);
    const toward = combine(this.axes, unit);
    const before = this.center;
    this.center = addScaled(before, -(1 + d * depth) / (d + 1), toward);

    const along = (d * (1 - depth)) / (d + 1);
    const across = d === 1 ? along : d * Math.sqrt((1 - depth * depth) / (d * d - 1));
    for (let k = 0; k < d; k++) {
      const axis = this.axes[k];
      const factor = (along - across) * unit[k];
      for (let i = 0; i < d; i++) axis[i] = across * axis[i] + factor * toward[i];
    }
    return this.center.some((x, i) => x !== before[i]);
  }
}
