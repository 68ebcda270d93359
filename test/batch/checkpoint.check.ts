// The cases of checkpoint.test.ts that are too long for `npm test`.
import { expect } from "chai";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { byGroup } from "../../dist/batch/index.js";
import { createPool } from "../../dist/parallel/index.js";
import { normalRows } from "../parallel/support.js";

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

  it("carries on from a file that is cut short or damaged anywhere", async () => {
    const expected = await run("bagplot");
    const whole = readFileSync(checkpoint);
    const headerEnd = whole.indexOf("\n");
    const cuts = [
      0,
      1,
      50,
      headerEnd,
      headerEnd + 1,
      headerEnd + 9,
      whole.length >> 1,
      whole.length - 2,
      whole.length - 1,
    ];
    const digit = whole.indexOf('"n":10') + 4;
    for (const damaged of [
      ...cuts.map((cut) => whole.subarray(0, cut)),
      Buffer.from(whole).fill("7", digit, digit + 1),
    ]) {
      writeFileSync(checkpoint, damaged);
      expect(await run("bagplot")).to.deep.equal(expected);
      const mended = readFileSync(checkpoint);
      expect(await run("bagplot")).to.deep.equal(expected);
      expect(readFileSync(checkpoint).equals(mended)).to.equal(true);
    }
  });
});
