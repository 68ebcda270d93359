// The linear program of zonoid depth in integers, by the dual simplex method with long steps, as in boxed-lp.ts.
import {
  exactDot,
  type Integers,
  magnitude,
  nearestNumber,
  negated,
  signOf,
} from "../../core/exact/integers.js";

/**
 * The greatest sum of `x[i]`, where the sum of `x[i] * spokes[i]` is zero and `0 <= x[i] <= weights[i]`.
 * `guess` is the basis to start from; any will do.
 */
export function exactBalance(
  spokes: readonly Integers[],
  weights: Integers,
  guess: Iterable<number>,
): number {
  const basis = new Basis(spokes);
  for (const i of guess) basis.admit(i);
  let profits = basis.profits();
  const isFull = profits.map((profit) => profit > 0n);

  // Invariant: outside the basis, a row that would profit is taken in full, and one that would lose is not taken.
  // So the first basis whose own amounts are within their bounds is optimal.
  for (;;) {
    const amounts = basis.amounts(weights.map((weight, i) => (isFull[i] ? weight : 0n)));
    const excesses = amounts.map((amount, slot) => {
      const cap = (weights[basis.members[slot]] ?? 0n) * basis.determinant;
      return amount < 0n ? amount : amount > cap ? amount - cap : 0n;
    });
    // Bland's rule, here and among equal ratios, keeps steps of length zero from going round in a circle.
    const [slot] = [...amounts.keys()]
      .filter((slot) => excesses[slot] !== 0n)
      .sort((a, b) => basis.members[a] - basis.members[b]);
    if (slot === undefined) {
      const full = weights.reduce((sum, weight, i) => (isFull[i] ? sum + weight : sum), 0n);
      const taken = amounts.reduce((sum, amount) => sum + amount, full * basis.determinant);
      return nearestNumber(taken, basis.determinant);
    }

    const sign = signOf(excesses[slot]);
    const slopes = spokes.map((spoke) => exactDot(basis.inverse[slot], spoke));
    const sizes = slopes.map(magnitude);
    const costs = profits.map(magnitude);
    const able = [...spokes.keys()]
      .filter((i) => signOf(slopes[i]) === (isFull[i] ? -sign : sign) && !basis.members.includes(i))
      .sort((i, j) => signOf(costs[i] * sizes[j] - costs[j] * sizes[i]));
    // Rows go over to their other bound, cheapest first, until one can take up what is left of the excess.
    let place = 0;
    for (let left = magnitude(excesses[slot]); ; place++) {
      left -= sizes[able[place]] * weights[able[place]];
      if (left <= 0n) break;
    }
    if (costs[able[place]] === 0n) place = 0;
    for (const i of able.slice(0, place)) isFull[i] = !isFull[i];
    if (basis.members[slot] >= 0) isFull[basis.members[slot]] = sign > 0;
    isFull[able[place]] = false;
    basis.exchange(slot, able[place]);
    profits = basis.profits();
  }
}

/** One variable for each equation. All that it gives is multiplied by `determinant`, and so is whole. */
class Basis {
  /** -1 for the slack that a slot starts with, which must end at zero. */
  readonly members: number[];
  inverse: Integers[];
  determinant = 1n;

  constructor(private readonly spokes: readonly Integers[]) {
    this.members = spokes[0].map(() => -1);
    this.inverse = this.members.map((_, slot) => this.members.map((_, c) => (c === slot ? 1n : 0n)));
  }

  /** Puts a variable in the place of a slack, if it is independent of the members. */
  admit(i: number): void {
    const slot = this.inverse.findIndex(
      (row, s) => this.members[s] < 0 && exactDot(row, this.spokes[i]) !== 0n,
    );
    if (slot >= 0) this.exchange(slot, i);
  }

  /** A fraction-free pivot: the entries are minors, so the divisions are exact. */
  exchange(slot: number, i: number): void {
    const column = this.inverse.map((row) => exactDot(row, this.spokes[i]));
    const pivotRow = this.inverse[slot];
    const rows = this.inverse.map((row, s) =>
      s === slot
        ? row
        : row.map((entry, c) => (column[slot] * entry - column[s] * pivotRow[c]) / this.determinant),
    );
    this.inverse = column[slot] < 0n ? rows.map(negated) : rows;
    this.determinant = magnitude(column[slot]);
    this.members[slot] = i;
  }

  /** What the sum would gain from one more unit of each variable. It is zero for the members. */
  profits(): bigint[] {
    const prices = this.members.map((_, c) =>
      this.inverse.reduce((sum, row, slot) => (this.members[slot] < 0 ? sum : sum + row[c]), 0n),
    );
    return this.spokes.map((spoke) => this.determinant - exactDot(prices, spoke));
  }

  /** The amounts of the members that balance the given amounts of the others. */
  amounts(others: Integers): bigint[] {
    const rest = this.members.map((_, c) =>
      others.reduce((sum, amount, i) => (amount ? sum - amount * this.spokes[i][c] : sum), 0n),
    );
    return this.inverse.map((row) => exactDot(row, rest));
  }
}
