import { expect } from "chai";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { byGroup } from "../../dist/batch/index.js";
import { readTable } from "../../src/input/read.js";
import { outlierNotes, ruleAdvice } from "../../src/cli/jobs/depth-outliers.js";
import { depthOutliers } from "../../src/stats/index.js";
import { cases, normalRows } from "../robust/support.js";

const [hbk] = cases;
const csvOf = (header, rows) => [header, ...rows, ""].join("\n");
const run = (line, input) =>
  spawnSync(process.execPath, ["dist/cli/main.js", ...line.split(" ")], { input, encoding: "utf8" });

/** Two rows of a group that is too small, and then hbk. */
const grouped = [["few", 1, 2, 3], ["few", 4, 5, 6], ...hbk.rows.map((row) => ["hbk", ...row])];
const known = hbk.outliers.map((row) => row + 2);

describe("outliers by a rule", () => {
  it("are listed with their reasons, beside a group that is too small", () => {
    const { status, stdout, stderr } = run(
      "outliers - --rule distance --by g -f csv",
      csvOf("g,x,y,z", grouped),
    );
    const [header, few, ...lines] = stdout.trim().split("\n");
    expect([status, header]).to.deep.equal([3, "g,row,x,y,z,distance,why,error"]);
    expect(few).to.contain("at least 4 complete rows");
    expect(lines.map((line) => Number(line.split(",")[1]))).to.deep.equal(known);
    expect(lines[0]).to.contain("z, y and x are high");
    expect(stderr).to.contain('"hbk": 19% of the rows are flagged');
  });

  it("run on threads, and carry on from a checkpoint of the same options only", async () => {
    const folder = mkdtempSync(join(tmpdir(), "halfspace-"));
    const options = { by: "0", rule: "skewed", workers: 1, checkpoint: join(folder, "outliers.jsonl") };
    try {
      const first = await byGroup("outliers", grouped, options);
      expect([first[1].outliers, first[1].reasons.map(({ row }) => row)]).to.deep.equal([known, known]);
      const notes = [];
      expect(
        await byGroup("outliers", grouped, { ...options, onNote: (text) => notes.push(text) }),
      ).to.deep.equal(first);
      expect(notes.join()).to.contain("Carrying on");
      const refusal = await byGroup("outliers", grouped, { ...options, alpha: 0.1 }).catch((error) => error);
      expect(refusal.message).to.contain("options");
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  it("are offered when a table is too wide for the bag", () => {
    const { status, stderr } = run("outliers -", csvOf([..."abcdefghijklmnopqrst"], normalRows(300, 20)));
    expect(status).to.equal(2);
    expect(stderr).to.contain("halfspace outliers - --rule distance");
    expect(ruleAdvice(["it's.csv"], { columns: ["a", "b"] })).to.contain(
      "'it'\\''s.csv' --columns a,b --rule",
    );
  });

  it("are offered when the bag hides rows or is flat, and not otherwise", () => {
    const notesOn = (rows) =>
      outlierNotes([{ key: {}, table: readTable(rows), result: depthOutliers(rows) }], "advice");
    expect(notesOn(hbk.rows)[0]).to.contain("flags 13 rows that the bag hides");
    expect(notesOn([1, 1, 1, 1, 1, 1, 2]).join()).to.match(/1 row is infinite.*advice$/);
    expect(notesOn([1, 2, 3, 4, 5, 6, 50])).to.deep.equal([]);
  });
});
