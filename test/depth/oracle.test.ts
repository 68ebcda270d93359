import { expect } from "chai";
import * as halfspace from "../../src/index.js";
import { plain } from "../support/copies.js";
import { oracleDepths, oracleRegions } from "../support/oracle.js";
import { kinds, tableOf } from "../support/tables.js";

const { tukeyDepth } = halfspace;

const outline = ({ dimension, vertices }) => ({ dimension, vertices: vertices.map(String).sort() });

function expectOracle(rows, seed) {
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

describe("against the brute-force oracle, with and without the vector kernels", () => {
  for (const [d, sizes] of [
    [1, 30],
    [2, 40],
    [3, 14],
    [4, 8],
    [5, 7],
  ]) {
    it(`on grids full of ties in ${d} dimensions`, () => {
      const count = [0, 30, 60, 20, 6, 2][d];
      for (let seed = 1; seed <= count; seed++)
        expectOracle(tableOf("grid", sizes - ((seed - 1) % sizes), d, seed), seed);
    });
  }

  for (const kind of Object.keys(kinds)) {
    it(`on tables that are ${kind}`, () => {
      for (const [n, d] of [
        [5, 2],
        [24, 2],
        [9, 3],
      ])
        expectOracle(tableOf(kind, n, d, n), 1);
    });
  }

  it("on tables large enough for cells in three dimensions", () => {
    expectOracle(tableOf("grid", 32, 3, 4), 1);
  });

  it("on rows along the axes, whose opposite weights cancel", () => {
    for (const [d, seed] of [
      [3, 1],
      [3, 2],
      [4, 3],
    ]) {
      // Each axis has as many rows on one side of the origin as on the other.
      const onAxes = Array.from({ length: 8 * d }, (_, i) =>
        Array.from({ length: d }, (_, c) =>
          c === i % d ? [-4, -3, -2, -1, 1, 2, 3, 4][Math.floor(i / d)] : 0,
        ),
      );
      const rows = [
        Array(d).fill(0),
        ...onAxes,
        ...onAxes.slice(0, seed - 1),
        ...tableOf("grid", 2 * seed - 2, d, seed),
      ];
      expect([...tukeyDepth(rows, { seed })]).to.deep.equal(oracleDepths(rows));
    }
    const sparse = tableOf("mostly zero", 70, 3, 4);
    const depths = oracleDepths(sparse);
    expect([...tukeyDepth(sparse)]).to.deep.equal(depths);
    expect(sparse.slice(0, 20).map((row) => tukeyDepth(sparse, { at: [row] })[0])).to.deep.equal(
      depths.slice(0, 20),
    );
  });

  it("on a row that repeats very often", () => {
    const rows = tableOf("normal", 24, 2, 3).map((row) => row.map((x) => Math.round(20 * x)));
    for (const heavy of [rows[0], [99, 99], [1, 0]]) expectOracle([...rows, ...Array(60).fill(heavy)], 1);
  });

  it("on many rows that are too nearly collinear for doubles to part", () => {
    const line = Array.from({ length: 44 }, (_, i) => [i * 0.1, i * 0.3]);
    expectOracle([...line, [0, 9], [4, 1], [1, 12], [3, -2]], 1);
  });

  for (const [name, rows] of Object.entries({
    "one row": [[1, 2, 3]],
    "two rows": [
      [1, 2],
      [3, 7],
    ],
    "equal rows": [
      [0.1, -0],
      [0.1, 0],
      [0.1, 0],
    ],
    "collinear decimals": [
      [5.1, 3.5],
      [5.2, 3.6],
      [5.3, 3.7],
      [5.4, 3.8],
    ],
    "fewer rows than columns": [
      [1, 0, 0, 2],
      [0, 1, 5, 0],
      [3, 3, 3, 1],
    ],
    "the ends of the doubles": [
      [1.7e308, 0],
      [-8e307, 5e-324],
      [0, 1],
      [1, -1],
      [2, 1e-300],
      [3, 2],
    ].map(([x, y]) => [x / 2, y]),
  })) {
    it(`on ${name}`, () => expectOracle(rows, 1));
  }
});
