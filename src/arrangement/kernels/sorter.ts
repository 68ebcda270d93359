import { newIntegers, withRoom } from "../../core/buffers.js";
import type { PointSet } from "../points.js";

export const MOST_BUCKETS = 8192;

/** What is left of a list, with its weight and that of the points found to be above. */
export interface Kept {
  readonly list: Int32Array;
  readonly above: number;
  readonly crossing: number;
}

/** Sorts points into a cell. `tally` and `keep` are about the latest `measure`. */
export interface Sorter {
  /**
   * Finds each listed point's low, its least height over `uppers`, and its high, its greatest height over
   * `lowers`, along as many rays as those have entries. Both allow for the point's error.
   */
  measure(
    list: Int32Array,
    rays: readonly number[],
    uppers: readonly number[],
    lowers: readonly number[],
  ): void;

  /**
   * The weight of the points by low or by high. Entry 0 is for those above zero, entry b for those that
   * `-scale` takes to [b - 1, b), and the one after `buckets` for the rest. The array is reused.
   */
  tally(of: "lows" | "highs", scale: number, buckets: number): Float64Array;

  /** Keeps the points whose low is not above zero and whose high is at least `least`. */
  keep(least: number): Kept;
}

const histogram = new Float64Array(MOST_BUCKETS + 2);

/** The sorter in plain JavaScript, for engines without WebAssembly's vector instructions. */
export class PlainSorter implements Sorter {
  private list: Int32Array = new Int32Array(0);
  private heights = new Float64Array(0);
  private lows = new Float64Array(0);
  private highs = new Float64Array(0);

  constructor(private readonly points: PointSet) {}

  measure(
    list: Int32Array,
    rays: readonly number[],
    uppers: readonly number[],
    lowers: readonly number[],
  ): void {
    const { points } = this;
    const m = list.length;
    this.list = list;
    const heights = (this.heights = withRoom(this.heights, m));
    const lows = (this.lows = withRoom(this.lows, m)).fill(Infinity, 0, m);
    const highs = (this.highs = withRoom(this.highs, m)).fill(-Infinity, 0, m);
    for (let j = 0; j < uppers.length; j++) {
      points.project(list, rays, j * points.dimension, heights);
      for (let i = 0; i < m; i++) {
        const error = points.error(list[i]);
        lows[i] = Math.min(lows[i], heights[i] - uppers[j] - error);
        highs[i] = Math.max(highs[i], heights[i] - lowers[j] + error);
      }
    }
  }

  tally(of: "lows" | "highs", scale: number, buckets: number): Float64Array {
    const { list, points } = this;
    const values = this[of];
    histogram.fill(0, 0, buckets + 2);
    for (let i = 0; i < list.length; i++) {
      histogram[1 + Math.max(-1, Math.min(buckets, Math.floor(values[i] * -scale)))] += points.weight(
        list[i],
      );
    }
    return histogram;
  }

  keep(least: number): Kept {
    const { list, points, lows, highs } = this;
    const kept = newIntegers(list.length);
    let count = 0;
    let above = 0;
    let crossing = 0;
    for (let i = 0; i < list.length; i++) {
      if (lows[i] > 0) above += points.weight(list[i]);
      else if (highs[i] >= least) crossing += points.weight((kept[count++] = list[i]));
    }
    return { list: kept.subarray(0, count), above, crossing };
  }
}
