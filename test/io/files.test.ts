import { expect } from "chai";
import fc from "fast-check";
import iconv from "iconv-lite";
import { truncateSync } from "node:fs";
import Papa from "papaparse";
import { readFiles } from "../../src/io/files.js";
import { Scanner } from "../../src/io/grid/scanner.js";
import { groupRows, readTable } from "../../src/input/read.js";
import { gives, newFolder, read, refuses, save } from "./scratch.js";

describe("the layout of a text file", () => {
  const xy = { x: [1.5, 3], y: [2.5, 4] };

  it("is found in very small files", async () => {
    await gives("x,y\n1,2", { x: [1], y: [2] });
    await gives("x\n1\n2\n", { x: [1, 2] });
    await gives("7", { 1: [7] });
    await gives("1,2\n3,4\n", { 1: [1, 3], 2: [2, 4] });
    await gives("body mass\n1\n2\n", { "body mass": [1, 2] });
    await gives("x,y\nNA,1\n2,3\n", { x: [NaN, 2], y: [1, 3] });
    await gives("K,Na\n1,2\n", { K: [1], Na: [2] });
  });

  it("is not misled by decimal commas", async () => {
    for (const gap of [";", "\t", " ", "|"]) {
      await gives(`x${gap}y\n1,5${gap}2,5\n3${gap}4\n`, xy);
      await gives(`1,5${gap}2,5\n3,5${gap}4,5\n`, { 1: [1.5, 3.5], 2: [2.5, 4.5] });
    }
    await gives("x, cm;y, cm\n1,5;2,5\n3,5;4,5\n", { "x, cm": [1.5, 3.5], "y, cm": [2.5, 4.5] });
    await gives("x\n1,5\n2\n2,25\n", { x: [1.5, 2, 2.25] });
  });

  it("is not misled by delimiters within labels", async () => {
    await gives("tags,x,y\na;b,1.5,2.5\nc;d,3,4\n", xy);
    await gives("lot,x,y\nlot 1 2 3,1.5,2.5\nlot 4 5 6,3,4\n", xy);
    await gives("name\tx\ty\nLee, Ann\t1.5\t2.5\nWu, Bo\t3\t4\n", xy);
    await gives(
      "city  x  y\nNew York  1.5  2.5\nSan Jose  3  4\n",
      { ...xy, city: ["New York", "San Jose"] },
      { by: ["city"] },
    );
    await gives('x\n"1,5"\n"2,5"\n', { x: [1.5, 2.5] });
    await gives('size,x,y\n5" nail,1.5,2.5\n"Big" Jim,3,4\n', xy);
  });

  it("is found under the headers that other programs write", async () => {
    await gives("# x y\n1.5 2.5\n3 4\n", xy);
    await gives("# x,y\n1.5,2.5\n3,4\n", xy, { columns: ["x", "y"] });
    await gives("    x   y\n1 1.5 2.5\n2 3.0 4.0\n", xy);
    await gives(",x,y\n0,1.5,2.5\n1,3,4\n", xy);
    await gives(",0,1\n0,1.5,2.5\n1,3,4\n", { 0: xy.x, 1: xy.y });
    await gives("| x | y |\n|---|---|\n| 1.5 | 2.5 |\n| 3 | 4 |\n", xy);
    await gives("```csv\nx,y\n1.5,2.5\n3,4\n```\n", xy);
    await gives("Author,Ann\nYear,2024\n\nx,y\n1.5,2.5\n3,4\n", xy);
    await gives("Birds of Biscoe\nx y\n1.5 2.5\n3 4\n", xy);
    await gives("Some birds\n\n1.5,2.5\n3,4\n", { 1: xy.x, 2: xy.y });
    await gives(`${"# note, 1\n".repeat(500)}x,y\n1.5,2.5\n3,4\n`, xy);
  });

  it("takes the row with the chosen names for the header", async () => {
    await gives("Report,March\nx,y\n1.5,2.5\n3,4\n", xy, { columns: ["x", "y"] });
    await gives("X\n\nx,y\n1.5,2.5\n3,4\n", { x: xy.x }, { columns: ["x"] });
  });

  it("names the flag where it cannot tell", async () => {
    const titled = "Report,March\nx,y\n1.5,2.5\n3,4\n";
    const guessed = await read(titled);
    expect(guessed.data).to.deep.equal({ Report: xy.x, March: xy.y });
    expect(guessed.notes).to.include("line 2").and.include("--skip 1");
    await gives(titled, xy, { skip: 1 });

    const years = "land,2019,2020\nA,1,2\nB,3,4\n";
    await refuses(read(years), "ambiguous-header", "--header", "--no-header");
    await gives(years, { 2019: [1, 3], 2020: [2, 4] }, { header: true });
    await gives(years, { 2: [2019, 1, 3], 3: [2020, 2, 4] }, { header: false });

    const pairs = "x\n1,5\n2,5\n";
    await refuses(read(pairs), "ambiguous-delimiter", "--decimal comma", "--delimiter comma");
    await gives(pairs, { x: [1.5, 2.5] }, { decimal: "comma" });

    const footed = "x,y\n1.5,2.5\n3,4\n\nSource: us\n";
    await refuses(read(footed), "ragged-rows", "line 5", "--max-rows 2");
    await gives(footed, xy, { maxRows: 2 });
    expect((await read("g,x\na,1\nb,2\nTotal,3\n")).notes).to.include("--max-rows 2");
  });

  it("never takes a mistyped first row for a title or a header", async () => {
    for (const text of [
      "x\n1O.2\n3\n4\n",
      "x,y\n1O.2,1\n3,4\n5,6\n",
      "1O.2,1\n3,4\n5,6\n",
      ",x\na,1O.2\nb,3\nc,4\n",
    ]) {
      await refuses(read(text), "not-a-number", '"1O.2"');
    }
  });

  it("refuses ragged rows", async () => {
    await refuses(read("x,y\n1,2\n3\n5,6\n"), "ragged-rows", "line 3", "1 cell");
    await refuses(read("x,y\n1,2\n3,4,5\n"), "ragged-rows", "line 3", "3 cells");
    await refuses(read("x,y\n1,2,3\n4,5\n"), "ragged-rows", "line 2", "3 cells");
    await refuses(read("x,y\n1,2\n3\n"), "ragged-rows", "line 3");
    await refuses(read("1,2\n3,4,5\n6,7\n"), "ragged-rows", "line 2");
    await refuses(read("x,y,z\n1,2\n3,4\n"), "ragged-rows", "line 2");
    await refuses(read('g,x\na,1\n"b,2\nc,3\n'), "bad-quote", "line 3");
    await refuses(read('"g,x\na,1\n'), "bad-quote", "line 1");
  });

  it("tells apart columns of one name", async () => {
    const { data, notes } = await read("x,x\n1,2\n");
    expect(data).to.deep.equal({ x: [1], x_2: [2] });
    expect(notes).to.include('"x_2"');
  });
});

describe("numbers in a text file", () => {
  it("are the doubles that Number gives", async () => {
    const values = fc.sample(fc.double({ noNaN: true, noDefaultInfinity: true }), { seed: 1, numRuns: 1000 });
    const short = fc.sample(fc.tuple(fc.maxSafeInteger(), fc.nat(15), fc.nat(18)), {
      seed: 1,
      numRuns: 3000,
    });
    const texts = [
      ...values.map(String),
      ...short.map(([n, cut, places]) => (n / 10 ** cut).toFixed(places)),
    ];
    texts.push(".5", "-.5", "5.", "+5", "1E3", "007", "-0.000");
    await gives(`x\n${texts.join("\n")}`, { x: texts.map(Number) });
  });

  it("may have separators of thousands", async () => {
    await gives("x\ty\n1,234,567.5\t1\n−1,234\t1\n12,34,567\t1\n", {
      x: [1234567.5, -1234, 1234567],
      y: [1, 1, 1],
    });
    await gives("x;y\n1.234.567,5;1\n-1.001;1\n1 234;1\n", { x: [1234567.5, -1001, 1234], y: [1, 1, 1] });
  });

  it("are settled by a numeral far below, or in another column", async () => {
    const { data } = await read(`x\ty\n${"1,234\t1\n".repeat(50_000)}1,5\t1\n`);
    expect([data.x[0], data.x.at(-1)]).to.deep.equal([1.234, 1.5]);
    await gives("x;y\n1.234;2,5\n", { x: [1234] }, { columns: ["x"] });
    await gives("x,y\n1.234,2\n", { x: [1.234], y: [2] });
  });

  it("are refused if they stay ambiguous", async () => {
    const text = "x\ty\n12\t1\n1,234\t2\n";
    await refuses(
      read(text),
      "ambiguous-number",
      "line 3",
      '"x"',
      '"1,234"',
      "--decimal comma",
      "--decimal point",
    );
    await gives(text, { x: [12, 1.234], y: [1, 2] }, { decimal: "comma" });
    await gives(text, { x: [12, 1234], y: [1, 2] }, { decimal: "point" });
    await refuses(read("x;y\n1.234;1\n"), "ambiguous-number", "--decimal");
  });

  it("are refused if their marks disagree", async () => {
    await refuses(read("x;y\n1.5;1\n2,5;1\n"), "not-a-number", "line 3", '"2,5"', '"1.5"');
    await refuses(read("x;y\n1.5;1\n", { decimal: "comma" }), "not-a-number", "--decimal");
  });

  it("are never read from what only begins like one", async () => {
    for (const cell of [
      "1O.2",
      "0x10",
      "1.2.3",
      "1,2,3",
      "12 34",
      "1e",
      "-",
      ".",
      "5%",
      "1_000",
      "2024-01-02",
      "true",
    ]) {
      await refuses(read(`x\ty\n1\t1\n2\t2\n${cell}\t3\n`), "not-a-number", JSON.stringify(cell));
    }
    for (const cell of ["Inf", "-Infinity", "1e999", "9".repeat(400)]) {
      await refuses(read(`x,y\n1,1\n${cell},2\n`), "not-finite", "line 3");
    }
  });

  it("may be wide digits, or a spreadsheet's errors", async () => {
    await gives("x,y\n－３７．８,#DIV/0!\n#VALUE!,2\n", { x: [-37.8, NaN], y: [NaN, 2] });
  });

  it("may be missing in the user's own way", async () => {
    await gives("x,y\n-999,1\n?,2\n3,\n", { x: [NaN, NaN, 3], y: [1, 2, NaN] }, { na: ["-999", "?"] });
    await refuses(read("x,y\n1,1\n\n2,NA\n", { missing: "error" }), "missing-value", "line 4", '"y"');
  });
});

describe("the columns of a file", () => {
  it("take their type from all their rows", async () => {
    const late = await read(`x,y\n${"1,\n".repeat(100_000)}2,3\n`);
    expect(late).to.deep.include({ columns: ["x", "y"], dropped: 100_000 });
    const labels = await read(`x,id\n${"1,7\n".repeat(2000)}${"1,A7\n".repeat(3000)}`);
    expect(labels).to.deep.include({ columns: ["x"], leftOut: ["id"] });
    expect((await read("x,price\n1,$5\n")).leftOut).to.deep.equal(["price"]);
  });

  it("report a bad cell by file, line, column and value", async () => {
    const text = `Title\r\n\r\ng,x\r\n"two\r\nlines",1\r\n\r\n${"a,1\r\n".repeat(100_000)}b,1O.2\r\n`;
    for (const options of [{}, { columns: ["x"] }]) {
      const { place } = await refuses(
        read(text, options),
        "not-a-number",
        'data.csv, line 100007, column "x": "1O.2"',
      );
      expect(place).to.include({ line: 100_007, column: "x", value: "1O.2" });
    }
    await refuses(read('{"x":1}\n\n{"x":true}\n'), "not-a-number", "line 3", "true");
    await refuses(read('[{"x":1},{"x":"1O"}]'), "not-a-number", "record 2");
    await refuses(read('{"x":1}\n{"x":\n{"x":3}'), "bad-json", "line 2");
    await refuses(read('[{"x":1},{"x":-Infinity}]'), "not-finite", "record 2");
    await refuses(read("// mine\n[1]", {}, "a.json"), "bad-json");
    await refuses(read("[[1,2],[3]]"), "ragged-rows", "record 2");
  });

  it("are suggested when mistyped", async () => {
    const text = "length,width\n1,2\n";
    await refuses(read(text, { columns: ["lenght"] }), "unknown-column", 'Did you mean "length"?');
    await refuses(read('[{"width":1}]', { by: ["widht"] }), "unknown-column", 'Did you mean "width"?');
    await gives(text, { Width: [2] }, { columns: ["Width"] });
    await refuses(
      readFiles([save(text), save("length\n1\n", "b.csv")]),
      "unknown-column",
      '"width"',
      "b.csv",
    );
    await refuses(read(text, { columns: ["width"], by: ["width"] }), "duplicate-column");
    await refuses(read(text, { columns: ["width", "Width"] }), "unknown-column");
  });

  it("keep the text of labels", async () => {
    const labels = async (cells) =>
      (await read(`g,x\n${cells.map((g) => `${g},1\n`).join("")}`, { by: ["g"] })).data.g;
    expect(await labels(["007", "7", "7.0", "None", "NA", ""])).to.deep.equal([
      "007",
      "7",
      "7.0",
      "None",
      null,
      null,
    ]);
    expect(await labels(["oak\0\0", "oak"])).to.deep.equal(["oak", "oak"]);
    expect(await labels(["EU", "NA", ""])).to.deep.equal(["EU", "NA", null]);
    expect(await labels(['"a ""b"", c"'])).to.deep.equal(['a "b", c']);
    expect((await read("g,x\nOak,1\noak,2\n", { by: ["g"] })).notes).to.include('"Oak" and "oak"');
  });

  it("suit readTable and groupRows, whatever their names", async () => {
    const { data, columns } = await readFiles([save("__proto__,2,1,w\na,1,2,3\nb,3,,1\na,5,6,0\n")], {
      by: ["__proto__"],
      weights: "w",
    });
    expect(readTable(data, { columns, weights: "w" })).to.deep.include({
      names: ["2", "1"],
      n: 3,
      dropped: 1,
    });
    expect(groupRows(data, ["__proto__"]).map(({ rows }) => [...rows])).to.deep.equal([[0, 2], [1]]);
    await refuses(read("x,w\n1,1\n2,-0.5\n", { weights: "w" }), "bad-weight", "line 3", "-0.5");
  });
});

describe("a file", () => {
  it("is refused if it holds no table", async () => {
    await refuses(read(""), "empty-file");
    await refuses(read("\n \n"), "empty-file");
    await refuses(read("x,y\n"), "no-rows");
    await refuses(read("[]"), "no-rows");
    await refuses(read("a,b\nc,d\n"), "no-columns");
    await refuses(read('{"a":[[1]],"b":[[2]]}'), "not-a-table");
    await refuses(read(Buffer.from("d0cf11e0a1b11ae1", "hex")), "unknown-format", "Excel");
    await refuses(read(Buffer.from(Array.from({ length: 999 }, (_, i) => (i * 37) % 256))), "unknown-format");
    await refuses(readFiles([`${newFolder()}/none.csv`]), "unreadable-file", "no such file");
    await refuses(readFiles([newFolder()]), "unreadable-file", "folder");
  });

  it("is refused from its size alone if it is too large", async () => {
    for (const start of ["PK\x03\x04", "ARROW1", "[\n{\n", `x\n${"1\n".repeat(200_000)}`]) {
      const path = save(start);
      truncateSync(path, 1e9); // The hole takes no space.
      await refuses(readFiles([path]), "too-large", "limit");
    }
  });

  it("may change encoding only when told", async () => {
    const late = `g,x\n${"a,1\n".repeat(100_000)}€,2\n`;
    const guessed = await read(iconv.encode(late, "windows-1252"), { by: ["g"] });
    expect(guessed.data.g.at(-1)).to.equal("€");
    expect(guessed.notes).to.include("--encoding");
    await gives(iconv.encode("вес\n1\n", "windows-1251"), { вес: [1] }, { encoding: "windows-1251" });
    const mixed = Buffer.concat([Buffer.from("é"), iconv.encode(late, "windows-1252")]);
    await refuses(read(mixed), "bad-encoding", "--encoding");
    await refuses(read("x\n1\n", { encoding: "klingon" }), "bad-option", "klingon");
  });

  it("keeps characters that span two reads", async () => {
    const { data } = await read(`g,x\n${"鳥鳥鳥鳥鳥鳥🐧,1\n".repeat(50_000)}`, { by: ["g"] });
    expect([...new Set(data.g)]).to.deep.equal(["鳥鳥鳥鳥鳥鳥🐧"]);
  });
});

describe("Scanner", () => {
  it("reads back what Papa Parse writes, wherever the text is cut", () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a1 ,;"\n\r\t'), maxLength: 5 });
    const table = fc.array(fc.array(cell, { minLength: 2, maxLength: 4 }), { minLength: 1, maxLength: 5 });
    const dialect = fc.record({
      delimiter: fc.constantFrom(",", ";", "\t"),
      newline: fc.constantFrom("\n", "\r\n", "\r"),
      quotes: fc.boolean(),
    });
    const property = fc.property(table, dialect, fc.integer({ min: 1, max: 9 }), (rows, config, step) => {
      const text = Papa.unparse(rows, config);
      const scanner = new Scanner(config.delimiter, "test");
      const found = [];
      for (let start = 0; start < text.length; start += step) {
        scanner.feed(text.slice(start, start + step), start + step >= text.length);
        while (scanner.next()) found.push(scanner.cells());
      }
      expect(found).to.deep.equal(rows.map((row) => row.map((value) => value.trim())));
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
