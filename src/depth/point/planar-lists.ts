// The conflict list of a cone of the plane, for a group of queries. All heights are measured from one point, the anchor.
import { spreadPlace } from "../../arrangement/arrangement.js";
import { HEIGHT_ERROR, type Plane } from "../../arrangement/plane.js";
import { newDoubles, newIntegers } from "../../core/buffers.js";
import { picked } from "../../core/sample.js";

/** A side of a cone: a plane through the anchor, and the heights over it of the listed points and of the queries. */
export interface Side {
  readonly plane: Plane;
  readonly listed: Float64Array;
  readonly asked: Float64Array;
}

/** Bounds on the heights of some queries over the two sides of a cone. */
export interface Box {
  readonly lowA: number;
  readonly highA: number;
  readonly lowB: number;
  readonly highB: number;
}

/** A height that has been multiplied by this is beyond its own error and another's. */
const WIDENING = 1 + 4 * HEIGHT_ERROR;

/** A height that is less than another by more than the errors of both, unless that is zero. */
export function lowered(height: number): number {
  return height < 0 ? height * WIDENING : height / WIDENING;
}

export function boxOf(a: Side, b: Side, members: Int32Array): Box {
  let [lowA, highA, lowB, highB] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let i = 0; i < members.length; i++) {
    lowA = Math.min(lowA, a.asked[members[i]]);
    highA = Math.max(highA, a.asked[members[i]]);
    lowB = Math.min(lowB, b.asked[members[i]]);
    highB = Math.max(highB, b.asked[members[i]]);
  }
  return { lowA: lowered(lowA), highA: -lowered(-highA), lowB: lowered(lowB), highB: -lowered(-highB) };
}

/** The weight of the listed points that are above a box throughout the cone, but for the point that is `kept`. */
export function weightAbove(
  a: Side,
  b: Side,
  list: Int32Array,
  weights: Float64Array,
  { highA, highB }: Box,
  kept: number,
): number {
  const [overA, overB] = [a.listed, b.listed];
  let weight = 0;
  for (let i = 0; i < list.length; i++)
    weight += (+(overA[i] >= highA) & +(overB[i] >= highB) & +(list[i] !== kept)) * weights[list[i]];
  return weight;
}

/** The places in a list of that point, and of those that are neither above the box nor below it. */
export function placesCrossing(
  a: Side,
  b: Side,
  list: Int32Array,
  { lowA, highA, lowB, highB }: Box,
  kept: number,
): Int32Array {
  const [overA, overB] = [a.listed, b.listed];
  const places = newIntegers(list.length);
  let count = 0;
  for (let i = 0; i < list.length; i++) {
    const x = overA[i];
    const y = overB[i];
    places[count] = i;
    count += ((+(x < highA) | +(y < highB)) & (+(x > lowA) | +(y > lowB))) | +(list[i] === kept);
  }
  return places.subarray(0, count);
}

export function listAt(list: Int32Array, places: Int32Array): Int32Array {
  const points = newIntegers(places.length);
  for (let i = 0; i < places.length; i++) points[i] = list[places[i]];
  return points;
}

export function sideAmong({ plane, listed, asked }: Side, places: Int32Array): Side {
  return { plane, listed: picked(listed, places, newDoubles(places.length)), asked };
}

/** The points by which a list is judged. */
const SAMPLED = 64;

/** How a list lies, roughly. */
export interface Shape {
  /** The shares of it that cross the cone for the anchor, and that lie on one of its sides. */
  readonly crossing: number;
  readonly tied: number;
  /** Whether more of it is above the second side than the first, and whether more is within the box along the first. */
  readonly isLighterAtA: boolean;
  readonly isWiderAtA: boolean;
}

export function shapeOf(a: Side, b: Side, { lowA, highA, lowB, highB }: Box): Shape {
  const count = Math.min(SAMPLED, a.listed.length);
  let [crossing, tied, leaning, wider] = [0, 0, 0, 0];
  for (let k = 0; k < count; k++) {
    const i = spreadPlace(k, SAMPLED, a.listed.length);
    const [x, y] = [a.listed[i], b.listed[i]];
    crossing += +(Math.sign(x) * Math.sign(y) < 0);
    tied += +(x === 0) | +(y === 0);
    leaning += +(x > 0) - +(y > 0);
    wider += (+(x > lowA) & +(x < highA)) - (+(y > lowB) & +(y < highB));
  }
  const isWiderAtA = lowB === highB || (lowA < highA && wider >= 0);
  return { crossing: crossing / count, tied: tied / count, isLighterAtA: leaning < 0, isWiderAtA };
}
