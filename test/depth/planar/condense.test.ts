import { expect } from "chai";
import { controlsOf } from "../../../src/api/options.js";
import { seededRandom } from "../../../src/core/random.js";
import { binsOf } from "../../../src/depth/planar/bins.js";
import { condense } from "../../../src/depth/planar/condense.js";
import { View } from "../../../src/depth/planar/view.js";
import { zoomToDeepest } from "../../../src/depth/planar/zoom.js";
import { tukeyDepth, tukeyMedian, verifyMedian } from "../../../src/index.js";
import { plain } from "../../support/copies.js";
import { tableOf } from "../../support/tables.js";

const shapes = {
  normal: ([x, y]) => [x, y],
  skewed: ([x, y]) => [Math.exp(x), Math.exp(y)],
  "heavy-tailed": ([x, y], i) => [x, y].map((z) => z / Math.sin(i + 1)),
  clustered: ([x, y], i) => [x + 3 * Math.sin(i % 5), y + 3 * Math.cos(3 * (i % 5))],
  "far apart": ([x, y], i) => [x + 9 * Math.sin(i % 5), y + 9 * Math.cos(3 * (i % 5))],
  correlated: ([x, y]) => [1e6 + x, x + y / 1000],
  "finely rounded": ([x, y]) => [x, y].map((z) => Math.round(1e4 * z) / 1e4),
  "tied in one column": ([x, y]) => [Math.round(3 * x), y],
};

const sampleOf = (rows, weights) => ({
  columns: [0, 1].map((c) => Float64Array.from(rows, (row) => row[c])),
  weights: weights ? Float64Array.from(weights) : null,
});

describe("many rows in the plane", () => {
  Object.entries(shapes).forEach(([name, shape], seed) => {
    const rows = tableOf("normal", 36_000, 2, seed + 1).map(shape);
    const weights = seed % 2 === 1 ? rows.map((_, i) => 1 + (i % 4)) : undefined;

    it(`${name}: the median is that of the whole sample`, () => {
      const median = tukeyMedian(rows, { weights });
      expect(median.region).to.deep.equal(plain.tukeyMedian(rows, { weights }).region);
      expect(verifyMedian(rows, median, { weights })).to.equal(true);
      // A wide region, or a line of ties through it, leaves the whole sample to the engine.
      if (name === "far apart" || name === "tied in one column") return;
      expect(zoomToDeepest(sampleOf(rows, weights), controlsOf({})).level).to.equal(median.depth);
    });

    it(`${name}: condensing keeps every depth in the diamond, up to the ceiling`, () => {
      const random = seededRandom(seed + 1);
      const sample = sampleOf(rows.slice(0, 5000), weights?.slice(0, 5000));
      const depthsIn = ({ columns: [x, y], weights }, at) => [
        ...tukeyDepth({ x, y }, { weights: weights ?? undefined, at }),
      ];
      for (const radius of [1e-4, 3e-3, 0.02]) {
        const view = View.from(sample, rows[Math.floor(5000 * random())]);
        // Points on the diamond's edge are the hardest.
        const at = Array.from({ length: 24 }, (_, i) => {
          const share = i < 8 ? i >> 2 : random();
          return view.pointAt([(i & 1 ? -radius : radius) * share, (i & 2 ? -radius : radius) * (1 - share)]);
        });
        const depths = depthsIn(sample, at);
        const condensed = condense(sample, binsOf(sample, view, radius), depths[9]);
        const capped = (depth) => Math.min(depth, condensed.ceiling + 1);
        expect(depthsIn(condensed, at).map(capped)).to.deep.equal(depths.map(capped));
        expect(condensed.ceiling).to.equal(depths[9]);
        expect(condensed.weights.length).to.be.below(5000);
      }
    });
  });
});
