import { expect } from "chai";
import { depthContours, depthRegion, regionContains, tukeyDepth, tukeyMedian } from "../../src/index.js";
import { plain } from "../support/copies.js";
import { rounded, tableOf } from "../support/tables.js";

describe("at sizes that reach the fast paths", () => {
  for (const [kind, n, d] of [
    ["normal", 5000, 2],
    ["one tied column", 400, 2],
    ["mostly zero", 600, 2],
    ["mostly zero", 300, 3],
    ["wild outliers", 100, 2],
    ["normal", 400, 3],
    ["nearly tied", 300, 3],
    ["normal", 45, 4],
  ]) {
    it(`the vector kernels agree with the plain code on ${n} rows of ${d} columns, ${kind}`, () => {
      const rows = tableOf(kind, n, d, 7);
      const job = ({ depthRegion, tukeyDepth, tukeyMedian }) => [
        tukeyMedian(rows).region,
        tukeyDepth(rows),
        d < 4 && depthRegion(rows, Math.ceil(n / 20)),
      ];
      expect(job({ depthRegion, tukeyDepth, tukeyMedian })).to.deep.equal(job(plain));
    });
  }

  it("levels that share cells have the regions that they have alone, nested, round the rows of their depth", () => {
    for (const rows of [
      rounded(tableOf("normal", 400, 2, 9)),
      tableOf("normal", 300, 2, 1),
      tableOf("normal", 60, 3, 1),
    ]) {
      const depths = [...tukeyDepth(rows)];
      const contours = depthContours(rows, { levels: "all" });
      contours.forEach((region, i) => {
        expect(depthRegion(rows, i + 1)).to.deep.equal(region);
        if (i > 0) expect(region.volume).to.be.at.most(contours[i - 1].volume);
        expect(regionContains(region, rows)).to.deep.equal(depths.map((depth) => depth > i));
      });
    }
  });
});
