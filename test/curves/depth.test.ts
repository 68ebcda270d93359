import { readFileSync } from "node:fs";
import { expect } from "chai";
import fc from "fast-check";
import { seededRandom } from "../../src/core/random.js";
import { bandDepth, trackDepth } from "../../src/curves/index.js";
import { oracleDepths } from "../support/oracle.js";
import { LONG, oracleDepth, refuses } from "./support.js";

const listOf = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const small = fc.integer({ min: 0, max: 3 });

describe("bandDepth", () => {
  it("follows the definition on tied curves, with weights and for other curves", () => {
    const cases = fc
      .tuple(fc.integer({ min: 2, max: 8 }), fc.integer({ min: 1, max: 4 }))
      .chain(([n, steps]) =>
        fc.tuple(
          listOf(listOf(small, steps), n),
          listOf(small, n),
          listOf(listOf(fc.integer({ min: -1, max: 4 }), steps), 3),
        ),
      );
    const agrees = ([curves, weights, at]) => {
      expect([...bandDepth(curves)]).to.deep.equal(curves.map((curve) => oracleDepth(curves, curve)));
      const repeated = curves.flatMap((curve, i) => Array(weights[i]).fill(curve));
      if (repeated.length < 2) return;
      const expected = (some) => some.map((curve) => oracleDepth(repeated, curve));
      expect([...bandDepth(curves, { weights })]).to.deep.equal(expected(curves));
      expect([...bandDepth(curves, { weights, at })]).to.deep.equal(expected(at));
    };
    fc.assert(fc.property(cases, agrees), { seed: 1, numRuns: 200 });
  });

  it("gives equal curves depth 1", () => {
    expect([...bandDepth(Array(10).fill([1, 5, 2]))]).to.deep.equal(Array(10).fill(1));
  });

  it("agrees with statsmodels where there are no ties", () => {
    const { curves, depths } = JSON.parse(readFileSync("test/curves/fixtures/untied.json", "utf8"));
    bandDepth(curves).forEach((depth, i) => expect(depth).to.be.closeTo(depths[i], 1e-15));
  });

  it("ranks values of any size and spread", () => {
    const random = seededRandom(2);
    const makers = [
      () => (2 * random() - 1) * Number.MAX_VALUE,
      () => Math.floor(40 * random()) * Number.MIN_VALUE,
      () => 2 ** Math.floor(2000 * random() - 1000),
      () => (random() < 0.02 ? 1e300 : 1e9 + random()),
      () => [0, -0, 1][Math.floor(3 * random())],
    ];
    const pairs = (count) => (count * (count - 1)) / 2;
    for (const make of makers) {
      const values = Array.from({ length: 300 }, make);
      const misses = (y) =>
        pairs(values.filter((x) => x < y).length) + pairs(values.filter((x) => x > y).length);
      expect([...bandDepth(values)]).to.deep.equal(values.map((y) => (pairs(300) - misses(y)) / pairs(300)));
    }
  });

  it("counts exactly when the pairs are too many for doubles", () => {
    // Only the pairs that the light curve is part of hold it: 2 / n of them.
    expect([...bandDepth([0, 1], { weights: [1e15 - 1, 1] })]).to.deep.equal([1, 2e-15]);
  });
});

describe("trackDepth", () => {
  for (const value of [
    ["x", "y"],
    ["x", "y", "z"],
  ])
    it(`is the mean Tukey depth of ${value.length} values`, () => {
      const rowsOf = (tracks) =>
        tracks.flatMap((track, id) => track.map(([x, y, z], t) => ({ id, t, x, y, z, w: id % 3 })));
      const meanDepths = (tracks, at) => {
        const [a, b] = [0, 1].map((t) =>
          oracleDepths(
            tracks.map((track) => track[t]),
            at.map((track) => track[t]),
          ),
        );
        return a.map((depth, i) => (depth + b[i]) / (2 * tracks.length));
      };
      const agrees = (tracks) => {
        const [rows, options] = [rowsOf(tracks), { ...LONG, value }];
        const { depths, median } = trackDepth(rows, options);
        expect([...depths]).to.deep.equal(meanDepths(tracks, tracks));
        expect(depths[median]).to.equal(Math.max(...depths));
        const repeated = tracks.flatMap((track, id) => Array(id % 3).fill(track));
        expect([...trackDepth(rows, { ...options, weights: "w" }).depths]).to.deep.equal(
          meanDepths(repeated, tracks),
        );
        const [some, others] = [tracks.slice(0, 5), tracks.slice(5)];
        expect([...trackDepth(rowsOf(some), { ...options, at: rowsOf(others) }).depths]).to.deep.equal(
          meanDepths(some, others),
        );
      };
      fc.assert(fc.property(listOf(listOf(listOf(small, value.length), 2), 7), agrees), {
        seed: 1,
        numRuns: 12,
      });
    });

  it("works on the logarithms that are asked for", () => {
    // The last point is outside the triangle of the others, but inside it once y is a logarithm.
    const rows = [
      [1, 1],
      [1, 100],
      [100, 100],
      [20, 15],
    ].map(([x, y], id) => ({ id, t: 0, x, y }));
    const depthWith = (log) => trackDepth(rows, { ...LONG, value: ["x", "y"], log }).depths[3];
    expect([depthWith(false), depthWith(["y"])]).to.deep.equal([0.25, 0.5]);
  });

  it("is what bandDepth points to for several values", () => {
    const rows = [0, 1].map((id) => ({ id, t: 0, x: id, y: id }));
    refuses(() => bandDepth(rows, { ...LONG, value: ["x", "y"] }), "wrong-dimension", "Use trackDepth");
  });
});
