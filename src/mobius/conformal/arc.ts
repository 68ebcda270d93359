// One step of the zipper.
import { linear, over, times, upperRoot, type Complex } from "./complex.js";

/** The arc of a circle that leaves the real axis upright at 0, and ends at `tip`. */
export class Arc {
  /** With u = w / width, the Mobius map u / (1 - bend u) takes the arc to the segment from 0 to i. */
  private readonly width: number;
  private readonly bend: number;
  private readonly slant: number;
  readonly length = 1;
  /** Where `open` takes the left and the right side of the arc's foot. */
  readonly left: number;
  readonly right: number;

  constructor([x, y]: Complex) {
    this.width = (x * x + y * y) / y;
    this.bend = x / y;
    this.slant = Math.hypot(1, this.bend);
    const far = this.slant + Math.abs(this.bend);
    [this.left, this.right] = this.bend > 0 ? [-far, 1 / far] : [-1 / far, far];
  }

  /** The point that lies a given share of the way along. */
  pointAt(share: number): Complex {
    const { width, bend } = this;
    const straight = [0, bend === 0 ? share : Math.tan(share * Math.atan(bend)) / bend];
    return over(linear(0, width, straight), linear(1, bend, straight));
  }

  /** Straightens the arc, lays it along the real axis by a square root, and sends infinity back to infinity. */
  open(w: Complex): Complex {
    const { width, bend, slant } = this;
    const divisor = linear(width, -bend, w);
    const flat = layFlat(over(w, divisor));
    if (bend * flat[0] >= 0) return over(flat, linear(slant, bend, flat));
    // That sum cancels for distant points, which would lose their digits at a sharp bend. This is equal to it.
    const sum = over(
      linear(width * width, -2 * bend * width, w),
      times(times(divisor, divisor), linear(slant, -bend, flat)),
    );
    return over(flat, sum);
  }

  /** The inverse of `open`. */
  close(opened: Complex): Complex {
    const { width, bend, slant } = this;
    const divisor = linear(1, -bend, opened);
    const flat = over(linear(0, slant, opened), divisor);
    const x = flat[0];
    const y = flat[1];
    const straight = upperRoot((x - 1) * (x + 1) - y * y, 2 * x * y, x);
    if (bend * straight[0] >= 0) return over(linear(0, width, straight), linear(1, bend, straight));
    // As in `open`, the sum has a form that does not cancel.
    const product = times(times(straight, divisor), linear(width, -bend * width, straight));
    return over(product, linear(slant * slant, -bend * slant, flat));
  }

  /** The derivative of `open`. */
  slope(w: Complex): Complex {
    const divisor = linear(this.width, -this.bend, w);
    const straight = over(w, divisor);
    const flat = layFlat(straight);
    const ratio = over(this.open(w), times(flat, divisor));
    return times(times(ratio, ratio), over(linear(0, this.slant * this.width, straight), flat));
  }
}

/** The square root of z^2 + 1, which lays the segment from 0 to i along the real axis. Its foot goes left. */
function layFlat(z: Complex): Complex {
  return upperRoot(z[0] * z[0] + (1 - z[1]) * (1 + z[1]), 2 * z[0] * z[1], z[0]);
}
