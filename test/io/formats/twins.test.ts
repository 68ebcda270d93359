// Files that other programs wrote, each against the same table as plain CSV. fixtures/write.py makes written/.
import { expect } from "chai";
import { Command } from "commander";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { addInputOptions, parseNames } from "../../../src/cli/input.js";
import { readPath, refuses } from "../scratch.js";

const WRITTEN = "test/io/fixtures/written";
const CASES = "test/io/fixtures/cases";

describe("a table that another program wrote", () => {
  const by = ["site", "id", "day", "tick"];
  const files = readdirSync(WRITTEN).filter((name) => !/^(twin|uncomputed)/.test(name));
  const rowsOf = ({ data }) =>
    data.x
      .map((_, i) => [data.x[i], data.y[i], ...by.map((name) => data[name][i])])
      .sort(([a], [b]) => a - b);

  for (const file of files) {
    it(`is read from ${file} as from its CSV twin`, async () => {
      const expected = rowsOf(await readPath(`${WRITTEN}/twin.csv`, { by }));
      for (const options of [{ by }, { by, columns: ["x", "y"] }]) {
        const result = await readPath(`${WRITTEN}/${file}`, options);
        expect(result.columns).to.deep.equal(["x", "y"]);
        expect(rowsOf(result)).to.deep.equal(expected);
      }
    });
  }

  it("has each column that is left out named", async () => {
    for (const file of ["twin.csv", "polars.parquet", "polars-lz4.arrow", "duckdb-folder", "pandas.jsonl"]) {
      const { columns, leftOut, others } = await readPath(`${WRITTEN}/${file}`, { by: ["ID"] });
      expect([columns, [...leftOut, ...others].sort()], file).to.deep.equal([
        ["x", "y"],
        ["day", "site", "tick"],
      ]);
    }
  });

  it("gives no value for a formula that was never worked out", async () => {
    for (const writer of ["openpyxl", "xlsxwriter"]) {
      const path = `${WRITTEN}/uncomputed-${writer}.xlsx`;
      await refuses(
        readPath(path, { columns: ["x", "y"] }),
        "uncomputed-formula",
        'line 2, column "x"',
        "recalculate",
      );
      await refuses(readPath(path, { by: ["x"] }), "uncomputed-formula");
      const { columns, notes } = await readPath(path, { by });
      expect(columns).to.deep.equal(["y"]);
      expect(notes).to.include('column "x"').and.include("no stored value");
    }
  });

  it("is read without WebAssembly", () => {
    const script = `
      WebAssembly.Instance = WebAssembly.instantiate = function () { throw new RangeError("Out of memory"); };
      const { readFiles } = await import("./dist/io/files.js");
      console.log((await readFiles(process.argv.slice(1), { columns: ["x", "y"] })).rowCount);`;
    const args = ["--input-type=module", "-e", script, ...files.map((file) => `${WRITTEN}/${file}`)];
    const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
    expect(Number(stdout), stderr).to.equal(12 * files.length);
  });
});

describe("an awkward file", () => {
  const { cases } = JSON.parse(readFileSync(`${CASES}/cases.json`, "utf8"));
  const load = (file, flags) => {
    const command = addInputOptions(new Command()).option("--by <g>", "", parseNames);
    return readPath(`${CASES}/${file}`, command.parse(flags, { from: "user" }).opts());
  };

  for (const { file, flags = [], same, sameFlags = flags, orSays, labels } of cases) {
    it(`${file} gives ${same ?? "its labels"}${orSays ? ", or a warning" : ""}`, async () => {
      const { data, notes } = await load(file, flags);
      if (labels) expect([...new Set(data.when.map((label) => label.slice(0, 16)))]).to.have.members(labels);
      else if (orSays) expect(notes).to.match(new RegExp(orSays));
      else expect(Object.values(data)).to.deep.equal(Object.values((await load(same, sameFlags)).data));
    });
  }
});
