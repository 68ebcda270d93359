// The cases of data-depth.test.ts that are too long for `npm test`.
import loadHighs from "highs";
import { dataDepth } from "../../../src/stats/index.js";
import { expectNear, tiedTable } from "../support.js";

describe("zonoid depth", () => {
  let highs;
  before(async () => (highs = await loadHighs()));

  function byHighs(rows, weights, point) {
    const terms = (factor) =>
      rows.map((row, i) => `${factor(row) < 0 ? "-" : "+"} ${Math.abs(factor(row))} x${i}`).join("\n");
    const balances = point.map((x, c) => `c${c}: ${terms((row) => row[c] - x)} = 0`);
    const bounds = weights.map((weight, i) => `0 <= x${i} <= ${weight}`);
    const program = [
      "Maximize",
      `taken: ${terms(() => 1)}`,
      "Subject To",
      ...balances,
      "Bounds",
      ...bounds,
      "End",
    ];
    return highs.solve(program.join("\n")).ObjectiveValue / weights.reduce((a, b) => a + b);
  }

  it("is the optimum that HiGHS finds, on tied and flat tables", () => {
    for (let seed = 0; seed < 48; seed++) {
      const { whole, wholeAt, rows, at, weights } = tiedTable(seed, 1 + (seed % 4));
      const expected = [whole[0], ...wholeAt].map((point) => byHighs(whole, weights, point));
      expectNear(dataDepth(rows, { notion: "zonoid", weights, at: [rows[0], ...at] }), expected, 1e-9);
    }
  });
});
