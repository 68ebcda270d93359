import Delaunator from "delaunator";
import {
  cross,
  distance,
  dot,
  multiply,
  normalize,
  squaredDistance,
} from "../core/numeric/linear-algebra.js";
import { perpendicular } from "./transform.js";

export type Pair = [number, number];

/**
 * The Delaunay edges of distinct points of the sphere, or of the plane taken as a sphere. A Mobius transformation
 * keeps empty circles empty, so these hold the closest pair from every viewpoint. Rounding may lose a few.
 */
export function delaunayPairs(points: number[][]): Pair[] {
  // Inversion in the last point sends it to infinity, where it is a neighbour of the whole hull.
  const last = points.length - 1;
  const pole = points[last];
  const across = pole.length === 3 ? perpendicular(pole) : null;
  const inverted = points.slice(0, last).flatMap((point) => {
    const offset = point.map((x, axis) => (x - pole[axis]) / squaredDistance(point, pole));
    return across ? multiply([across, cross(pole, across)], offset) : offset;
  });
  const { triangles, halfedges, hull } = new Delaunator(Float64Array.from(inverted));

  const pairs: Pair[] = [[0, last]];
  hull.forEach((vertex, i) => {
    pairs.push([vertex, last]);
    if (i > 0) pairs.push([hull[i - 1], vertex]);
  });
  halfedges.forEach((opposite, edge) => {
    if (opposite < edge) pairs.push([triangles[edge], triangles[edge % 3 === 2 ? edge - 2 : edge + 1]]);
  });
  return pairs;
}

/** The pairs that are closer than `limit`, at most one for each point, by a sweep in a slanted direction. */
export function pairsCloserThan(limit: number, points: number[][]): Pair[] {
  const direction = normalize([Math.SQRT2, Math.E, Math.PI].slice(0, points[0].length));
  const height = points.map((point) => dot(point, direction));
  const order = points.map((_, i) => i).sort((i, j) => height[i] - height[j]);
  const pairs: Pair[] = [];
  order.forEach((i, rank) => {
    let [nearest, reach] = [-1, limit];
    for (let k = rank + 1; k < order.length && height[order[k]] - height[i] < reach; k++) {
      const length = distance(points[i], points[order[k]]);
      if (length < reach) [nearest, reach] = [order[k], length];
    }
    if (nearest >= 0) pairs.push([i, nearest]);
  });
  return pairs;
}
