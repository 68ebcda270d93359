// The ordinary mean, spread and correlation, which a report sets beside the robust ones.
import { maxNorm } from "../../core/numeric/linear-algebra.js";
import { totalWeight, weightsOf } from "../../core/sample.js";
import type { CheckedTable } from "../../input/read.js";
import { meanOf } from "../../stats/moments/moments.js";

/** Each column is measured once, and a pair then takes one pass and no copy. */
export class OrdinaryMoments {
  readonly mean: number[];
  /** With the divisor n - 1, so NaN for one row. */
  readonly standardDeviation: number[];
  /** For each column, a unit that keeps its squares within the range of doubles, and their sum in that unit. */
  private readonly units: number[];
  private readonly squares: number[];
  private readonly n: number;

  constructor(private readonly table: CheckedTable) {
    this.n = totalWeight(table);
    this.mean = meanOf(table, weightsOf(table));
    this.units = table.columns.map((column) => 2 ** Math.floor(Math.log2(maxNorm(column) || 1) - 1));
    this.squares = table.columns.map((_, c) => Math.max(0, this.sumOfProducts(c, c)));
    this.standardDeviation = this.squares.map((sum, c) => this.units[c] * Math.sqrt(sum / (this.n - 1)));
  }

  /** Pearson's correlation of two columns. */
  correlation(pair: readonly string[]): number {
    const [j, k] = pair.map((name) => this.table.names.indexOf(name));
    return this.sumOfProducts(j, k) / Math.sqrt(this.squares[j] * this.squares[k]);
  }

  private sumOfProducts(j: number, k: number): number {
    const { columns, weights } = this.table;
    const [xs, ys] = [columns[j], columns[k]];
    const [xUnit, yUnit] = [this.units[j], this.units[k]];
    const [xMean, yMean] = [this.mean[j] / xUnit, this.mean[k] / yUnit];
    let [products, xSum, ySum] = [0, 0, 0];
    for (let i = 0; i < xs.length; i++) {
      const weight = weights ? weights[i] : 1;
      const x = xs[i] / xUnit - xMean;
      const y = ys[i] / yUnit - yMean;
      products += weight * x * y;
      xSum += weight * x;
      ySum += weight * y;
    }
    // The sums would be zero but for the rounding of the means, which matters at a large offset.
    return products - (xSum * ySum) / this.n;
  }
}
