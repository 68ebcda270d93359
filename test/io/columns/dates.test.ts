import { expect } from "chai";
import { readdirSync, readFileSync } from "node:fs";
import { readFiles } from "../../../src/io/files.js";
import { read, readPath, refuses, save } from "../scratch.js";

describe("dates in a file", () => {
  const text = "day,x\n2024-02-29,1\nNA,2\n2024-03-01 12:00:00.5,3\n";

  it("are read as milliseconds if their column is named", async () => {
    const { data, dates, dropped } = await read(text, { columns: ["day", "x"] });
    expect(data.day).to.deep.equal([Date.UTC(2024, 1, 29), NaN, Date.UTC(2024, 2, 1, 12, 0, 0, 500)]);
    expect([dates, dropped]).to.deep.equal([["day"], 1]);
    expect(await read(text)).to.deep.include({ columns: ["x"], dates: [], others: ["day"] });
  });

  it("are the same in every format", async () => {
    const folder = "test/io/fixtures/written";
    const lines = readFileSync(`${folder}/twin.csv`, "utf8").trim().split("\n").slice(1);
    const columns = ["day", "tick"];
    const expected = [4, 3].map((back) => lines.map((line) => Date.parse(line.split(",").at(-back))).sort());
    for (const file of readdirSync(folder).filter((name) => !name.startsWith("uncomputed"))) {
      const { data, dates } = await readPath(`${folder}/${file}`, { columns });
      expect([dates, ...columns.map((name) => data[name].sort())], file).to.deep.equal([
        columns,
        ...expected,
      ]);
    }
  });

  it("are refused if they are not plainly dates", async () => {
    const options = { columns: ["day"] };
    await refuses(read("day,x\n03/05/2024,1\n", options), "not-a-number", "line 2", "2024-03-31");
    await refuses(read("day,x\n2023-02-28,1\n2023-02-29,1\n", options), "not-a-number", "line 3", "calendar");
    await refuses(read("day,x\n45000,1\n2023-02-28,1\n", options), "mixed-units", "line 3");
    await refuses(readFiles([save(text), save("day,x\n45000,1\n")], options), "mixed-units");
    await refuses(read(text, { weights: "day" }), "bad-weight", "line 2");
  });
});

describe("a value that has no logarithm", () => {
  it("is refused with its file and line, unless its row is dropped", async () => {
    const paths = [save("x,y\n1,1\n0,\n"), save("x,y\n2,-1\n0,3\n", "second.csv")];
    await refuses(readFiles(paths, { positive: ["x"] }), "not-positive", 'second.csv, line 3, column "x"');
    expect((await readFiles([paths[0]], { positive: true })).dropped).to.equal(1);
  });
});
