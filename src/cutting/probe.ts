import { withRoom } from "../core/buffers.js";
import { Arrangement, type Patch } from "./arrangement.js";
import { type Candidates, facing, highest, lowest } from "./candidates.js";
import { canHalve, type Cone, halve, longestEdge, restore } from "./cone.js";
import { finishCost } from "./costs.js";
import type { PointSet } from "./points.js";

/** A search for the direction with the least weight at or above one point. */
export interface Minimum {
  readonly pivot: number;
  /** The least weight found so far. */
  limit: number;
  /** Lowers `limit` to the least in a patch that halving should not or cannot shrink. */
  finish(patch: Patch): void;
}

// A point's mask has a bit for each ray along which it may be at or below the candidates, and, HIGH
// places further up, a bit for each along which it may be at or above them.
const HIGH = 15;
const LOW_BITS = (1 << HIGH) - 1;

/** The most dimensions in which cones can be probed. */
export const MOST_PROBED = HIGH;

/** The cost of one halving, apart from its points, and of each point, in nanoseconds. */
const HALVING_COST = 80;
const POINT_COST = 2;

/**
 * Bounds from below the weight above some candidates, over all the directions of a cone, by halving the
 * cone until the weight wholly above is enough. This is where a large job spends its time. It allocates
 * nothing: conflict lists live on one stack, and the cone is halved in place.
 */
export class Probe {
  private static readonly instances: Probe[] = [];
  /** Pairs of numbers: where a point's record starts, and its mask. */
  private stack = new Int32Array(0);
  private heights = new Float64Array(0);
  private leaf = new Int32Array(0);
  private points!: PointSet;
  private cone!: Cone;
  private minimum: Minimum | undefined;
  private limit = 0;
  private work = 0;
  private smallList = 0;
  // What `divide` found: the ends of the two lists, the weights above, and the weight along the new ray.
  private endA = 0;
  private endB = 0;
  private readonly sums = new Float64Array(3);

  static of(dimension: number): Probe {
    return (this.instances[dimension] ??= new Probe());
  }

  /** Tries, within a budget, to show that every direction has `limit` weight strictly above all the candidates. */
  proves(
    points: PointSet,
    patch: Patch & { cone: Cone },
    candidates: Candidates,
    limit: number,
    budget: number,
  ): boolean {
    this.minimum = undefined;
    this.smallList = 0;
    return this.run(points, patch, candidates, limit, budget);
  }

  /** Lowers `minimum.limit` to the least weight at or above the pivot, which is not listed, in any direction. */
  minimise(points: PointSet, patch: Patch & { cone: Cone }, minimum: Minimum): void {
    this.minimum = minimum;
    this.smallList = points.dimension + 4;
    this.run(points, patch, points.located(minimum.pivot), minimum.limit, Infinity);
  }

  private run(
    points: PointSet,
    patch: Patch & { cone: Cone },
    candidates: Candidates,
    limit: number,
    budget: number,
  ): boolean {
    const { dimension: d, records, stride } = points;
    const { cone, list } = patch;
    const m = list.length;
    this.points = points;
    this.cone = cone;
    this.limit = limit;
    this.work = 0;
    const stack = (this.stack = withRoom(this.stack, 2 * m));
    const heights = (this.heights = withRoom(this.heights, m));
    for (let j = 0; j < d; j++) {
      const top = highest(candidates, cone, j);
      const bottom = lowest(candidates, cone, j);
      points.project(list, cone.rays, j * d, heights);
      for (let i = 0; i < m; i++) {
        const error = records[list[i] * stride + d];
        const bits = +(heights[i] - error <= top) | (+(heights[i] + error >= bottom) << HIGH);
        stack[2 * i + 1] = j === 0 ? bits : stack[2 * i + 1] | (bits << j);
      }
    }
    let end = 0;
    let { above } = patch;
    for (let i = 0; i < m; i++) {
      const mask = stack[2 * i + 1];
      const isAbove = +((mask & LOW_BITS) === 0);
      stack[end] = list[i] * stride;
      stack[end + 1] = mask;
      end += (+(mask >> HIGH !== 0) & (isAbove ^ 1)) << 1;
      above += isAbove * records[list[i] * stride + d + 1];
    }
    return this.search(0, end, end, above, candidates, budget, 0);
  }

  /**
   * Settles the current cone, whose list is on the stack from `from` to `to`, or gives up. `free` is the top
   * of the stack, and `stalls` counts the halvings since the list last shrank.
   */
  private search(
    from: number,
    to: number,
    free: number,
    above: number,
    candidates: Candidates,
    deadline: number,
    stalls: number,
  ): boolean {
    if (above >= this.limit) return true;
    if (this.work > deadline) return false;
    const { cone, minimum } = this;
    const d = cone.dimension;
    const m = (to - from) >> 1;
    const isStuck =
      stalls > 0 && stalls % (2 * d) === 0 && (!minimum || this.isFlat(from, to, minimum.pivot));
    if (m > this.smallList && !isStuck && canHalve(cone)) {
      const own = minimum ? Math.min(deadline, this.work + finishCost(m, d - 1)) : deadline;
      if (this.searchHalves(from, to, free, above, candidates, own, stalls)) return true;
    }
    if (!minimum || this.work > deadline) return false;
    minimum.finish({ cone, list: this.listAt(from, to), above });
    this.limit = minimum.limit;
    this.work += Math.min(finishCost(m, d - 1), 50 * m * m);
    return true;
  }

  private searchHalves(
    from: number,
    to: number,
    free: number,
    above: number,
    candidates: Candidates,
    deadline: number,
    stalls: number,
  ): boolean {
    const { cone, sums } = this;
    const { a, b } = longestEdge(cone);
    const size = to - from;
    const startB = free + size + 2;
    this.stack = withRoom(this.stack, startB + size + 2);
    this.work += HALVING_COST + (POINT_COST * size) / 2;
    halve(cone, a, b);
    this.divide(from, to, free, startB, a, b, highest(candidates, cone, a), lowest(candidates, cone, a));
    restore(cone, a, b);

    const along = above + sums[2];
    if (along < this.limit) {
      if (!this.minimum) return false;
      this.minimum.limit = this.limit = along;
    }
    const { endA, endB } = this;
    const aboveA = above + sums[0];
    const aboveB = above + sums[1];
    // The half with less weight goes first: it is the likelier to fail, or to lower the limit.
    const aFirst = 4 * aboveA + (endA - free) < 4 * aboveB + (endB - startB);
    for (let turn = 0; turn < 2; turn++) {
      const isA = aFirst === (turn === 0);
      const weight = isA ? aboveA : aboveB;
      if (weight >= this.limit) continue;
      const start = isA ? free : startB;
      const end = isA ? endA : endB;
      const moved = isA ? a : b;
      const kept = isA ? b : a;
      halve(cone, moved, kept);
      const near = facing(candidates, cone, moved);
      const settled = this.search(
        start,
        end,
        endB,
        weight,
        near,
        deadline,
        end - start === size ? stalls + 1 : 0,
      );
      restore(cone, moved, kept);
      if (!settled) return false;
    }
    return true;
  }

  /**
   * Sorts a list into those of the two halves, in which ray `a` or ray `b` gives way to the ray now at `a`.
   * The loop has no branch that depends on the points.
   */
  private divide(
    from: number,
    to: number,
    endA: number,
    endB: number,
    a: number,
    b: number,
    top: number,
    bottom: number,
  ): void {
    const { stack } = this;
    const { dimension: d, records } = this.points;
    const { rays } = this.cone;
    const u0 = rays[a * d];
    const u1 = rays[a * d + 1];
    const u2 = d > 2 ? rays[a * d + 2] : 0;
    const u3 = d > 3 ? rays[a * d + 3] : 0;
    const keepA = ~((1 | (1 << HIGH)) << a);
    const keepB = ~((1 | (1 << HIGH)) << b);
    let aboveA = 0;
    let aboveB = 0;
    let along = 0;
    for (let i = from; i < to; i += 2) {
      const at = stack[i];
      const mask = stack[i + 1];
      let height = u0 * records[at] + u1 * records[at + 1] + (u2 * records[at + 2] + u3 * records[at + 3]);
      for (let j = 4; j < d; j++) height += rays[a * d + j] * records[at + j];
      const error = records[at + d];
      const weight = records[at + d + 1];
      const reaches = +(height + error >= bottom);
      const bits = +(height - error <= top) | (reaches << HIGH);
      along += reaches * weight;

      const maskA = (mask & keepA) | (bits << a);
      const isAboveA = +((maskA & LOW_BITS) === 0);
      stack[endA] = at;
      stack[endA + 1] = maskA;
      endA += (+(maskA > LOW_BITS) & (isAboveA ^ 1)) << 1;
      aboveA += isAboveA * weight;

      const maskB = (mask & keepB) | (bits << b);
      const isAboveB = +((maskB & LOW_BITS) === 0);
      stack[endB] = at;
      stack[endB + 1] = maskB;
      endB += (+(maskB > LOW_BITS) & (isAboveB ^ 1)) << 1;
      aboveB += isAboveB * weight;
    }
    this.endA = endA;
    this.endB = endB;
    this.sums[0] = aboveA;
    this.sums[1] = aboveB;
    this.sums[2] = along;
  }

  private listAt(from: number, to: number): Int32Array {
    const m = (to - from) >> 1;
    const leaf = (this.leaf = withRoom(this.leaf, m));
    for (let i = 0; i < m; i++) leaf[i] = this.stack[from + 2 * i] / this.points.stride;
    return leaf.subarray(0, m);
  }

  private isFlat(from: number, to: number, pivot: number): boolean {
    return (
      Arrangement.of(this.points.dimension).span(this.points, this.listAt(from, to), pivot) !== undefined
    );
  }
}
