// The quick part of the campaign in proofs.check.ts.
import { expect } from "chai";
import { awkwardTable } from "../../bench/awkward-tables.js";
import { proveDepths, proveMedian, proveRegion } from "../support/checker/index.js";
import { plain, watch, watched } from "../support/copies.js";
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
    ["near a hyperplane", 300, 2, "unweighted"],
    ["near a hyperplane", 110, 3, "with small weights"],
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

  for (const kind of ["nine rows in ten on one line", "two clusters 1e11 apart", "z-scores of ratings"]) {
    it(`the depth of every row of a plane with ${kind}`, () => {
      const table = awkwardTable(kind, 300, 2, 1);
      proveDepths(table, table.rows, watched.tukeyDepth(table.rows));
    });
  }

  for (const [n, d] of [
    [300, 2],
    [60, 3],
  ]) {
    it(`the median, a region and depths in ${d} columns whose weights add up to 2^53 - 1`, () => {
      const rows = rowsOf("clustered", n, d, 3);
      const weights = rows.map((_, i) => Math.floor(2 ** 53 / n) - 1 - ((i * i) % 1009));
      weights[0] += Number.MAX_SAFE_INTEGER - weights.reduce((sum, weight) => sum + weight);
      const table = { rows, weights };
      const median = expectProvenMedian(table, { kernels: [] });
      expectProvenRegions(table, median, [0.9]);
      expectProvenDepths(table, median, 8);
    });
  }

  for (const [kind, n, d] of [
    ["p-values down to 1e-302", 100, 2],
    ["one no-data cell of -1.8e308", 200, 2],
    ["each row with its mirror image", 200, 2],
    ["two clusters 1e11 apart", 60, 3],
    ["a third of the rows with a wild cell", 60, 3],
    ["nine rows in ten on one line", 80, 3],
  ]) {
    it(`the median and depths, without WebAssembly, of ${d} columns with ${kind}`, () => {
      const table = awkwardTable(kind, n, d, 2);
      proveMedian(table, plain.tukeyMedian(table.rows));
      proveDepths(table, table.rows.slice(0, 6), plain.tukeyDepth(table.rows).slice(0, 6));
    });
  }

  it("a median for which cells had to be cut", () => {
    const wild = (row, i) => row.map((z, c) => Math.round(z * (i % 9 === c ? 1e12 : 1e3)));
    const table = weighted(rowsOf("normal", 130, 3, 2).map(wild), "with small weights");
    expect(expectProvenMedian(table).effort.cuttings, "cuttings").to.be.above(0);
  });

  it("a thin region, which has the volume and the facets of its round twin", () => {
    const round = rowsOf("normal", 200, 2, 3).map(([x, y]) => [Math.round(1e10 * x), Math.round(100 * y)]);
    const thin = round.map(([start, duration]) => [start, start + duration]);
    const [twin, region] = [round, thin].map((rows) => watched.depthRegion(rows, 30));
    proveRegion({ rows: thin }, region);
    expect(region.volume).to.be.closeTo(twin.volume, 1e-12 * twin.volume);
    expect(region.halfspaces).to.have.length(twin.halfspaces.length);
    for (const { normal, offset } of region.halfspaces) {
      const heights = region.vertices.map(([x, y]) => normal[0] * x + normal[1] * y);
      expect(Math.max(...heights)).to.be.closeTo(offset, 1e-4);
    }
  });

  it("depths that the vector walk worked on", () => {
    const rows = rowsOf("normal", 14, 5, 2);
    const at = [rows[0].map(() => 0.1), rows[1].map((x, c) => x / 2 + rows[2][c] / 2)];
    const { result, kernels } = watch(() => watched.tukeyDepth(rows, { at }));
    proveDepths({ rows }, at, result);
    expect(kernels, "kernels").to.include("walk");
  });

  it("the median of a condensed plane", () => {
    const rows = rowsOf("normal", 34_000, 2, 2).map((row) => row.map((z) => Math.round(1e4 * z)));
    expectProvenCondensed({ rows, weights: rows.map((_, i) => 1 + (i % 3)) });
  });
});
