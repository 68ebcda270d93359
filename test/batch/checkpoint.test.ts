import { expect } from "chai";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { byGroup } from "../../dist/batch/index.js";
import { createPool } from "../../dist/parallel/index.js";
import { normalRows, rejection } from "../parallel/support.js";

const TABLE = normalRows(120, 2, 5, 0).map(([x, y], i) => ({ g: i % 12, x: i === 5 ? NaN : x, y }));

describe("a checkpoint", function () {
  this.timeout(120_000);
  const pool = createPool({ workers: 2 });
  let folder, checkpoint;
  before(() => (checkpoint = join((folder = mkdtempSync(join(tmpdir(), "halfspace-"))), "job.ckpt")));
  beforeEach(() => rmSync(checkpoint, { force: true }));
  after(() => pool.close().then(() => rmSync(folder, { recursive: true })));
  const run = (analysis, options = {}, table = TABLE) =>
    byGroup(analysis, table, { by: "g", pool, checkpoint, ...options });

  it("gives back every kind of result as it was, with nothing run again", async () => {
    const closed = createPool();
    await closed.close();
    for (const analysis of ["median", "depth", "contours", "bagplot", "outliers", "bootstrap"]) {
      rmSync(checkpoint, { force: true });
      const options = analysis === "bootstrap" ? { replicates: 5 } : {};
      const results = await run(analysis, options);
      expect(await run(analysis, { ...options, pool: closed }), analysis).to.deep.equal(results);
    }
  });

  it("tries again the groups that failed", async () => {
    const hurried = await run("median", { timeout: 1e-9 });
    expect(hurried.map(({ error }) => error.code)).to.deep.equal(Array(12).fill("timeout"));
    expect(await run("median")).to.deep.equal(await run("median", { checkpoint: undefined }));
  });

  it("serves another version of the package, and defaults that are typed out", async () => {
    const closed = createPool();
    await closed.close();
    const common = { seed: 1, strategy: "incremental", method: "exact", workLimit: 100 };
    for (const [analysis, given, defaults] of [
      ["outliers", {}, { factor: 3, notion: "tukey" }],
      ["bootstrap", { replicates: 5 }, { confidence: 0.95 }],
    ]) {
      rmSync(checkpoint, { force: true });
      const results = await run(analysis, { ...given, ...common, ...defaults });
      writeFileSync(
        checkpoint,
        readFileSync(checkpoint, "utf8").replace(/"halfspace":".*?"/, '"halfspace":"7.0.0"'),
      );
      expect(await run(analysis, { ...given, pool: closed })).to.deep.equal(results);
    }
  });

  it("is refused, and left alone, if it belongs to anything else", async () => {
    await run("bagplot");
    const text = readFileSync(checkpoint, "utf8");
    const cases = [
      [text, () => run("median"), "of bagplot, not of median"],
      [text, () => run("bagplot", { factor: 2 }), "other options"],
      [text, () => run("bagplot", { columns: ["y", "x"] }), "other data"],
      [text, () => run("bagplot", {}, TABLE.with(7, { ...TABLE[7], y: 0.5 })), "other data"],
      [
        text,
        () =>
          run(
            "bagplot",
            {},
            TABLE.map((row) => ({ ...row, g: `${row.g}` })),
          ),
        "other data",
      ],
      [text.replace('"version":1', '"version":2'), () => run("bagplot"), "format version 2"],
      ["x,y\n1,2\n", () => run("bagplot"), "not a checkpoint"],
    ];
    for (const [contents, attempt, reason] of cases) {
      writeFileSync(checkpoint, contents);
      const { code, message } = await rejection(attempt());
      expect(code).to.equal("bad-checkpoint");
      expect(message).to.include(reason);
      expect(readFileSync(checkpoint, "utf8")).to.equal(contents);
    }
    expect(await rejection(run("median", { checkpoint: folder }))).to.include({ code: "unwritable-file" });
  });
});
