import { readFileSync } from "node:fs";
import { expect } from "chai";
import loadHighs from "highs";
import { dataDepth } from "../../../src/stats/index.js";
import { exactBalance } from "../../../src/stats/notions/exact-balance.js";
import { NOTIONS } from "../../../src/stats/notions/names.js";
import { cases, expectNear, expectRefusal, normalRows, penguins, repeated, tiedTable } from "../support.js";

// Written by ddalpha.R. Its `calls` are the R calls that gave the values.
const ddalpha = JSON.parse(readFileSync(new URL("ddalpha.json", import.meta.url), "utf8"));

describe("dataDepth against ddalpha", () => {
  for (const [name, { at, projection, ...deterministic }] of Object.entries(ddalpha.tables)) {
    const data = cases[name]?.points ?? penguins.map(({ point }) => point);
    for (const [notion, expected] of Object.entries(deterministic)) {
      it(`gives ${ddalpha.calls[notion]} on ${name}`, () => {
        const depths = dataDepth(data, { notion, at });
        expect([depths.exact, depths.errs]).to.deep.equal([true, "never"]);
        expectNear(depths, expected, 1e-6);
      });
    }

    it(`comes near ${ddalpha.calls.projection} on ${name}`, () => {
      const depths = dataDepth(data, { notion: "projection", at });
      expect([depths.exact, depths.errs]).to.deep.equal([false, "high"]);
      expectNear(depths, projection, at[0].length === 2 ? 0.005 : 0.12);
    });
  }
});

describe("simplicial depth", () => {
  const turn = (a, b, c) => Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
  const holds = (corners, p) => {
    const turns = corners.map((corner, i) => turn(corner, corners[(i + 1) % 3], p));
    const inBox = p.every((x, c) => corners.some((q) => q[c] <= x) && corners.some((q) => q[c] >= x));
    return inBox && !(turns.includes(1) && turns.includes(-1));
  };
  const subsets = (items, size) =>
    size === 0
      ? [[]]
      : items.flatMap((item, i) => subsets(items.slice(i + 1), size - 1).map((rest) => [item, ...rest]));

  it("counts every triangle on tied decimals", () => {
    for (let seed = 0; seed < 120; seed++) {
      const { whole, wholeAt, rows, at, weights } = tiedTable(seed, 2);
      const triangles = subsets(repeated(whole, weights), 3);
      const expected = [...whole, ...wholeAt].map(
        (p) => triangles.filter((corners) => holds(corners, p)).length / triangles.length,
      );
      expectNear(dataDepth(rows, { notion: "simplicial", weights, at: [...rows, ...at] }), expected, 1e-14);
    }
  });

  it("tells a point on an edge from one a last digit outside it", () => {
    const at = [
      [0.2, 0.1],
      [0.2, 0.10000000000000002],
    ];
    expect([
      ...dataDepth(
        [
          [0, 0],
          [0.3, 0],
          [0, 0.3],
        ],
        { notion: "simplicial", at },
      ),
    ]).to.deep.equal([1, 0]);
  });

  it("counts segments in one column", () => {
    expectNear(
      dataDepth([1, 2, 2, 5], { notion: "simplicial", at: [0, 1, 2, 3] }),
      [0, 3 / 6, 1, 3 / 6],
      1e-15,
    );
  });

  it("is estimated above two columns, but only when asked", () => {
    // Of the 15 sets of four corners, all hold an opposite pair and so the centre; three are the octant of (1, 1, 1) and one more.
    const octahedron = [0, 1, 2].flatMap((c) => [1, -1].map((sign) => [0, 0, 0].with(c, sign)));
    const at = [
      [0, 0, 0],
      [1, 0, 0],
      [0.1, 0.2, 0.3],
      [0.9, 0.9, 0],
    ];
    const depths = dataDepth(octahedron, { notion: "simplicial", method: "approximate", at });
    expect([depths.exact, depths.errs]).to.deep.equal([false, "either"]);
    expectNear(depths, [1, 4 / 6, 3 / 15, 0], 0.015);
    expectRefusal(() => dataDepth(octahedron, { notion: "simplicial" }), "wrong-dimension", /approximate/);
  });
});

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

  it("is that optimum in integers too, from any basis", () => {
    for (let seed = 0; seed < 40; seed++) {
      const { whole, wholeAt, weights } = tiedTable(seed, 1 + (seed % 4));
      const point = seed % 3 ? wholeAt[0] : whole[0];
      const spokes = whole.map((row) => row.map((x, c) => BigInt(x - point[c])));
      const taken = [[], [2, 1]].map((guess) => exactBalance(spokes, weights.map(BigInt), guess));
      const expected = byHighs(whole, weights, point) * weights.reduce((a, b) => a + b);
      expectNear(taken, [expected, expected], 1e-8);
    }
  });

  it("reaches the optimum where ddalpha stops 4e-6 short of it", () => {
    const { points } = cases["quakes-mag-stations"];
    const whole = points.map(([magnitude, stations]) => [Math.round(10 * magnitude), stations]);
    const expected = byHighs(
      whole,
      whole.map(() => 1),
      [47, 35],
    );
    expectNear(dataDepth(points, { notion: "zonoid", at: [4.7, 35] }), [expected], 1e-9);
  });

  it("lets two far rows balance each other", () => {
    expectNear(dataDepth([-1e15, -1, 1, 1e15], { notion: "zonoid", at: [0] }), [1], 1e-9);
  });
});

describe("projection depth", () => {
  it("is exact in one column", () => {
    const depths = dataDepth([1, 2, 4, 8, 16], { notion: "projection" });
    expect(depths.exact).to.equal(true);
    expectNear(depths, [1 / 2, 3 / 5, 1, 3 / 7, 1 / 5], 1e-12);
  });

  it("is zero off a value that most of a column shares", () => {
    const rows = normalRows(41, 3).map((row, i) => (i < 30 ? row.with(1, 0.3) : row));
    expect(Array.from(dataDepth(rows, { notion: "projection" }), (depth) => depth > 1e-9)).to.deep.equal(
      rows.map((_, i) => i < 30),
    );
  });
});

describe("every notion", () => {
  const rows = Object.freeze(cases.cars.points.map(Object.freeze));
  for (const notion of NOTIONS) {
    it(`${notion} takes weights as repeats, and keeps the places of missing and weightless rows`, () => {
      const weights = rows.map((_, i) => i % 3);
      const depths = dataDepth([[NaN, 1], ...rows], { notion, weights: [1, ...weights] });
      expect(depths[0]).to.deep.equal(NaN);
      const expected = dataDepth(repeated(rows, weights), { notion, at: rows });
      expectNear(depths.subarray(1), expected, notion === "projection" ? 0.005 : 1e-10);
    });

    it(`${notion} does not depend on the units, however extreme`, () => {
      const scaled = rows.map(([x, y]) => [Number(`${x}e-200`), Number(`${y}e200`)]);
      expectNear(dataDepth(scaled, { notion }), dataDepth(rows, { notion }), 1e-9);
      expect([...dataDepth(rows, { notion, at: [[1e308, -1e308]] })]).to.deep.equal([0]);
      expect(dataDepth(rows, { notion, at: [] })).to.have.length(0);
    });
  }
});

describe("dataDepth on bad input", () => {
  const rows = normalRows(20, 2);
  it("lists the notions for an unknown one", () => {
    expectRefusal(
      () => dataDepth(rows, { notion: "tuckey" }),
      "unknown-choice",
      /"tukey", "mahalanobis".*not "tuckey"/,
    );
  });

  for (const notion of ["mahalanobis", "spatial"]) {
    it(`names the cause of a singular covariance for ${notion}`, () => {
      const refusal = (data, pattern) =>
        expectRefusal(() => dataDepth(data, { notion }), "singular-covariance", pattern);
      refusal(
        rows.map(([x, y]) => ({ x, y, sum: x + y })),
        /column "sum" follows from those before it/,
      );
      refusal(
        rows.map(([x, y]) => ({ x, same: 0.1, y })),
        /column "same" does not vary/,
      );
      refusal(rows.slice(0, 2), /2 columns cannot be spanned by 2 rows/);
    });
  }

  it("refuses what cannot be done", () => {
    expectRefusal(
      () => dataDepth(rows, { notion: "projection", method: "exact" }),
      "bad-option",
      /only for one column/,
    );
    expectRefusal(() => dataDepth(rows.slice(0, 2), { notion: "simplicial" }), "too-few", /at least 3 rows/);
  });
});
