import { expect } from "chai";
import * as halfspace from "../../../src/index.js";
import { plain } from "../../support/copies.js";
import { oracleDepths, oracleRegions } from "../../support/oracle.js";
import { tableOf } from "../../support/tables.js";

const { depthContours, depthRegion, tukeyMedian } = halfspace;

const withRepeats = (rows, row, count) => [...rows, ...Array(count).fill(row)];
const sorted = ({ vertices }) => vertices.map(String).sort();

describe("a row that repeats very often", () => {
  // A region deeper than half of the rows is one point: a hyperplane between two would have over half on each side.
  for (const [n, d, count, place] of [
    [400, 2, 600, 0.3],
    [400, 2, 60, 0],
    [120, 3, 180, 0.3],
    [120, 3, 180, 1],
    [120, 3, 50, 0],
    [40, 4, 70, 0.3],
  ]) {
    it(`is the median of ${n} others in ${d} dimensions, ${count} times at ${place}, in few cells`, () => {
      const row = Array(d).fill(place);
      const others = tableOf("normal", n, d, count).map((other) => other.map((x) => +x.toFixed(5)));
      const depth = count + oracleDepths(others, [row])[0];
      expect(2 * depth).to.be.above(n + count);

      const rows = withRepeats(others, row, count);
      // The kernels walk tables of this size whole; the plain code goes through cells.
      for (const { depthRegion, tukeyMedian, verifyMedian } of [halfspace, plain]) {
        const median = tukeyMedian(rows);
        expect([median.depth, median.region.vertices]).to.deep.equal([depth, [row]]);
        expect(verifyMedian(rows, median)).to.equal(true);
        expect(median.effort.cells).to.be.below(20 * 2 ** d);
        expect(depthRegion(rows, Math.ceil((n + count + 1) / 2)).vertices).to.deep.equal([row]);
        expect(depthRegion(rows, depth + 1).vertices).to.deep.equal([]);
      }
    });
  }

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
