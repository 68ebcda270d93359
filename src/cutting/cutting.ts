// Cuttings of a polytope by random sampling of its hyperplanes, in exact arithmetic. The engine and `epsilonCutting` both use these.
import { FaceLattice } from "../core/exact/faces.js";
import { Halfspace } from "../core/exact/halfspace.js";
import { negated } from "../core/exact/integers.js";
import type { Corner, Polytope } from "../core/exact/polytope.js";
import { type Random, randomIndex } from "../core/random.js";
import type { Vertex } from "../core/exact/vertex.js";

/** A weighted hyperplane: the boundary of a halfspace. It is above whatever lies inside the halfspace. */
export interface Hyperplane {
  readonly under: Halfspace;
  readonly weight: number;
}

/** How some hyperplanes lie to the interior of a convex cell. */
export interface Conflicts<Plane extends Hyperplane> {
  readonly crossing: readonly Plane[];
  /** The weight of those above the interior, and of those among the others that touch the cell. */
  readonly above: number;
  readonly touching: number;
}

export interface Piece<Plane extends Hyperplane> extends Conflicts<Plane> {
  readonly polytope: Polytope;
}

/** Sorts the hyperplanes that cross a larger cell against the hull of some vertices, exactly. */
function conflictsOf<Plane extends Hyperplane>(
  vertices: readonly Vertex[],
  larger: Conflicts<Plane>,
): Conflicts<Plane> {
  const crossing: Plane[] = [];
  let { above, touching } = larger;
  for (const plane of larger.crossing) {
    let least = 1;
    let most = -1;
    for (let i = 0; i < vertices.length && most - least < 2; i++) {
      const side = vertices[i].side(plane.under);
      least = Math.min(least, side);
      most = Math.max(most, side);
    }
    if (most - least === 2) crossing.push(plane);
    else if (least < 0) above += plane.weight;
    else if (least === 0) touching += plane.weight;
  }
  return { crossing, above, touching };
}

function verticesOf(corners: readonly Corner[]): Vertex[] {
  return corners.map((corner) => corner.vertex);
}

/**
 * Cuts a polytope along randomly sampled hyperplanes that cross it. `wantsCut` sees each piece, and
 * tells whether to go on. Ties do not hold it up, since each cut takes its hyperplane off the list.
 */
export function cutAlongSample<Plane extends Hyperplane>(
  polytope: Polytope,
  conflicts: Conflicts<Plane>,
  random: Random,
  wantsCut: (piece: Piece<Plane>) => boolean,
): void {
  // Invariant: the pending polytopes and the pieces that were not cut tile the first, and each has its parent's conflicts.
  const pending = [{ polytope, conflicts }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const piece = {
      polytope: next.polytope,
      ...conflictsOf(verticesOf(next.polytope.corners), next.conflicts),
    };
    if (!wantsCut(piece) || piece.crossing.length === 0) continue;
    const { under } = piece.crossing[randomIndex(random, piece.crossing.length)];
    const upper = piece.polytope.copy();
    upper.cut(Halfspace.fromExact(negated(under.exact)));
    piece.polytope.cut(under);
    pending.push({ polytope: upper, conflicts: piece }, { polytope: piece.polytope, conflicts: piece });
  }
}

/** A simplex of a cutting. */
export interface Simplex<Plane extends Hyperplane> extends Conflicts<Plane> {
  readonly vertices: readonly Vertex[];
}

/** Simplices that tile a full-dimensional polytope, each crossed by at most `most` of the hyperplanes. */
export function cutIntoSimplices<Plane extends Hyperplane>(
  polytope: Polytope,
  planes: readonly Plane[],
  most: number,
  random: Random,
): Simplex<Plane>[] {
  const simplices: Simplex<Plane>[] = [];
  cutAlongSample(polytope, { crossing: planes, above: 0, touching: 0 }, random, (piece) => {
    if (piece.crossing.length > 2 * most) return true;
    const { corners, ambientDimension } = piece.polytope;
    const tiles: Simplex<Plane>[] = [];
    new FaceLattice(corners.map((corner) => corner.planes)).triangulate(ambientDimension, (simplex) => {
      const vertices = simplex.map((place) => corners[place].vertex);
      tiles.push({ vertices, ...conflictsOf(vertices, piece) });
    });
    if (tiles.some((tile) => tile.crossing.length > most)) return true;
    for (const tile of tiles) simplices.push(tile);
    return false;
  });
  return simplices;
}
