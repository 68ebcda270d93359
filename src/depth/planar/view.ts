// Whitened coordinates for a large planar sample, centred on the point around which it is to be condensed.
import { EPSILON } from "../../core/exact/halfspace.js";
import { multiply } from "../../core/numeric/linear-algebra.js";
import { typicalSize } from "../../core/numeric/order-statistics.js";
import { seededRandom } from "../../core/random.js";
import { type Points, sizeOf } from "../../core/sample.js";
import { turnedWhitening } from "../sample/whitening.js";

/** The evenly spaced rows that the whitening is fitted to. A rough fit costs only speed. */
const PILOT_ROWS = 64;
/** The range of a column's spread within which nothing overflows or underflows. */
const NARROWEST = 1e-40;
const WIDEST = 1e40;
/** The most that the whitening may magnify rounding errors, and the worst condition number that it may have. */
const MOST_GAIN = 1e5;
const WORST_CONDITION = 1e7;

/**
 * Whitened coordinates of the plane, with their origin at `centre`. Distances are 1-norms, whose balls are called
 * diamonds.
 */
export class View {
  private constructor(
    readonly centre: readonly number[],
    readonly matrix: readonly number[][],
  ) {}

  /** `undefined` if the rows are too thin, or too large or small, for doubles to tell their directions. */
  static from(points: Points, centre: readonly number[]): View | undefined {
    const differences = Array.from({ length: PILOT_ROWS }, (_, i) =>
      points.columns.map((column, c) => column[Math.floor((i * sizeOf(points)) / PILOT_ROWS)] - centre[c]),
    );
    const spreads = [0, 1].map((c) => typicalSize(differences.map((difference) => Math.abs(difference[c]))));
    if (!spreads.every((spread) => spread > NARROWEST && spread < WIDEST)) return undefined;
    const whitening = turnedWhitening(
      differences.map(([dx, dy]) => [dx / spreads[0], dy / spreads[1]]),
      seededRandom(1),
    );
    const [[a, b], [c, d]] = whitening;
    const size = Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d);
    if (!(size < MOST_GAIN && size ** 2 < WORST_CONDITION * Math.abs(a * d - b * c))) return undefined;
    return new View(
      centre,
      whitening.map((row) => row.map((entry, column) => entry / spreads[column])),
    );
  }

  /**
   * A bound on the error of a point near the centre, as a distance in the view. Reading the point's decimals and
   * mapping it take a few roundings, each relative to the terms summed here; the bound allows hundreds.
   */
  get errorBound(): number {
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
