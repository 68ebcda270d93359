// The cases of heavy.test.ts that are too long for `npm test`.
import { expect } from "chai";
import * as halfspace from "../../../src/index.js";
import { oracleRegions } from "../../support/oracle.js";
import { tableOf } from "../../support/tables.js";

const { depthContours, depthRegion, tukeyMedian } = halfspace;

const withRepeats = (rows, row, count) => [...rows, ...Array(count).fill(row)];
const sorted = ({ vertices }) => vertices.map(String).sort();

describe("a row that repeats very often", () => {
  it("gives the oracle's regions beside another such row", () => {
    const others = tableOf("normal", 40, 2, 5).map((row) => row.map((x) => Math.round(100 * x)));
    const rows = withRepeats(withRepeats(others, [-10, 5], 90), [30, 5], 95);
    const regions = oracleRegions(rows).map(sorted);
    expect(depthContours(rows, { levels: "all" }).map(sorted)).to.deep.equal(regions);
    expect(sorted(tukeyMedian(rows).region)).to.deep.equal(regions.at(-1));
  });

  it("gives each contour just as that level alone does, whatever the seed", () => {
    const others = tableOf("normal", 100, 2, 8);
    const rows = withRepeats([...others, [Math.PI / 9, 0.7]], [Math.PI / 9, 0.1], 80);
    const contours = depthContours(rows, { levels: "all" });
    for (const region of contours.filter(({ depth }) => depth % 7 === 0))
      expect(depthRegion(rows, region.depth, { seed: region.depth })).to.deep.equal(region);
  });
});
