import { firstIntegers } from "../core/buffers.js";
import type { Patch, Spanned, Visitor } from "../cutting/arrangement.js";
import { type Cone, orthant } from "../cutting/cone.js";
import { walkIfCheap } from "../cutting/finish.js";
import type { PointSet } from "../cutting/points.js";
import { type Minimum, Probe } from "../cutting/probe.js";
import { prefersWalking } from "./limits.js";
import { leastByCutting } from "./ties.js";

/**
 * The search for the least weight in a closed halfspace at one point. Every open face of the arrangement
 * of directions has a vertex, so it is enough to look round each hyperplane through the point and d - 1 others.
 */
export class PointDepth implements Minimum, Visitor {
  constructor(
    private readonly points: PointSet,
    readonly pivot: number,
    /** The least weight found so far. */
    public limit: number,
  ) {}

  /** Searches a patch whose list leaves out the pivot. */
  search(patch: Patch): void {
    if (patch.above >= this.limit) return;
    if (patch.cone)
      Probe.of(this.points.dimension).minimise(this.points, patch as Patch & { cone: Cone }, this);
    else this.finish(patch);
  }

  /** Searches all directions. The listed points and the pivot span the space. */
  searchAll(list: Int32Array, above: number): void {
    const { points } = this;
    const d = points.dimension;
    if (d === 1) this.limit = Math.min(this.limit, above + leastOnLine(points, list, this.pivot));
    else if (prefersWalking(list.length, d, d - 1)) this.search({ cone: undefined, list, above });
    else for (let signs = 0; signs < 2 ** d; signs++) this.search({ cone: orthant(d, signs), list, above });
  }

  finish(patch: Patch): void {
    if (walkIfCheap(this.points, patch, this)) return;
    this.limit = leastByCutting(this.points, patch as Patch & { cone: Cone }, this.pivot, this.limit);
  }

  /** A slight tilt puts the spanning points inside. With ties, the best tilt is a depth within the hyperplane. */
  visit({ through, normal, outside, ties }: Spanned): void {
    if (ties.length === 0) {
      this.limit = outside;
      return;
    }
    const sizes = normal.map(Math.abs);
    const members = [...through.slice(1), ...ties, this.pivot];
    const flat = this.points.flattened(members, sizes.indexOf(Math.max(...sizes)));
    const within = new PointDepth(flat, members.length - 1, this.limit);
    within.searchAll(firstIntegers(members.length - 1), outside);
    this.limit = within.limit;
  }
}

function leastOnLine(points: PointSet, list: Int32Array, pivot: number): number {
  const { records, stride } = points;
  let upward = 0;
  let downward = 0;
  for (const point of list) {
    const gap = records[point * stride] - records[pivot * stride];
    const isClear = Math.abs(gap) > points.error(point) + points.error(pivot);
    const order = isClear ? gap : points.exact(point)[0] - points.exact(pivot)[0];
    if (order >= 0) upward += points.weight(point);
    if (order <= 0) downward += points.weight(point);
  }
  return Math.min(upward, downward);
}
