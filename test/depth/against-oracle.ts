import { expect } from "chai";
import * as halfspace from "../../src/index.js";
import { plain } from "../support/copies.js";
import { oracleDepths, oracleRegions } from "../support/oracle.js";
import { tableOf } from "../support/tables.js";

const outline = ({ dimension, vertices }) => ({ dimension, vertices: vertices.map(String).sort() });

/** Compares every result for a small table with the oracle's, with and without the vector kernels. */
export function expectOracle(rows, seed) {
  const regions = oracleRegions(rows).map(outline);
  const depths = oracleDepths(rows);
  const at = rows
    .slice(0, 4)
    .map((row, i) => row.map((x, c) => (x + rows[(3 * i + 1) % rows.length][c]) / 2));
  const queryDepths = oracleDepths(rows, at);

  for (const { depthContours, regionContains, tukeyDepth, tukeyMedian, verifyMedian } of [halfspace, plain]) {
    const median = tukeyMedian(rows, { seed });
    expect(median.depth).to.equal(regions.length);
    expect(outline(median.region)).to.deep.equal(regions.at(-1));
    expect(verifyMedian(rows, median)).to.equal(true);
    expect(tukeyMedian(rows, { seed, strategy: "recursive" }).region).to.deep.equal(median.region);
    expect([...tukeyDepth(rows, { seed })]).to.deep.equal(depths);
    expect([...tukeyDepth(rows, { seed, at })]).to.deep.equal(queryDepths);

    const contours = depthContours(rows, { seed, levels: "all" });
    expect(contours.map(outline)).to.deep.equal(regions);
    for (const region of contours) {
      expect(regionContains(region, rows)).to.deep.equal(depths.map((depth) => depth >= region.depth));
      expect(regionContains(region, at)).to.deep.equal(queryDepths.map((depth) => depth >= region.depth));
    }
  }
}

/** For each number of columns, the most rows of a grid. */
const GRID_ROWS = { 1: 30, 2: 40, 3: 14, 4: 8, 5: 7 };

/** Each seed gives another number of rows. */
export function expectOracleOnGrid(d, seed) {
  expectOracle(tableOf("grid", GRID_ROWS[d] - ((seed - 1) % GRID_ROWS[d]), d, seed), seed);
}
