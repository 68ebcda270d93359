import { expect } from "chai";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bootstrapMedian, byGroup } from "../../dist/batch/index.js";
import { createPool } from "../../dist/parallel/index.js";
import { payloadOf, readPayload } from "../../src/batch/payload.js";
import * as root from "../../src/index.js";
import { readTable } from "../../src/input/read.js";
import { agrees, columns, data, logged } from "../api/units.js";
import { rejection } from "../parallel/support.js";

describe("logarithms and decimal weights on other threads", () => {
  const pool = createPool({ workers: 1 });
  after(() => pool.close());
  const options = { columns, log: ["x"], weights: "long", weightDigits: 2 };

  it("give what they give on this one", async () => {
    const median = await pool.tukeyMedian(data, options);
    expect(median).to.deep.equal(root.tukeyMedian(data, options));
    expect(await pool.verifyMedian(data, median, { weights: "long" })).to.equal(true);
    expect(await pool.depthRegion(data, 7.5, options)).to.deep.equal(root.depthRegion(data, 7.5, options));
    const depths = await pool.tukeyDepth(data, { ...options, at: data });
    expect({ ...depths, log: depths.log }).to.deep.equal({ ...root.tukeyDepth(data, options), log: ["x"] });
  });

  it("give each group what it would get alone", async () => {
    const mixed = data.map((row) => ({ ...row, w: row.g === "a" ? row.rounded : row.w }));
    const own = { columns, log: ["x"], weights: "w" };
    for (const { group, bag, n, log } of await byGroup("bagplot", mixed, { ...own, by: "g", pool }))
      expect(
        root.bagplot(
          mixed.filter(({ g }) => g === group.g),
          own,
        ),
      ).to.deep.include({ bag, n, log });
    const [depths] = await byGroup("depth", data, { ...options, by: "g", pool });
    expect(depths).to.deep.include({ log: ["x"], weightDigits: 2 });
  });

  it("are bootstrapped, if the weights are whole", async () => {
    const own = { columns, replicates: 20, pool };
    const result = await bootstrapMedian(data, { ...own, log: ["x"] });
    agrees(result, await bootstrapMedian(logged, own));
    expect([result.log, root.regionContains(result.region, result.point)]).to.deep.equal([["x"], [true]]);
    expect(await rejection(bootstrapMedian(data, { ...own, weights: "w" }))).to.include({
      code: "bad-weight",
    });
  });

  it("are told apart from the same numbers by a checkpoint", async () => {
    const folder = mkdtempSync(join(tmpdir(), "halfspace-"));
    const run = (table, own) =>
      byGroup("median", table, { columns, by: "g", pool, checkpoint: join(folder, "job"), ...own });
    try {
      const own = { log: ["x"], weights: "w" };
      expect(await run(data, own)).to.deep.equal(await run(data, own));
      for (const job of [
        () => run(logged, { weights: "w" }),
        () => run(data, { ...own, weights: "tenfold" }),
      ])
        expect((await rejection(job())).code).to.include("checkpoint");
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  it("pass through the queue", () => {
    const table = readTable(data, { ...options, dates: ["y"] });
    const { requests } = readPayload(payloadOf({ requests: [{ kind: "median", table, settings: {} }] }));
    expect(requests[0].table.conversion).to.deep.equal({
      log: ["x"],
      dates: ["y"],
      weightDigits: 2,
      weightPlaces: 2,
    });
  });
});
