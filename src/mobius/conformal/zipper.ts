// The geodesic zipper (Marshall and Rohde). The boundary is cut into the plane one arc at a time, and each cut is
// opened out onto the real axis. What remains is always the upper half-plane, with the tip of the cut at 0 and its
// start at infinity. The composition is exactly conformal, on a region whose boundary meets the points visited.
import { subtract } from "../../core/numeric/linear-algebra.js";
import type { Arc } from "./arc.js";
import { ArcRun, closeFirst, openFrom, type Cut } from "./arc-run.js";
import { CloseUp, gapBetweenTips, isTiny } from "./close-up.js";
import { linear, over, times, upperRoot, type Complex } from "./complex.js";

/** With fewer arcs, as a square has at a loose tolerance, fitting series to runs costs more than it saves. */
const FEWEST_GROUPED = 128;

/** A map onto the upper half-plane from the outside of a growing cut. */
export class Zipper {
  private readonly arcs: Arc[] = [];
  /** The same arcs, in runs whose lengths are decreasing powers of two, once there are enough. */
  private readonly runs: Cut[] = [];

  /** The first cut is the segment from `start` to `end`. */
  constructor(
    private readonly start: Complex,
    private readonly end: Complex,
  ) {}

  /** The number of arcs. */
  get length(): number {
    return this.arcs.length;
  }

  /** Lengthens the cut. */
  add(arc: Arc): void {
    this.arcs.push(arc);
    if (this.length < FEWEST_GROUPED) this.runs.push(arc);
    else if (this.length > FEWEST_GROUPED) this.group(arc);
    else for (const single of [...this.runs.splice(0), arc]) this.group(single);
  }

  private group(cut: Cut): void {
    let run = cut;
    while (this.runs.at(-1)?.length === run.length) run = new ArcRun(this.runs.pop()!, run);
    this.runs.push(run);
  }

  /** The image of a point that is not on the cut. */
  forward(z: Complex): Complex {
    return openFrom(this.runs, 0, this.openSegment(z));
  }

  /** The image of the tip that the cut had when it was `length` arcs long, seen from the cut's left. */
  formerTip(length: number): Complex {
    return openFrom(this.runs, length, [0, 0]);
  }

  /** The derivative of `forward`. */
  derivative(z: Complex): Complex {
    let w = this.openSegment(z);
    let slope = times(
      w,
      subtract(over([0.5, 0], subtract(z, this.end)), over([0.5, 0], subtract(z, this.start))),
    );
    for (const arc of this.arcs) {
      slope = times(slope, arc.slope(w));
      w = arc.open(w);
    }
    return slope;
  }

  /** The distance between two former tips' images, to full precision even if they round to one number. */
  gapBetween(shorter: number, longer: number): number {
    const [from, to] = [shorter, longer].map((length) => this.formerTip(length)[0]);
    return isTiny(to - from, to) ? gapBetweenTips(this.arcs, shorter, longer) : to - from;
  }

  /** The inverse of `forward` on the finished cut, for points given by their offsets from a former tip's image. */
  backwardNear(length: number): (offset: Complex) => Complex {
    const [tip] = this.formerTip(length);
    let closeUp: CloseUp | undefined;
    return ([x, y]) => {
      if (!isTiny(Math.abs(x) + Math.abs(y), tip)) return this.backward([tip + x, y]);
      const found = (closeUp ??= new CloseUp(this.arcs, length)).locate([x, y]);
      return this.backward(found.point, found.length);
    };
  }

  /** The inverse of `forward`, on the closed upper half-plane, as it was when the cut had `length` arcs. */
  backward(image: Complex, length = this.length): Complex {
    const w = closeFirst(this.runs, length, image);
    const z = subtract(this.start, over(subtract(this.start, this.end), linear(1, 1, times(w, w))));
    return Number.isFinite(z[0] + z[1]) ? z : [...this.start];
  }

  private openSegment(z: Complex): Complex {
    const [x, y] = over(subtract(this.end, z), subtract(z, this.start));
    return upperRoot(x, y, y);
  }
}
