import { expect } from "chai";
import { Command } from "commander";
import { spawnSync } from "node:child_process";
import { addInputOptions } from "../../src/cli/input.js";

const flags = (...args) => addInputOptions(new Command().exitOverride()).parse(args, { from: "user" }).opts();

describe("the input flags", () => {
  it("leave everything to the file by default", () => {
    expect(flags()).to.deep.equal({});
  });

  it("become the options of readFiles", () => {
    const given = flags(
      "-c",
      'a, "b, cm"',
      "-c",
      "d e",
      "--delimiter",
      "tab",
      "--decimal",
      ",",
      "--no-header",
    );
    expect(given).to.deep.equal({
      columns: ["a", "b, cm", "d e"],
      delimiter: "\t",
      decimal: "comma",
      header: false,
    });
    expect(flags("--na", "", "--skip", "0", "--max-rows", "5")).to.deep.equal({
      na: [],
      skip: 0,
      maxRows: 5,
    });
  });

  it("refuse values that make no sense", () => {
    const bad = {
      "--skip": "-1",
      "--max-rows": "0",
      "--decimal": "x",
      "--delimiter": "ab",
      "--missing": "no",
      "-c": ",",
    };
    for (const [flag, value] of Object.entries(bad))
      expect(() => flags(flag, value)).to.throw(`not "${value}"`);
  });
});

describe("loadInput", () => {
  it("reads standard input, and keeps its notes to standard error", () => {
    const script = `import("./dist/cli/input.js")
      .then(({ loadInput }) => loadInput(["-"], { by: ["g"] }))
      .then(({ options, by }) => console.log(JSON.stringify({ options, by })))`;
    const input = "g,x,y,cost\n1,1,2,$5\n2,NA,4,$6\n";
    const { stdout, stderr } = spawnSync(process.execPath, ["-e", script], { input, encoding: "utf8" });
    expect(JSON.parse(stdout)).to.deep.equal({ options: { columns: ["x", "y"] }, by: ["g"] });
    expect(stderr)
      .to.include('columns "x", "y"')
      .and.include('Left out "cost"')
      .and.include("Dropped 1 row ");
  });
});
