// Bag distances: the gauge, or Minkowski functional, of a convex polygon. Doubles settle most points, and integers
// the rest.
import { powerOfTen } from "../../core/exact/decimal.js";
import { EPSILON } from "../../core/exact/halfspace.js";
import { exactDot, type Integers, nearestNumber } from "../../core/exact/integers.js";
import { type Lattice, multiplesOf } from "../sample/lattice.js";
import { roundPoint } from "../region/region.js";

/** A fraction that is not negative. A denominator of zero means infinity. */
export type Ratio = readonly [numerator: bigint, denominator: bigint];

/** The directions around the centre are split into this many sectors, so that a point is tested against few sides. */
const SECTORS = 64;
/** A distance in doubles is returned only if its relative error is under this. */
const ACCURACY = 1e-10;
/** A side is left out of a sector if another exceeds it by this much. Values there are at most 1, so it is far above their rounding errors. */
const CLEAR_GAP = 1e-9;

function exceeds([a, b]: Ratio, [c, d]: Ratio): boolean {
  return a * d > c * b;
}

/** The size of a product, with room for either factor or itself to have underflowed. */
function termSize(a: number, b: number): number {
  return (Math.abs(a) + 1e-305) * (Math.abs(b) + 1e-305) + 1e-305;
}

/** How many marks a distance exceeds, if it lies between `origin + low` and `origin + high`; -1 if that is too rough. The mark 1 is exact. */
function marksPassed(marks: readonly number[], low: number, high: number, origin: number): number {
  let isSure = high - low < ACCURACY * (origin + low);
  let passed = 0;
  for (const mark of marks) {
    const error = mark === origin ? 0 : 2 * EPSILON * mark;
    passed += +(low > mark - origin);
    isSure &&= low > mark - origin + error || high < mark - origin - error;
  }
  return isSure ? passed : -1;
}

/** The distance from a centre in units of a convex polygon around it: 1 on the polygon's boundary, 3 on three times it. */
export class Gauge {
  /** Each side as a form that is zero at the centre, and the value that it has on the side, times a point's denominator. */
  private readonly sides: { form: Integers; room: bigint }[];
  private readonly x: number;
  private readonly y: number;
  /** In doubles, the slopes of the sides that miss the centre, then of those through it. */
  private readonly slopes: Float64Array;
  /** The number of sides that miss the centre, which are called open. */
  private readonly open: number;
  private readonly openSlopes: Float64Array;
  /** For each open side, the distance less 1 that it gives the origin. */
  private readonly intercepts: Float64Array;
  /** The slopes that matter in each sector around the centre, with each axis scaled by its steepest. */
  private readonly sectors: Float64Array[] = new Array(SECTORS + 2);
  private readonly steepest: [number, number] = [0, 0];

  /** `planes` bound the polygon, which may be flat, and holds the centre. Both are in the lattice's coordinates. */
  constructor(
    private readonly lattice: Lattice,
    planes: readonly Integers[],
    centre: Integers,
  ) {
    const sides = planes.map((plane) => {
      const room = -exactDot(plane, centre);
      return { form: [plane[0] * centre[2], plane[1] * centre[2], plane[2] * centre[2] + room], room };
    });
    this.sides = [...sides.filter(({ room }) => room > 0n), ...sides.filter(({ room }) => room === 0n)];
    this.open = sides.filter(({ room }) => room > 0n).length;
    [this.x, this.y] = roundPoint(lattice, centre);
    this.slopes = new Float64Array(2 * sides.length);
    this.openSlopes = this.slopes.subarray(0, 2 * this.open);
    this.intercepts = Float64Array.from(this.sides.slice(0, this.open), ({ form, room }) =>
      nearestNumber(form[2] - room, room),
    );
    this.sides.forEach(({ form, room }, side) => {
      lattice.units.forEach(({ exponent }, c) => {
        const [over, under] = [powerOfTen(Math.max(0, -exponent)), powerOfTen(Math.max(0, exponent))];
        const slope = (this.slopes[2 * side + c] = nearestNumber(
          form[c] * over,
          (room || centre[2]) * under,
        ));
        if (room > 0n) this.steepest[c] = Math.max(this.steepest[c], Math.abs(slope));
      });
    });
  }

  /** The distance of a homogeneous point, judged by the given sides. */
  exactly(point: Integers, sides = this.sides): Ratio {
    let most: Ratio = [0n, 1n];
    for (const { form, room } of sides) {
      const ratio: Ratio = [exactDot(form, point), room * point[2]];
      if (ratio[0] > 0n && exceeds(ratio, most)) most = ratio;
    }
    // A corner of the polygon is at 1, and long terms there would lengthen all that is made from them.
    return most[0] === most[1] ? [1n, 1n] : most;
  }

  /** The same, for a point whose nearest doubles are known. They rule out most sides. */
  exactlyNear(point: Integers, x: number, y: number): Ratio {
    const { least, highs } = this.excessesAt(x, y);
    const near = this.sides.filter((_, side) => !(highs[side] < least));
    return this.exactly(point, near);
  }

  /**
   * Bounds on the distance less 1: the least that it may be, and the most that each open side may make it. They are measured from
   * the origin and not from the centre, and so keep the digits of a point that is very near an axis, as a p-value is.
   */
  private excessesAt(x: number, y: number): { least: number; highs: Float64Array } {
    const { slopes, intercepts } = this;
    const highs = new Float64Array(this.open);
    let least = -1;
    for (let side = 0; side < this.open; side++) {
      const [a, b, c] = [slopes[2 * side], slopes[2 * side + 1], intercepts[side]];
      const excess = a * x + b * y + c;
      const error = 4 * EPSILON * (termSize(a, x) + termSize(b, y) + termSize(c, 1));
      highs[side] = excess + error;
      if (excess - error > least) least = excess - error;
    }
    return { least, highs };
  }

  /** The distance of a point of the lattice, to ten digits, and how many of some ascending marks it exceeds, exactly. */
  measure(
    point: number,
    marks: readonly Ratio[],
    roughMarks: readonly number[],
  ): { distance: number; passed: number } {
    const x = this.lattice.columns[0][point];
    const y = this.lattice.columns[1][point];
    const distance = this.roughly(x, y);
    const errorBound = this.errorBound(x, y);
    let isWithinClosed = true;
    for (let side = this.open; side < this.sides.length; side++) {
      const [a, b] = [this.slopes[2 * side], this.slopes[2 * side + 1]];
      const height = a * (x - this.x) + b * (y - this.y);
      const heightError = this.errorOf(Math.abs(a), Math.abs(b), x, y);
      if (height > heightError) return { distance: Infinity, passed: marks.length };
      isWithinClosed &&= height < -heightError;
    }
    if (isWithinClosed) {
      const passed = marksPassed(roughMarks, distance - errorBound, distance + errorBound, 0);
      if (passed >= 0) return { distance, passed };
      const { least, highs } = this.excessesAt(x, y);
      const again = marksPassed(
        roughMarks,
        least,
        highs.reduce((most, high) => Math.max(most, high), least),
        1,
      );
      if (again >= 0) return { distance: 1 + least, passed: again };
    }

    const ratio = this.exactlyNear([...multiplesOf(this.lattice, point), 1n], x, y);
    return {
      distance: ratio[1] === 0n ? Infinity : nearestNumber(...ratio),
      passed: marks.filter((mark) => exceeds(ratio, mark)).length,
    };
  }

  /** The distance in doubles, judged by the open sides. It is within `errorBound` of the true one. */
  private roughly(x: number, y: number): number {
    const dx = x - this.x;
    const dy = y - this.y;
    const across = dx * this.steepest[0];
    const up = dy * this.steepest[1];
    const size = Math.abs(across) + Math.abs(up);
    // The height on the unit ball of the 1-norm stands in for the angle. The left and right halves each have an extra sector for the very top.
    const sector = Math.floor(((1 + up / size) * SECTORS) / 4);
    const isPlaced = size > 1e-200 && size < 1e200;
    const slopes = isPlaced ? this.slopesToward(across < 0 ? SECTORS + 1 - sector : sector) : this.openSlopes;
    let most = 0;
    for (let at = 0; at < slopes.length; at += 2) {
      const distance = slopes[at] * dx + slopes[at + 1] * dy;
      if (distance > most) most = distance;
    }
    return most;
  }

  /** The slopes of the open sides, but for those that another clearly exceeds at both ends of a sector. */
  private slopesToward(sector: number): Float64Array {
    if (this.sectors[sector]) return this.sectors[sector];
    const isLeft = sector > SECTORS / 2;
    const ends = [0, 1].map((end) => {
      const up = Math.min(1, (4 * ((isLeft ? SECTORS + 1 - sector : sector) + end)) / SECTORS - 1);
      return [((isLeft ? -1 : 1) * (1 - Math.abs(up))) / this.steepest[0], up / this.steepest[1]];
    });
    const [first, last] = ends.map(([dx, dy]) =>
      new Float64Array(this.open).map(
        (_, side) => this.slopes[2 * side] * dx + this.slopes[2 * side + 1] * dy,
      ),
    );
    const best = first.reduce(
      (most, _, side) => (first[side] + last[side] > first[most] + last[most] ? side : most),
      0,
    );
    return (this.sectors[sector] = this.openSlopes.filter(
      (_, at) => !(first[at >> 1] < first[best] - CLEAR_GAP && last[at >> 1] < last[best] - CLEAR_GAP),
    ));
  }

  private errorBound(x: number, y: number): number {
    return this.errorOf(this.steepest[0], this.steepest[1], x, y);
  }

  /**
   * A bound on the error of `slope . (point - centre)`. Each term has five roundings of EPSILON / 2: the slope, the
   * coordinates, the difference, the product and the sum. The bound allows eight, and 1e-300 covers underflow.
   */
  private errorOf(slopeX: number, slopeY: number, x: number, y: number): number {
    const wide = Math.abs(x) + Math.abs(this.x) + 1e-300;
    const tall = Math.abs(y) + Math.abs(this.y) + 1e-300;
    return 4 * EPSILON * ((slopeX + 1e-300) * wide + (slopeY + 1e-300) * tall) + 1e-300;
  }
}
