import { cofactors } from "./echelon.js";
import { EPSILON } from "./halfspace.js";
import { exactDot, type Integers, signOf } from "./integers.js";
import { compareExact } from "./vertex.js";

/** A point of the plane: its nearest doubles, and on demand its homogeneous coordinates, with axes scaled as one likes. */
export interface PlanePoint {
  readonly x: number;
  readonly y: number;
  exact(): Integers;
}

/** Positive if the points run counter-clockwise, negative if clockwise, zero if doubles cannot tell. */
export function clearTurn(ax: number, ay: number, bx: number, by: number, cx: number, cy: number): number {
  const cross = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
  const wide = Math.abs(ax) + Math.abs(bx) + Math.abs(cx) + 1e-300;
  const tall = Math.abs(ay) + Math.abs(by) + Math.abs(cy) + 1e-300;
  const doubt = 16 * EPSILON * wide * tall + 1e-300;
  return Math.abs(cross) > doubt && Math.abs(cross) < Infinity ? cross : 0;
}

function turn(a: PlanePoint, b: PlanePoint, c: PlanePoint): number {
  return (
    clearTurn(a.x, a.y, b.x, b.y, c.x, c.y) || signOf(exactDot(cofactors([a.exact(), b.exact()]), c.exact()))
  );
}

/** The extreme points, exactly, counter-clockwise from the least: Andrew's monotone chain. */
export function convexHull<Point extends PlanePoint>(points: readonly Point[]): Point[] {
  const order = (a: Point, b: Point): number => a.x - b.x || compareExact(a.exact(), b.exact());
  const sorted = points.toSorted(order).filter((point, i, all) => i === 0 || order(all[i - 1], point) !== 0);
  const chain = (run: readonly Point[]): Point[] => {
    const kept: Point[] = [];
    for (const point of run) {
      while (kept.length > 1 && turn(kept[kept.length - 2], kept[kept.length - 1], point) <= 0) kept.pop();
      kept.push(point);
    }
    return kept.slice(0, -1);
  };
  return sorted.length < 3 ? sorted : [...chain(sorted), ...chain(sorted.toReversed())];
}
