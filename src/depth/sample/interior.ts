import { convexHull } from "../../core/exact/hull.js";
import { clearTurn, type PlanePoint } from "../../core/exact/orientation.js";
import type { Integers } from "../../core/exact/integers.js";
import { type Lattice, multiplesOf } from "./lattice.js";

/** A point of a lattice with two columns. */
export function located(lattice: Lattice, point: number): PlanePoint {
  let exact: Integers | undefined;
  const [xs, ys] = lattice.columns;
  return { x: xs[point], y: ys[point], exact: () => (exact ??= [...multiplesOf(lattice, point), 1n]) };
}

/** A quick test that only points strictly inside the hull of some others pass. It uses `count` of those, and so fails a few more. */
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
  const turn = (a: number, b: number, point: number): number =>
    clearTurn(hullX[a], hullY[a], hullX[b], hullY[b], xs[point], ys[point]);
  // The hull is a fan of triangles from its first corner. The search is only a guess, and the three turns are the proof.
  return (point) => {
    let low = 1;
    for (let high = hull.length - 1; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (turn(0, middle, point) > 0) low = middle;
      else high = middle;
    }
    return turn(0, low, point) > 0 && turn(low, low + 1, point) > 0 && turn(low + 1, 0, point) > 0;
  };
}
