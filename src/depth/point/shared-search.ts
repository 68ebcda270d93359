// The depths of many points at once. The vector kernels share each orthant's conflict lists among groups of queries,
// in single precision. What they cannot settle is searched exactly: in the plane still by groups, and otherwise point by point.
import type { Conflicts } from "../../arrangement/cell.js";
import { walksForDepth } from "../../arrangement/costs.js";
import { passingThrough, planeOf } from "../../arrangement/plane.js";
import { Search } from "../../arrangement/search.js";
import { normalAlong, sieveGroup, type StalledCone } from "../../arrangement/sieve/group-sieve.js";
import { firstIntegers } from "../../core/buffers.js";
import type { Integers } from "../../core/exact/integers.js";
import { picked } from "../../core/sample.js";
import type { Job } from "../job.js";
import { shearedNormal } from "../sample/shear.js";
import { PlanarSearch } from "./planar-search.js";
import { pointDepth } from "./point-depth.js";

/** This few queries have nothing to share. */
const FEW_QUERIES = 2;

/** Above the plane, a query whose stalled cones in one orthant list this many points is searched by itself, in orthants that suit its ties. */
const MOST_STALLED = 48;

/** Points of the sample's flat, each with a bound that its depth is to be capped at. Plain data. */
export interface DepthTask {
  readonly kind: "depths";
  readonly queries: Int32Array;
  readonly bounds: Float64Array;
}

/** The lesser of each query's depth and its bound, on this thread. */
export function depthsOfBatch(job: Job, { queries, bounds }: DepthTask): Float64Array {
  const { size, dimension: d, frame } = job;
  const { meter } = job.controls;
  const depths = bounds.slice();
  const searchAlone = (place: number, isTied = false): void =>
    void (depths[place] = pointDepth(job, queries[place], depths[place], { isTied }));
  if (queries.length <= FEW_QUERIES || walksForDepth(size, d)) {
    queries.forEach((_, place) =>
      meter.step(place / queries.length, (place + 1) / queries.length, () => searchAlone(place)),
    );
    return depths;
  }

  const own = Float64Array.from(queries, (point) => (point < size ? frame.weights[point] : 0));
  const axes = job.points.normals.map((normal) => shearedNormal(frame.shear, normal));
  const isDone = new Uint8Array(queries.length);
  const planar = d === 2 && new PlanarSearch(job.arrangement, queries, depths);
  for (let signs = 0; signs < 2 ** d; signs++) {
    meter.step(signs / 2 ** d, (signs + 1) / 2 ** d, () => {
      const room = depths.map((depth, place) => (isDone[place] ? 0 : depth - own[place]));
      const { cones, isAlone } = sieveOrthant(job, signs, queries, room);
      for (let place = 0; place < queries.length; place++) {
        if (isDone[place]) continue;
        depths[place] = own[place] + room[place];
        if (isAlone[place]) searchAlone(place, cones.length > 0);
        isDone[place] = isAlone[place];
      }
      for (const { rays, places, list, above } of cones) {
        const open = places.filter((place) => !isDone[place] && above + own[place] < depths[place]);
        if (open.length === 0) continue;
        const normals = rays.map((ray) => normalAlong(ray, axes));
        if (planar) planar.search(normals, list, above, open);
        else {
          const conflicts = { list, weights: picked(frame.weights, list), above };
          for (const place of open)
            depths[place] = leastIn(job, normals, conflicts, queries[place], depths[place]);
        }
      }
    });
  }
  return depths;
}

/** Lowers each query's room in the kernels. Gives the cones that are left, and the queries that are better searched alone. */
function sieveOrthant(
  { points, size, dimension: d, pulse }: Job,
  signs: number,
  queries: Int32Array,
  room: Float64Array,
): { cones: StalledCone[]; isAlone: Uint8Array } {
  const cones: StalledCone[] = [];
  const isAlone = new Uint8Array(queries.length);
  const counts = new Int32Array(queries.length);
  const leave = (cone: StalledCone): Iterable<number> => {
    cones.push(cone);
    if (d === 2) return [];
    const stopped = cone.places.filter((place) => (counts[place] += cone.list.length) >= MOST_STALLED);
    for (const place of stopped) isAlone[place] = 1;
    return stopped;
  };
  if (sieveGroup(points, size, signs, queries, room, leave, pulse)) return { cones, isAlone };
  if (d > 2) return { cones, isAlone: isAlone.fill(1) };
  const rays = [0, 1].map((j) => [0, 1].map((k) => (j !== k ? 0 : (signs >> j) & 1 ? -1 : 1)));
  return {
    cones: [{ rays, places: firstIntegers(queries.length), list: firstIntegers(size), above: 0 }],
    isAlone,
  };
}

function leastIn(
  { arrangement }: Job,
  normals: readonly Integers[],
  conflicts: Conflicts,
  point: number,
  bound: number,
): number {
  const corners = normals.map((normal) =>
    planeOf(arrangement, passingThrough(normal, arrangement.exact(point)), [point]),
  );
  const search = new Search(arrangement, bound);
  search.search({ corners, conflicts });
  return search.limit;
}
