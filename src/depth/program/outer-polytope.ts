// The explicit solver for a region: the polytope of the constraints found so far at one level, which holds the true region.
import type { Arrangement } from "../../arrangement/arrangement.js";
import { type Corner, Polytope } from "../../core/exact/polytope.js";
import { type Bound, outerBounds } from "./constraint.js";

/**
 * Each side is pushed out infinitesimally, and further than all before it. So just d sides meet at each corner, however
 * the sample is tied or the region is flat, and their normals span simplicial cones that tile all directions.
 */
export class OuterPolytope {
  private readonly polytope: Polytope;

  constructor(private readonly arrangement: Arrangement) {
    this.polytope = Polytope.simplex(outerBounds(arrangement));
  }

  get corners(): readonly Corner[] {
    return this.polytope.corners;
  }

  /** `outside`, if given, is a corner that the bound is known to cut off. */
  cut(bound: Bound, outside?: Corner): void {
    if (!this.polytope.isEmpty && this.polytope.cutLoosely(bound, outside)) this.arrangement.pulse();
  }

  /** The polytope with its sides where they truly are. It lasts until the next cut. */
  exactly(): Polytope {
    if (!this.polytope.hasTouched || this.polytope.isEmpty) return this.polytope;
    const exact = Polytope.simplex(outerBounds(this.arrangement));
    for (const side of new Set(this.corners.flatMap((corner) => corner.planes))) exact.cut(side);
    return exact;
  }
}
