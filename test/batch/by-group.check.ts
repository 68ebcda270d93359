// The cases of by-group.test.ts that are too long for `npm test`.
import { expect } from "chai";
import { bootstrapMedian, byGroup } from "../../dist/batch/index.js";
import * as plain from "../../dist/index.js";
import { createPool } from "../../dist/parallel/index.js";
import { normalRows, watchingWorkers } from "../parallel/support.js";
import { TABLE, partOf } from "./by-group-support.js";

describe("byGroup", function () {
  this.timeout(120_000);
  const pool = createPool({ workers: 2 });
  after(() => pool.close());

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

  it("loses no group when a thread is killed", () =>
    watchingWorkers(async (workers) => {
      const table = normalRows(1600, 2).map(([x, y], i) => ({ id: i % 200, x, y }));
      let kills = 0;
      const onProgress = ({ done }) => done > 50 * (kills + 0.2) && kills < 2 && workers[kills++].terminate();
      const results = await byGroup("median", table, { by: "id", workers: 2, onProgress });
      expect(kills).to.equal(2);
      expect(results).to.deep.equal(await byGroup("median", table, { by: "id", pool }));
    }));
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
