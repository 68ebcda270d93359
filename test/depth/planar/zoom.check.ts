import { expect } from "chai";
import { controlsOf } from "../../../src/api/options.js";
import { zoomToDeepest } from "../../../src/depth/median/zoom.js";
import { tukeyMedian, verifyMedian } from "../../../src/index.js";
import { plain } from "../../support/copies.js";
import { tableOf } from "../../support/tables.js";
import { sampleOf, shapedTables } from "./shapes.js";

describe("many rows in the plane", () => {
  for (const { name, rows, weights } of shapedTables(36_000)) {
    it(`${name}: the median is that of the whole sample`, () => {
      const median = tukeyMedian(rows, { weights });
      expect(median.region).to.deep.equal(plain.tukeyMedian(rows, { weights }).region);
      expect(verifyMedian(rows, median, { weights })).to.equal(true);
      // A wide region, or a line of ties through it, leaves the whole sample to the engine.
      if (name === "far apart" || name === "tied in one column") return;
      expect(zoomToDeepest(sampleOf(rows, weights), controlsOf({})).level).to.equal(median.depth);
    });
  }

  for (const [name, shape] of Object.entries({
    "a third on a line": ([x, y], i) => [x, i % 3 ? y : 0],
    "mostly zero in one column": ([x, y]) => [Math.exp(x), y < 0.2 ? 0 : y],
    "whole in one column": ([x, y]) => [Math.round(3 * x), x + y],
    "0 or 1 in one column": ([x, y]) => [+(x > 0.4), y],
    "in two far clusters": ([x, y], i) => [x, y].map((z) => Math.round(300 * z) + (i % 2) * 1e11),
  })) {
    it(`${name}: a median that starts from a pilot is proved by all the rows`, () => {
      const rows = tableOf("normal", 140_000, 2, 5).map(shape);
      expect(verifyMedian(rows, tukeyMedian(rows))).to.equal(true);
    });
  }
});
