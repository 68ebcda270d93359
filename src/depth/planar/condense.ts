// Replaces a large planar sample by a small one with the same depths near a point. Seen from a small diamond, most
// halfplanes weigh too much to decide any depth there. Rows near the edges of the other, light, halfplanes are kept.
// The rest are merged, bin by bin, into a few weighted rows.
import { firstIntegers } from "../../core/buffers.js";
import { picked, type Sample } from "../../core/sample.js";
import { type Bins, binsOf, canBin, FIRST_ARC } from "./bins.js";
import { View } from "./view.js";

/**
 * Some of the rows, with new weights. A halfplane whose edge meets the diamond weighs what it did, or else more
 * than `ceiling` both then and now. So in the diamond every depth up to the ceiling is as it was.
 */
export interface Condensed extends Sample {
  readonly ceiling: number;
}

/**
 * Marks on a bin that the edge of a light halfplane may cross: `SPLIT` if bins of its own width cannot rule that out,
 * and `CROSSED` if even the narrowest cannot.
 */
const SPLIT = 1;
const CROSSED = 2;
/** The share of a bin whose rows are all kept. */
const KEPT = -1;

/** A much smaller sample in which a point has the same depth. */
export function condenseAround(sample: Sample, point: readonly number[]): Sample {
  const view = canBin(sample) && View.from(sample, point);
  return view ? condense(sample, binsOf(sample, view, 0)) : sample;
}

/** The ceiling is lowered if no point of the diamond can be that deep. */
export function condense(sample: Sample, bins: Bins, wanted = Infinity): Condensed {
  const arcs = new Arcs(bins);
  const { marks, ceiling } = markLight(arcs, wanted);
  // The first row met in a bin stands for its share of the weight.
  const shares = new Int32Array(marks.length).fill(KEPT, 0, FIRST_ARC);
  const share = (bin: number): void => {
    if (!marks[bin]) return void (shares[arcs.occupiedWithin(bin)] = arcs.within[bin]);
    shares[bin] = marks[bin] & CROSSED ? KEPT : bins.weights[bin];
    if (bin >= bins.sectors) return;
    share(2 * bin);
    share(2 * bin + 1);
  };
  for (let bin = FIRST_ARC; bin < 2 * FIRST_ARC; bin++) share(bin);

  const pairs = bins.gather(shares);
  const rows = new Int32Array(pairs.length / 2);
  const weights = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    rows[i] = pairs[2 * i];
    weights[i] = pairs[2 * i + 1] !== KEPT ? pairs[2 * i + 1] : sample.weights ? sample.weights[rows[i]] : 1;
  }
  return { columns: sample.columns.map((column) => picked(column, rows)), weights, ceiling };
}

/**
 * Marks the bins that the edge of a light halfplane may cross. A halfplane is light if it weighs at most the ceiling.
 */
function markLight(arcs: Arcs, ceiling: number): { marks: Uint8Array; ceiling: number } {
  const marks = new Uint8Array(2 * arcs.sectors);
  const mark = (start: number, flag: number): void => {
    for (let step = -arcs.reach; step <= arcs.reach; step++) {
      marks[shifted(start, step)] |= flag;
      marks[opposite(shifted(start, step))] |= flag;
    }
  };
  let light = Array.from(firstIntegers(FIRST_ARC), (i) => FIRST_ARC + i);
  // Invariant: every light halfplane whose edge meets the diamond starts in one of the arcs in `light`, of which the
  // circle has `count`. The ceiling may fall to an upper bound on any one halfplane's weight, since no point of the
  // diamond is deeper than that.
  for (let count = FIRST_ARC; ; count *= 2) {
    for (const start of light) ceiling = Math.min(ceiling, arcs.total - arcs.sureWeight(opposite(start)));
    light = light.filter((start) => arcs.sureWeight(start) <= ceiling);
    for (const start of light) mark(start, SPLIT);
    if (count === arcs.sectors) break;
    const halves: number[] = [];
    for (const start of light) halves.push(2 * start, 2 * start + 1);
    light = halves;
  }
  for (let count = arcs.sectors; count >= FIRST_ARC; count /= 2) {
    for (const start of light) mark(start, CROSSED);
    light = light.map((start) => start >> 1).filter((start, i, all) => i === 0 || start !== all[i - 1]);
  }
  return { marks, ceiling };
}

/** The number of bins that are as wide as this one, which is also the first of them. */
function countLike(bin: number): number {
  return 1 << (31 - Math.clz32(bin));
}

/** The bin of the same width that is some steps further around the circle. */
function shifted(bin: number, steps: number): number {
  const count = countLike(bin);
  return count | ((bin + steps) & (count - 1));
}

function opposite(bin: number): number {
  return bin ^ (countLike(bin) >> 1);
}

/** Sums of weight over runs of bins. */
class Arcs {
  readonly sectors: number;
  readonly reach: number;
  readonly total: number;
  /** The weight of each bin, with that of all the narrower ones in its arc. */
  readonly within: Int32Array;
  /** Running sums, which may wrap around 32 bits. */
  private readonly ownBefore: Int32Array;
  private readonly withinBefore: Int32Array;

  constructor(private readonly bins: Bins) {
    const within = (this.within = bins.weights.slice());
    for (let bin = bins.sectors - 1; bin > 0; bin--) within[bin] += within[2 * bin] + within[2 * bin + 1];
    this.sectors = bins.sectors;
    this.reach = bins.reach;
    this.total = within[0] + within[1];
    this.ownBefore = runningSums(bins.weights);
    this.withinBefore = runningSums(within);
  }

  /** The weight that is strictly inside every halfplane that starts in a bin's arc. */
  sureWeight(start: number): number {
    let weight = insideOf(this.withinBefore, start, this.reach);
    for (let wider = start >> 1; wider >= FIRST_ARC; wider >>= 1)
      weight += insideOf(this.ownBefore, wider, this.reach);
    return weight;
  }

  /** A bin in the arc of this one that has rows, if any has. */
  occupiedWithin(bin: number): number {
    while (bin < this.sectors && this.bins.weights[bin] === 0) bin = 2 * bin + +(this.within[2 * bin] === 0);
    return bin;
  }
}

function runningSums(values: Int32Array): Int32Array {
  const sums = new Int32Array(values.length + 1);
  for (let i = 0; i < values.length; i++) sums[i + 1] = sums[i] + values[i];
  return sums;
}

/** The sum over the half circle after a bin, but for the bins within reach of it or of its opposite. */
function insideOf(before: Int32Array, start: number, reach: number): number {
  const count = countLike(start);
  const from = shifted(start, 1 + reach);
  const to = shifted(start, count / 2 - reach);
  return (before[to] - before[from] + (to < from ? before[2 * count] - before[count] : 0)) | 0;
}
