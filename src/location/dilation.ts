import { checkPoints } from "../core/check.js";
import { InputError } from "../core/errors.js";
import {
  add,
  distance,
  normalize,
  scale,
  subtract,
  zeros,
  type Matrix,
} from "../core/numeric/linear-algebra.js";
import type { Tuple } from "../implicit/index.js";
import { buildBoxes, detour, worstDetour, type Box } from "./detours.js";
import { LocalCoordinates } from "./local-coordinates.js";
import { findCenter, type CenterOptions, type TupleCosts } from "./tuple-center.js";

/** The centre of a star, and the worst ratio of a path through it to the straight line. */
export interface DilationStar {
  center: number[];
  dilation: number;
}

/**
 * A centre `c` that minimises the largest `(|a - c| + |c - b|) / |a - b|` over pairs of points. Equal points
 * count as one. The pairs are never listed.
 *
 * @example
 * minDilationStar([[0, 0], [2, 0], [2, 2], [0, 2]]); // sqrt(2) at [1, 1]
 */
export function minDilationStar(points: Matrix, options: CenterOptions = {}): DilationStar {
  const leaves = distinct(checkPoints(points, "points"));
  if (leaves.length < 2) throw new InputError("too-few", "points must hold at least two different points.");

  // The centre is drawn to the closest pair, and must be placed to a tiny part of their distance: measure from there.
  const all = leaves.map((_, i) => i);
  const [anchor] = worstDetour(leaves, buildBoxes(leaves, all), leaves[0], 0) ?? all;
  const coordinates = new LocalCoordinates(leaves, leaves[anchor]);
  const { point, value } = findCenter(
    detours(distinct(leaves.map((leaf) => coordinates.toLocal(leaf)))),
    options,
  );
  return { center: coordinates.toGlobal(point), dilation: Math.max(1, value) };
}

/** The first of each set of equal points. */
function distinct(points: number[][]): number[][] {
  // Only those that share a first coordinate need the slower comparison, as text.
  const firsts = new Map<number, number>();
  for (const point of points) firsts.set(point[0], (firsts.get(point[0]) ?? 0) + 1);
  const seen = new Set<string>();
  return points.filter((point) => firsts.get(point[0]) === 1 || seen.size < seen.add(point.join()).size);
}

function detours(sites: number[][]): TupleCosts {
  const trees = new WeakMap<Tuple, Box>();
  return {
    n: sites.length,
    k: 2,
    start: zeros(sites[0].length),
    cost([i, j]) {
      const [a, b] = [sites[i], sites[j]];
      return {
        value: (x) => detour(a, b, x),
        gradient: (x) => scale(add(normalize(subtract(x, a)), normalize(subtract(x, b))), 1 / distance(a, b)),
      };
    },
    costliest(items, x, floor) {
      if (!trees.has(items)) trees.set(items, buildBoxes(sites, items));
      return worstDetour(sites, trees.get(items)!, x, floor);
    },
  };
}
