// The decision behind the dilation star: which pair of sites has the worst detour through a centre?
import { boundingBox, distance, norm, type Matrix, type Vector } from "../core/numeric/linear-algebra.js";
import type { Tuple } from "../implicit/index.js";

/** A node of a k-d tree: a bounding box, with either its few sites or its two halves. */
export interface Box {
  low: number[];
  high: number[];
  size: number;
  items: Tuple;
  halves?: [Box, Box];
}

const LEAF = 8;

/** The tree of some distinct sites. */
export function buildBoxes(sites: Matrix, items: Tuple): Box {
  const { low, high } = boundingBox(items.map((item) => sites[item]));
  const sides = high.map((most, c) => most - low[c]);
  const size = Math.max(...sides);
  if (items.length <= LEAF) return { low, high, size, items };
  const axis = sides.indexOf(size);
  const isLow = (item: number): boolean => sites[item][axis] - low[axis] <= size / 2;
  const halves = [items.filter(isLow), items.filter((item) => !isLow(item))];
  return { low, high, size, items: [], halves: [buildBoxes(sites, halves[0]), buildBoxes(sites, halves[1])] };
}

/** The length of the path from `a` to `b` through `center`, over that of the direct one. */
export function detour(a: Vector, b: Vector, center: Vector): number {
  return (distance(a, center) + distance(b, center)) / distance(a, b);
}

/**
 * The pair with the worst detour, if that is above `floor`. Two boxes are skipped if their gap is too wide for
 * a worse one. Close pairs come first and raise the bar, so each box meets only a few others.
 */
export function worstDetour(sites: Matrix, root: Box, center: Vector, floor: number): Tuple | undefined {
  let worst: Tuple | undefined;

  function compareSites(first: Box, second: Box): void {
    for (const a of first.items) {
      for (const b of second.items) {
        const ratio = first === second && a >= b ? 0 : detour(sites[a], sites[b], center);
        if (ratio > floor) [floor, worst] = [ratio, [Math.min(a, b), Math.max(a, b)]];
      }
    }
  }

  function across(first: Box, second: Box): void {
    if (reach(first, center) + reach(second, center) <= floor * gap(first, second)) return;
    if (second.halves && (!first.halves || second.size > first.size)) across(second, first);
    else if (first.halves) for (const half of first.halves) across(half, second);
    else compareSites(first, second);
  }

  function within(box: Box): void {
    if (!box.halves) return compareSites(box, box);
    box.halves.forEach(within);
    across(...box.halves);
  }

  within(root);
  return worst;
}

/** The distance from a point to the furthest corner of a box. */
function reach({ low, high }: Box, x: Vector): number {
  return distance(
    x,
    low.map((least, c) => (x[c] - least > high[c] - x[c] ? least : high[c])),
  );
}

function gap(first: Box, second: Box): number {
  return norm(
    first.low.map((least, c) => Math.max(0, least - second.high[c], second.low[c] - first.high[c])),
  );
}
