import {
  addScaled,
  combine,
  identity,
  multiply,
  norm,
  normalize,
  type Vector,
} from "../../core/numeric/linear-algebra.js";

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
    const along = (d * (1 - depth)) / (d + 1);
    const across = d === 1 ? along : d * Math.sqrt((1 - depth * depth) / (d * d - 1));
    const toward = this.stretch(normalize(slopes), along, across);
    const before = this.center;
    this.center = addScaled(before, -(1 + d * depth) / (d + 1), toward);
    return this.center.some((x, i) => x !== before[i]);
  }

  /**
   * Shortens the longest axis if it is far longer than `reach`, beyond which nothing matters. A direction in
   * which nothing is ever cut would otherwise grow until rounding had swamped the thin ones.
   */
  trim(reach: number): void {
    const d = this.axes.length;
    const longest = this.axes.reduce((best, axis) => (norm(axis) > norm(best) ? axis : best));
    if (d === 1 || norm(longest) < 4 * Math.sqrt(d) * reach) return;
    const slopes = this.slopes(normalize(longest));
    const slab = reach / norm(slopes);
    this.stretch(normalize(slopes), slab * Math.sqrt(d), Math.sqrt((d * (1 - slab * slab)) / (d - 1)));
  }

  /** Scales the unit ball `along` a unit vector and `across` it. Returns the old image of that vector. */
  private stretch(unit: number[], along: number, across: number): number[] {
    const image = combine(this.axes, unit);
    for (let k = 0; k < unit.length; k++) {
      const axis = this.axes[k];
      const factor = (along - across) * unit[k];
      for (let i = 0; i < axis.length; i++) axis[i] = across * axis[i] + factor * image[i];
    }
    return image;
  }
}
