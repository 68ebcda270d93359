import {
  checkChoice,
  checkInteger,
  checkList,
  checkObject,
  checkPoint,
  checkPoints,
  checkPositive,
} from "../core/check.js";
import { InputError } from "../core/errors.js";
import { distance, norm, normalize, scale } from "../core/linear-algebra.js";
import { delaunayPairs, pairsCloserThan, type Pair } from "./close-pairs.js";
import {
  angleBetween,
  moveCap,
  moveCircle,
  moveDirection,
  movePoint,
  type Cap,
  type Circle,
} from "./transform.js";
import { capLoss, circleLoss, diskPairLoss, findViewpoint, spherePairLoss } from "./losses.js";

/** Make the smallest of some circles on the unit sphere as large as can be. */
export interface SphereCircles {
  kind: "sphere-circles";
  circles: readonly Cap[];
}

/** Make the smallest of some circles in the closed unit disk as large as can be. */
export interface DiskCircles {
  kind: "disk-circles";
  circles: readonly Circle[];
}

/** Make the closest of some pairs of points, on the unit sphere or in the closed unit disk, as far apart as can be. */
export interface PointPairs {
  kind: "sphere-pairs" | "disk-pairs";
  points: readonly (readonly number[])[];
  /** Zero-based positions in `points`. Default: all pairs. */
  pairs?: readonly (readonly number[])[] | "all";
}

export type MobiusProblem = SphereCircles | DiskCircles | PointPairs;

/** The best transformation. */
export interface MobiusOptimum {
  /** The smallest radius or distance after it: an angle on the sphere, and Euclidean in the disk. */
  value: number;
  /** The point that it sends to the origin. */
  viewpoint: number[];
}

const KINDS = ["sphere-circles", "sphere-pairs", "disk-circles", "disk-pairs"] as const;
/** A unit vector may be typed with as few as three decimals, and a point of the unit circle may be computed. */
const UNIT_SLACK = 1e-3;
const DISK_SLACK = 8 * Number.EPSILON;

const SPACES = {
  "sphere-pairs": {
    dimension: 3,
    check: checkDirection,
    move: moveDirection,
    loss: spherePairLoss,
    measure: angleBetween,
  },
  "disk-pairs": { dimension: 2, check: checkInDisk, move: movePoint, loss: diskPairLoss, measure: distance },
};

/**
 * The Mobius transformation that maximises the smallest radius or distance, with the transformed circles or points.
 *
 * @example
 * optimalMobius({ kind: "disk-circles", circles: [{ center: [0.4, 0], radius: 0.4 }] }).value; // 0.5
 */
export function optimalMobius(problem: SphereCircles): MobiusOptimum & { circles: Cap[] };
export function optimalMobius(problem: DiskCircles): MobiusOptimum & { circles: Circle[] };
export function optimalMobius(problem: PointPairs): MobiusOptimum & { points: number[][] };
export function optimalMobius(problem: MobiusProblem): MobiusOptimum;
export function optimalMobius(problem: MobiusProblem): MobiusOptimum {
  checkChoice(checkObject(problem, "The problem").kind, "kind", KINDS);
  switch (problem.kind) {
    case "sphere-circles":
      return enlargeCaps(Array.from(checkList(problem.circles, "circles", 1), checkCap));
    case "disk-circles":
      return enlargeCircles(Array.from(checkList(problem.circles, "circles", 1), checkCircle));
    default:
      return separatePoints(problem);
  }
}

/** The best view of circles on the sphere. Each counts by its smaller side. */
export function enlargeCaps(caps: Cap[]): MobiusOptimum & { circles: Cap[] } {
  const viewpoint = findViewpoint(3, caps.map(capLoss));
  const circles = caps.map((cap) => moveCap(cap, viewpoint));
  const value = circles.reduce((least, { radius }) => Math.min(least, radius, Math.PI - radius), Infinity);
  return { value, viewpoint, circles };
}

function enlargeCircles(given: Circle[]): MobiusOptimum & { circles: Circle[] } {
  const viewpoint = findViewpoint(2, given.map(circleLoss));
  const circles = given.map((circle) => moveCircle(circle, viewpoint));
  return {
    value: circles.reduce((least, { radius }) => Math.min(least, radius), Infinity),
    viewpoint,
    circles,
  };
}

function separatePoints(problem: PointPairs): MobiusOptimum & { points: number[][] } {
  const { dimension, check, move, loss, measure } = SPACES[problem.kind];
  const given = checkPoints(checkList(problem.points, "points", 2), "points", dimension).map((point, row) =>
    check(point, `points[${row}]`, row),
  );
  const isAll = (problem.pairs ?? "all") === "all";
  for (const pair of isAll ? pairsCloserThan(Number.MIN_VALUE, given) : []) checkApart(pair, given);
  let pairs = isAll ? delaunayPairs(given) : checkPairs(problem.pairs, given);

  for (;;) {
    const viewpoint = findViewpoint(
      dimension,
      pairs.map(([i, j]) => loss(given[i], given[j])),
    );
    const points = given.map((point) => move(point, viewpoint));
    const least = (size: typeof measure): number =>
      pairs.reduce((smallest, [i, j]) => Math.min(smallest, size(points[i], points[j])), Infinity);
    // A triangulation in floating point is not certain, so look for a pair that it missed.
    const missed = isAll ? pairsCloserThan(least(distance), points) : [];
    if (missed.length === 0) return { value: least(measure), viewpoint, points };
    pairs = pairs.concat(missed);
  }
}

function checkPairs(value: unknown, points: number[][]): Pair[] {
  return Array.from(checkList(value, "pairs", 1), (item, row) => {
    const ends = checkPoint(item, `pairs[${row}]`, 2, { row });
    const [i, j] = ends.map((end, k) => checkInteger(end, `pairs[${row}][${k}]`, 0, points.length - 1));
    if (i === j) throw new InputError("equal-points", `pairs[${row}] joins point ${i} to itself.`, { row });
    return checkApart([i, j], points);
  });
}

function checkApart([i, j]: Pair, points: number[][]): Pair {
  if (distance(points[i], points[j]) > 0) return [i, j];
  const message = `points[${i}] and points[${j}] are equal, so no transformation can part them.`;
  throw new InputError("equal-points", message, { row: j });
}

function checkDirection(vector: number[], name: string, row: number): number[] {
  if (Math.abs(norm(vector) - 1) <= UNIT_SLACK) return normalize(vector);
  throw new InputError("out-of-range", `${name} must be a unit vector, but has length ${norm(vector)}.`, {
    row,
  });
}

/** A point within rounding of the unit circle is put just inside, since from outside it could grow without limit. */
function checkInDisk(point: number[], name: string, row: number): number[] {
  return scale(point, checkReach(norm(point), name, row));
}

/** The factor, 1 or a rounding error less, that brings something that reaches this far strictly into the disk. */
function checkReach(reach: number, name: string, row: number): number {
  if (reach <= 1 + DISK_SLACK) return Math.min(1, (1 - Number.EPSILON) / reach);
  const message = `${name} must lie in the unit disk, but reaches ${reach} from the origin.`;
  throw new InputError("out-of-range", message, { row });
}

function checkCap(value: unknown, row: number): Cap {
  const name = `circles[${row}]`;
  const fields = checkObject(value, name);
  const axis = checkDirection(checkPoint(fields.axis, `${name}.axis`, 3, { row }), `${name}.axis`, row);
  const radius = checkPositive(fields.radius, `${name}.radius`);
  if (radius < Math.PI) return { axis, radius };
  throw new InputError("out-of-range", `${name}.radius must be in radians and below pi, not ${radius}.`, {
    row,
  });
}

function checkCircle(value: unknown, row: number): Circle {
  const name = `circles[${row}]`;
  const fields = checkObject(value, name);
  const center = checkPoint(fields.center, `${name}.center`, 2, { row });
  const radius = checkPositive(fields.radius, `${name}.radius`);
  const factor = checkReach(norm(center) + radius, name, row);
  return { center: scale(center, factor), radius: radius * factor };
}
