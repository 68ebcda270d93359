import { firstIntegers, newIntegers } from "../../core/buffers.js";
import { type Cell, sift } from "../../arrangement/cell.js";
import {
  canHalve,
  type Cone,
  copyCone,
  halfOf,
  halve,
  longestEdge,
  orthant,
} from "../../arrangement/cone.js";
import { sieveOf } from "../../arrangement/kernels/kernels.js";
import type { PointSet } from "../../arrangement/points.js";
import type { Job } from "../job.js";
import { walksForDepth } from "../../arrangement/costs.js";
import { PointDepth } from "./point-depth.js";

/** With this few queries, or points, a cell is no longer worth sharing. */
const SMALL_GROUP = 8;
const SHORT_LIST = 48;
/** The sieve keeps a copy of the list at each step down, and its memory is limited. */
const LONGEST_SHARED = 1 << 21;
/** Above the plane, a query for which the sieve leaves this many cones of an orthant is searched by itself. */
const MOST_LEFTOVERS = 8;

/** Points of the sample's flat, each with a bound that its depth is to be capped at. */
export interface DepthTask {
  readonly queries: Int32Array;
  readonly bounds: Float64Array;
}

/** The lesser of each query's depth and its bound, on this thread. */
export function depthsOfBatch(job: Job, task: DepthTask): Float64Array {
  const { points, size, dimension: d } = job;
  const { meter } = job.controls;
  const search = new SharedSearch(job, task);
  const everyone = firstIntegers(task.queries.length);
  const list = firstIntegers(size);
  if (walksForDepth(size, d)) {
    for (const i of everyone)
      meter.step(i / everyone.length, (i + 1) / everyone.length, () => search.finish(i, undefined, list, 0));
  } else {
    for (let signs = 0; signs < 2 ** d; signs++) {
      meter.step(signs / 2 ** d, (signs + 1) / 2 ** d, () =>
        search.searchOrthant(orthant(points.dimension, signs), list, everyone),
      );
    }
  }
  return search.depths;
}

/**
 * Depths of many points at once. A cell is a cone of directions and the slab that holds a group of queries:
 * its list is sorted once for them all, and a query leaves when the weight above reaches its best so far.
 */
class SharedSearch {
  readonly depths: Float64Array;
  private readonly points: PointSet;
  private readonly queries: Int32Array;
  private readonly heights: Float64Array;
  /** Each query's best so far, less its own weight. */
  private readonly room: Float64Array;

  constructor(
    private readonly job: Job,
    { queries, bounds }: DepthTask,
  ) {
    this.points = job.points;
    this.queries = queries;
    this.depths = bounds.slice();
    this.room = bounds.map((bound, i) => bound - job.points.weight(queries[i]));
    this.heights = new Float64Array(queries.length);
  }

  searchOrthant(cone: Cone, list: Int32Array, everyone: Int32Array): void {
    const { points, room, depths } = this;
    const sieve = sieveOf(points);
    if (!sieve || everyone.length === 1 || list.length > LONGEST_SHARED)
      return this.descend(cone, list, 0, everyone);
    const limits = new Int32Array(room);
    const most = points.dimension > 2 ? MOST_LEFTOVERS : Infinity;
    const leftovers = sieve.askEach(cone, list, this.queries, limits, most, this.job.pulse);

    const leftoversOf = new Int32Array(limits.length);
    for (const { place } of leftovers) leftoversOf[place]++;
    for (let i = 0; i < limits.length; i++) {
      this.lower(i, depths[i] - room[i] + limits[i]);
      if (leftoversOf[i] < most) continue;
      this.finish(i, undefined, list, 0, true);
      room[i] = 0;
    }
    for (const { place, steps, list, above } of leftovers) {
      if (above >= room[place]) continue;
      const part = copyCone(cone);
      for (const step of steps) halve(part, step >> 4, step & 15);
      this.finish(place, part, list, above, true);
    }
  }

  /** The sharing that the sieve does, in plain code. `group` holds places in `queries`. */
  private descend(cone: Cone, list: Int32Array, above: number, group: Int32Array): void {
    const { points } = this;
    group = this.deeperThan(above, group);
    if (group.length <= SMALL_GROUP || list.length <= SHORT_LIST) {
      for (const i of group) this.finish(i, cone, list, above);
      return;
    }
    this.job.pulse();
    const members = newIntegers(group.length);
    for (let i = 0; i < group.length; i++) members[i] = this.queries[group[i]];
    const cell = sift(points, this.slabOf(cone, list, above, members));

    const widths = cell.tops.map((top, j) => top - cell.bottoms[j]);
    const widest = widths.indexOf(Math.max(...widths));
    const { a, b } = longestEdge(cone);
    if (widths[widest] < 0.75 * this.swing(cell, a, b, members[0]) && canHalve(cone)) {
      this.descend(halfOf(cone, a, b), cell.list, cell.above, group);
      this.descend(halfOf(cone, b, a), cell.list, cell.above, group);
    } else {
      for (const half of this.part(group, members, cone, widest))
        this.descend(cone, cell.list, cell.above, half);
    }
  }

  /** Searches a cone, or all directions, for one query. */
  finish(i: number, cone: Cone | undefined, list: Int32Array, above: number, isTied = false): void {
    const search = new PointDepth(this.points, this.job.pulse, this.queries[i], this.depths[i]);
    if (isTied) search.searchTied(cone, list, above);
    else search.searchCone(cone, list, above);
    this.lower(i, search.limit);
  }

  private lower(i: number, depth: number): void {
    this.room[i] -= this.depths[i] - depth;
    this.depths[i] = depth;
  }

  private deeperThan(above: number, group: Int32Array): Int32Array {
    const { room } = this;
    const kept = newIntegers(group.length);
    let count = 0;
    for (let k = 0; k < group.length; k++) {
      kept[count] = group[k];
      count += +(room[group[k]] > above);
    }
    return kept.subarray(0, count);
  }

  private slabOf(cone: Cone, list: Int32Array, above: number, members: Int32Array): Cell {
    const { points, heights } = this;
    const tops: number[] = [];
    const bottoms: number[] = [];
    for (let j = 0; j < cone.dimension; j++) {
      points.project(members, cone.rays, j * cone.dimension, heights);
      let top = -Infinity;
      let bottom = Infinity;
      for (let i = 0; i < members.length; i++) {
        const error = points.error(members[i]);
        if (heights[i] + error > top) top = heights[i] + error;
        if (heights[i] - error < bottom) bottom = heights[i] - error;
      }
      tops.push(top);
      bottoms.push(bottom);
    }
    return { cone, tops, bottoms, list, above };
  }

  /** How far a typical listed point moves past a query as the direction turns from ray `a` to ray `b`. */
  private swing({ cone: { dimension: d, rays }, list }: Cell, a: number, b: number, query: number): number {
    const { records, stride } = this.points;
    const step = Math.ceil(list.length / 8);
    let roots = 0;
    let count = 0;
    for (let i = 0; i < list.length; i += step, count++) {
      let swing = 0;
      for (let j = 0; j < d; j++)
        swing +=
          (rays[a * d + j] - rays[b * d + j]) * (records[list[i] * stride + j] - records[query * stride + j]);
      roots += Math.sqrt(Math.sqrt(Math.abs(swing)));
    }
    const root = roots / count;
    return root * root * root * root;
  }

  /** The lower and upper queries along ray `j`, neither empty. */
  private part(group: Int32Array, members: Int32Array, cone: Cone, j: number): Int32Array[] {
    const { heights } = this;
    const count = group.length;
    this.points.project(members, cone.rays, j * cone.dimension, heights);
    let middle = 0;
    for (let i = 0; i < count; i++) middle += heights[i] / count;
    const parted = newIntegers(count);
    let low = 0;
    for (let i = 0, high = count - 1; i < count; i++) {
      const isLow = +(heights[i] < middle);
      parted[low] = parted[high] = group[i];
      low += isLow;
      high -= 1 - isLow;
    }
    if (low === 0 || low === count) low = count >> 1;
    return [parted.subarray(0, low), parted.subarray(low)];
  }
}
