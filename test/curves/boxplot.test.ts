import { readFileSync } from "node:fs";
import { expect } from "chai";
import fc from "fast-check";
import { curveBoxplot } from "../../src/curves/index.js";
import { elNino, oracleDepth, randomWalks, refuses } from "./support.js";

const level = fc.constantFrom(0, 1, 1, 2, 2, 3, 9);
const tiedCurves = fc
  .integer({ min: 1, max: 5 })
  .chain((steps) =>
    fc.array(fc.array(level, { minLength: steps, maxLength: steps }), { minLength: 2, maxLength: 10 }),
  );
const always = (check, numRuns = 150) => fc.assert(fc.property(tiedCurves, check), { seed: 1, numRuns });

const envelopeOf = (curves) => ({
  lower: curves[0].map((_, t) => Math.min(...curves.map((curve) => curve[t]))),
  upper: curves[0].map((_, t) => Math.max(...curves.map((curve) => curve[t]))),
});

/** The least sum of squares, times 3600, by trying every mean that up to five ranks can have. */
function oracleSquares(curves, curve) {
  const ranges = curve.map((y, t) => [
    60 * (curves.filter((other) => other[t] < y).length + 1),
    60 * curves.filter((other) => other[t] <= y).length,
  ]);
  const squares = (c) => ranges.reduce((sum, [low, high]) => sum + Math.max(low - c, c - high, 0) ** 2, 0);
  return Math.min(...Array.from({ length: 60 * curves.length + 1 }, (_, c) => squares(c)));
}

describe("curveBoxplot", () => {
  it("follows the definition on tied curves", () =>
    always((curves) => {
      const depths = curves.map((curve) => oracleDepth(curves, curve));
      const depthAt = (share) => depths.toSorted((a, b) => b - a)[Math.ceil(share * curves.length) - 1];
      const holding = (share) => envelopeOf(curves.filter((_, i) => depths[i] >= depthAt(share)));
      const { lower, upper } = holding(0.5);
      const fence = {
        lower: lower.map((low, t) => low - 1.5 * (upper[t] - low)),
        upper: upper.map((high, t) => high + 1.5 * (high - lower[t])),
      };
      const isOut = (curve) => curve.some((y, t) => y < fence.lower[t] || y > fence.upper[t]);
      const plot = curveBoxplot(curves, { coverage: [0.25, 1] });
      expect(depths[plot.median]).to.equal(Math.max(...depths));
      expect(plot).to.deep.include({
        depths: Float64Array.from(depths),
        central: { lower, upper },
        fence,
        whiskers: envelopeOf(curves.filter((curve) => !isOut(curve))),
        outliers: [...curves.keys()].filter((i) => isOut(curves[i])),
        envelopes: [0.25, 1].map((coverage) => ({
          coverage,
          depth: depthAt(coverage),
          ...holding(coverage),
        })),
      });
    }));

  it("keeps every status when all the curves share a starting value", () => {
    const statusOf = (curves, from) => {
      const { median, outliers, shape, central } = curveBoxplot(curves);
      return [median, outliers, shape.outliers, central.lower.slice(from), central.upper.slice(from)];
    };
    const isKept = (curves) =>
      void expect(
        statusOf(
          curves.map((curve) => [7, ...curve]),
          1,
        ),
      ).to.deep.equal(statusOf(curves, 0));
    always(isKept);
    isKept(randomWalks(30, 50));
  });

  it("does not depend on the order of the rows", () =>
    always((curves) => {
      const summaryOf = (rows) => {
        const { median, depths, outliers, shape, ...rest } = curveBoxplot(rows);
        const each = rows.map((row, i) =>
          [row, depths[i], shape.distances[i], outliers.includes(i), shape.outliers.includes(i)].join(),
        );
        return [rows[median], each.sort(), rest];
      };
      expect(summaryOf(curves.toReversed())).to.deep.equal(summaryOf(curves));
    }));

  it("takes a weight as so many copies, even none", () =>
    always((curves) => {
      const weights = curves.map((_, i) => (i + 2) % 3);
      const source = weights.flatMap((weight, i) => Array(weight).fill(i));
      const [weighted, repeated] = [
        curveBoxplot(curves, { weights }),
        curveBoxplot(source.map((i) => curves[i])),
      ];
      for (const part of ["central", "fence", "whiskers", "n"])
        expect(weighted[part]).to.deep.equal(repeated[part]);
      expect(weighted.median).to.equal(source[repeated.median]);
      expect(weighted.shape.cutoff).to.equal(repeated.shape.cutoff);
      expect(source.map((i) => weighted.shape.distances[i])).to.deep.equal([...repeated.shape.distances]);
      const { lower, upper } = repeated.fence;
      expect(weighted.outliers).to.deep.equal(
        [...curves.keys()].filter((i) => curves[i].some((y, t) => y < lower[t] || y > upper[t])),
      );
    }));

  it("reads values as decimals at the fence", () => {
    // With doubles, 0.3 + 1.5 * (0.3 - 0.1) is under 0.6.
    const plotWith = (last, factor) => curveBoxplot([0, 0.1, 0.2, 0.3, last], { factor });
    expect(plotWith(0.6)).to.deep.include({ outliers: [], fence: { lower: [-0.2], upper: [0.6] } });
    expect(plotWith(0.6000000000000001).outliers).to.deep.equal([4]);
    // This fence, just under 1000.6, rounds to it.
    expect(
      curveBoxplot([1000, 1000.1, 1000.2, 1000.3, 1000.6], { factor: 1.4999999999999998 }).outliers,
    ).to.deep.equal([4]);
  });

  it("sets the fence among logarithms, and keeps the units", () => {
    const values = [1, 10, 100, 1000, 1e6];
    expect(curveBoxplot(values).outliers).to.deep.equal([4]);
    expect(curveBoxplot(values, { log: true })).to.deep.include({
      outliers: [],
      central: { lower: [10], upper: [1000] },
      fence: { lower: [0.01], upper: [1e6] },
      log: ["0"],
    });
    refuses(() => curveBoxplot([1, 2, 0], { log: true }), "not-positive", 'Row 2, column "0"');
  });

  it("reads a share as a decimal", () => {
    const curves = randomWalks(100, 40);
    const { depths, envelopes } = curveBoxplot(curves, { coverage: [0.07] });
    expect(depths.filter((depth) => depth >= envelopes[0].depth)).to.have.length(7);
  });

  it("finds the El Niño of 1997", () => {
    const { outliers, names, n, grid } = curveBoxplot(elNino, { label: "year" });
    expect([outliers.map((row) => names[row]), n, grid.length]).to.deep.equal([[1997], 61, 12]);
  });

  it("refuses a bad factor or share", () => {
    refuses(() => curveBoxplot([1, 2], { factor: -1 }), "out-of-range", "factor");
    refuses(() => curveBoxplot([1, 2], { coverage: [90] }), "out-of-range", "at most 1");
  });
});

describe("the outliergram", () => {
  it("is the distance under the published parabola where there are no ties", () => {
    const { curves, distances, cutoff } = JSON.parse(
      readFileSync("test/curves/fixtures/untied.json", "utf8"),
    );
    const { shape } = curveBoxplot(curves);
    shape.distances.forEach((distance, i) => expect(distance).to.be.closeTo(distances[i], 1e-14));
    expect(shape.cutoff).to.be.closeTo(cutoff, 1e-14);
  });

  it("gives tied curves the steadiest ranks that they could have", () =>
    always((curves) => {
      const n = curves.length;
      const squares = curves.map((curve) => oracleSquares(curves, curve));
      const sorted = squares.toSorted((a, b) => a - b);
      const [q1, q3] = [(n - 1) / 4, (3 * (n - 1)) / 4].map(
        (place) => (1 - (place % 1)) * sorted[Math.floor(place)] + (place % 1) * sorted[Math.ceil(place)],
      );
      const { shape } = curveBoxplot(curves);
      const scale = 1800 * curves[0].length * n * (n - 1);
      shape.distances.forEach((distance, i) => expect(distance * scale).to.be.closeTo(squares[i], 1e-6));
      expect(shape.outliers).to.deep.equal(
        [...curves.keys()].filter((i) => squares[i] > q3 + 1.5 * (q3 - q1)),
      );
    }, 100));

  it("finds a wave that hides among level curves", () => {
    const flat = Array.from({ length: 40 }, (_, i) =>
      Array.from({ length: 30 }, (_, t) => i + Math.sin(i * t)),
    );
    const plot = curveBoxplot([...flat, flat[0].map((_, t) => 20 + 15 * Math.sin(t))]);
    expect([plot.outliers, plot.shape.distances.indexOf(Math.max(...plot.shape.distances))]).to.deep.equal([
      [],
      40,
    ]);
    expect(plot.shape.outliers).to.include(40);
  });
});
