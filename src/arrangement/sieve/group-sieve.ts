// The bridge to assembly/groups.ts, which sieves one cone for many queries at once.
import { newIntegers } from "../../core/buffers.js";
import { exactCombination, type Integers } from "../../core/exact/integers.js";
import { vectorOf } from "../../core/numeric/linear-algebra.js";
import { offerDigits } from "../kernels/digits.js";
import { MOST_DIMENSIONS } from "../kernels/instances.js";
import { holdRecords, type Records } from "../kernels/records.js";

/** This mirrors assembly/members.ts. */
const PLACE_ZERO = 0x3f800000;

/** A cone of directions that the sieve could not settle for some queries. */
export interface StalledCone {
  /** In the records' coordinates. */
  readonly rays: number[][];
  /** The places of the queries among those asked about. */
  readonly places: Int32Array;
  readonly list: Int32Array;
  readonly above: number;
}

/** The exact normal in the direction of a ray, from those of the records' axes. A ray's terms are short binary fractions. */
export function normalAlong(ray: readonly number[], normals: readonly Integers[]): Integers {
  let scale = 2 ** 24;
  while (!ray.every((term) => Number.isInteger(term * scale))) scale *= 16;
  return exactCombination(
    normals,
    ray.map((term) => BigInt(term * scale)),
  );
}

/** The rays of the orthant that is negative on the axes whose bits are set. */
export function orthantRays(dimension: number, negativeAxes = 0): number[][] {
  return Array.from({ length: dimension }, (_, j) =>
    vectorOf(dimension, (c) => (c !== j ? 0 : (negativeAxes >> j) & 1 ? -1 : 1)),
  );
}

/**
 * Lowers the `room` of each query to the least weight of other points at or above it, in the cone of some `rays`. Those are short binary
 * fractions, of 1-norm 1. `leave` gets the cones that are left out, and returns the places of the queries for which to stop.
 * Returns false if there are no kernels.
 */
export function sieveGroup(
  points: Records,
  size: number,
  rays: readonly (readonly number[])[],
  queries: Int32Array,
  room: Float64Array,
  leave: (cone: StalledCone) => Iterable<number>,
  pulse: () => void,
): boolean {
  const held = holdRecords(points);
  if (!held) return false;
  const { kernels, free } = held;
  const { dimension: d } = points;
  const rayAt = (j: number): number => kernels.at.RAYS / 8 + j * MOST_DIMENSIONS;
  const roomAt = (place: number): number => free / 8 + 2 * place + 1;
  const takeRoom = (place: number): void =>
    void (room[place] = Math.min(room[place], kernels.doubles[roomAt(place)]));
  kernels.reserve(free + 16 * queries.length);
  kernels.doubles.fill(0, rayAt(0), rayAt(d));
  rays.forEach((ray, j) => kernels.doubles.set(ray, rayAt(j)));
  for (let place = 0; place < queries.length; place++) {
    kernels.doubles[roomAt(place) - 1] = queries[place];
    kernels.doubles[roomAt(place)] = room[place];
  }

  const stopped = new Uint8Array(queries.length);
  offerDigits(kernels, points.whole);
  kernels.calls.pulse = pulse;
  kernels.calls.leave = (first, stride, count, listed, m, above) => {
    // An address past 2 GB arrives as a negative number.
    const { integers, doubles } = kernels;
    const places = newIntegers(count);
    for (let i = 0; i < count; i++) places[i] = integers[(first + i * stride) >>> 2] - PLACE_ZERO;
    const left = rays.map((_, j) => vectorOf(d, (c) => doubles[rayAt(j) + c]));
    const list = newIntegers(m);
    list.set(integers.subarray(listed >>> 2, (listed >>> 2) + m));
    for (const place of leave({ rays: left, places, list, above })) {
      if (!stopped[place]) takeRoom(place);
      stopped[place] = 1;
      doubles[roomAt(place)] = 0;
    }
  };
  kernels.wasm.searchGroup(size, free, queries.length);
  kernels.look();
  for (let place = 0; place < queries.length; place++) if (!stopped[place]) takeRoom(place);
  return true;
}
