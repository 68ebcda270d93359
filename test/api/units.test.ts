// Each analysis with `log` or with decimal weights must agree with the plain one, on a table that was converted by hand.
import { expect } from "chai";
import { seededRandom } from "../../src/core/random.js";
import { bandDepth, curveBoxplot, trackDepth } from "../../src/curves/index.js";
import * as root from "../../src/index.js";
import * as robust from "../../src/robust/index.js";
import * as stats from "../../src/stats/index.js";
import { addDepth, groupMedians } from "../../src/table/index.js";
import { refuses } from "../input/support.js";
import { agrees, columns, data, logged, other } from "./units.js";

const ANALYSES = {
  median: root.tukeyMedian,
  approximateMedian: (table, options) => root.tukeyMedian(table, { ...options, method: "approximate" }),
  timedMedian: (table, options) => root.tukeyMedian(table, { ...options, timeLimit: 1000 }),
  depth: (table, options) => ({ depth: [...root.tukeyDepth(table, options)] }),
  contours: root.depthContours,
  bagplot: root.bagplot,
  outliers: (table, options) => stats.depthOutliers(table, { ...options, columns: [...columns, "z"] }),
  trimmed: stats.depthTrimmedMean,
  weighted: stats.depthWeightedMean,
  covariance: stats.depthWeightedCovariance,
  spatial: stats.spatialMedian,
  coordinate: stats.coordinateMedian,
  summary: stats.locationSummary,
  scale: (table, options) => stats.scaleCurve(table, { ...options, coverage: [0.3, 0.8] }),
  dd: (table, options) => stats.ddPlot(table, other(table), options),
  zonoid: (table, options) => [...stats.dataDepth(table, { ...options, notion: "zonoid" })],
  crossValidation: (table, options) => stats.crossValidate(table, { ...options, labels: "g", folds: 3 }),
  robustCovariance: robust.robustCovariance,
  findOutliers: robust.findOutliers,
  skewed: (table, options) => robust.findOutliers(table, { ...options, rule: "skewed" }),
  boxplot(table, options) {
    const { median, quartiles, fences, whiskers, ...rest } = robust.adjustedBoxplot(table, {
      ...options,
      columns: ["x"],
    });
    return { ...rest, vertices: [median, ...quartiles, ...fences, ...whiskers].map((value) => [value]) };
  },
  groupMedians: (table, options) =>
    groupMedians(table, { ...options, by: "g" })
      .objects()
      .map(({ x, y, ...rest }) => ({ point: [x, y], ...rest })),
  addDepth: (table, options) =>
    addDepth(table, { ...options, by: "g" })
      .objects()
      .map(({ depth, bag_distance }) => ({ depth, bag_distance })),
};

describe("every analysis", () => {
  for (const [name, analyse] of Object.entries(ANALYSES)) {
    it(`takes logarithms and decimal weights: ${name}`, () => {
      const result = analyse(data, { columns, log: ["x"], weights: "w" });
      agrees(result, analyse(logged, { columns, weights: "tenfold" }), 10);
      if (result.columns) expect(result.log).to.deep.equal(["x"]);
    });
  }

  it("says nothing of units that do not apply", () => {
    const median = root.tukeyMedian(data, { columns, weights: "tenfold", weightDigits: 3, log: false });
    for (const part of [median, median.region])
      expect(part).not.to.have.any.keys("log", "dates", "weightDigits");
    expect(median.region).not.to.have.property("columns");
  });
});

describe("results in logarithms", () => {
  const options = { columns, log: ["x"] };
  const stored = (result) => JSON.parse(JSON.stringify(result));

  it("take points in the columns' own units", () => {
    const depths = root.tukeyDepth(logged, { columns });
    expect([...root.tukeyDepth(data, { ...options, at: data })]).to.deep.equal([...depths]);
    expect(root.tukeyDepth(data, options).log).to.deep.equal(["x"]);
    const region = stored(root.depthRegion(data, 3, options));
    const inside = Array.from(depths, (depth) => depth >= 3);
    expect(root.regionContains(region, data)).to.deep.equal(inside);
    expect(
      root.regionContains(
        region,
        data.map(({ x, y }) => [x, y]),
      ),
    ).to.deep.equal(inside);
    expect(
      root.regionContains(
        region,
        data.map(({ x, y }) => ({ b: y, a: x })),
        { columns: ["a", "b"] },
      ),
    ).to.deep.equal(inside);
    expect(root.regionContains(region, stats.sampleRegion(region, 200))).not.to.include(false);
    refuses(() => root.regionContains(region, [0, 1]), "not-positive", { row: 0 });
  });

  it("are verified", () => {
    const median = stored(root.tukeyMedian(data, { ...options, weights: "long", weightDigits: 3 }));
    const verifies = (claim) => root.verifyMedian(data, claim, { weights: "long" });
    expect([median.weightDigits, verifies(median)]).to.deep.equal([3, true]);
    for (const change of [
      { log: [] },
      { depth: median.depth - 0.0001 },
      { point: [Math.log(median.point[0]), median.point[1]] },
    ])
      expect(verifies({ ...median, ...change })).to.equal(false);
  });

  it("classify, in a format that older versions refuse", () => {
    const own = stored(stats.depthClassifier(data, { ...options, weights: "w", labels: "g" }));
    const plain = stats.depthClassifier(logged, { columns, weights: "tenfold", labels: "g" });
    expect(stats.classify(own, other(data))).to.deep.equal(stats.classify(plain, other(logged)));
    expect([own.version, plain.version]).to.deep.equal([2, 1]);
    expect(own.classes[0].weights[0]).to.equal(data[0].w);
  });

  it("compare samples whose columns go by position", () => {
    const pointsOf = (table, options = {}) =>
      stats.ddPlot(
        table.map(({ x, y }) => ({ x, y })),
        other(table).map(({ x, y }) => [x, y]),
        options,
      ).points;
    expect(pointsOf(data, { log: ["x"] })).to.deep.equal(pointsOf(logged));
  });
});

describe("decimal weights", () => {
  it("give depths that are exact sums", () => {
    const random = seededRandom(2);
    const cents = Array.from({ length: 40 }, () => Math.ceil(999 * random()));
    const sum = (some) => some.reduce((a, b) => a + b);
    const depths = root.tukeyDepth([...cents.keys()], { weights: cents.map((weight) => weight / 100) });
    expect([...depths]).to.deep.equal(
      cents.map((_, i) => Math.min(sum(cents.slice(0, i + 1)), sum(cents.slice(i))) / 100),
    );
  });

  it("take levels with decimals", () => {
    const [values, weights] = [
      [1, 2, 3, 4],
      [0.5, 1, 1.5, 0.5],
    ];
    const spans = (levels) =>
      root
        .depthContours(values, { weights, levels })
        .map(({ depth, vertices }) => [depth, ...vertices.flat()]);
    expect(spans("all")).to.deep.equal([
      [0.5, 1, 4],
      [1, 2, 3],
      [1.5, 2, 3],
      [2, 3],
    ]);
    expect(spans([0.501, 1e300])).to.deep.equal([[0.501, 2, 3], [1e300]]);
    refuses(() => spans([0]), "out-of-range");
    refuses(() => root.depthRegion(values, 1.5), "out-of-range");
  });

  it("rank a row behind the weight of the deeper ones", () => {
    expect(addDepth([1, 2, 3], { weights: [0.1, 0.3, 0.1] }).array("rank")).to.deep.equal([1.3, 1, 1.3]);
  });

  it("count two halves of a row as the row, in a covariance", () => {
    const halves = [...data, ...data].map((row) => ({ ...row, w: 0.5 }));
    const options = { columns, notion: "mahalanobis", at: data };
    agrees([...stats.dataDepth(halves, { ...options, weights: "w" })], [...stats.dataDepth(data, options)]);
    refuses(() => stats.dataDepth(data, { ...options, weights: data.map(() => 0.02) }), "bad-weight");
  });

  it("are refused where rows must be counted, until they are rounded", () => {
    for (const analyse of [
      (options) => stats.dataDepth(data, { ...options, notion: "simplicial" }),
      (options) => stats.depthRankTest(data, other(data), { ...options, permutations: 9 }),
      (options) => robust.qnScale(data, { ...options, columns: ["x"] }),
      (options) => bandDepth(data, options),
      (options) => curveBoxplot(data, options),
    ]) {
      refuses(() => analyse({ columns, weights: "w" }), "bad-weight", {}, "needs whole weights");
      agrees(analyse({ columns, weights: "w", weightDigits: 0 }), analyse({ columns, weights: "rounded" }));
    }
  });

  it("weigh tracks", () => {
    const long = data.flatMap((row, id) => [0, 1].map((t) => ({ ...row, id, t, y: t ? row.z : row.y })));
    const layout = { curve: "id", time: "t", value: columns };
    agrees(
      trackDepth(long, { ...layout, weights: "w" }),
      trackDepth(long, { ...layout, weights: "tenfold" }),
      10,
      false,
    );
  });

  it("show that they were rounded, even in an array of depths", () => {
    expect({ ...root.tukeyDepth([1], { weights: [1 / 3], weightDigits: 2 }) }).to.include({
      0: 0.33,
      weightDigits: 2,
    });
  });
});

describe("a column of dates", () => {
  const visits = [1, 3, 11].map((day, i) => ({ day: new Date(Date.UTC(2024, 0, day)), cost: [5, 9, 4][i] }));
  const options = { columns: ["day", "cost"] };

  it("is named in results, and its regions hold dates", () => {
    expect(root.tukeyMedian(visits, options)).to.deep.include({
      point: [Date.UTC(2024, 0, 5), 6],
      dates: ["day"],
    });
    const hull = root.depthRegion(visits, 1, options);
    expect(root.regionContains(hull, [...visits, { cost: 5, day: "2025-01-01" }])).to.deep.equal([
      true,
      true,
      true,
      false,
    ]);
    expect(groupMedians(visits, options).get("day", 0)).to.deep.equal(new Date("2024-01-05"));
  });
});
