// The points of the sample whose heights in one direction lie in some range of ranks. The parallel planes through
// them are the constraints of that direction at all those levels: a nested family, as in section 2.5.
import { newDoubles, newIntegers } from "../core/buffers.js";
import { weightedQuantile } from "../core/numeric/order-statistics.js";
import { picked } from "../core/sample.js";
import { type Arrangement, spreadPlace } from "./arrangement.js";
import { measureHeights } from "./heights.js";
import { HEIGHT_ERROR, passingThrough, type Plane, planeOf } from "./plane.js";
import { screen } from "./screen.js";

/** Plain data. */
export interface Ladder {
  /** Any plane of its direction. */
  readonly plane: Plane;
  /** In no order, with their heights over some such plane and their weights. */
  readonly points: Int32Array;
  readonly heights: Float64Array;
  readonly weights: Float64Array;
  /** The weight of the points that were left out above. */
  readonly above: number;
  /** The highest level for which no point that was left out below can matter. */
  readonly ceiling: number;
  /** The ladders that it has been split into, once they have been wanted. */
  parts: readonly Ladder[] | undefined;
}

/** A point of a ladder, which is its rung for the levels over `outside` and up to `upTo`. */
export interface Rung {
  readonly point: number;
  readonly height: number;
  readonly outside: number;
  readonly upTo: number;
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
    if (isHigh && isLow) return trimmed(ladder, floor - slack, ceiling + slack);
    if (!isHigh) top *= WIDENING;
    if (!isLow) bottom *= WIDENING;
  }
}

/** A ladder of this many points is trimmed, if its levels need less than this share of them. */
const LEAST_TRIMMED = 1024;
const TRIMMED_SHARE = 0.3;

/** The screen leaves far too many points where heights are of very different sizes. This keeps those between two levels. */
function trimmed(ladder: Ladder, floor: number, ceiling: number): Ladder {
  const { points, heights, weights, above } = ladder;
  if (points.length < LEAST_TRIMMED) return ladder;
  let listed = 0;
  for (let i = 0; i < weights.length; i++) listed += weights[i];
  if (ceiling - floor > TRIMMED_SHARE * listed) return ladder;
  const heightAt = (level: number): number => weightedQuantile(heights, weights, above + listed - level + 1);
  const top = floor > above + 1 ? heightAt(Math.floor(floor)) : Infinity;
  const bottom = ceiling < ladder.ceiling ? heightAt(Math.ceil(ceiling)) : -Infinity;
  const [over, under] = [top + CLOSE * Math.abs(top), bottom - CLOSE * Math.abs(bottom)];
  const places = newIntegers(points.length);
  let [count, higher, reached] = [0, above, above];
  for (let i = 0; i < points.length; i++) {
    places[count] = i;
    count += +(heights[i] <= over) & +(heights[i] >= under);
    higher += +(heights[i] > over) * weights[i];
    reached += +(heights[i] >= bottom) * weights[i];
  }
  const kept = places.subarray(0, count);
  return {
    ...ladder,
    points: kept.map((i) => points[i]),
    heights: picked(heights, kept),
    weights: picked(weights, kept),
    above: higher,
    ceiling: Math.min(reached, ladder.ceiling),
  };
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
  return { plane, points, heights, weights, above, ceiling, parts: undefined };
}

/** A ladder with more points than this is split, since many of its levels may be asked for. */
const LONG_LADDER = 128;
/** It is split at the median of this many heights. */
const SAMPLED = 15;

/** The same as `rungAt`, for a long ladder or many levels. The rung's height is over some plane of the ladder's direction. */
export function rungByParts(arrangement: Arrangement, ladder: Ladder, level: number): Rung | undefined {
  level = Math.min(level, ladder.ceiling);
  if (ladder.points.length <= LONG_LADDER || level <= ladder.above) return rungAt(arrangement, ladder, level);
  const [higher, tied, lower] = (ladder.parts ??= split(arrangement, ladder));
  if (level <= tied.above) return rungByParts(arrangement, higher, level);
  if (level > lower.above) return rungByParts(arrangement, lower, level);
  return { point: tied.points[0], height: 0, outside: tied.above, upTo: lower.above };
}

/** The points above, on and below the plane through one of them, exactly. */
function split(arrangement: Arrangement, ladder: Ladder): Ladder[] {
  const { points, weights, ceiling } = ladder;
  const sampled = Array.from({ length: SAMPLED }, (_, k) => spreadPlace(k, SAMPLED, points.length));
  const middle = points[sampled.sort((a, b) => ladder.heights[a] - ladder.heights[b])[SAMPLED >> 1]];
  const plane = planeThrough(arrangement, ladder, middle);
  const heights = newDoubles(points.length);
  measureHeights(arrangement, plane, points, heights);
  let weight = ladder.above;
  return [1, 0, -1].map((sign) => {
    let count = 0;
    for (let i = 0; i < points.length; i++) count += +(Math.sign(heights[i]) === sign);
    const part = {
      points: newIntegers(count),
      heights: newDoubles(count),
      weights: newDoubles(count),
      above: weight,
    };
    for (let i = 0, to = 0; to < count; i++) {
      part.points[to] = points[i];
      part.heights[to] = heights[i];
      part.weights[to] = weights[i];
      to += +(Math.sign(heights[i]) === sign);
    }
    for (let i = 0; i < count; i++) weight += part.weights[i];
    return { plane, ...part, ceiling: Math.min(ceiling, weight), parts: undefined };
  });
}

/** The plane of a ladder's direction through a point. */
export function planeThrough(arrangement: Arrangement, { plane }: Ladder, point: number): Plane {
  return planeOf(arrangement, passingThrough(plane.exact, arrangement.exact(point)), [point]);
}

/** The lowest rung with less than `level` weight strictly above it; none if the ladder does not reach that high. */
export function rungAt(arrangement: Arrangement, ladder: Ladder, level: number): Rung | undefined {
  const { points, heights, weights, above, ceiling } = ladder;
  level = Math.min(level, ceiling);
  if (level <= above) return undefined;
  let listed = 0;
  for (let i = 0; i < weights.length; i++) listed += weights[i];
  const height = weightedQuantile(heights, weights, listed - (level - above) + 1);
  const error = CLOSE * Math.abs(height);
  const close: number[] = [];
  let outside = above;
  let upTo = above;
  for (let i = 0; i < points.length; i++) {
    outside += +(heights[i] > height + error) * weights[i];
    upTo += +(heights[i] >= height - error) * weights[i];
    if (Math.abs(heights[i] - height) <= error) close.push(points[i]);
  }
  const point = close[close.length >> 1];
  if (close.length === 1 || height === 0) return { point, height, outside, upTo };
  // Heights that nearly agree are told apart when they are measured from one of their own points.
  const moved = planeThrough(arrangement, ladder, point);
  const closer = ladderOf(arrangement, moved, Int32Array.from(close), outside, -Infinity);
  return { ...(rungAt(arrangement, closer, level) as Rung), height };
}
