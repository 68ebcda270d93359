// A filter for convex hulls in the plane: it discards most of the points that cannot be vertices.
import { convexHull } from "../../core/exact/hull.js";
import { clearOrientation, type PlanePoint } from "../../core/exact/orientation.js";
import type { Integers } from "../../core/exact/integers.js";
import { type Lattice, multiplesOf } from "./lattice.js";

/** A point of a lattice with two columns. */
export function located(lattice: Lattice, point: number): PlanePoint {
  let exact: Integers | undefined;
  const [xs, ys] = lattice.columns;
  return { x: xs[point], y: ys[point], exact: () => (exact ??= [...multiplesOf(lattice, point), 1n]) };
}

/**
 * A quick test that passes only for points strictly inside the hull of `points`. It uses the hull of `count` of them,
 * so it fails for some inner points too.
 */
export function interiorOf(
  lattice: Lattice,
  points: ArrayLike<number>,
  count: number,
): (point: number) => boolean {
  const [xs, ys] = lattice.columns;
  const length = Math.min(count, points.length);
  const hull = convexHull(
    Array.from({ length }, (_, i) => located(lattice, points[Math.floor((i * points.length) / length)])),
  );
  if (hull.length < 3) return () => false;
  const [hullX, hullY] = [Float64Array.from(hull, ({ x }) => x), Float64Array.from(hull, ({ y }) => y)];
  const side = (a: number, b: number, point: number): number =>
    clearOrientation(hullX[a], hullY[a], hullX[b], hullY[b], xs[point], ys[point]);
  // The hull is a fan of triangles from its first corner. The search is only a guess, and the three orientations are the proof.
  return (point) => {
    let low = 1;
    for (let high = hull.length - 1; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (side(0, middle, point) > 0) low = middle;
      else high = middle;
    }
    return side(0, low, point) > 0 && side(low, low + 1, point) > 0 && side(low + 1, 0, point) > 0;
  };
}
