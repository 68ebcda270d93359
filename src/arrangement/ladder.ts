// The points of the sample whose heights in one direction lie in some range of ranks. The parallel planes through
// them are the constraints of that direction at all those levels: a nested family, as in section 2.5.
import { newDoubles } from "../core/buffers.js";
import { exactDot } from "../core/exact/integers.js";
import { weightedQuantile } from "../core/numeric/order-statistics.js";
import type { Arrangement } from "./arrangement.js";
import { measureHeights } from "./heights.js";
import { HEIGHT_ERROR, type Plane } from "./plane.js";
import { screen } from "./screen.js";

/** Plain data. */
export interface Ladder {
  readonly plane: Plane;
  /** In no order, with their heights over the plane and their weights. */
  readonly points: Int32Array;
  readonly heights: Float64Array;
  readonly weights: Float64Array;
  /** The weight of the points that were left out above. */
  readonly above: number;
  /** The highest level for which no point that was left out below can matter. */
  readonly ceiling: number;
}

/** A point of a ladder, and a bound on the weight that is strictly higher. */
export interface Rung {
  readonly point: number;
  readonly height: number;
  readonly outside: number;
}

/** Heights whose gap is more than this share of their size are in their true order. */
const CLOSE = 4 * HEIGHT_ERROR;

/** Between ranks that are a share s apart near the middle of normal data lie 3.7 s median heights. This leaves room to spare. */
const HEIGHT_PER_SHARE = 6;
/** The range goes this many points further than it is asked to, so that a plane can be turned among them. */
const SLACK = 12;
/** A range that falls short is widened by this factor, and after a few tries takes in the whole sample. */
const WIDENING = 6;
const MOST_TRIES = 4;

/** The ladder for the levels from `floor` to `ceiling`, along a plane that has about `weight` above it. */
export function ladderAlong(
  arrangement: Arrangement,
  plane: Plane,
  weight: number,
  floor: number,
  ceiling: number,
): Ladder {
  const { probes, total, size, dimension: d } = arrangement;
  const probed = newDoubles(probes.length);
  measureHeights(arrangement, plane, probes, probed);
  for (let i = 0; i < probed.length; i++) probed[i] = Math.abs(probed[i]);
  const slope = (HEIGHT_PER_SHARE * weightedQuantile(probed, null, probed.length / 2)) / total;
  const slack = (SLACK * total) / size;
  let top = slope * (Math.max(0, weight - floor) + slack);
  let bottom = -slope * (Math.max(0, ceiling - weight) + slack);
  for (let tries = 1; ; tries++) {
    const isWhole = tries > MOST_TRIES || !(top > 0 && top - bottom < 2 ** 1000);
    const sides = [top, bottom].map((height) => ({
      rounded: plane.rounded.with(d, plane.rounded[d] - height),
    }));
    const { list, above } = isWhole ? { list: arrangement.everyone, above: 0 } : screen(arrangement, sides);
    const ladder = ladderOf(arrangement, plane, list, above, list.length === size ? -Infinity : bottom);
    const isHigh = above < Math.max(floor, 1);
    const isLow = ladder.ceiling >= Math.min(ceiling, total);
    if (isHigh && isLow) return ladder;
    if (!isHigh) top *= WIDENING;
    if (!isLow) bottom *= WIDENING;
  }
}

/** `points` are all those from the height `bottom` up, but for some that weigh `above`. */
function ladderOf(
  arrangement: Arrangement,
  plane: Plane,
  points: Int32Array,
  above: number,
  bottom: number,
): Ladder {
  const heights = newDoubles(points.length);
  const weights = newDoubles(points.length);
  measureHeights(arrangement, plane, points, heights);
  let ceiling = above;
  for (let i = 0; i < points.length; i++)
    ceiling += +(heights[i] > bottom * (1 - CLOSE)) * (weights[i] = arrangement.weights[points[i]]);
  return { plane, points, heights, weights, above, ceiling };
}

/** The lowest rung with less than `level` weight strictly above it; none if the ladder does not reach that high. */
export function rungAt(arrangement: Arrangement, ladder: Ladder, level: number): Rung | undefined {
  const { plane, points, heights, weights, above, ceiling } = ladder;
  level = Math.min(level, ceiling);
  if (level <= above) return undefined;
  let listed = 0;
  for (let i = 0; i < weights.length; i++) listed += weights[i];
  const height = weightedQuantile(heights, weights, listed - (level - above) + 1);
  const error = CLOSE * Math.abs(height);
  const close: number[] = [];
  let outside = above;
  for (let i = 0; i < points.length; i++) {
    outside += +(heights[i] > height + error) * weights[i];
    if (Math.abs(heights[i] - height) <= error) close.push(points[i]);
  }
  if (close.length === 1 || height === 0) return { point: close[0], height, outside };

  // Select among the close points by their exact heights. `outside` weighs all that are higher than those left.
  let left = close.map((point) => ({ point, exact: exactDot(plane.exact, arrangement.exact(point)) }));
  const weightOf = (some: typeof left): number =>
    some.reduce((sum, { point }) => sum + arrangement.weights[point], 0);
  for (;;) {
    const { point, exact } = left[left.length >> 1];
    const higher = left.filter((other) => other.exact > exact);
    const lower = left.filter((other) => other.exact < exact);
    const upTo = outside + weightOf(left) - weightOf(lower);
    if (outside + weightOf(higher) >= level) left = higher;
    else if (upTo < level) [left, outside] = [lower, upTo];
    else return { point, height, outside: outside + weightOf(higher) };
  }
}
