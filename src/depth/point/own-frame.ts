// A piece of a cutting goes back to the vector kernels in a frame of its own: the heights over its sides, worked out
// exactly and scaled to the points that cross it. What was too thin or too far to see in the whole sample's frame is plain in that.
import type { Arrangement } from "../../arrangement/arrangement.js";
import { LEAST_HEIGHT, measureHeights } from "../../arrangement/heights.js";
import type { Plane } from "../../arrangement/plane.js";
import { wholePoints } from "../../arrangement/kernels/digits.js";
import { balance } from "../../arrangement/sieve/balance.js";
import {
  normalAlong,
  orthantRays,
  sieveGroup,
  type StalledCone,
} from "../../arrangement/sieve/group-sieve.js";
import { scaledCorners } from "../../arrangement/sieve/halving.js";
import { newDoubles, newIntegers } from "../../core/buffers.js";
import type { Integers } from "../../core/exact/integers.js";
import { listAt } from "./planar-lists.js";

/** The relative error of the frame's coordinates. The kernels then tell apart points that are 2^-15 of the group's width from each other. */
const COORDINATE_ERROR = 2 ** -36;

/** The kernels multiply coordinates by 2^21, and take those under 1e-140 for zero. */
const [SMALLEST, LARGEST] = [1e-300, 1e290];

/** A cone that the kernels left, with the places of the queries for which they did. */
export interface LeftCone {
  readonly normals: Integers[];
  readonly list: Int32Array;
  readonly above: number;
  readonly group: Int32Array;
}

/**
 * Lowers the `depths` of the `queries` at the places in `group`, within the cone between some sides that pass through one of them.
 * Each is listed, if it is a point of the sample. Gives the cones that are left; or nothing, if the kernels cannot take the cone.
 */
export function sieveInOwnFrame(
  arrangement: Arrangement,
  sides: readonly Plane[],
  list: Int32Array,
  above: number,
  queries: Int32Array,
  group: Int32Array,
  depths: Float64Array,
): LeftCone[] | undefined {
  const d = sides.length;
  const { points, asked } = withQueries(arrangement, list, listAt(queries, group));
  const count = points.length;
  const heights = newDoubles(d * count);
  sides.forEach((side, j) => measureHeights(arrangement, side, points, heights, j * count, COORDINATE_ERROR));
  const { scales, unit } = balance(heights, 0, count, list.length, d);

  const records = recordsOf(arrangement, points, heights, Float64Array.from(scales), unit);
  if (!records) return undefined;

  const taken = (i: number): number => above + records[asked[i] * (d + 2) + d + 1];
  const room = newDoubles(group.length);
  for (let i = 0; i < group.length; i++) room[i] = depths[group[i]] - taken(i);
  const whole = wholePoints(
    arrangement,
    sides.map((side) => side.exact),
    (i) => points[i],
  );
  const cones: StalledCone[] = [];
  const leave = (cone: StalledCone): number[] => (cones.push(cone), []);
  if (
    !sieveGroup(
      { dimension: d, records, whole },
      list.length,
      orthantRays(d),
      asked,
      room,
      leave,
      arrangement.pulse,
    )
  )
    return undefined;
  for (let i = 0; i < group.length; i++) depths[group[i]] = room[i] + taken(i);
  const normals =
    cones.length > 0 ? scaledCorners({ corners: sides }, scales).map((side) => side.slice(0, d)) : [];
  return cones.map((cone) => ({
    normals: cone.rays.map((ray) => normalAlong(ray, normals)),
    list: cone.list.map((i) => list[i]),
    above: above + cone.above,
    group: cone.places.map((i) => group[i]),
  }));
}

/** The place of each point in the last list that had it. */
const placesOf = new WeakMap<Arrangement, Int32Array>();

/** A list, followed by the queries that are not points of the sample; and the place of each query there. */
function withQueries(
  arrangement: Arrangement,
  list: Int32Array,
  queries: Int32Array,
): { points: Int32Array; asked: Int32Array } {
  const places = placesOf.get(arrangement) ?? new Int32Array(arrangement.size);
  placesOf.set(arrangement, places);
  const points = newIntegers(list.length + queries.length);
  for (let i = 0; i < list.length; i++) places[(points[i] = list[i])] = i;
  let count = list.length;
  const asked = newIntegers(queries.length);
  for (let i = 0; i < queries.length; i++)
    if (queries[i] < arrangement.size) asked[i] = places[queries[i]];
    else points[(asked[i] = count++)] = queries[i];
  return { points: points.subarray(0, count), asked };
}

/** The points as the kernels take them; nothing if a coordinate is out of their range. */
function recordsOf(
  { size, weights }: Arrangement,
  points: Int32Array,
  heights: Float64Array,
  scales: Float64Array,
  unit: number,
): Float64Array | undefined {
  const d = scales.length;
  const records = newDoubles((d + 2) * points.length);
  for (let i = 0; i < points.length; i++) {
    let norm = 0;
    for (let j = 0; j < d; j++) {
      const height = heights[j * points.length + i];
      const scaled = (records[i * (d + 2) + j] = (height * scales[j]) / unit);
      if (height !== 0 && !(Math.abs(height * scales[j]) > LEAST_HEIGHT && Math.abs(scaled) < LARGEST))
        return undefined;
      norm += Math.abs(scaled);
    }
    records[i * (d + 2) + d] = 2 * COORDINATE_ERROR * norm + SMALLEST;
    records[i * (d + 2) + d + 1] = points[i] < size ? weights[points[i]] : 0;
  }
  return records;
}
