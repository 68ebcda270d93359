import { expect } from "chai";
import {
  classify,
  crossValidate,
  ddPlot,
  depthClassifier,
  depthRankTest,
  scaleCurve,
} from "../../../src/stats/index.js";
import { cases, expectNear, expectRefusal, normalRows, penguins, repeated } from "../support.js";

describe("ddPlot", () => {
  it("gives each row's depth in both samples, matching columns by name", () => {
    const first = { x: [0, 4, 0, NaN, 1], y: [0, 0, 4, 0, 1] };
    const { points, n, dropped } = ddPlot(first, { other: [7, 7], y: [1, 1], x: [0, 9] });
    expect({ n, dropped }).to.deep.equal({ n: [4, 2], dropped: [1, 0] });
    expect(points.map(Object.values)).to.deep.equal([
      ["first", 0, 0.25, 0],
      ["first", 1, 0.25, 0],
      ["first", 2, 0.25, 0],
      ["first", 4, 0.5, 0.5],
      ["second", 0, 0.25, 0.5],
      ["second", 1, 0, 0.5],
    ]);
  });

  it("names the sample at fault", () => {
    const rows = normalRows(9, 2);
    expectRefusal(() => ddPlot(rows, normalRows(9, 3)), "wrong-dimension", /2 columns.*second has 3/);
    expectRefusal(
      () => ddPlot(rows, rows.slice(0, 2), { notion: "spatial" }),
      "singular-covariance",
      /^The second sample/,
    );
    expectRefusal(
      () => ddPlot(rows, rows, { weights: rows.map(() => 1) }),
      "bad-option",
      /must name a column/,
    );
  });
});

describe("scaleCurve", () => {
  it("gives the known volumes at the shares that their regions hold", () => {
    const { points, regions, sampleDepths } = cases.faithful;
    const held = regions.filter(({ depth }) => sampleDepths.includes(depth));
    const coverage = held.map(
      ({ depth }) => (sampleDepths.filter((own) => own >= depth).length - 0.5) / points.length,
    );
    expect(held.length).to.be.above(0);
    expectNear(
      scaleCurve(points, { coverage }).points.map(({ volume }) => volume),
      held.map(({ volume }) => volume),
      1e-9,
    );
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

  it("detects a doubled scale, on the right side", () => {
    expect(rejected(50, 2, 0)).to.be.at.least(0.9);
    expect(rejected(50, 2, 0, { alternative: "wider" })).to.be.at.least(0.9);
    expect(rejected(50, 2, 0, { alternative: "narrower" })).to.equal(0);
  });

  it("detects a shift with depths in the first sample", () => {
    expect(
      rejected(10, 1, 1.5, { reference: "first", notion: "mahalanobis", permutations: 79 }),
    ).to.be.at.least(0.9);
  });

  it("has the statistic and the p-value that counting gives", () => {
    // The second sample is the two ends, which one split in 15 gives.
    const result = depthRankTest([2, 3, 4, 5], [1, 6], { alternative: "wider", permutations: 20_000 });
    expect(result.statistic).to.equal(0);
    expect(result.pValue).to.be.closeTo(1 / 15, 0.006);
    // In the first sample, whose depths are 1, 2 and 1, the second's are 2 and 0.
    expect(depthRankTest([1, 2, 3], [2, 9], { reference: "first", permutations: 1 }).statistic).to.equal(
      2.5 / 6,
    );
  });

  it("takes weights as repeats", () => {
    const [first, second] = [1, 2].map((seed) =>
      normalRows(12, 2, seed).map(([x, y], i) => ({ x, y, count: i % 3 })),
    );
    const written = [first, second].map((rows) =>
      repeated(
        rows,
        rows.map(({ count }) => count),
      ),
    );
    expect(depthRankTest(first, second, { weights: "count" })).to.deep.equal(
      depthRankTest(...written, { columns: ["x", "y"] }),
    );
  });
});

describe("the depth classifier", () => {
  const rows = penguins.map(({ point }) => point);
  const labels = penguins.map(({ species }) => species);

  it("sends outsiders to the nearest mean, and survives JSON", () => {
    const data = { size: [1, 2, 3, 7, 8, 9, 5, NaN], kind: [0, 0, 0, 1, 1, 1, null, 1] };
    const classifier = JSON.parse(JSON.stringify(depthClassifier(data, { labels: "kind" })));
    expect(classifier).to.deep.include({ n: 6, dropped: 2, columns: ["size"] });
    const found = classify(classifier, { size: [2, 4.9, 5.1, null, 8, -50] });
    expect(found).to.deep.include({ labels: [0, 0, 1, null, 1, 0], outsiders: [1, 2, 5], exact: true });
    expect([...found.depths[0]]).to.deep.equal([2 / 3, 0, 0, NaN, 0, 0]);
  });

  it("separates nested classes by the DD rule, where the greatest depth cannot", () => {
    const data = [...normalRows(150, 2, 1), ...normalRows(150, 2, 2, 4)];
    const options = { labels: data.map((_, i) => i < 150), notion: "mahalanobis", folds: 3 };
    // The least possible error is 11%.
    expect(crossValidate(data, options).error).to.be.below(0.2);
    expect(crossValidate(data, { ...options, rule: "max-depth" }).error).to.be.above(0.4);
  });

  it("refuses classes that cannot be learned", () => {
    const train = (own, options) => () => depthClassifier(rows, { labels: own, ...options });
    expectRefusal(
      train(labels.map((label, i) => (i < 3 ? "rare" : label))),
      "too-few",
      /Class "rare" has 3 usable rows.*at least 5/,
    );
    expectRefusal(train(labels.map(() => "same")), "too-few", /two classes/);
    expectRefusal(train(labels.slice(1)), "bad-option", /341 values.*342 rows/);
    expectRefusal(train(undefined), "bad-option", /`labels` must be/);
    expectRefusal(train(labels.with(4, null), { missing: "error" }), "missing-value", /Row 4/);
    const flat = rows.map((row, i) => (labels[i] === "Gentoo" ? row.with(1, 15) : row));
    expectRefusal(
      () => depthClassifier(flat, { labels, notion: "spatial" }),
      "singular-covariance",
      /^Class "Gentoo".*"1" does not vary/,
    );
  });
});
