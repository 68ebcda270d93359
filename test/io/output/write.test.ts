import { expect } from "chai";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { formatJson, formatOfPath, formatRows } from "../../../src/io/output/format.js";
import { readJson, readText } from "../../../src/io/source/text.js";
import { checkWritable, writeWhole } from "../../../src/io/output/write.js";
import { newFolder, refuses, save } from "../scratch.js";

describe("readText and readJson", () => {
  it("undo gzip, UTF-16 and the byte-order mark", async () => {
    const path = save(gzipSync(Buffer.from('\uFEFF{"é": [1]}', "utf16le")));
    expect(await readText(path)).to.equal('{"é": [1]}');
    expect(await readJson(path)).to.deep.equal({ é: [1] });
  });

  it("say where JSON goes wrong", async () => {
    await refuses(readJson(save('{\n"a": 1,\n}', "bad.json")), "bad-json", "bad.json, line 3");
    await refuses(readJson(save(" ")), "empty-file");
  });
});

describe("writeWhole", () => {
  it("writes strings, bytes and sequences of both", async () => {
    const path = save("old");
    await writeWhole(path, ["a", Buffer.from("b"), "c".repeat(100_000), "é"]);
    expect(readFileSync(path, "utf8")).to.equal(`ab${"c".repeat(100_000)}é`);
    await writeWhole(path, Uint8Array.of(65));
    expect(readFileSync(path, "utf8")).to.equal("A");
  });

  it("leaves the old file, and nothing else, when the contents fail", async () => {
    const path = save("old");
    const failure = new Error("midway");
    function* contents() {
      yield "new".repeat(100_000);
      throw failure;
    }
    expect(await writeWhole(path, contents()).catch((error) => error)).to.equal(failure);
    expect(readFileSync(path, "utf8")).to.equal("old");
    expect(readdirSync(dirname(path))).to.deep.equal(["data.csv"]);
  });

  it("keeps permissions and links, even one to a file not yet there", async () => {
    const existing = save("old");
    chmodSync(existing, 0o600);
    for (const target of [existing, join(newFolder(), "new")]) {
      const link = join(newFolder(), "link");
      symlinkSync(target, link);
      await writeWhole(link, "new");
      expect(lstatSync(link).isSymbolicLink()).to.equal(true);
      expect(readFileSync(target, "utf8")).to.equal("new");
    }
    expect(statSync(existing).mode & 0o777).to.equal(0o600);
  });

  it("refuses what checkWritable refuses", async () => {
    for (const attempt of [checkWritable, (path) => writeWhole(path, "text")]) {
      await refuses(attempt(join(newFolder(), "none", "out")), "unwritable-file", "folder does not exist");
      await refuses(attempt(newFolder()), "unwritable-file", "is a folder");
      await refuses(attempt(join(save(""), "out")), "unwritable-file", "not a folder");
    }
    const folder = newFolder();
    await checkWritable(join(folder, "out"));
    expect(readdirSync(folder)).to.deep.equal([]);
  });
});

describe("formatRows", () => {
  const format = (names, rows, kind) => [...formatRows(names, rows, kind)].join("");
  const rows = [
    ["鳥", -1.5],
    ["a\nb", NaN],
    [null, 10],
  ];

  it("aligns a table", () => {
    expect(format(["g", "x"], rows, "table")).to.equal(
      "g          x\n鳥      -1.5\na\\x0ab    NA\nNA        10\n",
    );
  });

  it("writes CSV and JSON", () => {
    expect(format(["g", "x"], rows, "csv")).to.equal('g,x\n鳥,-1.5\n"a\nb",\n,10\n');
    expect(JSON.parse(format(["g", "x"], rows, "json"))).to.deep.equal([
      { g: "鳥", x: -1.5 },
      { g: "a\nb", x: null },
      { g: null, x: 10 },
    ]);
    expect(JSON.parse(format(["g"], [], "json"))).to.deep.equal([]);
  });

  it("keeps labels as text in a spreadsheet", () => {
    const labels = ["=1+1", "+1", "-A1", "@x", "007", "1E5", "-3", "2024", 'a"b'];
    const lines = format(
      ["=g"],
      labels.map((label) => [label]),
      "csv",
    )
      .trimEnd()
      .split("\n");
    expect(lines).to.deep.equal([
      "'=g",
      "'=1+1",
      "'+1",
      "'-A1",
      "'@x",
      "'007",
      "'1E5",
      "-3",
      "2024",
      '"a""b"',
    ]);
  });

  it("writes any result as JSON", () => {
    const text = formatJson({ point: Float64Array.of(-1e-7, NaN), label: "[\n 1, 2]" });
    expect(text).to.equal('{\n  "point": [-1e-7, null],\n  "label": "[\\n 1, 2]"\n}\n');
    expect(["a.CSV", "a.json", "a.txt", undefined].map(formatOfPath)).to.deep.equal([
      "csv",
      "json",
      undefined,
      undefined,
    ]);
  });
});
