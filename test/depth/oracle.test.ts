import { kinds, tableOf } from "../support/tables.js";
import { expectOracle, expectOracleOnGrid } from "./against-oracle.js";

describe("against the brute-force oracle, with and without the vector kernels", () => {
  for (const [d, seeds] of Object.entries({
    1: [1, 2, 15],
    2: [1, 20, 33, 37],
    3: [1, 5, 9],
    4: [2],
    5: [2],
  })) {
    it(`on grids full of ties in ${d} dimensions`, () =>
      seeds.forEach((seed) => expectOracleOnGrid(+d, seed)));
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

  it("on a row that repeats very often", () => {
    const rows = tableOf("normal", 24, 2, 3).map((row) => row.map((x) => Math.round(20 * x)));
    for (const heavy of [rows[0], [99, 99], [1, 0]]) expectOracle([...rows, ...Array(60).fill(heavy)], 1);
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
