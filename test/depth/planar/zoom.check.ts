import { expect } from "chai";
import { controlsOf } from "../../../src/api/options.js";
import { zoomToDeepest } from "../../../src/depth/median/zoom.js";
import { tukeyMedian, verifyMedian } from "../../../src/index.js";
import { plain } from "../../support/copies.js";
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
});
