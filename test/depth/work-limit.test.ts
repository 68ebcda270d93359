import { expect } from "chai";
import { bootstrapMedian, byGroup } from "../../dist/batch/index.js";
import { Forecast } from "../../src/cli/jobs/depth-forecast.js";
import { medianEstimate, regionsEstimate } from "../../src/depth/estimates.js";
import { Meter } from "../../src/depth/progress.js";
import { withinLimit } from "../../src/depth/work-limit.js";
import { depthContours, tukeyDepth, tukeyMedian } from "../../src/index.js";
import { crossValidate, dataDepth, depthOutliers, depthRankTest } from "../../src/stats/index.js";
import { rejection } from "../parallel/support.js";
import { expectRefusal, normalRows } from "../stats/support.js";

describe("the work limit's trial", () => {
  const { now } = performance;
  afterEach(() => (performance.now = now));

  /** Runs for `seconds` by a false clock, with `shareAt` its progress. Gives the estimates that it reported. */
  function simulate(estimate, seconds, shareAt = (time) => time / seconds) {
    let time = 0;
    performance.now = () => 1000 * time;
    const reported = new Set();
    const meter = new Meter(({ expectedSeconds }) =>
      reported.add(expectedSeconds && Math.round(expectedSeconds)),
    );
    const job = { size: 100, dimension: 2, controls: { workLimit: 100, meter } };
    withinLimit(job, { what: "work", least: 0, ...estimate }, () => {
      for (; time < seconds; time += 0.25) meter.reach(shareAt(time));
      withinLimit(job, { what: "part", seconds: 1e9, least: 1e9 }, () => {});
    });
    return [...reported];
  }

  it("never stops work that was accepted, nor judges its parts", () => {
    expect(simulate({ seconds: 50 }, 1000)).to.deep.equal([50]);
  });

  it("lets overestimated work finish, or carry on at a pace that will do", () => {
    expect(simulate({ seconds: 1e4 }, 2)).to.deep.equal([undefined]);
    expect(simulate({ seconds: 1e4, isSteady: true }, 80)).to.deep.equal([undefined, 80]);
  });

  it("refuses work that is slow, uneven or stuck, and hopeless work untried", () => {
    expectRefusal(() => simulate({ seconds: 1e4, isSteady: true }, 300), "too-large", /about 5 minutes/);
    expectRefusal(() => simulate({ seconds: 1e4 }, 80), "too-large", /about 3 hours/);
    expectRefusal(() => simulate({ seconds: 1e4, isSteady: true }, 80, () => 0.5), "too-large", /3 hours/);
    expectRefusal(() => simulate({ seconds: 1e9, least: 10 }, 0), "too-large", /30 years/);
  });
});

describe("the work limit", () => {
  it("accepts outer contours of many rows, and the median of 1,000 rows in 5 columns", () => {
    const many = { size: 200_000, total: 200_000, dimension: 3 };
    expect(regionsEstimate(many, [1, 2, 3, 4, 5]).seconds).to.be.below(30);
    expect(regionsEstimate(many, [5e4]).seconds).to.be.above(100);
    expect(medianEstimate({ size: 1000, dimension: 5 }).seconds).to.be.within(10, 760);
  });

  it("finds the depth of an outlying point among wide rows, and refuses a central one", () => {
    const rows = normalRows(300, 8);
    expect([...tukeyDepth(rows, { at: [Array(8).fill(1.5)] })]).to.deep.equal([0]);
    expectRefusal(() => tukeyDepth(rows, { at: [Array(8).fill(0)], workLimit: 0.05 }), "too-large", /depths/);
  });

  it("covers every exact notion, and the whole of a job with many rounds", () => {
    const rows = normalRows(20_000, 2);
    const few = rows.slice(0, 2000);
    const workLimit = 0.02;
    for (const notion of ["zonoid", "simplicial", "spatial"])
      expectRefusal(
        () => dataDepth(rows, { notion, workLimit }),
        "too-large",
        new RegExp(`${notion} depths`),
      );
    const test = { reference: "first", permutations: 1e5, workLimit };
    expectRefusal(
      () => depthRankTest(few.slice(0, 50), few.slice(50, 100), test),
      "too-large",
      /permutations/,
    );
    const folds = { labels: few.map((_, i) => i % 2), folds: 2000, workLimit };
    expectRefusal(() => crossValidate(few, folds), "too-large", /folds/);
    expectRefusal(() => depthContours(normalRows(500, 4), { workLimit }), "too-large", /levels/);
    expectRefusal(() => depthOutliers(normalRows(500, 4), { workLimit }), "too-large", /bag distances/);
    expect(dataDepth(few.slice(0, 30), { notion: "projection", workLimit: 1e-9 })).to.have.length(30);
  });

  it("refuses a table that is too wide to set up", () => {
    for (const job of [tukeyMedian, tukeyDepth])
      expectRefusal(
        () => job(normalRows(5, 10_000)),
        "too-large",
        /5 distinct rows of 10000 columns.*memory/,
      );
    expectRefusal(() => tukeyMedian(normalRows(400, 250)), "too-large", /250 dimensions/);
  });

  it("judges a bootstrap by all its replicates, and by its distinct rows", async () => {
    const options = { replicates: 1e6, workLimit: 0.1, workers: 1 };
    const { code, message } = await rejection(bootstrapMedian(normalRows(200, 2), options));
    expect(code).to.equal("too-large");
    expect(message).to.include("1000000 replicates");
    const rows = Array.from({ length: 600 }, (_, i) => Array(7).fill(i % 3));
    const [{ medians }] = await byGroup("bootstrap", rows, { by: [], replicates: 3, workers: 1 });
    expect(medians).to.deep.equal(Array(3).fill(Array(7).fill(1)));
  });
});

describe("the command's forecast", () => {
  function notesOf(expected, times) {
    const notes = [];
    const forecast = new Forecast("median", false, (text) => notes.push(text));
    forecast.expect(expected);
    for (const time of times) forecast.review(time);
    return notes;
  }

  it("announces a long job once, with the quicker choices, unless it ends at once", () => {
    expect(notesOf(300, [0, 1])).to.deep.equal([]);
    expect(notesOf(300, [3, 4, 900]).join("|")).to.match(/^[^|]*about 5 minutes[^|]*--time-limit[^|]*$/);
  });

  it("says once that a job has run far past its estimate", () => {
    expect(notesOf(5, [3, 15])).to.deep.equal([]);
    expect(notesOf(5, [25, 26]).join("|")).to.match(
      /^[^|]*much longer than expected[^|]*--approximate[^|]*$/,
    );
  });
});
