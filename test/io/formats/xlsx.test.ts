import { expect } from "chai";
import { strToU8, zipSync } from "fflate";
import { kindOfFormat, timeOf } from "../../../src/io/formats/xlsx/dates.js";
import { read, readPath, refuses } from "../scratch.js";

/** The least that a workbook with one sheet must hold. */
function workbook(sheet) {
  const link = (type, target) =>
    `<Relationships><Relationship Id="a" Type="http://example.org/${type}" Target="${target}"/></Relationships>`;
  const parts = {
    "_rels/.rels": link("officeDocument", "xl/book.xml"),
    "xl/book.xml": '<workbook><sheets><sheet name="One" r:id="a"/></sheets></workbook>',
    "xl/_rels/book.xml.rels": link("worksheet", "/xl/one.xml"),
    "xl/one.xml": `<worksheet>${sheet}</worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}
const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
const cell = (value) =>
  typeof value === "number" ? `<c><v>${value}</v></c>` : /^<c/.test(value) ? value : text(value);
const rows = (...table) =>
  `<sheetData>${table.map((row) => `<row>${row.map(cell).join("")}</row>`).join("")}</sheetData>`;

describe("a sheet", () => {
  it("needs no references on its rows and cells, and may prefix its tags", async () => {
    const sheet = rows(["x", "y"], [1, 2], ["<c/>", 4], ['<c r="B4"><v>6</v></c>']);
    for (const xml of [sheet, sheet.replace(/<(\/?)/g, "<$1x:")]) {
      expect((await read(workbook(xml))).data).to.deep.equal({ x: [1, NaN, NaN], y: [2, 4, 6] });
    }
  });

  it("keeps labels apart", async () => {
    const guided =
      '<c t="inlineStr"><is><r><t>東</t></r><r><t>京</t></r><rPh><t>トウキョウ</t></rPh></is></c>';
    const ids = ["1234567890123456789", "1234567890123456790"];
    const labels = [
      "&#128039;",
      "&#x2F427;",
      "a_x000A_b &amp; c",
      guided,
      ...ids.map((id) => `<c><v>${id}</v></c>`),
    ];
    const { data } = await read(workbook(rows(["g", "x"], ...labels.map((label) => [label, 1]))), {
      by: ["g"],
    });
    expect(data.g).to.deep.equal(["🐧", "\u{2F427}", "a\nb & c", "東京", ...ids]);
  });

  it("repeats a merged cell down its rows, under a header of two rows", async () => {
    const merges = ["A1:A2", "B1:C1", "A3:A4"].map((ref) => `<mergeCell ref="${ref}"/>`).join("");
    const sheet = rows(["year", "Size"], ["<c/>", "x", "y"], [2023, 1.5, 2], ["<c/>", 3, 4], [2024, 5, 6]);
    const { data } = await read(workbook(`${sheet}<mergeCells>${merges}</mergeCells>`), { by: ["year"] });
    expect(data).to.deep.equal({ x: [1.5, 3, 5], y: [2, 4, 6], year: ["2023", "2023", "2024"] });
  });

  it("tells a formula with no value from one whose value is zero, empty or an error", async () => {
    const formula = (type, value) => `<c t="${type}"><f>B1</f><v>${value}</v></c>`;
    const table = [
      ["x", "y"],
      [1, 1],
      [formula("n", 0), 1],
      [formula("str", ""), 1],
      [formula("e", "#N/A"), 1],
    ];
    expect((await read(workbook(rows(...table)))).data.x).to.deep.equal([1, 0, NaN, NaN]);
    const unfinished = workbook(rows(...table, [formula("n", ""), 1]));
    await refuses(read(unfinished), "uncomputed-formula", "line 6", '"=B1"');
    expect((await read(unfinished, { maxRows: 4 })).rowCount).to.equal(4);
  });

  it("is refused if it is a chart, or damaged", async () => {
    const path = "test/io/fixtures/cases/chart-sheet.xlsx";
    const outcomes = await Promise.allSettled(["1", "2"].map((sheet) => readPath(path, { sheet })));
    expect(outcomes.map(({ reason }) => reason?.code)).to.have.members([undefined, "not-a-table"]);
    await refuses(read(workbook(rows(["x"], ['<c t="s"><v>7</v></c>']))), "damaged-file", "row 2");
    await refuses(read(workbook("<sheetData><row>")), "damaged-file");
  });
});

describe("the dates of a sheet", () => {
  it("are told from numbers by their format", () => {
    const formats = {
      date: ["yyyy\\-mm\\-dd", "[$-409]mmm", "m/d/yy h:mm AM/PM", "yyyy-mm-dd hh:mm:ss.000"],
      time: ["h:mm", "mm:ss.0"],
      duration: ["[h]:mm"],
      number: ["General", '0.0 "days"', "0.00E+00", "[Red]#,##0", "0.0\\ \\m\\m", "0 m", "@", "0%"],
    };
    for (const [kind, codes] of Object.entries(formats))
      for (const code of codes) expect(kindOfFormat(164, code), code).to.equal(kind);
    expect([2, 14, 20, 22, 46].map((id) => kindOfFormat(id, undefined)).join()).to.equal(
      "number,date,time,date,duration",
    );
  });

  it("are those that Excel shows", () => {
    expect(timeOf(1, "date", 1900)).to.deep.equal(new Date("1900-01-01"));
    expect(timeOf(61, "date", 1900)).to.deep.equal(new Date("1900-03-01"));
    expect(timeOf(35981, "date", 1900)).to.deep.equal(timeOf(34519, "date", 1904));
    expect(timeOf(45352.0833333333, "date", 1900)).to.deep.equal(new Date("2024-03-01T02:00Z"));
    expect([timeOf(0.0833333333, "time", 1900), timeOf(1.5, "duration", 1900)]).to.deep.equal([
      "02:00:00",
      "36:00:00",
    ]);
  });
});
