// The sieve in plain JavaScript, for engines on which WebAssembly cannot start. assembly/sieve.ts is the same search.
import { dot, vectorOf } from "../../core/numeric/linear-algebra.js";
import type { Arrangement } from "../arrangement.js";
import { type Cell, sortCell, type SortedCell } from "../cell.js";
import { LEAST_HEIGHT } from "../heights.js";
import { balance } from "./balance.js";
import {
  GIVEN_UP,
  INWARD,
  LARGEST,
  marginFor,
  MOST_SHRINKAGE,
  mostHalvings,
  type Route,
  SETTLED,
  type Sieved,
  type SieveTerms,
  SMALLEST,
  type Step,
} from "./sieve.js";

/** These have the meanings and the reasons that assembly/sieve.ts gives them. */
const YOUTH = 24;
const PATIENCE = 3;
const IDLE_BEFORE_SKEW = 3;
const LEAST_SKEW = 5;

/** The points by which an edge is chosen. */
const SAMPLED = 32;

/** Doubles round so little that this covers every halving. */
const MARGIN = marginFor(0);

export function plainSieve(arrangement: Arrangement, cell: Cell, terms: SieveTerms): Sieved {
  const sorted = sortCell(arrangement, cell);
  const { list, above } = sorted.conflicts;
  if (above >= terms.limit) return SETTLED;
  const { scales } = balance(sorted.heights, 0, sorted.stride, list.length, cell.corners.length);
  const rows = list.length > 0 && lowered(sorted, scales);
  return rows
    ? { scales, ...new Halving(rows, scales.length, above, terms, arrangement.pulse).run() }
    : GIVEN_UP;
}

/** For each point, its lowered heights and then its weight. Nothing if some are beyond the range of doubles. */
function lowered(
  { conflicts, heights, stride }: SortedCell,
  scales: readonly number[],
): Float64Array | undefined {
  const width = scales.length + 1;
  const rows = new Float64Array(conflicts.list.length * width);
  for (let i = 0; i < conflicts.list.length; i++) {
    let largest = 0;
    for (let j = 0; j < scales.length; j++)
      largest = Math.max(largest, Math.abs(heights[j * stride + i] * scales[j]));
    for (let j = 0; j < scales.length; j++) {
      const height = heights[j * stride + i];
      if (largest < LEAST_HEIGHT * LARGEST || Math.abs(height) === LEAST_HEIGHT) return undefined;
      const scaled = height * scales[j] * (LARGEST / largest);
      const size = Math.abs(scaled);
      rows[i * width + j] = size > SMALLEST ? scaled - MARGIN * size : height < 0 ? -2 * SMALLEST : 0;
    }
    rows[i * width + scales.length] = conflicts.weights[i];
  }
  return rows;
}

/** A corner of the current part. */
interface Ray {
  readonly shares: number[];
  readonly along: number;
  readonly depth: number;
  readonly shrinkage: number;
}

class Halving {
  private readonly rays: Ray[];
  private readonly steps: Step[] = [];
  /** The rows of the part at each depth. */
  private readonly lists: Float64Array[];
  private readonly stalled: Route[] = [];
  private lightest: Sieved["lightest"];
  private limit: number;
  private isScouting: boolean;
  private work = 0;

  constructor(
    private readonly root: Float64Array,
    private readonly corners: number,
    private readonly above: number,
    private readonly terms: SieveTerms,
    private readonly pulse: () => void,
  ) {
    this.lists = [root];
    this.limit = terms.limit;
    this.isScouting = terms.onlyScouts;
    this.rays = Array.from({ length: corners }, (_, j) => {
      const shares = vectorOf(corners, (k) => +(j === k));
      return { shares, along: this.weigh(shares), depth: 0, shrinkage: 0 };
    });
  }

  run(): Omit<Sieved, "scales"> {
    const count = this.root.length / (this.corners + 1);
    if (this.search(count, this.above, count, 0) > 0) this.stalled.push({ steps: [], above: this.above });
    const { lightest, stalled } = this;
    return { lightest, stalled, hasGivenUp: stalled.length > this.terms.mostStalled };
  }

  /** The weight that may be at or above a plane. */
  private weigh(shares: readonly number[]): number {
    const { root, corners } = this;
    const error = 2 * SMALLEST * shares.reduce((sum, share) => sum + share);
    let weight = this.above;
    for (let at = 0; at < root.length; at += corners + 1) {
      let height = error;
      for (let j = 0; j < corners; j++)
        height += shares[j] * (root[at + j] + 3 * MARGIN * Math.abs(root[at + j]));
      weight += +(height >= 0) * root[at + corners];
    }
    return weight;
  }

  private notice({ shares: outer }: Pick<Ray, "shares">): void {
    const shares = outer.map((share, k) =>
      this.rays.reduce((sum, ray) => sum + INWARD * ray.shares[k], share),
    );
    const weight = this.weigh(shares);
    if (weight >= this.limit) return;
    this.lightest = { weight, shares };
    this.limit = weight;
    this.isScouting = this.terms.noise > 0;
  }

  /** Returns 0 if the current part is settled, but for the routes that were left; or else one more than the length of a list that stopped shrinking. */
  private search(count: number, above: number, mark: number, idle: number): number {
    const { rays, steps, corners, terms } = this;
    const depth = steps.length;
    if (count === 0) {
      this.notice(rays[0]);
      return +(above < this.limit);
    }
    if (depth === terms.partDepth && !this.isScouting) return this.leave(above);
    [mark, idle] = 8 * count <= 7 * mark ? [count, 0] : [mark, idle + 1];
    if (idle > PATIENCE * corners || depth === mostHalvings(corners)) return count + 1;
    this.spend(count);

    const [a, b] = this.mostCrossedEdge(count);
    const skew = idle >= IDLE_BEFORE_SKEW ? this.skewOf(count, a, b) : 0;
    const shrinkage =
      1 + Math.max(rays[a].shrinkage + Math.max(skew, 0), rays[b].shrinkage - Math.min(skew, 0));
    if (shrinkage > MOST_SHRINKAGE) return count + 1;
    const mixture = skew === 0 ? [0.5, 0.5] : [2 ** (Math.min(-skew, 0) - 1), 2 ** (Math.min(skew, 0) - 1)];
    const shares = vectorOf(corners, (k) => dot(mixture, [rays[a].shares[k], rays[b].shares[k]]));
    const stalledBefore = this.stalled.length;
    for (const step of [
      { moved: a, kept: b, skew },
      { moved: b, kept: a, skew: -skew },
    ]) {
      const half = this.halve(count, a, b, mixture, step.moved);
      const middle = { shares, along: above + half.along, depth: depth + 1, shrinkage };
      if (step.moved === a && middle.along < this.limit) this.notice(middle);
      if (above + half.above >= this.limit || this.stalled.length > terms.mostStalled) continue;
      const moved = rays[step.moved];
      rays[step.moved] = middle;
      steps.push(step);
      const isWanted = !this.isScouting || this.isPromising(half.count);
      const stuck = isWanted ? this.search(half.count, above + half.above, mark, idle) : 0;
      const isHandedUp = stuck > 0 && count <= Math.max(2 * stuck, corners + 8);
      if (stuck > 0) this.leave(above + half.above);
      steps.pop();
      rays[step.moved] = moved;
      if (!isHandedUp) continue;
      this.stalled.length = stalledBefore;
      return stuck;
    }
    return 0;
  }

  /** Pulses after about every millisecond of work. */
  private spend(count: number): void {
    if ((this.work += count + 40) < 1 << 16) return;
    this.work = 0;
    this.pulse();
  }

  private leave(above: number): 0 {
    this.stalled.push({ steps: this.steps.slice(), above });
    return 0;
  }

  private isPromising(count: number): boolean {
    return this.rays.some(({ along }) => along - this.limit < this.terms.noise * Math.sqrt(count) - 0.5);
  }

  private mostCrossedEdge(count: number): [number, number] {
    const { rays, corners } = this;
    const depth = this.steps.length;
    const rows = this.lists[depth];
    const step = (corners + 1) * Math.ceil(count / SAMPLED);
    let edge: [number, number] = [0, 1];
    for (let b = 1, most = 0; b < corners && corners > 2; b++) {
      for (let a = 0; a < b; a++) {
        let crossings = 0;
        for (let at = 0; at < count * (corners + 1); at += step)
          crossings += +(rows[at + a] * rows[at + b] < 0);
        const score = crossings * (YOUTH + depth - Math.max(rays[a].depth, rays[b].depth));
        if (score > most) [most, edge] = [score, [a, b]];
      }
    }
    return edge;
  }

  /** The median skew at which the points cross an edge, if that is far from its middle. */
  private skewOf(count: number, a: number, b: number): number {
    const rows = this.lists[this.steps.length];
    const width = this.corners + 1;
    const skews: number[] = [];
    for (let at = 0; at < count * width; at += width * Math.ceil(count / SAMPLED))
      if (rows[at + a] * rows[at + b] < 0) skews.push(Math.round(Math.log2(-rows[at + a] / rows[at + b])));
    const skew = skews.length < 2 ? 0 : skews.sort((p, q) => p - q)[skews.length >> 1];
    return Math.abs(skew) < LEAST_SKEW ? 0 : skew;
  }

  /** Makes the next list, of the half in which `moved` has gone to the middle. Gives the weight that is newly above it, and above the middle. */
  private halve(
    count: number,
    a: number,
    b: number,
    [shareA, shareB]: number[],
    moved: number,
  ): { count: number; above: number; along: number } {
    const { lists, corners } = this;
    const depth = this.steps.length;
    const width = corners + 1;
    const from = lists[depth];
    if (!(lists[depth + 1]?.length >= count * width)) lists[depth + 1] = new Float64Array(count * width);
    const to = lists[depth + 1];
    let out = 0;
    let above = 0;
    let along = 0;
    for (let at = 0; at < count * width; at += width) {
      const middle = shareA * from[at + a] + shareB * from[at + b];
      let negatives = 0;
      let positives = 0;
      for (let j = 0; j < corners; j++) {
        const height = (to[out + j] = j === moved ? middle : from[at + j]);
        negatives |= +(height < 0);
        positives |= +(height > 0);
      }
      const weight = (to[out + corners] = from[at + corners]);
      along += +(middle >= 0) * weight;
      above += (1 - negatives) * weight;
      out += width * (negatives & positives);
    }
    return { count: out / width, above, along };
  }
}
