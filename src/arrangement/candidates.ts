import { vectorOf } from "../core/numeric/linear-algebra.js";
import type { Cone } from "./cone.js";

/** The points that a decision is about, one after another: d coordinates, then a bound on the error of any height. */
export type Candidates = readonly number[];

function heightOf(candidates: Candidates, at: number, { dimension: d, rays }: Cone, j: number): number {
  let height = 0;
  for (let i = 0; i < d; i++) height += rays[j * d + i] * candidates[at + i];
  return height;
}

/** No candidate is higher than this along ray `j`. */
export function highest(candidates: Candidates, cone: Cone, j: number): number {
  let top = -Infinity;
  for (let at = 0; at < candidates.length; at += cone.dimension + 1) {
    const height = heightOf(candidates, at, cone, j) + candidates[at + cone.dimension];
    if (height > top) top = height;
  }
  return top;
}

/** The heights of the candidate at `at` along each ray. */
export function heightsOf(candidates: Candidates, at: number, cone: Cone): number[] {
  return vectorOf(cone.dimension, (j) => heightOf(candidates, at, cone, j));
}
