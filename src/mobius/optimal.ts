import { checkChoice, checkList, checkObject, checkPoints } from "../core/check.js";
import { distance } from "../core/numeric/linear-algebra.js";
import { checkApart, checkCap, checkCircle, checkDirection, checkInDisk, checkPairs } from "./check.js";
import { delaunayPairs, pairsCloserThan } from "./close-pairs.js";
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
