import { firstIntegers, newIntegers } from "../../core/buffers.js";
import type { Patch, Spanned } from "../../arrangement/walk/walk.js";
import { heightsOf } from "../../arrangement/candidates.js";
import { type Cell, sift } from "../../arrangement/cell.js";
import { type Cone, orthant } from "../../arrangement/cone.js";
import { Descent } from "../../arrangement/branch-and-bound.js";
import { walkIfCheap } from "../../arrangement/walk/walk-if-cheap.js";
import { sieveOf } from "../../arrangement/kernels/kernels.js";
import type { PointSet } from "../../arrangement/points.js";
import { walksForDepth } from "../../arrangement/costs.js";
import { cancelOpposites } from "./opposites.js";
import { leastByCutting } from "../ties.js";

const MANY_ROUTES = 32;

/**
 * The search for the least weight in a closed halfspace at one point. Every open face of the arrangement
 * of directions has a vertex, so it is enough to look round each hyperplane through the point and d - 1 others.
 */
export class PointDepth extends Descent<Cell> {
  readonly floor = 0;
  readonly candidates = [];

  constructor(
    points: PointSet,
    pulse: () => void,
    readonly pivot: number,
    /** The least weight found so far. */
    public limit: number,
    /** Whether to look for opposite points, when the sieve leaves much. */
    private mayCancel = true,
  ) {
    super(points, pulse);
  }

  /** Searches a cone, or all directions. The pivot may be listed; its weight is counted here. */
  searchCone(cone: Cone | undefined, list: Int32Array, outside: number): void {
    const { points, pivot, pulse } = this;
    const above = outside + points.weight(pivot);
    if (above >= this.limit) return;
    if (!cone) return this.finish({ cone, list: without(list, pivot), above });

    const heights = heightsOf(points.located(pivot), 0, cone);
    const doubt = points.error(pivot);
    const sieve = sieveOf(points);
    sieve?.open({ cone, list, above });
    const terms = {
      doubt,
      limit: this.limit,
      tolerance: 0,
      scouting: 0,
      scoutsOnly: false,
      shortList: 0,
      pulse,
    };
    const sieved = sieve?.ask(heights, pivot, terms);
    this.limit = sieved?.least ?? this.limit;
    const routes = sieved?.unsettled?.filter((route) => route.above < this.limit);
    if (routes?.length === 0) return;
    if (!(routes && routes.length < MANY_ROUTES) && this.searchCancelled(cone, list, outside)) return;

    const [tops, bottoms] = [
      heights.map((height) => height + doubt),
      heights.map((height) => height - doubt),
    ];
    this.descend({ cone, tops, bottoms, list: without(list, pivot), above }, routes);
  }

  /** The same, where ties are already suspected. Without a cone, the listed points and the pivot span the space. */
  searchTied(cone: Cone | undefined, list: Int32Array, outside: number): void {
    if (outside + this.points.weight(this.pivot) >= this.limit || this.searchCancelled(cone, list, outside))
      return;
    this.mayCancel = false;
    if (cone) this.searchCone(cone, list, outside);
    else this.searchAll(without(list, this.pivot), outside + this.points.weight(this.pivot));
  }

  /** Tells whether it found points to cancel, and so has done the search. */
  private searchCancelled(cone: Cone | undefined, list: Int32Array, outside: number): boolean {
    const { points, pivot } = this;
    const rest = this.mayCancel && cancelOpposites(points, list, pivot);
    if (!rest) return false;
    const search = new PointDepth(rest.points, this.pulse, rest.count, this.limit, false);
    search.searchTied(cone, firstIntegers(rest.count), outside + rest.constant);
    this.limit = search.limit;
    return true;
  }

  /** Searches all directions. The listed points and the pivot, which is not among them, span the space. */
  searchAll(list: Int32Array, outside: number): void {
    const { points } = this;
    const d = points.dimension;
    // The pivot's weight is in `outside` already.
    const rest = outside - points.weight(this.pivot);
    if (d === 1) this.limit = Math.min(this.limit, outside + leastOnLine(points, list, this.pivot));
    else if (walksForDepth(list.length, d)) this.finish({ cone: undefined, list, above: outside });
    else for (let signs = 0; signs < 2 ** d; signs++) this.searchCone(orthant(d, signs), list, rest);
  }

  protected tighten(wide: Cell): Cell | undefined {
    const cell = sift(this.points, wide);
    this.limit = Math.min(this.limit, cell.above + cell.crossing);
    return cell.above < this.limit ? cell : undefined;
  }

  protected prepare(): boolean {
    return true;
  }

  protected finish(patch: Patch): void {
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
    const within = new PointDepth(flat, this.pulse, members.length - 1, this.limit);
    within.searchAll(firstIntegers(members.length - 1), outside);
    this.limit = within.limit;
  }
}

function without(list: Int32Array, point: number): Int32Array {
  const place = list.indexOf(point);
  if (place < 0) return list;
  const rest = newIntegers(list.length - 1);
  rest.set(list.subarray(1));
  if (place > 0) rest[place - 1] = list[0];
  return rest;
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
