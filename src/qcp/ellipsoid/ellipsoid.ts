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
   * Shrinks to the least ellipsoid about the half in which an objective with these slopes is lower than at the
   * centre. Returns false if that half is too thin for floating point.
   */
  cut(slopes: number[]): boolean {
    return this.cutByWall(slopes, 0);
  }

  /**
   * As `cut`, for a constraint that the centre breaks by at least `excess`, which may be a little below zero.
   * Returns false too if nothing is left.
   */
  cutByWall(slopes: number[], excess: number): boolean {
    const depth = excess / norm(slopes);
    if (!(depth < 1)) return false;
    const d = slopes.length;
    const along = (d * (1 - depth)) / (d + 1);
    const across = d === 1 ? along : d * Math.sqrt((1 - depth * depth) / (d * d - 1));
    const toward = this.stretch(normalize(slopes), along, across);
    return this.moveTo(addScaled(this.center, -(1 + d * depth) / (d + 1), toward));
  }

  /**
   * Shortens the longest axis if it is far longer than `reach`, beyond which nothing matters. A direction in
   * which nothing is ever cut would otherwise grow until rounding had swamped the thin ones.
   */
  trim(reach: number): void {
    const d = this.axes.length;
    const lengths = this.axes.map(norm);
    const longest = this.axes[lengths.indexOf(Math.max(...lengths))] ?? this.axes[0];
    if (d === 1 || norm(longest) < 4 * Math.sqrt(d) * reach) return;
    const slopes = this.slopes(normalize(longest));
    const slab = reach / norm(slopes);
    this.stretch(normalize(slopes), slab * Math.sqrt(d), Math.sqrt((d * (1 - slab * slab)) / (d - 1)));
  }

  /** Returns false if rounding leaves the centre where it was. */
  protected moveTo(center: number[]): boolean {
    const before = this.center;
    this.center = center;
    return center.some((x, i) => x !== before[i]);
  }

  /** Scales the unit ball `along` a unit vector and `across` it. Returns the old image of that vector. */
  protected stretch(unit: number[], along: number, across: number): number[] {
    const { axes } = this;
    const d = axes.length;
    const image = combine(axes, unit);
    // This is most of a cut's time, and two axes to a pass save a part of it. An odd one out is its own partner.
    for (let k = 0; k < d; k += 2) {
      const partner = Math.min(k + 1, d - 1);
      const first = axes[k];
      const second = axes[partner];
      const a = (along - across) * unit[k];
      const b = (along - across) * unit[partner];
      for (let i = 0; i < d; i++) {
        const entry = image[i];
        const other = second[i];
        first[i] = across * first[i] + a * entry;
        second[i] = across * other + b * entry;
      }
    }
    return image;
  }
}
