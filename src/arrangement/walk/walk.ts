// The depth of a point among few others for their dimension, where cells would prune too little. Every open face of the
// arrangement of directions has a vertex, so it is enough to look round each hyperplane through the point and d - 1 others.
import { firstIntegers } from "../../core/buffers.js";
import { exactDot, magnitude } from "../../core/exact/integers.js";
import { holdRecords } from "../kernels/records.js";
import type { PointSet } from "../points.js";
import { Flag } from "./flag.js";

/**
 * The least weight of listed points in a closed halfspace at a query, or `limit` if that is less. The query is not
 * listed, and together they span the space. `pulse` is called now and then.
 */
export function leastByWalking(
  points: PointSet,
  list: Int32Array,
  query: number,
  limit: number,
  pulse: () => void,
): number {
  if (limit <= 0) return limit;
  if (points.dimension === 1) return Math.min(limit, leastOnLine(points, list, query));
  const walk = new Walk(points, list, query, limit, pulse);
  walk.run();
  return walk.limit;
}

function leastOnLine(points: PointSet, list: Int32Array, query: number): number {
  const sides = [0, 0];
  for (const point of list) sides[+(points.exact(point)[0] > points.exact(query)[0])] += points.weight(point);
  return Math.min(...sides);
}

/** A normal less sure than this, relative to its size, is worked out exactly. */
const WORST_ERROR = 1e-6;

/** The hyperplanes with ties that are remembered, one for each bit of a number. */
const REMEMBERED = 32;

/** The flats through the query and listed points, depth first. Those of each flat are taken in the order of the list. */
class Walk {
  private readonly flag: Flag;
  /** From the second entry on, the places of the points that extend the query to the flag's flats; and how many of those are in force. */
  private readonly chosen: number[] = [-1];
  private flats = 0;
  /** For each listed point, a bit for each of the latest hyperplanes with ties on which it lies. */
  private readonly seen: Int32Array;
  private tiedPlanes = 0;

  constructor(
    private readonly points: PointSet,
    private readonly list: Int32Array,
    private readonly query: number,
    /** The least weight found so far. */
    public limit: number,
    private readonly pulse: () => void,
  ) {
    this.flag = new Flag(points.dimension);
    this.flag.start(points, list, query);
    this.seen = new Int32Array(list.length);
  }

  run(): void {
    const { points, list } = this;
    // The walks within hyperplanes are many and small, and would each start an instance of the kernels.
    const held = points.normals.length > 0 && holdRecords(points);
    if (!held) return this.grow(0, 0);
    const { kernels, free } = held;
    kernels.reserve(free + 4 * list.length);
    kernels.integers.set(list, free / 4);
    kernels.calls.pulse = this.pulse;
    kernels.calls.consider = (t, i) => {
      this.consider(kernels.integers.subarray(kernels.at.CHOSEN / 4), t, i);
      return this.limit;
    };
    kernels.wasm.walk(free, list.length, this.query, this.limit, (free + 4 * list.length + 15) & ~15);
  }

  /** Brings the flag to flat `t` of the kernels' walk, and extends it by listed point `i`. */
  private consider(chosen: Int32Array, t: number, i: number): void {
    let same = 1;
    while (same <= Math.min(t, this.flats) && this.chosen[same] === chosen[same]) same++;
    for (; same <= t; same++) this.flag.extend(same - 1, (this.chosen[same] = chosen[same]));
    this.flats = t;
    this.extend(t, i);
  }

  /** Extends flat `t` by each point from place `from` on. */
  private grow(t: number, from: number): void {
    const missing = this.points.dimension - 1 - t;
    if (missing === 2) this.pulse();
    for (let i = from; i + missing <= this.list.length && this.limit > 0; i++) this.extend(t, i);
  }

  private extend(t: number, i: number): void {
    this.chosen[t + 1] = i;
    if (t === this.points.dimension - 2) return this.close(i);
    if (this.flag.contains(t, i)) return;
    this.flag.extend(t, i);
    this.grow(t + 1, i + 1);
  }

  /**
   * Seen along the last flat, the points lie in a plane, and the hyperplane that adds listed point `i` is a line through the
   * origin. A cross product gives each point's side of it.
   */
  private close(i: number): void {
    const { points, flag, list } = this;
    const d = points.dimension;
    const { vectors, volume } = flag.stages[d - 2];
    const x = vectors[3 * i];
    const y = vectors[3 * i + 1];
    const error = vectors[3 * i + 2];
    const size = Math.abs(x) + Math.abs(y) + 2 * error;
    if ((this.tiedPlanes > 0 && this.wasSeen()) || (!(size > 4 * error) && flag.contains(d - 2, i))) return;

    let positive = 0;
    let negative = 0;
    let areTiesProven = true;
    const on: number[] = [];
    for (let r = 0, at = 0; r < list.length; r++, at += 3) {
      const cross = x * vectors[at + 1] - y * vectors[at];
      const crossError = size * vectors[at + 2] + error * (Math.abs(vectors[at]) + Math.abs(vectors[at + 1]));
      if (cross > crossError) positive += points.weight(list[r]);
      else if (cross < -crossError) negative += points.weight(list[r]);
      else {
        on.push(r);
        areTiesProven &&= this.chosen.includes(r) || 2 * crossError * volume < points.quanta[d];
      }
    }
    if (Math.min(positive, negative) >= this.limit) return;
    const normal = [-y, x];
    if (!areTiesProven || !(flag.pullBack(d - 2, normal, error) < WORST_ERROR * size))
      return this.closeExactly();
    const sizes = normal.map(Math.abs);
    this.visit(Math.min(positive, negative), on, sizes.indexOf(Math.max(...sizes)));
  }

  private closeExactly(): void {
    const { points, list, query } = this;
    const normal = points.exactNormal([query, ...this.chosen.slice(1).map((place) => list[place])]);
    const offset = exactDot(normal, points.exact(query));
    const on: number[] = [];
    const sides = [0, 0];
    list.forEach((point, r) => {
      const height = exactDot(normal, points.exact(point));
      if (height === offset) on.push(r);
      else sides[+(height > offset)] += points.weight(point);
    });
    const axis = normal.reduce((most, term, c) => (magnitude(term) > magnitude(normal[most]) ? c : most), 0);
    this.visit(Math.min(...sides), on, axis);
  }

  /**
   * A slight tilt puts the points that span a hyperplane on its heavier side. With ties, the best tilt is a depth within the
   * hyperplane, whose normal is largest along `axis`.
   */
  private visit(outside: number, on: readonly number[], axis: number): void {
    const { points, list, seen } = this;
    if (on.length < points.dimension) {
      this.limit = Math.min(this.limit, outside);
      return;
    }
    // Many choices of points span a hyperplane with ties. Remembering it spares the later ones.
    const bit = 1 << (this.tiedPlanes++ % REMEMBERED);
    for (let r = 0; r < list.length; r++) seen[r] &= ~bit;
    for (const r of on) seen[r] |= bit;
    const flat = points.flattened([...on.map((r) => list[r]), this.query], axis);
    this.limit =
      outside + leastByWalking(flat, firstIntegers(on.length), on.length, this.limit - outside, this.pulse);
  }

  private wasSeen(): boolean {
    let common = -1;
    for (let t = 1; t < this.points.dimension; t++) common &= this.seen[this.chosen[t]];
    return common !== 0;
  }
}
