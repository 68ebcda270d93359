// The cases of compare.test.ts that are too long for `npm test`.
import { expect } from "chai";
import { crossValidate, depthRankTest, scaleCurve } from "../../../src/stats/index.js";
import { normalRows, penguins } from "../support.js";

describe("scaleCurve", () => {
  it("follows the discs of a normal distribution", () => {
    for (const { coverage, volume } of scaleCurve(normalRows(5000, 2)).points.slice(3, -2))
      expect(volume / (-2 * Math.PI * Math.log(1 - coverage))).to.be.closeTo(1, 0.1);
  });
});

describe("depthRankTest", () => {
  function rejected(runs, scale, shift, options) {
    const results = Array.from({ length: runs }, (_, seed) =>
      depthRankTest(normalRows(30, 2, 2 * seed + 1), normalRows(30, 2, 2 * seed + 2, scale, shift), {
        permutations: 199,
        seed,
        ...options,
      }),
    );
    return results.filter(({ pValue }) => pValue <= 0.05).length / runs;
  }

  // Three standard errors of 600 runs are 0.027.
  it("keeps its 5% level", () => expect(rejected(600, 1, 0)).to.be.within(0.023, 0.077));
});

describe("the depth classifier", () => {
  const rows = penguins.map(({ point }) => point);
  const labels = penguins.map(({ species }) => species);

  it("tells the penguins apart about as well as ddalpha, which the benchmark runs on the same folds", () => {
    for (const options of [{}, { rule: "max-depth" }, { notion: "zonoid" }, { notion: "mahalanobis" }]) {
      const { error, confusion, labels: classes } = crossValidate(rows, { labels, ...options });
      expect(error).to.be.below(0.03);
      expect(confusion.map((row) => row.reduce((a, b) => a + b))).to.deep.equal(
        classes.map((name) => labels.filter((label) => label === name).length),
      );
    }
  });
});
