// Measurements of a simple polygon, given by its corners.
import { addScaled, distance, dot, mean, subtract } from "../../core/numeric/linear-algebra.js";
import { rangeOf } from "../../core/numeric/order-statistics.js";
import { signedArea } from "../../core/polygon.js";
import { over } from "./complex.js";

const SCAN_LINES = 32;

/** The point of the segment from `a` to `b` that is nearest to `point`. */
export function nearestOnSegment(point: number[], a: number[], b: number[]): number[] {
  const side = subtract(b, a);
  const fraction = dot(subtract(point, a), side) / dot(side, side);
  return fraction >= 1 ? [...b] : addScaled(a, Math.max(0, fraction), side);
}

/** The distance from a point to the boundary: positive inside, and negative outside. */
export function clearance(point: number[], corners: number[][]): number {
  const gap = corners.reduce(
    (least, corner, i) =>
      Math.min(least, distance(point, nearestOnSegment(point, corners.at(i - 1)!, corner))),
    Infinity,
  );
  return crossings(point[1], corners).filter((x) => x < point[0]).length % 2 === 1 ? gap : -gap;
}

/** The angle by which the boundary turns left at a corner. */
export function turnAt(corners: number[][], i: number): number {
  const after = subtract(corners[(i + 1) % corners.length], corners[i]);
  const [x, y] = over(after, subtract(corners[i], corners.at(i - 1)!));
  return Math.atan2(y, x);
}

/** The centroid, unless it is outside or cramped. Then, the roomiest middle of some horizontal chords. */
export function middleOf(corners: number[][]): number[] {
  const [bottom, top] = rangeOf(corners.map(([, y]) => y));
  let best = { point: corners[0], room: 0 };
  for (let line = 0.5; line < SCAN_LINES; line++) {
    const y = bottom + ((top - bottom) * line) / SCAN_LINES;
    const xs = crossings(y, corners);
    for (let i = 0; i < xs.length; i += 2) {
      const point = [(xs[i] + xs[i + 1]) / 2, y];
      const room = clearance(point, corners);
      if (room > best.room) best = { point, room };
    }
  }
  const center = centroid(corners);
  return clearance(center, corners) > best.room / 2 ? center : best.point;
}

function centroid(corners: number[][]): number[] {
  const area = signedArea(corners);
  return corners.reduce((sum, corner, i) => {
    const triangle = [corners[0], corners.at(i - 1)!, corner];
    return addScaled(sum, signedArea(triangle) / area, subtract(mean(triangle), corners[0]));
  }, corners[0]);
}

/** Where the boundary crosses the line at height `y`, from left to right. */
function crossings(y: number, corners: number[][]): number[] {
  const xs = corners.flatMap((b, i) => {
    const a = corners.at(i - 1)!;
    return a[1] > y === b[1] > y ? [] : a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]);
  });
  return xs.sort((a, b) => a - b);
}
