import { expect } from "chai";
import * as halfspace from "../../../src/index.js";
import { plain } from "../../support/copies.js";
import { oracleDepths } from "../../support/oracle.js";
import { tableOf } from "../../support/tables.js";

const withRepeats = (rows, row, count) => [...rows, ...Array(count).fill(row)];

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

  it("does not make a region creep round it, a few rows at a time", () => {
    const line = (x, count, seed) => tableOf("normal", count, 1, seed).map(([y]) => [x, Math.round(1e6 * y)]);
    const rows = [...line(0, 8000, 1), ...line(1, 8000, 2), [0, -5e5], [0, 5e5]];
    const weights = rows.map((_, i) => (i < 16_000 ? 1 : 4000));
    const median = halfspace.tukeyMedian(rows, { weights });
    expect(halfspace.verifyMedian(rows, median, { weights })).to.equal(true);
    expect(median.effort.rounds).to.be.below(60);
  });
});
