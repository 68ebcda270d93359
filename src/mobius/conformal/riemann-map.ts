import { checkObject, checkPoint, checkPositive } from "../../core/check.js";
import { InputError } from "../../core/errors.js";
import {
  add,
  addScaled,
  boundingBox,
  distance,
  dot,
  norm,
  normalize,
  scale,
  subtract,
} from "../../core/numeric/linear-algebra.js";
import { checkSimplePolygon, counterClockwise } from "../../core/polygon.js";
import { conjugate, linear, over, times, upperRoot, type Complex } from "./complex.js";
import { clearance, middleOf, nearestOnSegment } from "./outline.js";
import { Trace } from "./trace.js";
import type { Zipper } from "./zipper.js";

/** Settings of a conformal map. */
export interface ConformalMapOptions {
  /** The point that goes to the centre of the disk. Default: the centroid, or if that is cramped, a roomier point. */
  center?: readonly number[];
  /** How far the mapped region's boundary may stray from the polygon's, as a share of its extent. Default 1e-5. */
  tolerance?: number;
}

export const DEFAULT_TOLERANCE = 1e-5;

/** A conformal map from the disk onto a polygon, in polar coordinates that keep their digits near each corner. */
export interface PolarChart {
  /** Counter-clockwise. */
  corners: number[][];
  /** The angle in the disk that the edge after each corner takes up. */
  sweeps: number[];
  /** The point whose image is `angle` further round than a corner's, and `depth` inside the unit circle. */
  at(corner: number, angle: number, depth: number): number[];
}

/** About the most by which the map's many steps magnify a rounding error. */
const ROUNDING_GROWTH = 1e5;

/** A conformal map onto the unit disk from a region whose boundary follows a polygon and meets all its corners. */
export class RiemannMap {
  /** Counter-clockwise. */
  readonly corners: number[][];
  readonly center: number[];
  /** How far the boundary may stray, and the most that it was seen to. */
  readonly slack: number;
  readonly error: number;

  /** The zipper works on the polygon moved to `center` and divided by this length. */
  private readonly extent: number;
  private readonly zipper: Zipper;
  /** The length of the zipper's cut when it reached each corner. */
  private readonly stages: number[];
  /** The image of each corner, and of the centre, in the upper half-plane. */
  private readonly upperCorners: Complex[];
  /** The distance there from each corner to the next. It is negative for the edge that passes through infinity. */
  private upperGaps?: number[];
  private readonly upperCenter: Complex;
  private readonly rotation: Complex;

  constructor(polygon: unknown, options: ConformalMapOptions) {
    checkObject(options, "options");
    const tolerance = checkTolerance(options.tolerance ?? DEFAULT_TOLERANCE);
    this.corners = counterClockwise(checkSimplePolygon(polygon, "polygon"));
    const { low, high } = boundingBox(this.corners);
    this.extent = distance(low, high);
    this.slack = tolerance * this.extent;
    this.center =
      options.center === undefined ? middleOf(this.corners) : this.checkInside(options.center, "center");

    const trace = new Trace(
      this.corners.map((corner) => this.toLocal(corner)),
      tolerance,
    );
    if (trace.stuckAt) throw tooCrowded(this.fromLocal(trace.stuckAt));
    this.zipper = trace.zipper;
    this.error = trace.error * this.extent;
    this.stages = trace.stages;
    this.upperCorners = trace.stages.map((stage) => unfold(this.zipper.formerTip(stage)));
    const center = this.zipper.forward([0, 0]);
    this.upperCenter = unfold(center);
    if (!(center[0] < 0 && center[1] > 0)) throw tooCrowded(this.center);
    this.rotation = conjugate(normalize(this.unturnedDerivative([0, 0])));
    if (!(norm(this.rotation) > 0)) throw tooCrowded(this.center);
  }

  /** A copy of a point that lies inside the polygon. */
  checkInside(value: unknown, name: string): number[] {
    const point = checkPoint(value, name, 2);
    const room = clearance(point, this.corners);
    if (room > 2 * this.slack) return point;
    const where = room < 0 ? "outside it" : "on its boundary, to within the tolerance";
    throw new InputError(
      "outside-polygon",
      `${name} must be inside the polygon, but (${point.join(", ")}) is ${where}.`,
    );
  }

  /** The image of a point, or `null` if it is outside the mapped region. */
  toDisk(point: number[]): Complex | null {
    const w = this.zipper.forward(this.toLocal(point));
    return w[0] <= 0 ? this.upperToDisk(unfold(w)) : null;
  }

  /** The image of the nearest point of the boundary, by bisection between the images of two corners. */
  boundaryToDisk(point: number[]): Complex {
    const ends = (i: number): [number[], number[]] => [this.corners.at(i - 1)!, this.corners[i]];
    const gaps = this.corners.map((_, i) => distance(point, nearestOnSegment(point, ...ends(i))));
    const edge = gaps.reduce((best, gap, i) => (gap < gaps[best] ? i : best), 0);
    const side = subtract(...ends(edge));
    const images = this.cornerImages();
    let [from, sweep] = [images.at(edge - 1)!, sweepBetween(images.at(edge - 1)!, images[edge])];
    while ((sweep /= 2) > Number.EPSILON) {
      const middle = normalize(times(from, [Math.cos(sweep), Math.sin(sweep)]));
      if (dot(subtract(this.fromDisk(middle), point), side) > 0) from = middle;
    }
    return from;
  }

  /** The point whose image is `w`. */
  fromDisk(w: Complex): number[] {
    return this.fromLocal(this.zipper.backward(fold(this.diskToUpper(w))));
  }

  /** The map back from the disk, after the Mobius transformation that moves `viewpoint` to the centre. */
  chartFrom(viewpoint: Complex): PolarChart {
    const hub = this.diskToUpper(viewpoint);
    const toHub = this.upperCorners.map((corner) => subtract(hub, corner));
    this.upperGaps ??= this.stages.map((_, corner) => this.upperGap(corner));
    // An arc of the unit circle is twice the angle that its image subtends at the hub.
    const sweeps = this.upperGaps.map((gap, corner) => {
      const half = Math.atan2(gap * hub[1], dot(toHub[corner], toHub[(corner + 1) % toHub.length]));
      return 2 * (half < 0 ? half + Math.PI : half);
    });
    const backward = this.stages.map((stage) => this.zipper.backwardNear(stage));
    const at = (corner: number, angle: number, depth: number): number[] => {
      // With the disk turned so that the corner is at 1, the point t goes to corner + v (1 - t) / (1 - t v / conj v),
      // where v runs from the corner to the hub.
      const t = scale([Math.cos(angle), Math.sin(angle)], 1 - depth);
      const fromOne = [2 * Math.sin(angle / 2) ** 2 + depth * Math.cos(angle), -t[1]];
      const v = toHub[corner];
      const offset = over(times(v, fromOne), linear(1, -1, times(t, over(v, conjugate(v)))));
      const upper = this.upperCorners[corner];
      const folded = over(offset, linear(0, -1, add(fold(upper), fold(add(upper, offset)))));
      return this.fromLocal(backward[corner](folded));
    };
    return { corners: this.corners, sweeps, at };
  }

  /** The factor by which the map enlarges lengths at a point. */
  magnification(point: number[]): number {
    return norm(this.unturnedDerivative(this.toLocal(point))) / this.extent;
  }

  /** The image of each corner on the unit circle. */
  private cornerImages(): Complex[] {
    return this.upperCorners.map((w) => normalize(this.upperToDisk(w)));
  }

  private toLocal(point: number[]): Complex {
    return scale(subtract(point, this.center), 1 / this.extent);
  }

  private fromLocal(z: Complex): number[] {
    return addScaled(this.center, this.extent, z);
  }

  private upperGap(corner: number): number {
    const next = (corner + 1) % this.corners.length;
    const [from, to] = [this.upperCorners[corner], this.upperCorners[next]];
    if (this.stages[next] < this.stages[corner]) return to[0] - from[0];
    return -this.zipper.gapBetween(this.stages[corner], this.stages[next]) * (fold(from)[0] + fold(to)[0]);
  }

  private diskToUpper(w: Complex): Complex {
    const unturned = over(w, this.rotation);
    return over(
      subtract(this.upperCenter, times(conjugate(this.upperCenter), unturned)),
      subtract([1, 0], unturned),
    );
  }

  private upperToDisk(w: Complex): Complex {
    return times(
      this.rotation,
      over(subtract(w, this.upperCenter), subtract(w, conjugate(this.upperCenter))),
    );
  }

  private unturnedDerivative(z: Complex): Complex {
    const quadrant = this.zipper.forward(z);
    const offset = subtract(unfold(quadrant), conjugate(this.upperCenter));
    return [
      this.zipper.derivative(z),
      scale(quadrant, -2),
      over([0, 2 * this.upperCenter[1]], times(offset, offset)),
    ].reduce(times);
  }
}

/** The counter-clockwise angle between the images of two corners: 0 if rounding has put them out of order. */
function sweepBetween(from: Complex, to: Complex): number {
  const [x, y] = over(to, from);
  const angle = Math.atan2(y, x);
  return angle < -ROUNDING_GROWTH * Number.EPSILON ? angle + 2 * Math.PI : Math.max(0, angle);
}

/** The error for a part of a polygon whose image is lost in rounding. */
export function tooCrowded(point: number[]): InputError {
  const place = point.map((x) => Number(x.toPrecision(6))).join(", ");
  return new InputError(
    "too-crowded",
    `The polygon is too narrow or too pointed near (${place}) for double precision: ` +
      `a conformal map shrinks a channel exponentially along its length. Split the polygon there.`,
    { value: point },
  );
}

/** The closing arc is the imaginary axis, and the polygon is the quadrant on its left. This opens that to a half-plane. */
function unfold(w: Complex): Complex {
  return scale(times(w, w), -1);
}

/** The inverse of `unfold`. */
function fold([x, y]: Complex): Complex {
  return upperRoot(-x, y, -1);
}

function checkTolerance(value: unknown): number {
  const tolerance = checkPositive(value, "tolerance");
  if (tolerance >= 1e-8 && tolerance <= 0.01) return tolerance;
  throw new InputError("out-of-range", `tolerance must be from 1e-8 to 0.01, not ${tolerance}.`, { value });
}
