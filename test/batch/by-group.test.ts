import { expect } from "chai";
import { byGroup } from "../../dist/batch/index.js";
import * as plain from "../../dist/index.js";
import { createPool } from "../../dist/parallel/index.js";
import { dataDepth, depthOutliers } from "../../dist/stats/index.js";
import { ENDLESS, rejection } from "../parallel/support.js";
import { LABELS, TABLE, partOf } from "./by-group-support.js";
const rowsOf = (label) => Int32Array.from(TABLE.keys()).filter((row) => TABLE[row].g === label);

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
