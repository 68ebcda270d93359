// Order statistics of a quantity over all pairs of values, without listing the pairs.
import { bisect, weightedQuantile } from "../core/numeric/order-statistics.js";
import { type Random, seededRandom } from "../core/random.js";

/** Distinct values, ascending, with their weights. */
export interface Values {
  readonly values: Float64Array;
  readonly weights: Float64Array;
}

/** Each round draws up to this many pairs to choose its pivots, which then keep about 1 / 25 of the pairs between them. */
const DRAWS = 1 << 14;
/** The pivots lie this many standard errors on either side of the wanted rank. */
const MARGIN = 2.5;

/**
 * The matrix of `entry(row value, column value)`, where a pair weighs the product of its weights. Entries must rise
 * along each row and fall down each column, so that those under any value form a staircase, which one pass can trace.
 */
export class PairMatrix {
  /** The weight of the columns before each one. */
  private readonly before: Float64Array;

  constructor(
    private readonly rows: Values,
    private readonly columns: Values,
    private readonly entry: (row: number, column: number) => number,
  ) {
    this.before = new Float64Array(columns.weights.length + 1);
    for (let j = 0; j < columns.weights.length; j++) this.before[j + 1] = this.before[j] + columns.weights[j];
  }

  /** The weight of the entries at most `value`, or `strictly` under it. `ends` gets the number of them in each row. */
  weightUpTo(value: number, strictly: boolean, ends?: Int32Array): number {
    const { entry, before } = this;
    const { values: rows, weights } = this.rows;
    const columns = this.columns.values;
    let weight = 0;
    for (let i = 0, j = 0; i < rows.length; i++) {
      for (; j < columns.length; j++) {
        const found = entry(rows[i], columns[j]);
        if (strictly ? found >= value : found > value) break;
      }
      if (ends) ends[i] = j;
      weight += weights[i] * before[j];
    }
    return weight;
  }

  /** The least entry such that those up to it weigh `rank` or more. Each round narrows the band of entries that may be it. */
  select(rank: number): number {
    const size = this.rows.values.length;
    const random = seededRandom();
    const low = { ends: new Int32Array(size), weight: 0 };
    const high = { ends: new Int32Array(size), weight: 0 };
    high.weight = this.weightUpTo(Infinity, false, high.ends);
    rank = Math.min(rank, high.weight); // Sums above 2^53 are rounded.
    let spare: Int32Array<ArrayBuffer> = new Int32Array(size);
    /** Moves one side of the band to a pivot, if the answer lies within it. */
    const moved = (side: typeof low, pivot: number): boolean => {
      const weight = this.weightUpTo(pivot, side === high, spare);
      if (weight >= rank !== (side === high)) return false;
      [side.ends, side.weight, spare] = [spare, weight, side.ends];
      return true;
    };
    for (;;) {
      const drawn = this.draw(low.ends, high.ends, Math.min(DRAWS, size + 1), random);
      const middle = ((rank - low.weight) / (high.weight - low.weight)) * drawn.length;
      const margin = (MARGIN * Math.sqrt(drawn.length)) / 2;
      const [under, over] = [-margin, margin].map((by) =>
        weightedQuantile(drawn, null, Math.max(1, middle + by)),
      );
      // A pivot to which neither side can move is the answer.
      if (!moved(low, under)) {
        if (!moved(high, under)) return under;
      } else if (!moved(high, over) && !moved(low, over)) return over;
    }
  }

  /** `select(rank)`, given the result for the rank before. */
  selectNext(rank: number, previous: number): number {
    const ends = new Int32Array(this.rows.values.length);
    if (this.weightUpTo(previous, false, ends) >= rank) return previous;
    const columns = this.columns.values;
    let least = Infinity;
    for (let i = 0; i < ends.length && ends[i] < columns.length; i++) {
      least = Math.min(least, this.entry(this.rows.values[i], columns[ends[i]]));
    }
    return least;
  }

  /** Entries of the band between two staircases, drawn by weight, one from each of `count` equal stretches. */
  private draw(starts: Int32Array, ends: Int32Array, count: number, random: Random): number[] {
    const { before } = this;
    const { values, weights } = this.rows;
    let total = 0;
    for (let i = 0; i < values.length; i++) total += weights[i] * (before[ends[i]] - before[starts[i]]);
    const drawn: number[] = [];
    for (let i = 0, upTo = 0; i < values.length; i++) {
      const width = before[ends[i]] - before[starts[i]];
      upTo += weights[i] * width;
      while (width > 0 && drawn.length < count && (drawn.length + 0.5) * total <= upTo * count) {
        const j = Math.min(ends[i], bisect(before, before[starts[i]] + random() * width)) - 1;
        drawn.push(this.entry(values[i], this.columns.values[j]));
      }
    }
    return drawn;
  }
}
