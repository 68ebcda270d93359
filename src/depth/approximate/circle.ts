// One step of the search for a light halfspace: the best direction on a great circle. It only proposes; search.ts
// does the count.

/** Arcs shorter than this come from rounding, between rows that are in line with the point. */
const SLIVER = 1e-9;

/**
 * Finds the best direction on a great circle, in about linear time. Each row is ahead of the point for half of the circle.
 * The ends of those halves go into buckets by angle, and only a bucket that might hold the best arc is sorted.
 */
export class Circle {
  /** The best direction is `cosine * u + sine * v`, up to length. */
  cosine = 1;
  sine = 0;
  private readonly buckets: number;
  /** Angles are measured on the unit ball of the 1-norm, and run from 0 to 2 over half of the circle. The other half has the opposite counts. */
  private readonly angles: Float64Array;
  private readonly changes: Float64Array;
  private readonly next: Int32Array;
  private readonly first: Int32Array;
  private readonly gains: Float64Array;
  private readonly losses: Float64Array;
  private least = 0;
  private widest = 0;

  constructor(private readonly weights: Float64Array) {
    const size = weights.length;
    this.buckets = Math.ceil(size / 2);
    this.angles = new Float64Array(size);
    this.changes = new Float64Array(size);
    this.next = new Int32Array(size);
    this.first = new Int32Array(this.buckets + 1);
    this.gains = new Float64Array(this.buckets + 1);
    this.losses = new Float64Array(this.buckets + 1);
  }

  /** Row i is at (`xs[i] - x`, `ys[i] - y`) along u and v. Those within `errorBound` of the point are left out. */
  sweep(xs: Float64Array, x: number, ys: Float64Array, y: number, errorBound: number): void {
    const { weights, angles, changes, next, first, gains, losses, buckets } = this;
    first.fill(-1);
    gains.fill(0);
    losses.fill(0);
    let ahead = 0;
    let total = 0;
    for (let i = 0; i < weights.length; i++) {
      const along = xs[i] - x;
      const across = ys[i] - y;
      const length = Math.abs(along) + Math.abs(across);
      if (!(length > errorBound)) continue;
      const isAhead = +(along > 0);
      const angle = 1 + ((2 * isAhead - 1) * across) / length;
      const bucket = (angle * buckets) >> 1;
      angles[i] = angle;
      changes[i] = (1 - 2 * isAhead) * weights[i];
      gains[bucket] += (1 - isAhead) * weights[i];
      losses[bucket] += isAhead * weights[i];
      next[i] = first[bucket];
      first[bucket] = i;
      ahead += isAhead * weights[i];
      total += weights[i];
    }

    this.least = total;
    for (let bucket = 0, weight = ahead; bucket <= buckets; bucket++) {
      this.least = Math.min(this.least, weight, total - weight);
      weight += gains[bucket] - losses[bucket];
    }
    // Ties can make the arc at a bucket's edge a sliver, so the least count at an edge only chooses which buckets to
    // sort.
    const bar = this.least;
    [this.least, this.widest, this.cosine, this.sine] = [Infinity, 0, 1, 0];
    for (let bucket = 0; bucket <= buckets; bucket++) {
      const lowest = Math.min(ahead - losses[bucket], total - ahead - gains[bucket]);
      if (lowest <= bar && first[bucket] >= 0) this.open(bucket, ahead, total);
      ahead += gains[bucket] - losses[bucket];
    }
  }

  /** Looks at the arc after each end in a bucket. */
  private open(bucket: number, ahead: number, total: number): void {
    const { angles, next, first } = this;
    const members: number[] = [];
    for (let i = first[bucket]; i >= 0; i = next[i]) members.push(i);
    if (members.length > 1) members.sort((i, j) => angles[i] - angles[j]);
    for (let k = 0; k < members.length; k++) {
      ahead += this.changes[members[k]];
      const weight = Math.min(ahead, total - ahead);
      if (weight > this.least) continue;
      const from = angles[members[k]];
      const width = (k + 1 < members.length ? angles[members[k + 1]] : this.angleAfter(bucket)) - from;
      if (width < SLIVER || (weight === this.least && width <= this.widest)) continue;
      this.least = weight;
      this.widest = width;
      const middle = from + width / 2;
      const angle = middle > 2 ? middle - 2 : middle;
      const sign = (weight === ahead) === middle <= 2 ? 1 : -1;
      this.cosine = sign * (1 - angle);
      this.sine = sign * (1 - Math.abs(1 - angle));
    }
  }

  /** The first end after a bucket that is not empty, going on around the circle if need be. */
  private angleAfter(bucket: number): number {
    const { angles, next, first } = this;
    let later = bucket;
    do later = (later + 1) % first.length;
    while (first[later] < 0);
    let least = Infinity;
    for (let i = first[later]; i >= 0; i = next[i]) least = Math.min(least, angles[i]);
    return later > bucket ? least : least + 2;
  }
}
