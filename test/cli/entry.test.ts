import { expect } from "chai";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

const run = (...args) => spawnSync(process.execPath, ["dist/cli/main.js", ...args], { encoding: "utf8" });

describe("the command", () => {
  it("prints its help and its version", () => {
    const { version } = JSON.parse(readFileSync("package.json", "utf8"));
    expect(run("--version")).to.include({ status: 0, stdout: `${version}\n` });
    expect(run("--help"))
      .to.include({ status: 0 })
      .and.have.property("stdout")
      .that.includes("Usage: halfspace");
  });

  it("exits with 2 and one message when it is misused or its input is bad", () => {
    for (const args of [["--nonsense"], ["nonsense"], ["solve", "enclosing-ball", "no-such-file.json"]]) {
      const { status, stdout, stderr } = run(...args);
      expect([status, stdout]).to.deep.equal([2, ""]);
      expect(stderr).to.match(/^halfspace: .*\n$/);
    }
  });
});
