import { expect } from "chai";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

function run(line, input, ...more) {
  const args = ["dist/cli/main.js", "curves", "-", ...line.split(" "), ...more];
  return spawnSync(process.execPath, args, { input, encoding: "utf8" });
}

const WIDE = "g,id,t0,t1\nb,9,1,1\na,1,0,1\na,2,0,2\na,3,0,3\na,4,0,4\na,5,0,50\na,6,0,NA\n";

describe("halfspace curves", () => {
  it("lists the curves of a wide table, and finishes the groups that it can", () => {
    const { status, stdout, stderr } = run("--by g --label id -f csv", WIDE);
    expect(stdout.trimEnd().split("\n")).to.deep.equal([
      "row,g,id,depth,status,shape_outlier",
      "1,a,1,0.7,outer,false",
      "2,a,2,0.85,central,false",
      "3,a,3,0.9,median,false",
      "4,a,4,0.85,central,false",
      "5,a,5,0.7,outlier,false",
      "6,a,6,,,",
    ]);
    expect(status).to.equal(3);
    expect(stderr).to.contain('Group "b": At least two');
  });

  it("speaks of the input's rows in JSON", () => {
    const [b, a] = JSON.parse(run("--by g --label id -f json --factor 0", WIDE).stdout);
    expect([b.group, b.error.code]).to.deep.equal([{ g: "b" }, "too-few"]);
    expect(a).to.deep.include({ rows: [1, 2, 3, 4, 5, 6], median: 3, outliers: [1, 5], dropped: 1 });
  });

  it("reads a long table with dates, and draws it", () => {
    const folder = mkdtempSync(join(tmpdir(), "halfspace-"));
    const plot = join(folder, "plot.json");
    const long = "id,t,y\na,2024-01-02,1\nb,2024-01-02,2\nc,2024-01-02,3\na,2024-01-01,0\nb,2024-01-01,0\n";
    const { stdout, stderr } = run("--curve id --time t --value y -f json --plot", long, plot);
    const spec = JSON.parse(readFileSync(plot, "utf8"));
    rmSync(folder, { recursive: true });
    expect(stderr).to.equal("Dropped 1 curve with a gap.\n");
    expect(JSON.parse(stdout)).to.deep.include({
      names: ["a", "b", "c"],
      grid: ["2024-01-01T00:00:00.000Z", "2024-01-02T00:00:00.000Z"],
      depths: [1, 1, null],
      central: { lower: [0, 1], upper: [0, 2] },
    });
    expect(spec.encoding.x.type).to.equal("temporal");
  });

  it("names the flag that a long table lacks", () => {
    const { status, stderr } = run("--curve id --value t0", WIDE);
    expect(status).to.equal(2);
    expect(stderr).to.contain("--time is not given");
  });
});
