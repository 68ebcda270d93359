import { expect } from "chai";
import { bootstrapMedian, byGroup } from "../../dist/batch/index.js";
import * as plain from "../../dist/index.js";
import { createPool } from "../../dist/parallel/index.js";
import { dataDepth, depthOutliers } from "../../dist/stats/index.js";
import { ENDLESS, normalRows, rejection, watchingWorkers } from "../parallel/support.js";

const LABELS = ["b", "a", null, "c"];
const TABLE = normalRows(160, 2, 3, 1).map(([x, y], i) => ({
  g: LABELS[i % 4],
  x: i === 9 ? null : i === 22 ? 50 : x,
  y,
  w: (i % 7) % 3,
}));
const rowsOf = (label) => Int32Array.from(TABLE.keys()).filter((row) => TABLE[row].g === label);
const partOf = (label) => TABLE.filter(({ g }) => g === label);

describe("byGroup", function () {
  this.timeout(120_000);
  const pool = createPool({ workers: 2 });
  after(() => pool.close());
  const options = { columns: ["x", "y"], weights: "w" };

  it("gives each group what the plain function gives its rows, in order of first appearance", async () => {
    const at = [
      [0, 0],
      [1, NaN],
    ];
    const exact = (depths) => ({ depths, exact: true, errs: "never" });
    const inInput = (result, rows) => ({ rows, ...result, outliers: result.outliers.map((i) => rows[i]) });
    const cases = [
      ["median", {}, (part, all) => plain.tukeyMedian(part, all)],
      ["depth", {}, (part, all, rows) => ({ rows, ...exact(plain.tukeyDepth(part, all)) })],
      ["depth", { at }, (part, all) => exact(plain.tukeyDepth(part, all))],
      ["depth", { notion: "spatial" }, (part, all, rows) => ({ rows, ...exact(dataDepth(part, all)) })],
      ["contours", { levels: [3, 99] }, (part, all) => ({ regions: plain.depthContours(part, all) })],
      ["bagplot", { factor: 2 }, (part, all, rows) => inInput(plain.bagplot(part, all), rows)],
      ["outliers", {}, (part, all, rows) => inInput(depthOutliers(part, all), rows)],
    ];
    for (const [analysis, own, alone] of cases) {
      const all = { ...options, ...own };
      const expected = LABELS.map((g) => ({ group: { g }, ...alone(partOf(g), all, rowsOf(g)) }));
      expect(await byGroup(analysis, TABLE, { ...all, by: "g", pool }), analysis).to.deep.equal(expected);
    }
    expect((await byGroup("outliers", TABLE, { ...options, by: "g", pool }))[2].outliers).to.include(22);
  });

  it("gives the same for any number of workers, with one large group among many small", async () => {
    const table = normalRows(800, 3).map(([x, y, z], i) => ({ id: i < 300 ? -1 : i % 100, x, y, z }));
    const reports = [];
    const one = await byGroup("median", table, { by: ["id"], workers: 1 });
    const two = await byGroup("median", table, {
      by: ["id"],
      pool,
      onProgress: (report) => reports.push(report),
    });
    expect(two).to.deep.equal(one).and.have.length(101);
    expect(reports.at(-1)).to.deep.equal({ fraction: 1, groups: 101, done: 101, failed: 0 });
  });

  it("reports a group that is empty, too large or too slow, and finishes the others", async () => {
    const table = [
      [1, ...Array(7).fill(NaN)],
      ...ENDLESS.rows.map((row) => [2, ...row]),
      [3, ...Array(7).fill(5)],
    ];
    const codesWith = async (more) =>
      (await byGroup("median", table, { by: "0", pool, ...more })).map(
        ({ error, depth }) => error?.code ?? depth,
      );
    expect(await codesWith({ workLimit: 1 })).to.deep.equal(["no-rows", "too-large", 1]);
    expect(await codesWith({ workLimit: Infinity, timeout: 1 })).to.deep.equal(["no-rows", "timeout", 1]);
  });

  it("loses no group when a thread is killed", () =>
    watchingWorkers(async (workers) => {
      const table = normalRows(1600, 2).map(([x, y], i) => ({ id: i % 200, x, y }));
      let kills = 0;
      const onProgress = ({ done }) => done > 50 * (kills + 0.2) && kills < 2 && workers[kills++].terminate();
      const results = await byGroup("median", table, { by: "id", workers: 2, onProgress });
      expect(kills).to.equal(2);
      expect(results).to.deep.equal(await byGroup("median", table, { by: "id", pool }));
    }));

  it("stops when it is aborted, and leaves the pool fit for use", async () => {
    const controller = new AbortController();
    const more = {
      ...ENDLESS.options,
      pool,
      signal: controller.signal,
      onProgress: () => controller.abort(),
    };
    expect((await rejection(byGroup("median", ENDLESS.rows, more))).name).to.equal("AbortError");
    expect((await pool.tukeyMedian([1, 2, 3])).point).to.deep.equal([2]);
  });

  it("refuses bad input once, and not in each group", async () => {
    const cases = [
      ["mean", {}, "unknown-choice"],
      ["median", { by: "h" }, "unknown-column"],
      ["median", { strategy: "best" }, "unknown-choice"],
      ["median", { timeout: 0 }, "out-of-range"],
      ["median", { workers: 2 }, "bad-option"],
      ["median", { pool: {} }, "bad-option"],
      ["median", { checkpoint: 1 }, "bad-option"],
      ["contours", { levels: [0] }, "out-of-range"],
      ["bagplot", {}, "wrong-dimension"],
      ["bootstrap", { confidence: 95 }, "out-of-range"],
    ];
    for (const [analysis, own, code] of cases) {
      const error = await rejection(byGroup(analysis, TABLE, { by: "g", pool, ...own }));
      expect(error).to.include({ name: "InputError", code });
    }
  });
});

describe("bootstrapMedian", function () {
  this.timeout(120_000);
  const pool = createPool({ workers: 2 });
  after(() => pool.close());

  it("draws medians with the binomial probabilities", async () => {
    // The median of five draws from 1..5 is at most k if three or more of them are.
    const { medians, region } = await bootstrapMedian([1, 2, 3, 4, 5], {
      replicates: 4000,
      confidence: 0.8,
      pool,
    });
    for (const [k, p] of [
      [1, 0.05792],
      [2, 0.31744],
      [3, 0.68256],
      [4, 0.94208],
    ])
      expect(medians.filter(([x]) => x <= k).length / 4000).to.be.closeTo(
        p,
        4 * Math.sqrt((p * (1 - p)) / 4000),
      );
    expect(region.vertices).to.deep.equal([[2], [4]]);
  });

  it("gives the deepest region that holds the share asked for", async () => {
    const rows = normalRows(30, 2);
    const { point, medians, region } = await bootstrapMedian(rows, {
      replicates: 200,
      confidence: 0.9,
      pool,
    });
    const held = (of) => plain.regionContains(of, medians).filter(Boolean).length;
    expect(point).to.deep.equal(plain.tukeyMedian(rows).point);
    expect(held(region)).to.be.at.least(180);
    expect(held(plain.depthRegion(medians, region.depth + 1))).to.be.below(180);
  });

  it("depends on the seed, but not on workers, row order, weights for repeats, or other groups", async () => {
    const options = { columns: ["x", "y"], replicates: 52, seed: 4 };
    const rows = partOf("b");
    const repeated = rows.flatMap((row) => Array(row.w).fill(row)).reverse();
    const result = await bootstrapMedian(repeated, { ...options, workers: 1 });
    expect(await bootstrapMedian(rows, { ...options, weights: "w", pool })).to.deep.equal(result);
    const [first] = await byGroup("bootstrap", TABLE, { ...options, weights: "w", by: "g", pool });
    expect(first).to.deep.equal({ group: { g: "b" }, ...result });
    expect((await bootstrapMedian(repeated, { ...options, seed: 5, pool })).medians).not.to.deep.equal(
      result.medians,
    );
  });
});
