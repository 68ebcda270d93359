// The depths of many points at once. The vector kernels share each orthant's conflict lists among groups of queries,
// in single precision. What they cannot settle is searched exactly: in the plane still by groups, and otherwise point by point.
import { walksForDepth } from "../../arrangement/costs.js";
import { wholePoints } from "../../arrangement/kernels/digits.js";
import type { Records } from "../../arrangement/kernels/records.js";
import { passingThrough, planeOf } from "../../arrangement/plane.js";
import { Search } from "../../arrangement/search.js";
import {
  normalAlong,
  orthantRays,
  sieveGroup,
  type StalledCone,
} from "../../arrangement/sieve/group-sieve.js";
import { firstIntegers } from "../../core/buffers.js";
import type { Integers } from "../../core/exact/integers.js";
import type { Job } from "../job.js";
import { shearedNormal } from "../sample/shear.js";
import { PlanarSearch } from "./planar-search.js";
import { pointDepth } from "./point-depth.js";

/** This few queries have nothing to share. */
const FEW_QUERIES = 2;

/**
 * Above the plane, a query is searched by itself, in orthants that suit its ties, if one of its stalled cones lists this share of
 * the sample, or all of them together so many times the sample. These were fitted to the real tables of the benchmark.
 */
const LONGEST_STALLED = 0.2;
const MOST_STALLED = 4;

/** The share of the progress that the kernels are taken to make. */
const SIEVING = 0.8;

/** Points of the sample's flat, each with a bound that its depth is to be capped at. Plain data. */
export interface DepthTask {
  readonly kind: "depths";
  readonly queries: Int32Array;
  readonly bounds: Float64Array;
  /** In the plane, only this `part` of all directions is to be searched, of a power of two of equal `parts`. */
  readonly part: number;
  readonly parts: number;
}

/** Whether so many queries share their lists. */
export function sharesLists({ size, dimension }: Job, count: number): boolean {
  return count > FEW_QUERIES && !walksForDepth(size, dimension);
}

/** The lesser of each query's depth and its bound, on this thread. */
export function depthsOfBatch(job: Job, { queries, bounds, part, parts }: DepthTask): Float64Array {
  const depths = bounds.slice();
  if (!sharesLists(job, queries.length))
    inSteps(job, queries.length, (place) => (depths[place] = pointDepth(job, queries[place], depths[place])));
  else if (job.dimension === 2) searchPlane(job, queries, depths, conesOfPart(part, parts));
  else searchSpace(job, queries, depths);
  return depths;
}

function inSteps({ controls: { meter } }: Job, count: number, step: (i: number) => unknown): void {
  for (let i = 0; i < count; i++) meter.step(i / count, (i + 1) / count, () => step(i));
}

/** The rays of the cones that make up some share of the way round the unit diamond. None passes a corner of that. */
function conesOfPart(part: number, parts: number): number[][][] {
  const count = Math.max(1, 4 / parts);
  const rayAt = (place: number): number[] => {
    const quarters = (4 * (part + place / count)) / parts;
    return [quarters, quarters + 3].map((turn) => Math.abs((turn % 4) - 2) - 1);
  };
  return Array.from({ length: count }, (_, i) => [rayAt(i), rayAt(i + 1)]);
}

function searchPlane(job: Job, queries: Int32Array, depths: Float64Array, wholeCones: number[][][]): void {
  const planar = new PlanarSearch(job.arrangement, queries, depths);
  const axes = axesOf(job);
  const cones: StalledCone[] = [];
  job.controls.meter.step(0, SIEVING, () =>
    inSteps(job, wholeCones.length, (i) => {
      const rays = wholeCones[i];
      if (sieveCone(job, rays, queries, depths, (cone) => (cones.push(cone), []))) return;
      cones.push({ rays, places: firstIntegers(queries.length), list: firstIntegers(job.size), above: 0 });
    }),
  );
  job.controls.meter.step(SIEVING, 1, () =>
    inSteps(job, cones.length, (i) => {
      const { rays, places, list, above } = cones[i];
      const open = places.filter((place) => above + ownWeight(job, queries[place]) < depths[place]);
      if (open.length === 0) return;
      planar.search(
        rays.map((ray) => normalAlong(ray, axes)),
        list,
        above,
        open,
      );
    }),
  );
}

/** The stalled cones wait until all the orthants have been sieved: the lower a depth is by then, the fewer of them matter. */
function searchSpace(job: Job, queries: Int32Array, depths: Float64Array): void {
  const { arrangement, size, dimension, controls } = job;
  const stalled = Array.from(queries, (): Pick<StalledCone, "rays" | "above">[] => []);
  const listed = new Float64Array(queries.length);
  const isAlone = (place: number): boolean => listed[place] >= MOST_STALLED * size;
  const leave = ({ rays, places, list, above }: StalledCone): Iterable<number> => {
    for (const place of places) {
      stalled[place].push({ rays, above });
      listed[place] += list.length > LONGEST_STALLED * size ? Infinity : list.length;
    }
    return places.filter(isAlone);
  };
  controls.meter.step(0, SIEVING, () =>
    inSteps(job, 2 ** dimension, (signs) => {
      if (!sieveCone(job, orthantRays(dimension, signs), queries, depths, leave, isAlone))
        listed.fill(Infinity);
    }),
  );

  const axes = axesOf(job);
  const finish = (place: number): number => {
    const point = queries[place];
    if (isAlone(place)) return pointDepth(job, point, depths[place], { isTied: stalled[place].length > 0 });
    const search = new Search(arrangement, depths[place]);
    for (const { rays, above } of stalled[place].sort((a, b) => a.above - b.above)) {
      if (above + ownWeight(job, point) >= search.limit) break;
      const sides = rays.map((ray) => passingThrough(normalAlong(ray, axes), arrangement.exact(point)));
      search.search({
        corners: sides.map((side) => planeOf(arrangement, side, [point])),
        conflicts: undefined,
      });
    }
    return search.limit;
  };
  controls.meter.step(SIEVING, 1, () =>
    inSteps(job, queries.length, (place) => (depths[place] = finish(place))),
  );
}

/** The normals of the kernels' axes, in the arrangement. */
function axesOf({ points, frame }: Job): Integers[] {
  return points.normals.map((normal) => shearedNormal(frame.shear, normal));
}

function recordsOf(job: Job): Records {
  const { id, dimension, records } = job.points;
  return {
    id,
    dimension,
    records,
    whole: dimension === 2 ? wholePoints(job.arrangement, axesOf(job)) : undefined,
  };
}

function ownWeight({ size, frame }: Job, point: number): number {
  return point < size ? frame.weights[point] : 0;
}

/** Lowers the depths in the kernels, if there are any. The arguments are as for `sieveGroup`. */
function sieveCone(
  job: Job,
  rays: number[][],
  queries: Int32Array,
  depths: Float64Array,
  leave: (cone: StalledCone) => Iterable<number>,
  isSkipped: (place: number) => boolean = () => false,
): boolean {
  const before = depths.map((depth, place) =>
    isSkipped(place) ? 0 : depth - ownWeight(job, queries[place]),
  );
  const room = before.slice();
  if (!sieveGroup(recordsOf(job), job.size, rays, queries, room, leave, job.pulse)) return false;
  for (let place = 0; place < room.length; place++) depths[place] -= before[place] - room[place];
  return true;
}
