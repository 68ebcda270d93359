import { expect } from "chai";
import { mean, median, sampleCovariance } from "simple-statistics";
import { bagplot, depthRegion, regionContains, tukeyMedian } from "../../../src/index.js";
import {
  coordinateMedian,
  depthOutliers,
  depthTrimmedMean,
  depthWeightedCovariance,
  depthWeightedMean,
  locationSummary,
  sampleRegion,
  spatialMedian,
} from "../../../src/stats/index.js";
import { cases, expectNear, expectRefusal, normalRows, repeated, tiedTable } from "../support.js";

const columnsOf = (rows) => rows[0].map((_, c) => rows.map((row) => row[c]));
const meanOf = (rows) => columnsOf(rows).map(mean);

describe("location and scatter", () => {
  const { points, sampleDepths, deepest } = cases.trees;

  it("trims whole levels, the least deep first", () => {
    expect(depthTrimmedMean([1, 2, 3, 4, 100], { trim: 0.4 })).to.deep.include({
      point: [3],
      kept: 3,
      exact: true,
    });
    const kept = points.filter((_, i) => sampleDepths[i] > 1);
    expectNear(depthTrimmedMean(points, { trim: 0.1 }).point, meanOf(kept), 1e-12);
    expectNear(depthTrimmedMean(points, { trim: 0 }).point, meanOf(points), 1e-12);
    expect(depthTrimmedMean([1, 2, 9], { trim: 1 }).point).to.deep.equal([2]);
  });

  it("weights each row by its depth", () => {
    const rows = repeated(points, sampleDepths);
    const columns = columnsOf(rows);
    const expected = columns.flatMap((a) =>
      columns.map((b) => sampleCovariance(a, b) * (1 - 1 / rows.length)),
    );
    expectNear(depthWeightedMean(points).point, meanOf(rows), 1e-12);
    expectNear(depthWeightedCovariance(points).covariance.flat(), expected, 1e-10);
    expectNear(
      depthWeightedMean(points, { weighting: () => 2, notion: "zonoid" }).point,
      meanOf(points),
      1e-12,
    );
    expect(depthWeightedMean(points, { method: "approximate" })).to.include({ exact: false, errs: "either" });
  });

  it("finds the spatial median where geometry gives it", () => {
    expectNear(
      spatialMedian([
        [0, 0],
        [1, 0],
        [0, 1],
      ]).point,
      Array(2).fill((3 - Math.sqrt(3)) / 6),
      1e-14,
    );
    // The diagonals of a convex quadrilateral cross at it; an angle of over 120 degrees holds it; a segment gives its middle.
    expectNear(
      spatialMedian([
        [0, 0],
        [9, 1],
        [6, 6],
        [1, 5],
      ]).point,
      [11 / 3, 11 / 3],
      1e-13,
    );
    expect(
      spatialMedian([
        [0, 0.1],
        [5, 0],
        [-4, -1],
      ]).point,
    ).to.deep.equal([0, 0.1]);
    expect(
      spatialMedian([
        [0, 0],
        [1, 2],
        [3, 6],
        [9, 18],
      ]).point,
    ).to.deep.equal([2, 4]);
  });

  it("meets the conditions of both medians on tied and weighted tables", () => {
    for (let seed = 0; seed < 100; seed++) {
      const { whole, weights } = tiedTable(seed, 1 + (seed % 4));
      const rows = repeated(whole, weights);
      expect(coordinateMedian(whole, { weights }).point).to.deep.equal(columnsOf(rows).map(median));
      const { point } = spatialMedian(whole, { weights });
      const spokes = rows.map((row) => row.map((x, c) => x - point[c]));
      const units = spokes.map((spoke) => spoke.map((x) => x / (Math.hypot(...spoke) || 1)));
      const resting = spokes.filter((spoke) => Math.hypot(...spoke) === 0).length;
      expect(rows.length * Math.hypot(...meanOf(units))).to.be.at.most(resting + 1e-9);
    }
  });

  it("sets the estimates side by side", () => {
    const { estimates, ...about } = locationSummary(points);
    expect(about).to.deep.equal({ exact: true, errs: "never", n: 31, dropped: 0, columns: ["0", "1", "2"] });
    const alone = [coordinateMedian, spatialMedian, depthTrimmedMean, depthWeightedMean, tukeyMedian];
    expect(estimates.slice(1).map(({ point }) => point)).to.deep.equal(
      alone.map((estimate) => estimate(points).point),
    );
    expectNear(estimates[0].point, meanOf(points), 1e-12);
    expect(estimates.at(-1)).to.include({ name: "Tukey median", depth: deepest.depth });
  });

  it("keeps the median inside the hull of the rest when 30% of a sample moves far away", () => {
    for (let seed = 1; seed <= 20; seed++) {
      const rest = normalRows(70, 2, seed);
      const rows = [...rest, ...normalRows(30, 2, -seed, seed % 2, 10 ** (2 + (seed % 10)))];
      const estimates = [tukeyMedian(rows).point, tukeyMedian(rows, { timeLimit: 0 }).point, meanOf(rows)];
      expect(regionContains(depthRegion(rest, 1), estimates)).to.deep.equal([true, true, false]);
    }
  });

  it("refuses bad options", () => {
    expectRefusal(() => depthTrimmedMean(points, { trim: 20 }), "out-of-range", /share from 0 to 1/);
    expectRefusal(() => depthWeightedMean(points, { weighting: () => -1 }), "out-of-range", /weighting/);
    expectRefusal(() => depthWeightedMean(points, { weighting: () => 0 }), "no-rows", /zero for every depth/);
  });
});

describe("depthOutliers", () => {
  it("is the bagplot's in two columns", () => {
    const { points, bagplot: known } = cases.stars;
    const { outliers, distances } = depthOutliers(points);
    expect(outliers).to.deep.equal(known.outliers);
    expect(distances).to.deep.equal(bagplot(points).distances);
  });

  it("measures in bags that hold half of the rows, and keeps a row on the fence inside", () => {
    const { distances, outliers } = depthOutliers([-0.3, -0.1, -0.1, 0, 0.1, 0.1, 0.4, NaN]);
    expect([...distances]).to.deep.equal([3, 1, 1, 0, 1, 1, 4, NaN]);
    expect(outliers).to.deep.equal([6]);
  });

  for (const [n, d, method] of [
    [150, 3, "exact"],
    [40, 4, "exact"],
    [150, 3, "approximate"],
    [200, 20, "approximate"],
  ]) {
    it(`finds a cluster that no column shows, in ${d} columns by the ${method} method`, () => {
      const planted = normalRows(Math.ceil(n / 25), d, 2, 0.1).map((row) => row.with(0, 15 * Math.sqrt(d)));
      const rows = [...normalRows(n, d), ...planted].map((row) =>
        row.map((x, c) => (c === 0 ? x + 100 * row[1] : x)),
      );
      const { outliers, distances, exact } = depthOutliers(rows, { method });
      expect(exact).to.equal(method === "exact");
      expect(outliers).to.include.members(planted.map((_, i) => n + i));
      expect(outliers.length).to.be.at.most(planted.length + 2);
      expect(distances.filter((distance) => distance <= 1).length).to.equal(Math.ceil(rows.length / 2));
    });
  }

  it("agrees in four columns, where it follows rays, with the whole region", () => {
    const { points } = cases.stackloss;
    const { distances, median: centre } = depthOutliers(points);
    // Over half of the rows have depth 1, and a quarter of the greatest depth, 6, rounds up to 2.
    const { halfspaces } = depthRegion(points, 2);
    const along = (normal, point) => normal.reduce((sum, x, c) => sum + x * point[c], 0);
    const gauges = points.map((point) =>
      Math.max(
        ...halfspaces.map(
          ({ normal, offset }) =>
            (along(normal, point) - along(normal, centre)) / (offset - along(normal, centre)),
        ),
      ),
    );
    expectNear(
      distances,
      gauges.map((gauge) => gauge / median(gauges)),
      1e-9,
    );
  });

  it("puts a row off the flat of the others at infinity", () => {
    const rows = [...normalRows(30, 2).map(([x, y]) => [x, y, 0.1]), [0, 0, 0.2]];
    for (const method of ["exact", "approximate"]) {
      const { distances } = depthOutliers(rows, { method });
      expect(Array.from(distances, Number.isFinite)).to.deep.equal(rows.map((_, i) => i < 30));
    }
  });
});

describe("sampleRegion", () => {
  it("fills a region evenly", () => {
    for (const [name, outer, inner] of [
      ["cars", 2, 9],
      ["trees", 1, 3],
    ]) {
      const [wide, narrow] = [outer, inner].map((level) => depthRegion(cases[name].points, level));
      const sample = sampleRegion(wide, 10_000);
      expect(regionContains(wide, sample)).not.to.include(false);
      expect(mean(regionContains(narrow, sample).map(Number))).to.be.closeTo(
        narrow.volume / wide.volume,
        0.015,
      );
      expectNear(
        meanOf(sample).map((x, c) => x / wide.centroid[c]),
        wide.centroid.map(() => 1),
        0.015,
      );
    }
  });

  it("samples a flat region in its own dimension, by its seed", () => {
    const segment = depthRegion(
      [
        [0, 0],
        [2, 4],
      ],
      1,
    );
    const sample = sampleRegion(segment, 2000, { seed: 5 });
    expect(sample.every(([x, y]) => y === 2 * x)).to.equal(true);
    expect(mean(sample.map(([x]) => +(x < 0.5)))).to.be.closeTo(0.25, 0.03);
    expect(sampleRegion(segment, 3, { seed: 5 })).to.deep.equal(sample.slice(0, 3));
    expect(sampleRegion(segment, 3, { seed: 6 })).not.to.deep.equal(sample.slice(0, 3));
    expect(sampleRegion(depthRegion([[1, 2]], 1), 1)).to.deep.equal([[1, 2]]);
  });

  it("refuses an empty region", () => {
    expectRefusal(() => sampleRegion(depthRegion([[1, 2]], 2), 1), "empty-region", /depth 2 is empty/);
  });
});
