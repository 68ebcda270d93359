import { expect } from "chai";
import { distanceSpec, ellipseSpec, outlierSpec } from "../../src/plot/index.js";
import { findOutliers, robustCovariance } from "../../src/robust/index.js";
import { animals, draw, normalRows } from "./helpers.js";

const rowsOf = (items) => items.map(({ datum }) => datum.row);

describe("distanceSpec", () => {
  it("draws each row at its distance, and names those above the cutoff", async () => {
    const rows = [Array(14).fill(NaN), ...normalRows(80, 14), Array(14).fill(900)];
    const { distances, cutoff, outliers } = findOutliers(rows);
    const { of, places } = await draw(distanceSpec(rows));
    const drawn = [...places("point"), ...places("outlier")];
    expect(drawn).to.have.deep.members([...distances.entries()].slice(1));
    expect(places("cutoff")).to.deep.equal([
      [1, cutoff],
      [81, cutoff],
    ]);
    expect(of("name").map(({ text }) => Number(text)))
      .to.deep.equal(outliers)
      .and.include(81);
  });

  it("draws an infinite distance at the top, and says so", async () => {
    const rows = [...[1, 2, 3, 4, 5, 6, 7].map((x) => [x, 0]), [4, 1]];
    const { of, texts } = await draw(distanceSpec(rows, { rule: "bag" }));
    expect(of("outlier").map(({ y }) => Math.round(y))).to.deep.equal([12]);
    expect(texts).to.include("Infinite distances are drawn at the top.");
  });
});

describe("ellipseSpec", () => {
  it("draws the points at the cutoff by each covariance", async () => {
    const logs = animals.objects().map(({ body, brain }) => [Math.log(body), Math.log(brain)]);
    const mean = (of) => logs.reduce((sum, row) => sum + of(row), 0) / logs.length;
    const center = [0, 1].map((j) => mean((row) => row[j]));
    const covariance = [0, 1].map((j) =>
      [0, 1].map((k) => (mean((row) => (row[j] - center[j]) * (row[k] - center[k])) * 28) / 27),
    );
    const estimates = { classical: { center, covariance }, robust: robustCovariance(logs) };
    const { cutoff, outliers } = findOutliers(logs);

    const { of, places } = await draw(ellipseSpec(animals, { log: true }));
    for (const [
      part,
      {
        center,
        covariance: [[a, b], [, c]],
      },
    ] of Object.entries(estimates)) {
      expect(places(part).length).to.be.above(50);
      for (const point of places(part)) {
        const [x, y] = point.map((value, j) => Math.log(value) - center[j]);
        expect((c * x * x - 2 * b * x * y + a * y * y) / (a * c - b * b)).to.be.closeTo(cutoff ** 2, 1e-6);
      }
    }
    expect(rowsOf(of("outlier"))).to.deep.equal(outliers);
  });

  it("draws a constant column", async () => {
    const { places } = await draw(ellipseSpec(normalRows(30).map(([x]) => [x, 5])));
    expect(new Set(places("robust").map(([, y]) => y))).to.deep.equal(new Set([5]));
  });
});

describe("outlierSpec with a rule", () => {
  it("marks the outliers of findOutliers, and no median", async () => {
    const { of, texts } = await draw(outlierSpec(animals, { rule: "skewed" }));
    expect(rowsOf(of("outlier"))).to.deep.equal(findOutliers(animals, { rule: "skewed" }).outliers);
    expect(texts).not.to.include("median").and.not.include("The depths are approximate.");
  });
});
