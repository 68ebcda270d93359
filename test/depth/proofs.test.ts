// The quick part of the campaign in proofs.check.ts.
import {
  expectProvenCondensed,
  expectProvenDepths,
  expectProvenMedian,
  expectProvenRegions,
  rowsOf,
  weighted,
} from "./proofs.js";

describe("on tables too large for the oracle, the checker proves", () => {
  for (const [kind, n, d, weighting] of [
    ["clustered", 600, 2, "with small weights"],
    ["nearly tied", 400, 2, "unweighted"],
    ["mostly on a line", 400, 2, "with weights past 32 bits"],
    ["one tied column", 400, 2, "with one heavy row"],
    ["wild outliers", 90, 2, "unweighted"],
    ["clustered", 110, 3, "unweighted"],
    ["nearly tied", 110, 3, "with small weights"],
    ["mostly zero", 200, 3, "with weights past 32 bits"],
  ]) {
    it(`the median, regions and depths of ${n} rows of ${d} columns, ${kind}, ${weighting}`, () => {
      const table = weighted(rowsOf(kind, n, d, 1), weighting);
      const median = expectProvenMedian(table);
      expectProvenRegions(table, median, d === 2 ? [0.1, 0.7] : [0.97]);
      expectProvenDepths(table, median, d === 2 ? 20 : 4);
    });
  }

  it("a median that the sieve and the vector walk both worked on", () => {
    const table = weighted(rowsOf("normal", 130, 3, 2), "with small weights");
    expectProvenMedian(table, { kernels: ["sieve", "walk"] });
  });

  it("the median of a condensed plane", () => {
    const rows = rowsOf("normal", 34_000, 2, 1).map((row) => row.map((z) => Math.round(1e4 * z)));
    expectProvenCondensed({ rows, weights: rows.map((_, i) => 1 + (i % 3)) });
  });
});
