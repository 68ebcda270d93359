import * as flechette from "@uwdata/flechette";
import * as arrow from "apache-arrow";
import { expect } from "chai";
import { parquetWriteBuffer } from "hyparquet-writer";
import iconv from "iconv-lite";
import lz4 from "lz4js";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import writeXlsx from "write-excel-file/node";
import { seededRandom } from "../../../src/core/random.js";
import { readFiles } from "../../../src/io/files.js";
import { read, refuses, save } from "../scratch.js";

// The penguins, with an island that needs more than ASCII, and more than Latin-1.
const [names, ...texts] = readFileSync("datasets/penguins.csv", "utf8")
  .replaceAll("Dream", "Rêve d’€")
  .trim()
  .split("\n")
  .map((line) => line.split(","));
const rows = texts.map((row) =>
  row.map((cell) => (cell === "NA" ? null : /^\d/.test(cell) ? Number(cell) : cell)),
);
const objects = rows.map((row) => Object.fromEntries(row.map((cell, c) => [names[c], cell])));
const column = (c) => rows.map((row) => row[c]);
const columns = Object.fromEntries(names.map((name, c) => [name, column(c)]));
const measures = names.slice(2, 6);
const by = ["island", "sex"];
const clean = Object.fromEntries([
  ...measures.map((name) => [name, columns[name].map((value) => value ?? NaN)]),
  ...by.map((name) => [name, columns[name]]),
]);

function text({
  delimiter = ",",
  na = "NA",
  end = "\n",
  number = String,
  cell = (c) => c,
  header = names,
} = {}) {
  const body = rows.map((row) => row.map((v) => (v === null ? na : typeof v === "number" ? number(v) : v)));
  return [header, ...body].map((row) => row.map(cell).join(delimiter) + end).join("");
}
const quote = (cell) => `"${cell}"`;
const inLocale = (locale) => (value) => value.toLocaleString(locale);
const withRowNames = (csv, corner, delimiter) =>
  csv.replace(
    /^.+$/gm,
    (
      (i) => (line) =>
        (i++ === 0 ? corner : `"${i - 1}"${delimiter}`) + line
    )(0),
  );
const workbook = (sheets) =>
  writeXlsx(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();
const parquet = (floats, options = {}) => {
  const types = ["STRING", "STRING", floats, floats, "INT32", "INT64", "STRING"];
  const data = (c) => column(c).map((v) => (types[c] === "INT64" && v !== null ? BigInt(v) : v));
  const columnData = names.map((name, c) => ({ name, type: types[c], data: data(c) }));
  return Buffer.from(parquetWriteBuffer({ columnData, ...options }));
};

const KINDS = {
  "clean CSV": () => text(),
  "UTF-8 with a mark": () => `\uFEFF${text()}`,
  "UTF-16LE with a mark": () => iconv.encode(text({ delimiter: "\t" }), "utf-16le", { addBOM: true }),
  "UTF-16BE with a mark": () => iconv.encode(text(), "utf-16be", { addBOM: true }),
  "UTF-16LE without a mark": () => iconv.encode(text(), "utf-16le"),
  "UTF-16BE without a mark": () => iconv.encode(text(), "utf-16be"),
  "Windows-1252": () => iconv.encode(text(), "windows-1252"),
  "decomposed accents": () => text().normalize("NFD"),
  "Windows line ends": () => text({ end: "\r\n" }),
  "old Mac line ends": () => text({ end: "\r" }),
  "no last line end": () => text().trimEnd(),
  tabs: () => text({ delimiter: "\t", na: "" }),
  semicolons: () => text({ delimiter: ";" }),
  pipes: () => text({ delimiter: " | " }),
  "aligned spaces": () => text({ delimiter: "", cell: (cell) => cell.padStart(20) }),
  "single spaces": () => text({ delimiter: " ", cell: (cell) => (cell.includes(" ") ? quote(cell) : cell) }),
  "Excel's sep line": () => `sep=:\n${text({ delimiter: ":" })}`,
  "decimal commas": () => text({ delimiter: ";", number: (v) => String(v).replace(".", ",") }),
  "German numbers": () => text({ delimiter: ";", number: inLocale("de") }),
  "French numbers": () => text({ delimiter: "\t", number: inLocale("fr") }),
  "Swiss numbers": () => text({ delimiter: ";", number: inLocale("de-CH") }),
  "quoted English numbers": () => text({ number: inLocale("en"), cell: quote }),
  "quoted German numbers": () => text({ number: inLocale("de"), cell: quote }),
  exponents: () => text({ number: (v) => v.toExponential(18) }),
  "spaces round cells": () => text({ cell: (cell) => ` ${cell} ` }),
  "spaces round quotes": () => text({ cell: (cell) => ` "${cell}" ` }),
  "title rows": () => `Penguins, 2007 to 2009\nExported,2024\n\n${text()}`,
  "padded title rows": () => `Penguins,,,,,,\nYear,2024,,,,,\n,,,,,,\n${text()}`,
  comments: () => `# Palmer, Antarctica\n# 344 birds\n${text()}# end\n`,
  "empty rows": () => `\n${text({ end: "\n\n" })},,,,,,\n  \n`,
  "a delimiter at each line's end": () => text({ end: ",\n" }),
  "an empty first column": () => text().replace(/^(?=.)/gm, ","),
  "R's write.csv": () => withRowNames(text(), '"",', ","),
  "R's write.table": () => withRowNames(text({ delimiter: " ", cell: quote }), "", " "),
  ...Object.fromEntries(
    ["", "N/A", "#N/A", "null", "NULL", "NaN"].map((na) => [`"${na}" for missing`, () => text({ na })]),
  ),
  gzip: () => gzipSync(text()),
  "JSON objects": () => JSON.stringify(objects, null, 2),
  "JSON objects that omit what is missing": () => JSON.stringify(objects, (_, value) => value ?? undefined),
  "JSON objects of strings": () => JSON.stringify(objects, (_, v) => (typeof v === "number" ? String(v) : v)),
  "JSON with Python's NaN": () => JSON.stringify(objects).replaceAll("null", "NaN"),
  "JSON columns": () => JSON.stringify(columns),
  "JSON rows under a header": () => JSON.stringify([names, ...rows]),
  "JSON in a wrapper": () => JSON.stringify({ count: 344, results: objects }),
  "JSON as pandas writes it": () =>
    JSON.stringify(Object.fromEntries(names.map((n) => [n, { ...columns[n] }]))),
  "JSON rows keyed by number": () => JSON.stringify({ ...objects }),
  "JSON Lines with old Mac line ends": () => objects.map((row) => JSON.stringify(row)).join("\r"),
  "JSON as pandas splits it": () => JSON.stringify({ columns: names, index: [...rows.keys()], data: rows }),
  "JSON in UTF-16": () => iconv.encode(JSON.stringify(objects), "utf-16le", { addBOM: true }),
  "JSON Lines": () => objects.map((row) => `${JSON.stringify(row)}\r\n`).join(""),
  "gzipped JSON Lines": () => gzipSync(objects.map((row) => JSON.stringify(row)).join("\n")),
  Parquet: () => parquet("DOUBLE"),
  "Parquet in single precision and many row groups": () => parquet("FLOAT", { rowGroupSize: 50 }),
  "gzipped Parquet": () => gzipSync(parquet("DOUBLE")),
  "an Arrow file": () => arrow.tableToIPC(arrow.tableFromJSON(objects), "file"),
  "an Arrow stream": () => arrow.tableToIPC(arrow.tableFromJSON(objects), "stream"),
  "Feather with LZ4": () => {
    const codec = flechette.CompressionType.LZ4_FRAME;
    flechette.setCompressionCodec(codec, { encode: (bytes) => lz4.compress(bytes), decode: null });
    return flechette.tableToIPC(flechette.tableFromArrays(columns), { format: "file", codec });
  },
  "an Arrow stream in which Flechette confuses the dictionaries": () => {
    const type = flechette.dictionary(flechette.utf8());
    const table = flechette.tableFromArrays(columns, { types: { species: type, island: type, sex: type } });
    return flechette.tableToIPC(table, { format: "stream" });
  },
  xlsx: () => workbook({ Birds: [names, ...rows] }),
  "xlsx with a cover sheet and a title": () =>
    workbook({ Cover: [["Read me"]], Birds: [["Penguins"], [null], names, ...rows] }),
};

describe("each kind of file", () => {
  for (const [kind, make] of Object.entries(KINDS)) {
    it(`reads ${kind} as the clean table`, async () => {
      const contents = await make();
      for (const options of [{ by }, { by, columns: measures }]) {
        const result = await read(contents, options, "export");
        expect(result.data).to.deep.equal(clean);
        expect(result).to.deep.include({ columns: measures, rowCount: 344, dropped: 2 });
      }
    });
  }

  it("numbers the columns of a file with no header", async () => {
    const { data, columns, notes } = await read(text().replace(/.*\n/, ""));
    expect(columns).to.deep.equal(["3", "4", "5", "6"]);
    expect(columns.map((name) => data[name])).to.deep.equal(measures.map((name) => clean[name]));
    expect(notes).to.include("no header");
  });

  it("joins files of different kinds by the names of their columns", async () => {
    const reversed = [names, ...rows.slice(100, 200)].map((row) =>
      row.toReversed().join(";").replaceAll(".", ","),
    );
    const paths = [
      save(JSON.stringify(objects.slice(0, 100))),
      save(reversed.join("\n")),
      save(names.join()),
      save(await workbook({ Rest: [names, ...rows.slice(200)] })),
    ];
    const { data } = await readFiles(paths, { by });
    for (const name in clean) expect([...data[name]]).to.deep.equal(clean[name]);
  });

  it("chooses a sheet by name or position", async () => {
    const book = await workbook({
      Spring: [["x"], [1]],
      Autumn: [["x"], [2]],
      Typo: [["x"], [3], [null], ["1O"]],
    });
    expect((await read(book)).notes)
      .to.include('sheet "Spring"')
      .and.include("--sheet");
    for (const sheet of ["Autumn", "autumn", "2"])
      expect((await read(book, { sheet })).data.x).to.deep.equal([2]);
    await refuses(read(book, { sheet: "Autum" }), "unknown-sheet", 'Did you mean "Autumn"?');
    await refuses(read(book, { sheet: "Typo" }), "not-a-number", "line 4", '"1O"');
  });

  it("reads only the first rows if asked", async () => {
    for (const kind of [
      "clean CSV",
      "JSON objects",
      "JSON columns",
      "JSON Lines",
      "Parquet",
      "an Arrow file",
      "xlsx",
    ]) {
      const { data } = await read(await KINDS[kind](), { maxRows: 3 });
      expect(data.body_mass_g, kind).to.deep.equal([3750, 3800, 3250]);
    }
  });

  it("refuses files that are cut short", async () => {
    for (const kind of ["gzip", "Parquet", "an Arrow file", "xlsx"]) {
      const whole = await KINDS[kind]();
      await refuses(read(whole.subarray(0, whole.length >> 1)), "damaged-file", "data.csv");
    }
    await refuses(read(KINDS["JSON objects"]().slice(0, 500)), "bad-json", "data.csv");
  });
});

describe("random tables in random dialects", () => {
  it("are read as they were written", async () => {
    const random = seededRandom(1);
    const pick = (items) => items[Math.floor(random() * items.length)];
    for (let trial = 0; trial < 400; trial++) {
      const [delimiter, mark] = pick([",.", ";.", ";,", "\t.", "\t,", " .", " ,", "|."]);
      const number = () => Math.round((random() - 0.3) * pick([10, 1e3, 1e6])) / pick([1, 10, 100]);
      const length = pick([1, 2, 3, 40]);
      const table = Object.fromEntries(
        ["x", "y", "z"]
          .slice(0, pick([2, 3]))
          .map((name) => [name, Array.from({ length }, number).map((x) => x + 0)]),
      );
      const labels = pick([[], ["a"], ["Lee, Ann"], ["x;y"], ["lot 1 2"]]);
      const cell = (text) => (text.includes(delimiter) ? quote(text) : text);
      const lines = [
        ...pick([[], ["Survey", ""], ["# made on 3 May, by us; v2"]]),
        [...labels.map(() => "name"), ...Object.keys(table)].join(delimiter),
        ...table.x.map((_, i) =>
          [...labels.map(cell), ...Object.values(table).map((xs) => String(xs[i]).replace(".", mark))].join(
            delimiter,
          ),
        ),
      ];
      const contents = lines.join(pick(["\n", "\r\n"]));
      const { data } = await read(contents).catch((error) => expect.fail(`${error.message}\n${contents}`));
      expect(data, contents).to.deep.equal(table);
    }
  });
});
