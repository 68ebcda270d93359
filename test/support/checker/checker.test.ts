import { expect } from "chai";
import { depthContours, depthRegion, tukeyMedian } from "../../../src/index.js";
import { oracleDepths } from "../oracle.js";
import { kinds, tableOf } from "../tables.js";
import { proveDepths, proveMedian, proveRegion } from "./index.js";

describe("the checker", () => {
  const rows = tableOf("normal", 30, 2, 1).map((row) => row.map((z) => Math.round(100 * z)));
  const table = { rows };

  it("finds the oracle's depths on every kind of table, and no others", () => {
    for (const kind of Object.keys(kinds)) {
      for (const [n, d] of [
        [20, 2],
        [10, 3],
        [7, 4],
      ]) {
        const rows = tableOf(kind, n, d, n);
        const at = [rows[0], rows[1].map((x, c) => (x + rows[2][c] + rows[3][c] + rows[4][c]) / 4)];
        const [first, second] = oracleDepths(rows, at);
        proveDepths({ rows }, at, [first, second]);
        expect(() => proveDepths({ rows }, at, [first, second + 1])).to.throw("A depth is wrong");
      }
    }
  });

  it("counts a weight as that many rows", () => {
    const rows = tableOf("grid", 12, 4, 2);
    const weights = rows.map((_, i) => i % 3);
    const repeated = rows.flatMap((row, i) => Array(weights[i]).fill(row));
    proveDepths({ rows, weights }, rows, oracleDepths(repeated, rows));
  });

  for (const [d, n] of [
    [2, 30],
    [3, 14],
    [4, 9],
  ]) {
    it(`accepts each region in ${d} dimensions at its own level, and refuses it at the next on either side`, () => {
      const rows = tableOf("normal", n, d, 3).map((row) => row.map((z) => Math.round(100 * z)));
      const regions = depthContours(rows, { levels: "all" });
      expect(regions.length).to.be.above(1);
      for (const region of regions) {
        proveRegion({ rows }, region);
        expect(() => proveRegion({ rows }, { ...region, depth: region.depth + 1 })).to.throw(
          "A vertex has depth",
        );
        expect(() => proveRegion({ rows }, { ...region, depth: region.depth - 1 })).to.throw("deep enough");
      }
    });
  }

  it("refuses a flat region that is only part of the true one", () => {
    const line = [0, 1, 2, 3, 4, 5].map((t) => [t, 2 * t, 7]);
    proveRegion({ rows: line }, depthRegion(line, 2));
    for (const part of [line.slice(1, 4), [line[2]]])
      expect(() => proveRegion({ rows: line }, { ...depthRegion(part, 1), depth: 2 })).to.throw(
        "beyond the flat",
      );
    const point = { ...depthRegion([tukeyMedian(rows).point], 1), depth: 5 };
    expect(() => proveRegion(table, point)).to.throw("beyond the flat");
  });

  for (const [name, spoil, message] of [
    [
      "a vertex is off by its last bit",
      ({ vertices }) => (vertices[0][0] *= 1 + Number.EPSILON),
      "The vertices",
    ],
    ["a vertex is missing", ({ vertices }) => vertices.pop(), "The vertices"],
    ["a halfspace is missing", ({ halfspaces }) => halfspaces.pop(), "The vertices"],
    ["the facets are out of order", ({ facets }) => facets.reverse(), "A facet's vertices"],
    ["the dimension is wrong", (region) => region.dimension--, "The dimension"],
    ["the volume is slightly off", (region) => (region.volume *= 1 + 1e-14), "The volume"],
    ["the centroid is slightly off", ({ centroid }) => (centroid[1] += 1e-12), "The centroid"],
  ]) {
    it(`refuses a region in which ${name}`, () => {
      const region = depthRegion(rows, 6);
      spoil(region);
      expect(() => proveRegion(table, region)).to.throw(message);
    });
  }

  it("refuses a median that is not the deepest, or whose certificate or point is spoilt", () => {
    const median = tukeyMedian(rows);
    proveMedian(table, median);
    const region = depthRegion(rows, median.depth - 1);
    for (const [change, message] of [
      [{ region, depth: region.depth, point: region.centroid }, "leaves out too much"],
      [{ certificate: median.certificate.slice(1) }, "has a common point"],
      [{ point: rows[0] }, "The summary"],
    ])
      expect(() => proveMedian(table, { ...median, ...change })).to.throw(message);
  });
});
