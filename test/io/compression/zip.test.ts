import { expect } from "chai";
import { strToU8, zipSync } from "fflate";
import { readFileSync } from "node:fs";
import { read, refuses } from "../scratch.js";

const zip = (files, level = 6) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(files).map(([name, file]) => [name, typeof file === "string" ? strToU8(file) : file]),
      ),
      { level },
    ),
  );

describe("a zip archive", () => {
  it("gives its one table, whatever comes with it", async () => {
    const extras = {
      "__MACOSX/._a.csv": "\0",
      "README.txt": "Hello",
      "Metadata_a.csv": "k,v\n1,2\n",
      "a.pdf": "%PDF",
    };
    for (const files of [
      { "data/a.dat": "x\n1\n" },
      { ...extras, "a.csv": "x\n1\n" },
      { "a.json": '[{"x":1}]' },
    ]) {
      expect((await read(zip(files))).data).to.deep.equal({ x: [1] });
    }
    for (const name of ["polars.parquet", "pandas-merged.xlsx"]) {
      const archive = zip({ [name]: readFileSync(`test/io/fixtures/written/${name}`) });
      expect((await read(archive, { columns: ["x"] })).data.x[0]).to.equal(4750.01);
    }
  });

  it("has one of several tables chosen by --sheet", async () => {
    const archive = zip({ "a.csv": "x\n1\n", "b.csv": "x\n2\n3\n1O\n" });
    await refuses(read(archive), "ambiguous-archive", '"a.csv", "b.csv"', "--sheet");
    expect((await read(archive, { sheet: "a.csv" })).data.x).to.deep.equal([1]);
    await refuses(read(archive, { sheet: "2" }, "two.zip"), "not-a-number", "two.zip/b.csv, line 4");
  });

  it("is refused if it is damaged, nested or a document", async () => {
    const archive = zip({ "a.csv": "x\n12345\n" }, 0);
    await refuses(read(zip({ "inner.zip": archive })), "unknown-format", "within an archive");
    archive.write("9", archive.indexOf("12345"));
    await refuses(read(archive), "damaged-file", "checksum");
    await refuses(read(zip({ mimetype: "", "content.xml": "" })), "unknown-format", "OpenDocument");
  });
});
