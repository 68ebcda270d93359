// The depths of many points of the plane, within one cone of directions, by exact cuttings. Either the cone is cut along the line
// from a query to a sampled point, or the group of queries is split at one of them. Neither depends on coordinates, and a line of
// ties leaves the list as soon as it has been cut along: so thousands of rows on one line cost little more than any others.
import type { Arrangement } from "../../arrangement/arrangement.js";
import { sieveInOwnFrame } from "./own-frame.js";
import { measureHeights } from "../../arrangement/heights.js";
import { passingThrough, type Plane, planeOf, spannedBy } from "../../arrangement/plane.js";
import { newDoubles, newIntegers } from "../../core/buffers.js";
import type { Integers } from "../../core/exact/integers.js";
import { bisect, weightedQuantile } from "../../core/numeric/order-statistics.js";
import { type Random, randomIndex, seededRandom } from "../../core/random.js";
import { picked } from "../../core/sample.js";
import {
  boxOf,
  listAt,
  lowered,
  placesCrossing,
  shapeOf,
  type Side,
  sideAmong,
  weightAbove,
} from "./planar-lists.js";
import { type Crossing, sweep, sweepExactly } from "./planar-sweep.js";

// These were fitted to the depths of all the rows of far clusters, p-values and rounded grids.
/** The cone is cut if this share of the list crosses it for a single query. */
const WEDGE = 0.4;
/** A group this small, or with a list this short, goes on one by one. */
const SMALL_GROUP = 12;
const SHORT_LIST = 64;
/** A larger one goes back to the vector kernels after each step of cutting or splitting, unless this share of its list is on a side. */
const MOST_TIED = 1 / 8;
/** So few near-ties are put in order by integers alone, since a line through one of them takes longer to make. */
const SHORT_RUN = 12;
/** At the start, the queries are ranked along a line for every so many of them, up to the most. */
const QUERIES_PER_LINE = 48;
const FIRST_LINES = 4;

function counterClockwise([a, b]: readonly Integers[]): [Integers, Integers] {
  return a[0] * b[1] < a[1] * b[0] ? [b, a] : [a, b];
}

/** The queries below and above their median height. Those at it stay together, so that a line of ties is soon a group of its own. */
function halvesOf(group: Int32Array, heights: Float64Array): Int32Array[] {
  const median = weightedQuantile(heights, null, heights.length / 2);
  let [under, over] = [0, 0];
  for (let i = 0; i < heights.length; i++) {
    under += +(heights[i] < median);
    over += +(heights[i] > median);
  }
  const halves = newIntegers(group.length);
  let low = 0;
  for (let i = 0, high = group.length; i < group.length; i++)
    halves[(under < over ? heights[i] <= median : heights[i] < median) ? low++ : --high] = group[i];
  return [halves.subarray(0, low || 1), halves.subarray(low || 1)];
}

export class PlanarSearch {
  private readonly random: Random = seededRandom(1);

  /** It lowers `depths`, which has an entry for each of the `queries`. */
  constructor(
    private readonly arrangement: Arrangement,
    private readonly queries: Int32Array,
    private readonly depths: Float64Array,
  ) {}

  /** Searches the cone between two normals, for the queries at some places. Each is listed, if it is a point of the sample. */
  search(normals: readonly Integers[], list: Int32Array, above: number, group: Int32Array): void {
    const [a, b] = counterClockwise(normals);
    for (let line = 0; line < FIRST_LINES && line < Math.floor(group.length / QUERIES_PER_LINE); line++) {
      const anchor = this.queries[group[randomIndex(this.random, group.length)]];
      const [sideA, sideB] = [a, b].map((normal) => this.sideAt(normal, anchor, list, group.subarray(0, 0)));
      const middle = this.sampledSide(sideA, sideB, list, group, anchor);
      if (middle) this.rank(middle, list, above, group);
    }
    this.split(a, b, list, above, group, true);
  }

  /** Goes on with the queries of a group that are still open. The normals run counter-clockwise. */
  private split(
    a: Integers,
    b: Integers,
    list: Int32Array,
    above: number,
    wide: Int32Array,
    hasStalled: boolean,
  ): void {
    const open = listAt(wide, this.openMembers(wide, above));
    this.arrangement.pulse();
    if (open.length === 0) return;
    const anchor = this.queries[open[randomIndex(this.random, open.length)]];
    const [sideA, sideB] = [a, b].map((normal) => this.sideAt(normal, anchor, list, open));
    this.descend(sideA, sideB, list, above, open, anchor, hasStalled);
  }

  private sideAt(normal: Integers, anchor: number, list: Int32Array, group: Int32Array): Side {
    const { arrangement } = this;
    return this.measure(
      planeOf(arrangement, passingThrough(normal, arrangement.exact(anchor)), [anchor]),
      list,
      group,
    );
  }

  /** The side through the anchor and a random point that crosses the cone, if any does. */
  private sampledSide(
    a: Side,
    b: Side,
    list: Int32Array,
    group: Int32Array,
    anchor: number,
  ): Side | undefined {
    const start = randomIndex(this.random, list.length);
    for (let k = 0; k < list.length; k++) {
      const i = (start + k) % list.length;
      if (Math.sign(a.listed[i]) * Math.sign(b.listed[i]) >= 0) continue;
      return this.measure(this.lineThrough(anchor, list[i], a.listed[i]), list, group);
    }
    return undefined;
  }

  private measure(plane: Plane, list: Int32Array, group: Int32Array): Side {
    const { arrangement, queries } = this;
    const listed = newDoubles(list.length);
    measureHeights(arrangement, plane, list, listed);
    const asked = newDoubles(group.length);
    if (group.length > 1) {
      const points = newIntegers(group.length);
      for (let i = 0; i < group.length; i++) points[i] = queries[group[i]];
      measureHeights(arrangement, plane, points, asked);
    }
    return { plane, listed, asked };
  }

  /** Lowers each query's depth to the weight that may be at or above it along a side within the cone. */
  private rank({ listed, asked }: Side, list: Int32Array, above: number, group: Int32Array): void {
    const { arrangement, depths } = this;
    const sorted = newDoubles(asked.length);
    for (let i = 0; i < asked.length; i++) sorted[i] = lowered(asked[i]);
    sorted.sort();
    const weights = newDoubles(asked.length + 1);
    for (let i = 0; i < list.length; i++) weights[bisect(sorted, listed[i])] += arrangement.weights[list[i]];
    for (let place = asked.length - 1; place > 0; place--) weights[place] += weights[place + 1];
    for (let i = 0; i < asked.length; i++)
      depths[group[i]] = Math.min(depths[group[i]], above + weights[bisect(sorted, lowered(asked[i]))]);
  }

  /** Invariant: in each direction inside the cone, a query has `above` weight above it, besides the listed points that are. */
  private descend(
    a: Side,
    b: Side,
    wide: Int32Array,
    above: number,
    group: Int32Array,
    anchor: number,
    hasStalled = false,
  ): void {
    const { arrangement, depths } = this;
    const open = this.openMembers(group, above);
    const box = boxOf(a, b, open);
    // Only the anchor can be at the very top or bottom of its group. It stays listed until it is alone.
    const kept = group.length > 1 ? anchor : -1;
    above += weightAbove(a, b, wide, arrangement.weights, box, kept);
    if (!this.isOpen(group, open, above)) return;
    const places = placesCrossing(a, b, wide, box, kept);
    const list = listAt(wide, places);
    const [sideA, sideB] = [sideAmong(a, places), sideAmong(b, places)];
    if (group.length === 1) return this.finish(sideA.listed, sideB.listed, list, above, group[0]);

    const goOn = (members: Int32Array): void => this.goOn(sideA, sideB, list, above, group, members, anchor);
    if (open.length <= SMALL_GROUP || list.length <= SHORT_LIST)
      return open.forEach((_, i) => goOn(open.subarray(i, i + 1)));
    const { crossing, tied, isLighterAtA, isWiderAtA } = shapeOf(sideA, sideB, box);
    const cones =
      !hasStalled &&
      tied < MOST_TIED &&
      sieveInOwnFrame(
        arrangement,
        [a.plane, b.plane],
        list,
        above,
        this.queries,
        listAt(group, open),
        depths,
      );
    if (cones) {
      for (const cone of cones)
        this.split(...counterClockwise(cone.normals), cone.list, cone.above, cone.group, true);
    } else if (crossing >= WEDGE) {
      const middle = this.sampledSide(sideA, sideB, list, group, anchor) as Side;
      this.rank(middle, list, above, group);
      // The lighter half goes first: it is the likelier to lower the depths.
      for (const isFirst of [isLighterAtA, !isLighterAtA])
        this.descend(isFirst ? sideA : middle, isFirst ? middle : sideB, list, above, group, anchor);
    } else halvesOf(open, picked((isWiderAtA ? a : b).asked, open)).forEach(goOn);
  }

  /** Goes on with some members of a group. Their list is shortened before it is measured from an anchor of their own. */
  private goOn(
    a: Side,
    b: Side,
    wide: Int32Array,
    above: number,
    group: Int32Array,
    members: Int32Array,
    anchor: number,
  ): void {
    const box = boxOf(a, b, members);
    above += weightAbove(a, b, wide, this.arrangement.weights, box, anchor);
    if (!this.isOpen(group, members, above)) return;
    const list = listAt(wide, placesCrossing(a, b, wide, box, anchor));
    this.split(a.plane.exact, b.plane.exact, list, above, listAt(group, members), false);
  }

  private openMembers(group: Int32Array, above: number): Int32Array {
    const members = newIntegers(group.length);
    let count = 0;
    for (let i = 0; i < group.length; i++) if (this.depths[group[i]] > above) members[count++] = i;
    return members.subarray(0, count);
  }

  private isOpen(group: Int32Array, members: Int32Array, above: number): boolean {
    for (let i = 0; i < members.length; i++) if (this.depths[group[members[i]]] > above) return true;
    return false;
  }

  /**
   * The query at a place, for which all the listed points cross the cone. The heights are as for `sweep`. Where doubles cannot tell
   * the order of some points, they are swept again from the line through one of them.
   */
  private finish(
    heightsA: Float64Array,
    heightsB: Float64Array,
    list: Int32Array,
    above: number,
    place: number,
  ): void {
    const { arrangement, depths } = this;
    const { least, runs, placeAt } = sweep(
      heightsA,
      heightsB,
      list,
      arrangement.weights,
      above,
      depths[place],
    );
    depths[place] = least;
    for (const { from, to, above } of runs) {
      if (above >= depths[place]) return;
      if (to - from <= SHORT_RUN) {
        const crossings: Crossing[] = [];
        for (let at = from; at < to; at++)
          crossings.push({ point: list[placeAt(at)], isLeaving: heightsA[placeAt(at)] > 0 });
        depths[place] = Math.min(
          depths[place],
          above + sweepExactly(arrangement, this.queries[place], crossings),
        );
        continue;
      }
      const [run, overA, overLine] = [newIntegers(to - from), newDoubles(to - from), newDoubles(to - from)];
      for (let i = 0; i < run.length; i++) {
        run[i] = list[placeAt(from + i)];
        overA[i] = heightsA[placeAt(from + i)];
      }
      const i = randomIndex(this.random, run.length);
      measureHeights(arrangement, this.lineThrough(this.queries[place], run[i], overA[i]), run, overLine);
      this.finish(overA, overLine, run, above, place);
    }
  }

  /** The plane through the anchor and a point that crosses the cone, facing into the cone. */
  private lineThrough(anchor: number, point: number, heightOverA: number): Plane {
    const [from, to] = heightOverA > 0 ? [anchor, point] : [point, anchor];
    return planeOf(this.arrangement, spannedBy(this.arrangement, [from, to]), [anchor, point]);
  }
}
