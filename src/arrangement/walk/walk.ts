import { withRoom } from "../../core/buffers.js";
import { EPSILON } from "../../core/exact/halfspace.js";
import {
  approximateRatios,
  exactDot,
  type Integers,
  largestMagnitude,
  negated,
} from "../../core/exact/integers.js";
import type { Candidates } from "../candidates.js";
import type { Cone } from "../cone.js";
import { Flag, type Span } from "./flag.js";
import { walkerOf } from "../kernels/kernels.js";
import type { PointSet } from "../points.js";

/** A vertex of the dual arrangement: an oriented hyperplane through d points. */
export interface Spanned {
  readonly through: number[];
  /** Points outward. Its largest term is sure of its sign. */
  readonly normal: number[];
  /** Bounds the error of each term of the normal. */
  readonly error: number;
  /** The weight strictly outside. */
  readonly outside: number;
  /** The other listed points that lie on it. */
  readonly ties: readonly number[];
}

/** What to search: the listed points, in the directions of a cone or in all, with `above` weight already outside. */
export interface Patch {
  readonly cone: Cone | undefined;
  readonly list: Int32Array;
  readonly above: number;
  /** If given, only hyperplanes whose first point has this place in the list. */
  readonly first?: number;
}

export interface Visitor {
  /** Only hyperplanes through this point, which is not listed, are wanted. */
  readonly pivot: number | undefined;
  /** Only hyperplanes with less weight than this outside are wanted. `visit` may lower it. */
  readonly limit: number;
  /** Hyperplanes with less weight than this outside or on them are not needed, nor those that cut off none of some candidates. */
  readonly floor: number;
  readonly candidates: Candidates;
  readonly pulse: () => void;
  visit(hyperplane: Spanned): void;
}

const NO_TIES: readonly number[] = [];
const NO_WALLS: readonly number[] = [];

/** A normal less sure than this, relative to its size, is worked out exactly. */
const WORST_ERROR = 1e-6;

/** The search of a small arrangement, vertex by vertex. One instance serves each dimension. */
export class Arrangement {
  private static readonly instances: Arrangement[] = [];
  private readonly flag: Flag;
  private points!: PointSet;
  private patch!: Patch;
  private visitor!: Visitor;
  private walls = NO_WALLS;
  private weights = new Float64Array(0);
  private heights: Float64Array[];
  /** Entry `i * m + j`, for i < j, tells whether listed points i and j are level in some direction of the cone. */
  private level = new Int32Array(0);
  /** For each stage, the listed points that may extend the flag. */
  private readonly choices: Int32Array[];
  /** For each listed point, a bit for each of the latest hyperplanes with ties on which it lies. */
  private seen = new Int32Array(0);
  private tiedPlanes = 0;
  private readonly chosen: number[] = [];
  /** For the sieve: how many flats of the flag are those of `chosen`, and whether the choices are ready. */
  private flats = 0;
  private hasChoices = false;
  /** A pulse in the middle of a walk may start another job. */
  private isBusy = false;

  private constructor(private readonly dimension: number) {
    this.flag = new Flag(dimension);
    this.choices = Array.from({ length: dimension + 1 }, () => new Int32Array(0));
    this.heights = Array.from({ length: dimension }, () => new Float64Array(0));
  }

  static of(dimension: number): Arrangement {
    const last = this.instances[dimension];
    return last && !last.isBusy ? last : (this.instances[dimension] = new Arrangement(dimension));
  }

  /** The span of the listed points and the pivot, unless it is clearly the whole space. */
  span(points: PointSet, list: Int32Array, pivot: number | undefined): Span | undefined {
    return this.flag.span(points, list, pivot ?? list[0]);
  }

  /** Visits each wanted hyperplane that listed points span, at least once. The dimension is 2 or more. */
  walk(points: PointSet, patch: Patch, visitor: Visitor): void {
    const { dimension: d } = this;
    if (patch.list.length < (visitor.pivot === undefined ? d : d - 1)) return;
    this.prepare(points, patch, visitor);
    const sieve = walkerOf(points);
    this.isBusy = true;
    if (sieve) sieve.walk(patch, visitor, this.consider);
    else this.walkPlainly();
    this.isBusy = false;
  }

  private walkPlainly(): void {
    const { dimension: d, choices, patch, visitor } = this;
    const m = patch.list.length;
    this.prepareChoices();
    if (visitor.pivot !== undefined) {
      choices[0].set(choices[d].subarray(0, m));
      this.start(-1);
      return this.grow(0, m);
    }
    for (let i = patch.first ?? 0; i <= (patch.first ?? m - d); i++) {
      const count = this.keepLevelWith(choices[d], i, m, choices[0]);
      if (count < d - 1) continue;
      this.start(i);
      this.grow(0, count);
    }
  }

  /** Brings the flag to the flat that the sieve has reached, and extends it by listed point `i`. */
  private readonly consider = (chosen: Int32Array, t: number, i: number): void => {
    let same = 0;
    while (same <= t && same < this.flats && this.chosen[same] === chosen[same]) same++;
    if (same === 0) this.start(chosen[same++]);
    for (; same <= t; same++) this.flag.extend(same - 1, (this.chosen[same] = chosen[same]));
    this.flats = t + 1;
    this.chosen[t + 1] = i;
    if (t === this.dimension - 2) return this.close(i);
    if (this.flag.contains(t, i)) return;
    if (!this.hasChoices) this.prepareChoices();
    this.flag.extend(t, i);
    this.grow(
      t + 1,
      this.keepLevelWith(this.choices[this.dimension], i, this.patch.list.length, this.choices[t + 1]),
    );
  };

  /** Starts the flag at a listed point, or with -1 at the pivot. */
  private start(i: number): void {
    const { list } = this.patch;
    this.flag.start(this.points, list, this.visitor.pivot ?? list[i], this.walls);
    this.chosen[0] = i;
  }

  private prepareChoices(): void {
    const { dimension: d, choices } = this;
    const { list, cone } = this.patch;
    if (cone) this.findLevelPairs(cone);
    for (let t = 0; t <= d; t++) choices[t] = withRoom(choices[t], list.length);
    for (let i = 0; i < list.length; i++) choices[d][i] = i;
    this.hasChoices = true;
  }

  /** Visits the one hyperplane, through `basis`, on which all the listed points lie, if it is wanted. */
  walkFlat(points: PointSet, patch: Patch, visitor: Visitor, basis: number[]): void {
    this.prepare(points, patch, visitor);
    const normal = points.exactNormal(basis);
    const ties = Array.from(patch.list).filter((index) => !basis.includes(index));
    for (const side of this.exactSides(normal))
      this.report(basis, side > 0 ? normal : negated(normal), 0, ties);
  }

  private prepare(points: PointSet, patch: Patch, visitor: Visitor): void {
    const { list } = patch;
    this.points = points;
    this.patch = patch;
    this.visitor = visitor;
    this.walls = patch.cone?.walls ?? NO_WALLS;
    this.weights = withRoom(this.weights, list.length);
    for (let i = 0; i < list.length; i++) this.weights[i] = points.weight(list[i]);
    this.tiedPlanes = this.flats = 0;
    this.hasChoices = false;
  }

  /** In a narrow cone most pairs keep their order, and no wanted hyperplane holds both. */
  private findLevelPairs(cone: Cone): void {
    const { dimension: d, points, heights } = this;
    const { list } = this.patch;
    const m = list.length;
    const level = (this.level = withRoom(this.level, m * m));
    let doubt = 0;
    for (let i = 0; i < m; i++) doubt = Math.max(doubt, 2 * points.error(list[i]));
    for (let j = 0; j < d; j++) {
      const along = (heights[j] = withRoom(heights[j], m));
      points.project(list, cone.rays, j * d, along);
      for (let a = 0; a < m; a++) {
        for (let b = a + 1; b < m; b++) {
          const gap = along[a] - along[b];
          const order = +(gap <= doubt) | (+(gap >= -doubt) << 1);
          level[a * m + b] = j === 0 ? order : level[a * m + b] | order;
        }
      }
    }
  }

  /** Copies the choices after place `at` that can share a wanted hyperplane with the one there. Returns their number. */
  private keepLevelWith(choices: Int32Array, at: number, count: number, into: Int32Array): number {
    const row = choices[at] * this.patch.list.length;
    const anywhere = this.patch.cone === undefined;
    let kept = 0;
    for (let c = at + 1; c < count; c++) {
      into[kept] = choices[c];
      kept += +(anywhere || this.level[row + choices[c]] === 3);
    }
    return kept;
  }

  /** Extends flat `t` in every way. */
  private grow(t: number, count: number): void {
    const { dimension: d, flag, choices } = this;
    const missing = d - 1 - t;
    for (let c = 0; c + missing <= count; c++) {
      const i = (this.chosen[t + 1] = choices[t][c]);
      if (missing === 1) {
        this.close(i);
        continue;
      }
      const left = this.keepLevelWith(choices[t], c, count, choices[t + 1]);
      if (left < missing - 1 || flag.contains(t, i)) continue;
      flag.extend(t, i);
      this.grow(t + 1, left);
    }
  }

  /**
   * Seen along the last flat, the points lie in a plane, and the hyperplane that adds listed point `i`
   * is a line through the origin. A cross product gives each point's side of it.
   */
  private close(i: number): void {
    const { dimension: d, flag, weights } = this;
    const { list, above } = this.patch;
    const { vectors } = flag.stages[d - 2];
    const m = list.length;
    const x = vectors[3 * i];
    const y = vectors[3 * i + 1];
    const error = vectors[3 * i + 2];
    const size = Math.abs(x) + Math.abs(y) + 2 * error;

    // The normal is in the cone if it has the same sign on every wall.
    let signs = 0;
    let sure = true;
    for (let at = 3 * m, end = at + (3 * this.walls.length) / d; at < end; at += 3) {
      const cross = x * vectors[at + 1] - y * vectors[at];
      const doubt = size * vectors[at + 2] + error * (Math.abs(vectors[at]) + Math.abs(vectors[at + 1]));
      const sign = +(cross > doubt) | (+(cross < -doubt) << 1);
      signs |= sign;
      sure &&= sign !== 0;
    }
    if (signs === 3 || (this.tiedPlanes > 0 && this.wasSeen())) return;
    if (!(size > 4 * error) && flag.contains(d - 2, i)) return;

    let positive = 0;
    let negative = 0;
    let decided = 0;
    for (let r = 0, at = 0; r < m; r++, at += 3) {
      const cross = x * vectors[at + 1] - y * vectors[at];
      const doubt = size * vectors[at + 2] + error * (Math.abs(vectors[at]) + Math.abs(vectors[at + 1]));
      const up = +(cross > doubt);
      const down = +(cross < -doubt);
      positive += up * weights[r];
      negative += down * weights[r];
      decided += up + down;
    }
    const room = this.visitor.limit - above;
    const wantsPositive = signs !== 2 && positive < room;
    const wantsNegative = signs !== 1 && negative < room;
    if (!wantsPositive && !wantsNegative) return;

    flag.through[d - 1] = list[i];
    const through = flag.through.slice(0, d);
    const normal = [-y, x];
    const normalError = flag.pullBack(d - 2, normal, error);
    const members = this.visitor.pivot === undefined ? d : d - 1;
    const ties = decided + members === m ? NO_TIES : this.provenTies(x, y, error, through);
    if (!sure || !ties || !(normalError < WORST_ERROR * size)) return this.closeExactly(through);

    if (ties.length > 0) this.remember(through, ties);
    if (wantsPositive)
      this.visitor.visit({ through, normal, error: normalError, outside: above + positive, ties });
    if (wantsNegative && above + negative < this.visitor.limit) {
      const opposite = normal.map((term) => -term);
      this.visitor.visit({ through, normal: opposite, error: normalError, outside: above + negative, ties });
    }
  }

  /** The points whose side is in doubt, if the quantum proves that they all lie on the hyperplane. */
  private provenTies(x: number, y: number, error: number, through: number[]): number[] | undefined {
    const { dimension: d, points } = this;
    const { list } = this.patch;
    const { vectors, volume } = this.flag.stages[d - 2];
    const size = Math.abs(x) + Math.abs(y) + 2 * error;
    const ties: number[] = [];
    for (let r = 0, at = 0; r < list.length; r++, at += 3) {
      const cross = x * vectors[at + 1] - y * vectors[at];
      const doubt = size * vectors[at + 2] + error * (Math.abs(vectors[at]) + Math.abs(vectors[at + 1]));
      if (Math.abs(cross) > doubt || through.includes(list[r])) continue;
      if (!(2 * doubt * volume < points.quanta[d])) return undefined;
      ties.push(list[r]);
    }
    return ties;
  }

  private closeExactly(through: number[]): void {
    const { points } = this;
    const normal = points.exactNormal(through);
    const sides = this.exactSides(normal);
    if (sides.length === 0) return;
    const offset = exactDot(normal, points.exact(through[0]));
    const ties: number[] = [];
    let positive = 0;
    let negative = 0;
    this.patch.list.forEach((index, r) => {
      if (through.includes(index)) return;
      const height = exactDot(normal, points.exact(index));
      if (height > offset) positive += this.weights[r];
      else if (height < offset) negative += this.weights[r];
      else ties.push(index);
    });
    if (ties.length > 0) this.remember(through, ties);
    for (const side of sides) {
      this.report(through, side > 0 ? normal : negated(normal), side > 0 ? positive : negative, ties);
    }
  }

  /** The multiples of a normal, 1 or -1, that lie in the cone. */
  private exactSides(normal: Integers): number[] {
    if (normal.every((term) => term === 0n)) return [];
    const shares: bigint[] = [];
    for (let at = 0; at < this.walls.length; at += this.dimension) {
      shares.push(exactDot(normal, this.walls.slice(at, at + this.dimension).map(BigInt)));
    }
    return [1, -1].filter((side) => shares.every((share) => (side > 0 ? share >= 0n : share <= 0n)));
  }

  private report(through: number[], exact: Integers, weight: number, ties: readonly number[]): void {
    const outside = this.patch.above + weight;
    if (outside >= this.visitor.limit) return;
    const normal = approximateRatios(exact, largestMagnitude(exact));
    this.visitor.visit({ through, normal, error: 2 * EPSILON, outside, ties });
  }

  /** Many choices of points span a hyperplane with ties. Remembering it spares the later ones. */
  private remember(through: number[], ties: readonly number[]): void {
    const { list } = this.patch;
    const seen = (this.seen = withRoom(this.seen, list.length));
    if (this.tiedPlanes === 0) seen.fill(0, 0, list.length);
    const bit = 1 << (this.tiedPlanes++ % 32);
    for (let r = 0, next = 0; r < list.length; r++) {
      const isTie = list[r] === ties[next];
      if (isTie) next++;
      seen[r] = isTie || through.includes(list[r]) ? seen[r] | bit : seen[r] & ~bit;
    }
  }

  private wasSeen(): boolean {
    let common = -1;
    for (let t = 0; t < this.dimension; t++) if (this.chosen[t] >= 0) common &= this.seen[this.chosen[t]];
    return common !== 0;
  }
}
