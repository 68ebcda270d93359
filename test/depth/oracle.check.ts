import { expect } from "chai";
import { tukeyDepth } from "../../src/index.js";
import { oracleDepths } from "../support/oracle.js";
import { tableOf } from "../support/tables.js";
import { expectOracle, expectOracleOnGrid } from "./against-oracle.js";

describe("against the brute-force oracle, with and without the vector kernels", () => {
  for (const [d, count] of Object.entries({ 1: 30, 2: 60, 3: 20, 4: 6, 5: 2 })) {
    it(`on ${count} grids full of ties in ${d} dimensions`, () => {
      for (let seed = 1; seed <= count; seed++) expectOracleOnGrid(+d, seed);
    });
  }

  it("on tables large enough for cells in three dimensions", () => {
    expectOracle(tableOf("grid", 32, 3, 4), 1);
  });

  it("on many rows that are too nearly collinear for doubles to part", () => {
    const line = Array.from({ length: 44 }, (_, i) => [i * 0.1, i * 0.3]);
    expectOracle([...line, [0, 9], [4, 1], [1, 12], [3, -2]], 1);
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
  });

  it("on rows that are mostly zero", () => {
    const sparse = tableOf("mostly zero", 70, 3, 4);
    const depths = oracleDepths(sparse);
    expect([...tukeyDepth(sparse)]).to.deep.equal(depths);
    expect(sparse.slice(0, 20).map((row) => tukeyDepth(sparse, { at: [row] })[0])).to.deep.equal(
      depths.slice(0, 20),
    );
  });
});
