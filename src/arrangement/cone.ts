import { vectorOf } from "../core/numeric/linear-algebra.js";

/**
 * A simplicial cone of directions. Cones come from the orthants by halving edges, so every number in
 * them is exact and they cover the sphere without gaps.
 */
export interface Cone {
  readonly dimension: number;
  /** d directions of 1-norm 1, one after another. */
  readonly rays: number[];
  /** d vectors: a direction's product with wall j is its share of ray j, so none is negative inside. */
  readonly walls: number[];
  halvings: number;
}

/** The edge between two rays. */
export interface Edge {
  readonly a: number;
  readonly b: number;
}

/** The orthant that is negative on the axes whose bits are set. */
export function orthant(dimension: number, negativeAxes: number): Cone {
  const rays = vectorOf(dimension * dimension, () => 0);
  for (let j = 0; j < dimension; j++) rays[j * dimension + j] = (negativeAxes >> j) & 1 ? -1 : 1;
  return { dimension, rays, walls: rays.slice(), halvings: 0 };
}

export function orthants(dimension: number): Cone[] {
  return Array.from({ length: 2 ** dimension }, (_, negativeAxes) => orthant(dimension, negativeAxes));
}

export function copyCone({ dimension, rays, walls, halvings }: Cone): Cone {
  return { dimension, rays: rays.slice(), walls: walls.slice(), halvings };
}

export function rayOf({ dimension, rays }: Cone, j: number): number[] {
  return rays.slice(j * dimension, (j + 1) * dimension);
}

export function longestEdge({ dimension: d, rays }: Cone): Edge {
  let a = 0;
  let b = 1;
  let longest = 0;
  for (let j = 1; j < d; j++) {
    for (let k = 0; k < j; k++) {
      let squares = 0;
      for (let i = 0; i < d; i++) {
        const gap = rays[j * d + i] - rays[k * d + i];
        squares += gap * gap;
      }
      if (squares > longest) {
        longest = squares;
        a = k;
        b = j;
      }
    }
  }
  return { a, b };
}

/** This many halvings are always exact in doubles. */
export const EXACT_HALVINGS = 48;
const FINEST = 2 ** EXACT_HALVINGS;

/** Whether another halving would still be exact in doubles. */
export function canHalve({ rays, walls, halvings }: Cone): boolean {
  if (halvings < EXACT_HALVINGS) return true;
  return rays.every((x) => Number.isInteger(x * FINEST)) && walls.every((x) => Math.abs(x) < FINEST);
}

/** Moves ray `moved` to the middle of its edge to ray `kept`. */
export function halve(cone: Cone, moved: number, kept: number): void {
  const { dimension: d, rays, walls } = cone;
  for (let i = 0; i < d; i++) {
    rays[moved * d + i] = (rays[moved * d + i] + rays[kept * d + i]) / 2;
    walls[kept * d + i] -= walls[moved * d + i];
    walls[moved * d + i] *= 2;
  }
  cone.halvings++;
}

/** A new cone: the half in which ray `moved` has gone to the middle of its edge to ray `kept`. */
export function halfOf(cone: Cone, moved: number, kept: number): Cone {
  const half = copyCone(cone);
  halve(half, moved, kept);
  return half;
}
