import { EPSILON } from "../../core/exact/halfspace.js";
import { multiply } from "../../core/numeric/linear-algebra.js";
import { typicalSize } from "../../core/numeric/order-statistics.js";
import { seededRandom } from "../../core/random.js";
import { type Points, sizeOf } from "../../core/sample.js";
import { turnedWhitening } from "../sample/whitening.js";

const GUIDES = 64;

/** Coordinates round a centre in which the rows of a plane look round. Distances in it are 1-norms. */
export class View {
  private constructor(
    readonly centre: readonly number[],
    readonly matrix: readonly number[][],
  ) {}

  /** `undefined` if the rows are too thin, or too large or small, for doubles to tell their directions. */
  static from(points: Points, centre: readonly number[]): View | undefined {
    const spokes = Array.from({ length: GUIDES }, (_, i) =>
      points.columns.map((column, c) => column[Math.floor((i * sizeOf(points)) / GUIDES)] - centre[c]),
    );
    const spreads = [0, 1].map((c) => typicalSize(spokes.map((spoke) => Math.abs(spoke[c]))));
    if (!spreads.every((spread) => spread > 1e-40 && spread < 1e40)) return undefined;
    const rounding = turnedWhitening(
      spokes.map(([dx, dy]) => [dx / spreads[0], dy / spreads[1]]),
      seededRandom(1),
    );
    const [[a, b], [c, d]] = rounding;
    const size = Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d);
    if (!(size < 1e5 && size ** 2 < 1e7 * Math.abs(a * d - b * c))) return undefined;
    return new View(
      centre,
      rounding.map((row) => row.map((entry, column) => entry / spreads[column])),
    );
  }

  /** A distance that is far greater than the rounding error of a point near the centre. */
  get doubt(): number {
    const sizes = this.matrix.flatMap((row) => row.map((entry, c) => Math.abs(entry * this.centre[c])));
    return 256 * EPSILON * sizes.reduce((sum, size) => sum + size, 1);
  }

  /** A point's coordinates in the view. */
  placeOf([x, y]: readonly number[]): number[] {
    return multiply(this.matrix, [x - this.centre[0], y - this.centre[1]]);
  }

  /** The point with these coordinates in the view. */
  pointAt([across, up]: readonly number[]): number[] {
    const [[a, b], [c, d]] = this.matrix;
    const [x, y] = this.centre;
    return [x + (d * across - b * up) / (a * d - b * c), y + (a * up - c * across) / (a * d - b * c)];
  }

  movedTo(place: readonly number[]): View {
    return new View(this.pointAt(place), this.matrix);
  }
}
