import { distance, mean, norm } from "../../core/numeric/linear-algebra.js";
import { Arc } from "./arc.js";
import type { Complex } from "./complex.js";
import { nearestOnSegment, turnAt } from "./outline.js";
import { Zipper } from "./zipper.js";

/** Where an arc is tested, as shares of its length in the half-plane. In the polygon they are about 1/4 and 3/4. */
const PROBES = [0.5, 0.85];
/** A step that is this small a share of the tolerance can fail only through rounding. */
const SHORTEST_STEP = 1e-4;
/**
 * The map takes a distance d from a reflex corner to nearly the square root of d, so arcs there keep closer:
 * within this share of their distance from the corner, down to this share of the tolerance.
 */
const REFLEX_SLOPE = 0.02;
const REFLEX_FLOOR = 1e-3;
/** The edge that leads to a sharp corner keeps within this share of the gap to the edge that will come back. */
const GAP_SHARE = 0.1;

/** A zipper led once around a polygon, in steps that are halved until each arc keeps close to its edge. */
export class Trace {
  readonly zipper: Zipper;
  /** The number of arcs when it reached each corner. */
  readonly stages: number[] = [];
  error = 0;
  /** Where rounding stopped it, if anywhere. */
  stuckAt?: Complex;
  private tip: Complex;
  /** The corner at which the present edge began, if it is reflex. */
  private reflex: Complex | null = null;
  /** The corner at which it will end, and the angle between the edges there. */
  private ahead!: { corner: Complex; angle: number };

  constructor(
    corners: Complex[],
    private readonly tolerance: number,
  ) {
    // It starts and ends in the middle of an edge, where the boundary is smooth. Seen from an edge on a peninsula,
    // all the rest would be crowded together, so it takes the one nearest to the origin, which is the map's centre.
    const middles = corners.map((corner, i) => mean([corners.at(i - 1)!, corner]));
    const first = middles.reduce((best, middle, i) => (norm(middle) < norm(middles[best]) ? i : best), 0);
    const start = middles[first];
    this.zipper = new Zipper(start, (this.tip = corners[first]));
    for (let count = 0; count < corners.length && !this.stuckAt; count++) {
      const corner = (first + count) % corners.length;
      this.stages[corner] = this.zipper.length;
      this.reflex = turnAt(corners, corner) < 0 ? corners[corner] : null;
      const next = (corner + 1) % corners.length;
      this.ahead = { corner: corners[next], angle: Math.PI - Math.abs(turnAt(corners, next)) };
      const isLast = count === corners.length - 1;
      this.advance(isLast ? mean([this.tip, start]) : corners[next], false);
    }
    this.advance(start, true);
  }

  private advance(target: Complex, isClosing: boolean): void {
    if (this.stuckAt) return;
    const middle = mean([this.tip, target]);
    const image = this.zipper.forward(isClosing ? middle : target);
    const arc = new Arc(image);
    // The closing arc is the whole imaginary axis, so its probes go around the image of the edge's middle.
    const probes = PROBES.map((share) => (isClosing ? [0, 1.5 * share * norm(image)] : arc.pointAt(share)));
    const stray = image[1] > 0 ? Math.max(...probes.map((probe) => this.strayAt(probe, target))) : Infinity;
    if (stray <= this.allowance(target)) {
      this.error = Math.max(this.error, stray);
      if (!isClosing) this.zipper.add(arc);
      this.tip = target;
    } else if (distance(this.tip, target) > SHORTEST_STEP * this.tolerance) {
      this.advance(middle, false);
      this.advance(target, isClosing);
    } else {
      this.stuckAt = target;
    }
  }

  private allowance(target: Complex): number {
    const near = this.reflex ? REFLEX_SLOPE * distance(this.reflex, target) : Infinity;
    const gap = this.ahead.angle * distance(this.ahead.corner, mean([this.tip, target]));
    return Math.min(this.tolerance, Math.max(Math.min(near, GAP_SHARE * gap), REFLEX_FLOOR * this.tolerance));
  }

  private strayAt(probe: Complex, target: Complex): number {
    const point = this.zipper.backward(probe);
    return distance(point, nearestOnSegment(point, this.tip, target));
  }
}
