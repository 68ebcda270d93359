// What earlier releases stored must open whole. The files were written by the release that names their folder.
import { expect } from "chai";
import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { byGroup } from "../../dist/batch/index.js";
import { regionContains, verifyMedian } from "../../dist/index.js";
import { createPool } from "../../dist/parallel/index.js";
import { classify, depthClassifier } from "../../dist/stats/index.js";

const STORED = resolve("test/stored/0.1.0");
const read = (file) => readFileSync(join(STORED, file), "utf8");
const parse = (file) => JSON.parse(read(file));

describe("the checkpoints of 0.1.0", () => {
  let cwd;
  before(() => cpSync(STORED, (cwd = mkdtempSync(join(tmpdir(), "halfspace-"))), { recursive: true }));
  after(() => rmSync(cwd, { recursive: true }));

  /**
   * A median has many certificates, and the engine may find another than 0.1.0 did. So each median that is worked out
   * afresh must prove itself, and then takes the old certificate and effort. Those from the file are left as they are.
   */
  function withOldProofs(stdout, expected, resultsKept) {
    const medians = JSON.parse(stdout);
    for (const [i, median] of medians.entries()) {
      const rows = parse("rows.json").filter(({ site }) => site === median.group.site);
      expect(verifyMedian(rows, median)).to.equal(true);
      if (i >= resultsKept)
        Object.assign(median, { certificate: expected[i].certificate, effort: expected[i].effort });
    }
    return medians;
  }

  for (const { analysis, checkpoint, args, resultsKept, expectedStdout } of parse("manifest.json")
    .checkpoints) {
    it(`carry on from ${checkpoint}`, async () => {
      const command = [resolve("dist/cli/main.js"), ...args, "--workers", "1"];
      const { stdout, stderr } = await promisify(execFile)(process.execPath, command, { cwd });
      expect(stderr).to.include(`holds ${resultsKept} finished`);
      if (analysis !== "median") return expect(stdout).to.equal(read(expectedStdout));
      const expected = parse(expectedStdout);
      expect(JSON.stringify(withOldProofs(stdout, expected, resultsKept))).to.equal(JSON.stringify(expected));
    });
  }

  it("open with points of their own, and whether or not their defaults are typed out again", async () => {
    const pool = createPool();
    await pool.close(); // So every result must come from the file.
    const run = (analysis, file, options) =>
      byGroup(analysis, parse("rows.json"), {
        by: "site",
        columns: ["x", "y"],
        pool,
        checkpoint: join(cwd, file),
        ...options,
      });
    const at = [{ x: 2.5, y: 3 }, { x: 11, y: 2 }, { x: null, y: 1 }]; // prettier-ignore
    const [north] = await run("depth", "depth-at.ckpt", { at });
    expect([...north.depths]).to.deep.equal([2, 0, NaN]);
    const expected = [[5, 9], [1], [15, 16, 18, 21], []]; // prettier-ignore
    for (const options of [{}, { factor: 3 }, { factor: 3, strategy: "incremental" }])
      expect(
        (await run("outliers", "typed-defaults.ckpt", options)).map(({ outliers }) => outliers),
      ).to.deep.equal(expected);
  });
});

describe("the saved results of 0.1.0", () => {
  it("classify, as a classifier of format version 1", () => {
    const { points, ...expected } = parse("classifier.expected.json");
    const fresh = depthClassifier(parse("rows.json"), { labels: "site", columns: ["x", "y"] });
    expect(fresh.version).to.equal(1);
    for (const classifier of [parse("classifier.json"), JSON.parse(JSON.stringify(fresh))]) {
      const { labels, outsiders, depths } = classify(classifier, points);
      expect({ labels, outsiders, depths: depths.map((own) => [...own]) }).to.deep.equal(expected);
    }
    expect(() => classify({ ...fresh, version: 3 }, points)).to.throw(
      /format version 3.*reads versions 1 and 2/,
    );
  });

  it("verify as the median", () => {
    expect(verifyMedian(parse("rows.json"), parse("median.json"))).to.equal(
      parse("median.verify.expected.json"),
    );
  });

  it("hold the points of their region", () => {
    const { points, contains } = parse("region.expected.json");
    expect(regionContains(parse("region.json"), points)).to.deep.equal(contains);
  });
});
