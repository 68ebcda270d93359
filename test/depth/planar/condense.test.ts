import { expect } from "chai";
import { seededRandom } from "../../../src/core/random.js";
import { binsOf } from "../../../src/depth/planar/bins.js";
import { condense } from "../../../src/depth/planar/condense.js";
import { View } from "../../../src/depth/planar/view.js";
import { tukeyDepth } from "../../../src/index.js";
import { sampleOf, shapedTables } from "./shapes.js";

describe("many rows in the plane", () => {
  for (const { name, seed, rows, weights } of shapedTables(5000)) {
    it(`${name}: condensing keeps every depth in the diamond, up to the ceiling`, () => {
      const random = seededRandom(seed);
      const sample = sampleOf(rows, weights);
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
  }
});
