// Many arcs of the zipper as one step. From far away a run of arcs is a small bump on the real axis, and a short
// Laurent series gives the map that opens it, to rounding. Runs form a binary tree, so a point takes a few series at
// each level in place of every arc.
import type { Arc } from "./arc.js";
import type { Complex } from "./complex.js";

export type Cut = Arc | ArcRun;

/** A series is fitted this many radii out from the disk that holds its map's singularities, and used beyond. */
const FAR = 2.5;
const LOG2_FAR_SQUARED = Math.log2(FAR ** 2);
/** There its terms shrink by the factor `FAR`, so this many reach the precision of a double. */
const TERMS = 40;
/** The points of the upper semicircle that it is fitted to. With their mirror images they outnumber the terms. */
const SAMPLES = 24;
/** Shorter runs take less time arc by arc. */
const SHORTEST_FITTED = 4;

/** Two cuts, one after the other. */
export class ArcRun {
  /** The number of arcs. */
  readonly length: number;
  /** The ends of the interval of the real axis onto which `open` lays the cut. */
  readonly left: number;
  readonly right: number;
  private readonly opening?: Series;
  private readonly closing?: Series;

  constructor(
    readonly first: Cut,
    readonly second: Cut,
  ) {
    this.length = first.length + second.length;
    this.left = second.open([first.left, 0])[0];
    this.right = second.open([first.right, 0])[0];
    if (this.length < SHORTEST_FITTED) return;
    const radius = (this.right - this.left) / 2;
    this.closing = new Series((w) => this.close(w), this.left + radius, FAR * radius);
    // A map that is one-to-one off an interval leaves out no more than the disk on that interval, as its linear
    // part carries it. (This is the area theorem's bound for the class Sigma.) So that disk holds the cut.
    this.opening = new Series((w) => this.open(w), this.closing.constant, this.closing.slope);
  }

  /** Opens the cut out onto the real axis. */
  open(w: Complex): Complex {
    return this.opening?.at(w) ?? this.second.open(this.first.open(w));
  }

  /** The inverse of `open`. */
  close(w: Complex): Complex {
    return this.closing?.at(w) ?? this.first.close(this.second.close(w));
  }
}

/** Opens all the arcs of some cuts but the first `skipped`. */
export function openFrom(cuts: readonly Cut[], skipped: number, w: Complex): Complex {
  for (const cut of cuts) {
    if (skipped <= 0) w = cut.open(w);
    else if (skipped < cut.length && cut instanceof ArcRun) w = openFrom([cut.first, cut.second], skipped, w);
    skipped -= cut.length;
  }
  return w;
}

/** Closes the first `count` arcs of some cuts, last first. */
export function closeFirst(cuts: readonly Cut[], count: number, w: Complex): Complex {
  let start = cuts.reduce((sum, cut) => sum + cut.length, 0);
  for (let i = cuts.length - 1; i >= 0; i--) {
    const cut = cuts[i];
    start -= cut.length;
    if (start + cut.length <= count) w = cut.close(w);
    else if (start < count && cut instanceof ArcRun)
      w = closeFirst([cut.first, cut.second], count - start, w);
  }
  return w;
}

const ANGLES = Array.from({ length: SAMPLES }, (_, j) => (Math.PI * (j + 0.5)) / SAMPLES);
/** For each power from 1 down to `-TERMS`, its value at each sample of the unit circle. */
const POWERS = Array.from({ length: TERMS + 2 }, (_, k) =>
  ANGLES.map((angle) => [Math.cos((1 - k) * angle), Math.sin((1 - k) * angle)]),
);

/** `slope * u + constant + c1 / u + c2 / u^2 + ...` with real coefficients, where u = (w - center) / radius. */
class Series {
  readonly slope: number;
  readonly constant: number;
  /** c1, c2 and so on. */
  private readonly tail: number[];

  /** Fits a map that is real on the real axis, by a discrete Fourier transform on the circle |u| = 1. */
  constructor(
    map: (w: Complex) => Complex,
    private readonly center: number,
    private readonly radius: number,
  ) {
    const values = POWERS[0].map(([x, y]) => map([center + radius * x, radius * y]));
    [this.slope, this.constant, ...this.tail] = POWERS.map((powers) => {
      let sum = 0;
      for (let j = 0; j < SAMPLES; j++) sum += values[j][0] * powers[j][0] + values[j][1] * powers[j][1];
      return sum / SAMPLES;
    });
  }

  /** The value at a point, or `undefined` inside the circle. */
  at(w: Complex): Complex | undefined {
    const x = (w[0] - this.center) / this.radius;
    const y = w[1] / this.radius;
    const square = x * x + y * y;
    if (!(square >= 1)) return undefined;
    const inverseX = x / square;
    const inverseY = -y / square;
    let real = 0;
    let imaginary = 0;
    for (let k = termsNeeded(square) - 1; k >= 0; k--) {
      const sum = real + this.tail[k];
      real = sum * inverseX - imaginary * inverseY;
      imaginary = sum * inverseY + imaginary * inverseX;
    }
    return [this.slope * x + this.constant + real, this.slope * y + imaginary];
  }
}

/** Where |u|^2 is `square`, each term is smaller than the last by a further factor |u|. */
function termsNeeded(square: number): number {
  const wholeLog2 = 31 - Math.clz32(Math.min(square, 2 ** 30));
  return Math.ceil(TERMS / (1 + wholeLog2 / LOG2_FAR_SQUARED));
}
