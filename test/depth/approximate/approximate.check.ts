// The cases of approximate.test.ts that are too long for `npm test`.
import { expect } from "chai";
import { tukeyDepth, tukeyMedian } from "../../../src/index.js";
import { cases, normalRows, tiedTable } from "../../stats/support.js";
import { method, expectNeverBelow, expectSound } from "./approximate-support.js";

describe("approximate depths", () => {
  for (const [name, { points, queries, sampleDepths, queryDepths }] of Object.entries(cases)) {
    it(`of ${name} are never below the exact ones, and nine in ten equal them`, () => {
      const depths = tukeyDepth(points, { method });
      expectNeverBelow(depths, sampleDepths);
      expectNeverBelow(tukeyDepth(points, { method, at: queries }), queryDepths);
      expect(depths.filter((depth, i) => depth === sampleDepths[i]).length).to.be.at.least(
        0.9 * points.length,
      );
    });
  }

  it("stay sound beside rows too far out for doubles", () => {
    const rows = [...normalRows(30, 2), [1e308, -1e308], [-1e308, 1e308], [1e150, 0]];
    expectNeverBelow(tukeyDepth(rows, { method }), tukeyDepth(rows));
  });
});

describe("a median within a budget", () => {
  it("is sound on tied, flat and weighted tables", () => {
    for (let seed = 0; seed < 60; seed++) {
      const { whole, rows, weights } = tiedTable(seed, 1 + (seed % 3));
      const { depth } = tukeyMedian(whole, { weights });
      for (const options of [{ timeLimit: 0 }, { method }])
        expectSound(tukeyMedian(rows, { ...options, weights, seed }), depth, rows, weights);
    }
  });
});
