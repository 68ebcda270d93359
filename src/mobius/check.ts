// Checks of the points and circles of a Mobius problem.
import { checkInteger, checkList, checkObject, checkPoint, checkPositive } from "../core/check.js";
import { InputError } from "../core/errors.js";
import { distance, norm, normalize, scale } from "../core/numeric/linear-algebra.js";
import type { Pair } from "./close-pairs.js";
import type { Cap, Circle } from "./transform.js";

/** A unit vector may be typed with as few as three decimals, and a point of the unit circle may be computed. */
const UNIT_SLACK = 1e-3;
const DISK_SLACK = 8 * Number.EPSILON;

/** Pairs of positions in `points`, each of two different points. */
export function checkPairs(value: unknown, points: number[][]): Pair[] {
  return Array.from(checkList(value, "pairs", 1), (item, row) => {
    const ends = checkPoint(item, `pairs[${row}]`, 2, { row });
    const [i, j] = ends.map((end, k) => checkInteger(end, `pairs[${row}][${k}]`, 0, points.length - 1));
    if (i === j) throw new InputError("equal-points", `pairs[${row}] joins point ${i} to itself.`, { row });
    return checkApart([i, j], points);
  });
}

/** A pair whose points differ. */
export function checkApart([i, j]: Pair, points: number[][]): Pair {
  if (distance(points[i], points[j]) > 0) return [i, j];
  const message = `points[${i}] and points[${j}] are equal, so no transformation can part them.`;
  throw new InputError("equal-points", message, { row: j });
}

/** A unit vector, to within typing, made exactly one. */
export function checkDirection(vector: number[], name: string, row: number): number[] {
  if (Math.abs(norm(vector) - 1) <= UNIT_SLACK) return normalize(vector);
  throw new InputError("out-of-range", `${name} must be a unit vector, but has length ${norm(vector)}.`, {
    row,
  });
}

/** A point within rounding of the unit circle is put just inside, since from outside it could grow without limit. */
export function checkInDisk(point: number[], name: string, row: number): number[] {
  return scale(point, checkReach(norm(point), name, row));
}

/** The factor, 1 or a rounding error less, that brings something that reaches this far strictly into the disk. */
function checkReach(reach: number, name: string, row: number): number {
  if (reach <= 1 + DISK_SLACK) return Math.min(1, (1 - Number.EPSILON) / reach);
  const message = `${name} must lie in the unit disk, but reaches ${reach} from the origin.`;
  throw new InputError("out-of-range", message, { row });
}

/** The cap `circles[row]` of the sphere. */
export function checkCap(value: unknown, row: number): Cap {
  const name = `circles[${row}]`;
  const fields = checkObject(value, name);
  const axis = checkDirection(checkPoint(fields.axis, `${name}.axis`, 3, { row }), `${name}.axis`, row);
  const radius = checkPositive(fields.radius, `${name}.radius`);
  if (radius < Math.PI) return { axis, radius };
  throw new InputError("out-of-range", `${name}.radius must be in radians and below pi, not ${radius}.`, {
    row,
  });
}

/** The circle `circles[row]` of the unit disk. */
export function checkCircle(value: unknown, row: number): Circle {
  const name = `circles[${row}]`;
  const fields = checkObject(value, name);
  const center = checkPoint(fields.center, `${name}.center`, 2, { row });
  const radius = checkPositive(fields.radius, `${name}.radius`);
  const factor = checkReach(norm(center) + radius, name, row);
  return { center: scale(center, factor), radius: radius * factor };
}
