// The depths of many points of the plane, within one cone of directions, by exact cuttings. Either the cone is cut along the line
// from a query to a sampled point, or the group of queries is split at one of them. Neither depends on coordinates, and a line of
// ties leaves the list as soon as it has been cut along: so thousands of rows on one line cost little more than any others.
import type { Arrangement } from "../../arrangement/arrangement.js";
import { sieveInOwnFrame } from "./own-frame.js";
import { measureHeights } from "../../arrangement/heights.js";
import { HEIGHT_ERROR, passingThrough, type Plane, planeOf, spannedBy } from "../../arrangement/plane.js";
import { newDoubles, newIntegers } from "../../core/buffers.js";
import type { Integers } from "../../core/exact/integers.js";
import { bisect, weightedQuantile } from "../../core/numeric/order-statistics.js";
import { type Random, randomIndex, seededRandom } from "../../core/random.js";
import { type Crossing, sweep, sweepExactly } from "./planar-sweep.js";

// These were fitted to the depths of all the rows of far clusters, p-values and rounded grids.
/** The cone is cut if this share of the list crosses it for a single query. */
const WEDGE = 0.5;
/** A group this small, or with a list this short, goes on one by one. */
const SMALL_GROUP = 6;
const SHORT_LIST = 64;
/** So few near-ties are put in order by integers alone, since a line through one of them takes longer to make. */
const SHORT_RUN = 12;
/** A group this large goes back to the vector kernels, after each step of cutting or splitting. */
const SIEVED_GROUP = 12;
/** At the start, the queries are ranked along this many lines. */
const FIRST_LINES = 8;

/** A height that has been multiplied by this is beyond its own error and another's. */
const WIDENING = 1 + 4 * HEIGHT_ERROR;

/** A side of a cone: a plane through the group's anchor, and the heights over it of the listed points and of the queries. */
interface Side {
  readonly plane: Plane;
  readonly listed: Float64Array;
  readonly asked: Float64Array;
}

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
    for (let line = 0; line < FIRST_LINES && line < Math.floor(group.length / SMALL_GROUP / 8); line++) {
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
    const { queries, depths } = this;
    const group = newIntegers(wide.length);
    let count = 0;
    for (let i = 0; i < wide.length; i++) if (depths[wide[i]] > above) group[count++] = wide[i];
    this.arrangement.pulse();
    const isShared = count > SMALL_GROUP && list.length > SHORT_LIST;
    for (let i = 0; i < (isShared ? 1 : count); i++) {
      const open = isShared ? group.subarray(0, count) : group.subarray(i, i + 1);
      const anchor = queries[open[randomIndex(this.random, open.length)]];
      this.descend(
        this.sideAt(a, anchor, list, open),
        this.sideAt(b, anchor, list, open),
        list,
        above,
        open,
        anchor,
        hasStalled,
      );
    }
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
    const lowered = (height: number): number => (height < 0 ? height * WIDENING : height / WIDENING);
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
    let lowA = 0;
    let highA = 0;
    let lowB = 0;
    let highB = 0;
    let deepest = 0;
    for (let i = 0; i < group.length; i++) {
      if (depths[group[i]] <= above) continue;
      deepest = Math.max(deepest, depths[group[i]]);
      lowA = Math.min(lowA, WIDENING * a.asked[i]);
      highA = Math.max(highA, WIDENING * a.asked[i]);
      lowB = Math.min(lowB, WIDENING * b.asked[i]);
      highB = Math.max(highB, WIDENING * b.asked[i]);
    }

    // Only the anchor can be at the very top or bottom of its group. It stays listed until it is alone.
    const shared = group.length > 1 ? anchor : -1;
    const list = newIntegers(wide.length);
    const sideA = { plane: a.plane, listed: newDoubles(wide.length), asked: a.asked };
    const sideB = { plane: b.plane, listed: newDoubles(wide.length), asked: b.asked };
    let count = 0;
    let crossing = 0;
    let tied = 0;
    let leaning = 0;
    let withinA = 0;
    let withinB = 0;
    for (let i = 0; i < wide.length; i++) {
      const x = (sideA.listed[count] = a.listed[i]);
      const y = (sideB.listed[count] = b.listed[i]);
      const isAbove = +(x >= highA) & +(y >= highB) & +(wide[i] !== shared);
      list[count] = wide[i];
      above += isAbove * arrangement.weights[wide[i]];
      count += ~isAbove & (+(x > lowA) | +(y > lowB) | +(wide[i] === shared));
      crossing += (+(x > 0) & +(y < 0)) | (+(x < 0) & +(y > 0));
      tied += +(x === 0) | +(y === 0);
      leaning += +(x > 0) - +(y > 0);
      withinA += +(x > lowA) & +(x < highA);
      withinB += +(y > lowB) & +(y < highB);
    }
    if (above >= deepest) return;
    const kept = list.subarray(0, count);
    if (group.length === 1) return this.finish(sideA.listed, sideB.listed, kept, above, group[0]);
    const cones =
      !hasStalled &&
      8 * tied < count &&
      group.length >= SIEVED_GROUP &&
      sieveInOwnFrame(arrangement, [a.plane, b.plane], kept, above, this.queries, group, depths);
    if (cones) {
      for (const cone of cones)
        this.split(...counterClockwise(cone.normals), cone.list, cone.above, cone.group, true);
    } else if (crossing >= WEDGE * count && count > SHORT_LIST) {
      const middle = this.sampledSide(sideA, sideB, kept, group, anchor) as Side;
      this.rank(middle, kept, above, group);
      // The lighter half goes first: it is the likelier to lower the depths.
      for (const isFirst of [leaning < 0, leaning >= 0])
        this.descend(isFirst ? sideA : middle, isFirst ? middle : sideB, kept, above, group, anchor);
    } else {
      const isByA = lowB === highB || (lowA < highA && withinA >= withinB);
      for (const part of halvesOf(group, (isByA ? a : b).asked))
        this.split(a.plane.exact, b.plane.exact, kept, above, part, false);
    }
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
