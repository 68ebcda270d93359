// The convex hull of points in the plane.
import { orientation, type PlanePoint } from "./orientation.js";
import { compareExact } from "./vertex.js";

/** The extreme points, exactly, counter-clockwise from the least: Andrew's monotone chain. */
export function convexHull<Point extends PlanePoint>(points: readonly Point[]): Point[] {
  const order = (a: Point, b: Point): number => a.x - b.x || compareExact(a.exact(), b.exact());
  const sorted = points.toSorted(order).filter((point, i, all) => i === 0 || order(all[i - 1], point) !== 0);
  const chain = (run: readonly Point[]): Point[] => {
    const kept: Point[] = [];
    // Invariant: `kept` is the half hull of the points so far, and bends strictly left at each of its inner points.
    for (const point of run) {
      while (kept.length > 1 && orientation(kept[kept.length - 2], kept[kept.length - 1], point) <= 0)
        kept.pop();
      kept.push(point);
    }
    return kept.slice(0, -1);
  };
  return sorted.length < 3 ? sorted : [...chain(sorted), ...chain(sorted.toReversed())];
}
