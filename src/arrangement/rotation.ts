// From any plane that cuts a point off with too little weight, to a vertex of the arrangement that does the same: a
// plane through d sample points. There are finitely many of those, and every facet of a depth region is among them.
//
// The plane is lowered to the level, and then turned about the points that it has met until it meets another.
import { newDoubles, newIntegers } from "../core/buffers.js";
import {
  exactCombination,
  exactDot,
  type Integers,
  negated,
  timesPowerOfTwo,
} from "../core/exact/integers.js";
import { weightedQuantile } from "../core/numeric/order-statistics.js";
import { type Random, seededRandom } from "../core/random.js";
import { picked } from "../core/sample.js";
import { type Arrangement, COORDINATE_BITS } from "./arrangement.js";
import { measureHeights } from "./heights.js";
import { type Ladder, ladderAlong, type Rung, rungAt } from "./ladder.js";
import { passingThrough, type Plane, planeOf, spannedBy } from "./plane.js";
import { screen, type Screened } from "./screen.js";

/** A plane through d points that span it. Plain data. */
export interface Spanned {
  readonly plane: Plane;
  /** The weight strictly above it. */
  readonly outside: number;
  /** Whether more points lie on it. */
  readonly isTied: boolean;
}

/** The turns are small, so they are first tried among this many points, the nearest to the plane. */
const NEIGHBOURS = 64;

/** A turn passes at most this many points one by one. It may stop at any. */
const MOST_PASSED = 4;

/** `light` has `weight` at or above it, which is less than `level`, and `apex` is at or above it. The result has the apex strictly above it. */
export function rotateToVertex(
  arrangement: Arrangement,
  light: Integers,
  weight: number,
  level: number,
  apex: Integers,
): Spanned {
  const ladder = ladderAlong(arrangement, planeOf(arrangement, light), weight, level, level);
  const { point, height } = rungAt(arrangement, ladder, level) as Rung;
  const lowered = planeOf(arrangement, passingThrough(light, arrangement.exact(point)), [point]);
  const { list, above } = nearest(ladder, height);
  const tried = new Rotation(arrangement, list, level - above, apex).complete(lowered);
  const spanned = tried && weigh(arrangement, tried);
  // A plane that falls far short of the level, as one through a heavy point may, can be turned further among all the points.
  const least = level - (2 * NEIGHBOURS * arrangement.total) / arrangement.size;
  if (spanned && spanned.outside < level && (spanned.isTied || spanned.outside > least)) return spanned;
  return weigh(
    arrangement,
    new Rotation(arrangement, arrangement.everyone, level, apex).complete(lowered) as Plane,
  );
}

/** The points of a ladder that are nearest to a height, and the weight above them. */
function nearest({ points, heights, weights, above }: Ladder, height: number): Screened {
  if (points.length <= 2 * NEIGHBOURS) return { list: points, above };
  const gaps = newDoubles(points.length);
  for (let i = 0; i < points.length; i++) gaps[i] = Math.abs(heights[i] - height);
  const widest = weightedQuantile(gaps, null, NEIGHBOURS);
  const list = newIntegers(points.length);
  let count = 0;
  for (let i = 0; i < points.length; i++) {
    if (gaps[i] <= widest) list[count++] = points[i];
    else above += +(heights[i] > height) * weights[i];
  }
  return { list: list.subarray(0, count), above };
}

/** Counts the sample against a plane through d points. */
export function weigh(arrangement: Arrangement, plane: Plane): Spanned {
  const { list, above } = screen(arrangement, [plane]);
  const heights = newDoubles(list.length);
  measureHeights(arrangement, plane, list, heights);
  let outside = above;
  let on = 0;
  for (let i = 0; i < list.length; i++) {
    outside += +(heights[i] > 0) * arrangement.weights[list[i]];
    on += +(heights[i] === 0);
  }
  return { plane, outside, isTied: on > arrangement.dimension };
}

/** A plane, with the heights of the listed points over it and the weight of those above. */
interface Measured {
  readonly plane: Plane;
  readonly heights: Float64Array;
  readonly outside: number;
}

/** Throughout, the plane has the apex strictly above it, and less than `room` weight of the listed points. */
class Rotation {
  private readonly random: Random;

  constructor(
    private readonly arrangement: Arrangement,
    private readonly list: Int32Array,
    private readonly room: number,
    private readonly apex: Integers,
  ) {
    this.random = seededRandom(room);
  }

  /** Nothing if the list lacks the points for it, which the whole sample never does. */
  complete(plane: Plane): Plane | undefined {
    const { arrangement, list } = this;
    let current = this.measure(plane);
    if (current.outside >= this.room) return undefined;
    for (let failures = 0; current.plane.through.length < arrangement.dimension;) {
      const turned = this.turn(current, failures > 0);
      if (turned) current = turned;
      else if (++failures > 1 && list.length < arrangement.size) return undefined;
    }
    return current.plane;
  }

  private measure(plane: Plane): Measured {
    const { arrangement, list } = this;
    const heights = newDoubles(list.length);
    measureHeights(arrangement, plane, list, heights);
    let outside = 0;
    for (let i = 0; i < list.length; i++) outside += +(heights[i] > 0) * arrangement.weights[list[i]];
    return { plane, heights, outside };
  }

  /**
   * Turns a plane about its points, toward another through them that is not below the apex. There may be no point on that side.
   * One that passes `throughApex` can be turned to from either side, and the points cannot all lie on it.
   */
  private turn(current: Measured, throughApex: boolean): Measured | undefined {
    const { arrangement, apex } = this;
    const { exact, through } = current.plane;
    let toward: Integers = spannedBy(arrangement, through, this.vectorsFor(current.plane, throughApex));
    const height = exactDot(toward, apex);
    if (throughApex) toward = exactCombination([toward, exact], [exactDot(exact, apex), -height]);
    if (throughApex ? this.random() < 0.5 : height < 0n) toward = negated(toward);
    let target = this.measure(planeOf(arrangement, toward, through));
    // Rounding may put the points in the wrong order, so that the turn goes too far. Each new try stops short of the last.
    for (;;) {
      const met = this.lastMet(current, target);
      if (met < 0) return undefined;
      target = this.measure(this.planeAt(current.plane, target.plane, met));
      if (target.outside < this.room) return target;
    }
  }

  /** Vectors that complete a plane's points to a hyperplane. The first is near the plane's normal, so the turn moves it away from the apex. */
  private vectorsFor({ rounded, through }: Plane, areRandom: boolean): Integers[] {
    const { axes, dimension } = this.arrangement;
    const normal = axes.map(({ bits, typicalBits }, c) =>
      timesPowerOfTwo(rounded[c], COORDINATE_BITS + typicalBits - bits),
    );
    const largest = Math.max(...normal.map(Math.abs));
    return Array.from({ length: dimension - through.length }, (_, i) =>
      axes.map(({ typicalBits }, c) => {
        const share = i === 0 && !areRandom && largest > 0 ? normal[c] / largest : 2 * this.random() - 1;
        return BigInt(Math.round(64 * share)) << BigInt(typicalBits);
      }),
    );
  }

  /** The point at which a turn must stop, lest the weight above reach the limit; else the last that it meets, or -1. */
  private lastMet(current: Measured, target: Measured): number {
    const { list } = this;
    const { weights } = this.arrangement;
    const times = newDoubles(list.length);
    for (let i = 0; i < list.length; i++) {
      const from = current.heights[i];
      const to = target.heights[i];
      times[i] = (from > 0 ? to < 0 : to > 0) ? Math.min(Math.abs(from / to), Number.MAX_VALUE) : Infinity;
    }
    let { outside } = current;
    const { size, total } = this.arrangement;
    if (this.room - outside > (NEIGHBOURS * total) / size) {
      // With so much room the turn goes on until the points that have entered fill it, whichever have left.
      const entering = times.map((time, i) => (current.heights[i] > 0 ? Infinity : time));
      const time = weightedQuantile(entering, picked(weights, list), this.room - outside);
      if (time < Infinity) return list[entering.indexOf(time)];
    }
    let met = -1;
    for (let passed = 0; passed < MOST_PASSED && outside < this.room; passed++) {
      let next = 0;
      for (let i = 1; i < list.length; i++) if (times[i] < times[next]) next = i;
      if (!(times[next] < Infinity)) break;
      times[next] = Infinity;
      met = list[next];
      outside += current.heights[next] > 0 ? -weights[met] : weights[met];
    }
    return met;
  }

  /** The plane between two others that passes through a point on which their signs differ. */
  private planeAt(from: Plane, to: Plane, point: number): Plane {
    const { arrangement, apex } = this;
    const through = [...from.through, point];
    const [a, b] = [from, to].map(({ exact }) => exactDot(exact, arrangement.exact(point)));
    const exact =
      through.length === arrangement.dimension
        ? spannedBy(arrangement, through)
        : a === 0n
          ? from.exact
          : exactCombination([from.exact, to.exact], [b, -a]);
    return planeOf(arrangement, exactDot(exact, apex) > 0n ? exact : negated(exact), through);
  }
}
