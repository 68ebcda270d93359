import { expect } from "chai";
import { randomIndex, seededRandom } from "../../src/core/random.js";
import {
  classify,
  dataDepth,
  depthClassifier,
  depthOutliers,
  depthTrimmedMean,
  depthWeightedCovariance,
  depthWeightedMean,
  locationSummary,
  spatialMedian,
} from "../../src/stats/index.js";
import { expectNear, expectRefusal, normalRows } from "./support.js";

const NO_DATA = -Number.MAX_VALUE;
const SIX = [[1, 1], [9, 2], [8, 9], [2, 7], [5, 4], [4, 6]]; // prettier-ignore
const EXACT_NOTIONS = ["tukey", "mahalanobis", "spatial", "zonoid", "simplicial"];

function wholeRows(n, spans, seed) {
  const random = seededRandom(seed);
  return Array.from({ length: n }, () => spans.map((span) => randomIndex(random, span)));
}

describe("a no-data value", () => {
  it("pulls the spatial median like any far row", () => {
    for (const far of [-1e9, -1e154, -1e300, NO_DATA])
      expectNear(spatialMedian([...SIX, [far, 5]]).point, [3.91716, 5.54734], 1e-5);
  });

  it("leaves the unit vectors from the spatial median in balance, wherever it stands", () => {
    const farRows = [[[NO_DATA, NO_DATA]], [[NO_DATA, 5], [-NO_DATA, 3]], [[3, NO_DATA], [NO_DATA, 1]]]; // prettier-ignore
    for (const far of farRows) {
      const rows = [...wholeRows(15, [100, 100], 3), ...far];
      const { point } = spatialMedian(rows);
      const units = rows.map((row) => {
        const spoke = row.map((x, c) => x / 4 - point[c] / 4);
        return spoke.map((x) => x / Math.hypot(...spoke));
      });
      expectNear(
        [0, 1].map((c) => units.reduce((sum, unit) => sum + unit[c], 0)),
        [0, 0],
        1e-9,
      );
    }
  });

  it("leaves a corner of the hull the zonoid depth of its own row", () => {
    const depths = dataDepth([...SIX, [NO_DATA, 5]], { notion: "zonoid" });
    expectNear([depths[0], depths[1], depths[2], depths[6]], Array(4).fill(1 / 7), 1e-12);
  });

  for (const notion of EXACT_NOTIONS) {
    it(`gives the limit of ${notion} depth, in one cell, in many, or in a whole row`, () => {
      for (const [seed, cells] of [
        [1, [[0, 0]]],
        [2, [[0, 1]]],
        [
          3,
          [
            [0, 0],
            [1, 0],
            [2, 0],
            [3, 1],
          ],
        ],
        [
          4,
          [
            [0, 0],
            [0, 1],
          ],
        ],
      ]) {
        // prettier-ignore
        const depthsWith = (far) => {
          const rows = wholeRows(14, [12, 12], seed);
          for (const [row, column] of cells) rows[row][column] = far;
          return dataDepth(rows, { notion });
        };
        expectNear(depthsWith(NO_DATA), depthsWith(-1e8), 1e-5);
      }
    });
  }

  it("gives the limit of the approximate notions and of bag distances", () => {
    const rowsWith = (far) => [...wholeRows(15, [5000, 5000, 5000], 5), [7, far, 9]];
    for (const notion of ["simplicial", "projection"]) {
      const options = { notion, method: "approximate", at: [2500, 2500, 2500] };
      const [found, near] = [NO_DATA, -1e30].map((far) => dataDepth(rowsWith(far), options));
      expectNear(found, near, 1e-6);
    }
    const [found, near] = [NO_DATA, -1e12].map((far) => depthOutliers(rowsWith(far)));
    expect(found.outliers).to.deep.equal(near.outliers).and.include(15);
    expectNear(found.distances.subarray(0, 15), near.distances.subarray(0, 15), 1e-6);
  });

  it("does not swallow the other rows of a mean", () => {
    const rows = [[NO_DATA, 1], [3, 2], [6, 3], [11, 4], [-NO_DATA, 5]]; // prettier-ignore
    expectNear(depthTrimmedMean(rows, { trim: 0 }).point, [4, 3], 1e-12);
    expectNear(depthWeightedMean(rows, { weighting: () => 1 }).point, [4, 3], 1e-12);
    for (const { point } of locationSummary([...SIX, [NO_DATA, 5]]).estimates)
      expect(point.every(Number.isFinite)).to.equal(true);
  });

  it("makes a covariance infinite only where it is beyond doubles", () => {
    const rows = [[NO_DATA, 0.25], [NO_DATA, 0.25], [NO_DATA, 0.25], [-NO_DATA, 0.75]]; // prettier-ignore
    const [[xx, xy], [, yy]] = depthWeightedCovariance(rows, { weighting: () => 1 }).covariance;
    expect(xx).to.equal(Infinity);
    expectNear([xy / Number.MAX_VALUE, yy], [3 / 16, 3 / 64], 1e-12);
  });
});

describe("the spatial median", () => {
  it("follows a change of scale to either end of the doubles, and a far shift", () => {
    const { point } = spatialMedian(SIX);
    for (const factor of [2 ** -1040, 2 ** 1020])
      expectNear(
        spatialMedian(SIX.map((row) => row.map((x) => x * factor))).point.map((x) => x / factor),
        point,
        1e-9,
      );
    expectNear(
      spatialMedian(SIX.map((row) => row.map((x) => x + 1e12))).point.map((x) => x - 1e12),
      point,
      3e-4,
    );
  });
});

describe("start and end times", () => {
  const spells = wholeRows(40, [3e10, 900], 7);
  const clocks = {
    milliseconds: (time) => 1.7e12 + time,
    seconds: (time) => Number(`${1.7e12 + time}e-3`),
    microseconds: (time) => 1.7e15 + time,
  };
  const timesOf = (rows, clock) => rows.map(([start, duration]) => [clock(start), clock(start + duration)]);

  for (const notion of EXACT_NOTIONS) {
    it(`have the ${notion} depths of starts and durations`, () => {
      const at = [[1e10, 400], [2e10, 3]]; // prettier-ignore
      for (const clock of Object.values(clocks)) {
        expectNear(dataDepth(timesOf(spells, clock), { notion }), dataDepth(spells, { notion }), 1e-9);
        expectNear(
          dataDepth(timesOf(spells, clock), { notion, at: timesOf(at, clock) }),
          dataDepth(spells, { notion, at }),
          1e-9,
        );
      }
    });
  }

  it("have nearly their projection depths, which try other directions", () => {
    const options = { notion: "projection" };
    expectNear(dataDepth(timesOf(spells, clocks.milliseconds), options), dataDepth(spells, options), 0.005);
  });

  it("are classified as starts and durations are", () => {
    const labels = spells.map(([, duration], i) => (duration + 100 * (i % 3) > 550 ? "long" : "short"));
    const points = wholeRows(30, [5e10, 1500], 8);
    const weights = spells.map((_, i) => 1 + (i % 2));
    const labelsOf = (rows, at) => classify(depthClassifier(rows, { labels, weights }), at).labels;
    expect(
      labelsOf(timesOf(spells, clocks.milliseconds), timesOf(points, clocks.milliseconds)),
    ).to.deep.equal(labelsOf(spells, points));
  });

  it("are singular beside their duration, as is a column computed from others", () => {
    const refused = (rows) =>
      expectRefusal(() => dataDepth(rows, { notion: "mahalanobis" }), "singular-covariance", /"2" follows/);
    for (const clock of Object.values(clocks))
      refused(timesOf(spells, clock).map((row, i) => [...row, spells[i][1]]));
    refused(normalRows(5000, 2).map(([x, y]) => [x, Math.exp(3 * y), 0.1 * x + Math.exp(3 * y) / 3]));
    refused(normalRows(50, 2, 1, 1, 1e6).map(([x, y]) => [x, y, x - y]));
  });
});
