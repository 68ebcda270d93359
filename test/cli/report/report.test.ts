import { expect } from "chai";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { reportJson } from "../../../dist/cli/report/json.js";
import { ON_PAGE, ON_SCREEN, outline } from "../../../dist/cli/report/outline.js";
import { picturesOf } from "../../../dist/cli/report/pictures.js";
import { reportText } from "../../../dist/cli/report/text.js";
import { tukeyMedian } from "../../../dist/index.js";
import { findOutliers, robustCovariance } from "../../../dist/robust/index.js";
import { normalRows } from "../../parallel/support.js";
import { csvOf, reportOf, x, y } from "./support.js";

const asJson = (value) => JSON.parse(JSON.stringify(value, (_, v) => (ArrayBuffer.isView(v) ? [...v] : v)));
const textOf = async (csv, flags) => reportText(outline(...(await reportOf(csv, flags)), ON_SCREEN));
const jsonOf = async (csv, flags) => JSON.parse(reportJson(...(await reportOf(csv, flags))));

/** Row 31 lies far to the right. */
const COLUMNS = { name: (row) => `site${row}`, x: (row) => (row === 31 ? 50 : x(row)), y };
const SITES = csvOf(40, COLUMNS);

describe("halfspace report", () => {
  it("gives each part as its function does", async () => {
    const rows = Array.from({ length: 40 }, (_, row) => ({ x: +COLUMNS.x(row), y: +y(row) }));
    const report = await jsonOf(SITES);
    expect(report).to.deep.include({ columns: ["x", "y"], n: 40, label: ["name"], outlierNames: ["site31"] });
    expect(report.median).to.deep.equal(asJson(tukeyMedian(rows, { timeLimit: 60 })));
    expect(report.covariance).to.deep.equal(asJson(robustCovariance(rows)));
    expect(report.outliers).to.deep.equal(asJson(findOutliers(rows)));
  });

  it("sets the median beside the mean, and names the outliers", async () => {
    const text = await textOf("name,v\na,1\nb,2\nc,3\nd,4\ne,5\nf,6\ng,119\n");
    // The squares about the mean add up to 11452.
    expect(text).to.match(/v +4 +20 +[\d.]+ +43\.69\n/);
    expect(text).to.include("The median is exact. Its depth is 4 of 7.");
    expect(text).to.match(/ 6 +g +[\d.]+ +v is high\n/);
  });

  it("speaks of the input's rows in groups, and goes on past groups that are too small", async () => {
    const g = (row) => (row === 0 ? "lone" : row === 2 ? "void" : "ab"[row % 2]);
    const csv = csvOf(40, { g, ...COLUMNS, y: (row) => (row === 2 ? "" : y(row)) });
    const [lone, b, empty] = await jsonOf(csv, { by: ["g"] });
    expect(lone).to.deep.include({ group: { g: "lone" }, n: 1, outliers: null, covariance: null });
    expect(empty.error.code).to.equal("no-rows");
    expect([b.outliers.outliers, b.outliers.reasons[0].row, b.outlierNames]).to.deep.equal([
      [31],
      31,
      ["site31"],
    ]);
    expect(b.rows).to.include.members(b.covariance.raw.rows);
    expect(await textOf(csv, { by: ["g"] }))
      .to.include("No row is left of void.")
      .and.match(/ 31 +site31 /);
  });

  it("marks a median that is approximate, with its bounds", async () => {
    const csv = ["a,b,c,d,e,f,g,h", ...normalRows(100, 8, 1, 2)].join("\n");
    expect(await textOf(csv, { timeLimit: 0.02 })).to.match(/is approximate\. .* is from \d+ to \d+\./s);
  });

  it("allows for skew if that explains the outliers, unless a rule is given", async () => {
    const csv = [
      "a,b",
      ...normalRows(200, 2, 1, 2).map((row) => row.map((v) => Math.exp(v).toFixed(3))),
    ].join("\n");
    const { outliers } = await jsonOf(csv);
    expect(outliers.rule).to.equal("skewed");
    expect(outliers.outliers.length).to.be.below(8);
    expect((await jsonOf(csv, { rule: "distance" })).outliers.outliers.length).to.be.above(20);
  });

  it("answers for one row, equal rows, and more columns than rows", async () => {
    const wide = ["a,b,c,d,e,f,g,h,i", ...normalRows(5, 9, 1, 2)].join("\n");
    for (const csv of ["a,b\n1,2\n", "a\n3\n3\n3\n3\n3\n", wide]) {
      const [subject, sections] = await reportOf(csv, { timeLimit: 0.05 });
      const blocks = outline(
        subject,
        sections,
        ON_PAGE,
        csv === wide ? [] : await picturesOf(subject, sections),
      );
      expect(JSON.stringify(blocks))
        .to.include("Tukey median")
        .and.not.match(/NaN|undefined|Infinity/);
    }
  });

  it("writes a page from standard input, in which the table's text stays text", () => {
    const folder = mkdtempSync(join(tmpdir(), "halfspace-"));
    const odd = "</script><img src=x>";
    const input = SITES.replace("site31", `${odd}\x1b`).replace("name,x", `name,${odd}x`);
    const { status, stdout } = spawnSync(
      process.execPath,
      ["dist/cli/main.js", "report", "-", "-o", join(folder, "r.html")],
      {
        input,
        encoding: "utf8",
        env: { ...process.env, TMPDIR: folder },
      },
    );
    const [files, page] = [readdirSync(folder), readFileSync(join(folder, "r.html"), "utf8")];
    rmSync(folder, { recursive: true });
    expect([status, files]).to.deep.equal([0, ["r.html"]]);
    expect(stdout).to.include(`${odd}\\x1b`);
    expect(page.match(/<svg /g)).to.have.length(2);
    expect(page).to.include("&#60;/script&#62;").and.include("&lt;/script&gt;");
    expect(page).not.to.match(/<\/?script|<img|<link|href=/);
  });
});
