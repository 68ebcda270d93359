import { expect } from "chai";
import { weightedQuantile } from "../../../src/core/numeric/order-statistics.js";
import { tukeyDepth, tukeyMedian, verifyMedian } from "../../../src/index.js";
import { dataDepth } from "../../../src/stats/index.js";
import { cases, expectRefusal, normalRows, repeated, tiedTable } from "../../stats/support.js";
import { method, expectNeverBelow, expectSound } from "./approximate-support.js";

describe("approximate depths", () => {
  it("are never below the exact ones on tied, flat and weighted tables", () => {
    for (let seed = 0; seed < 100; seed++) {
      const { whole, wholeAt, rows, at, weights } = tiedTable(seed, 1 + (seed % 4));
      const exact = tukeyDepth(whole, { weights, at: [...whole, ...wholeAt] });
      expectNeverBelow(tukeyDepth(rows, { method, weights, seed, at: [...rows, ...at] }), exact);
    }
  });

  it("serve 50 columns: the corners of a cross-polytope have depth 1, and its centre 50", () => {
    const centre = Array(50).fill(0.3);
    const rows = centre.flatMap((_, c) => [centre.with(c, 0.1), centre.with(c, 0.5)]);
    expect([...tukeyDepth(rows, { method, at: [...rows, centre] })]).to.deep.equal([
      ...rows.map(() => 1),
      50,
    ]);
    const { point, depth, bounds } = tukeyMedian(rows, { method });
    expect({ point, depth }).to.deep.equal({ point: centre, depth: 50 });
    expect(50).to.be.within(bounds.lower, bounds.upper);
  });

  it("say what they are", () => {
    const rows = [[NaN, 0], ...cases.cars.points];
    for (const depths of [tukeyDepth(rows, { method }), dataDepth(rows, { method })])
      expect([depths.exact, depths.errs, depths[0]]).to.deep.equal([false, "high", NaN]);
    const exact = tukeyDepth(rows);
    expect([exact.exact, exact.errs, Object.keys(exact).length]).to.deep.equal([true, "never", rows.length]);
    expectRefusal(() => tukeyDepth(rows, { method: "rough" }), "unknown-choice", /"exact", "approximate"/);
  });
});

describe("a median within a budget", () => {
  for (const [name, { points, deepest }] of Object.entries(cases)) {
    it(`bounds the greatest depth of ${name} at any limit`, () => {
      for (const timeLimit of [0, 0.002, 0.01, 0.05])
        expectSound(tukeyMedian(points, { timeLimit }), deepest.depth, points);
      const median = tukeyMedian(points, { method });
      expectSound(median, deepest.depth, points);
      expect(median.exact).to.equal(false);
      expect(median.bounds.upper - median.bounds.lower).to.be.at.most(2);
    });
  }

  it("is the exact median if there is time for it", () => {
    const { points } = cases.trees;
    const plain = tukeyMedian(points);
    for (const timeLimit of [100, Infinity]) {
      const median = tukeyMedian(points, { timeLimit });
      expect(median).to.deep.equal({
        ...plain,
        errs: "never",
        bounds: { lower: plain.depth, upper: plain.depth },
      });
      expect(verifyMedian(points, median)).to.equal(true);
    }
  });

  it("answers where the exact job is refused, and the refusal says so", () => {
    // Symmetric about the origin, which therefore has depth 500.
    const rows = normalRows(500, 12).flatMap((row) => [row, row.map((x) => -x)]);
    expectRefusal(() => tukeyMedian(rows), "too-large", /method: "approximate"/);
    for (const timeLimit of [0, 0.05]) {
      const median = tukeyMedian(rows, { timeLimit });
      expect(median).to.deep.include({ exact: false, depth: 500, bounds: { lower: 77, upper: 500 } });
      expect(JSON.parse(JSON.stringify(median))).to.deep.equal(median);
    }
  });

  it("repeats itself for one seed, and reports its progress", () => {
    const fractions = [];
    const onProgress = ({ fraction }) => fractions.push(fraction);
    const { points } = cases["iris-4d"];
    expect(tukeyMedian(points, { method, onProgress })).to.deep.equal(tukeyMedian(points, { method }));
    expect(fractions).to.deep.equal(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).to.equal(1);
  });

  it("refuses a limit that is not a number of seconds", () => {
    expectRefusal(() => tukeyMedian([1], { timeLimit: -1 }), "out-of-range", /timeLimit/);
    for (const timeLimit of [NaN, "1"])
      expectRefusal(() => tukeyMedian([1], { timeLimit }), "not-finite", /timeLimit/);
  });
});

describe("weightedQuantile", () => {
  it("agrees with sorting the repeated values", () => {
    for (let seed = 0; seed < 50; seed++) {
      const { whole, weights } = tiedTable(seed, 1);
      const [values, loads] = [Float64Array.from(whole.flat()), Float64Array.from(weights)];
      const sorted = repeated(whole.flat(), weights).sort((a, b) => a - b);
      expect(sorted.map((_, i) => weightedQuantile(values, loads, i + 1))).to.deep.equal(sorted);
    }
  });
});
