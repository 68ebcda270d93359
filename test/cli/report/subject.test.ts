import { expect } from "chai";
import { csvOf, subjectOf, x, y } from "./support.js";

const reasons = ({ leftOut }) => Object.fromEntries(leftOut.map(({ column, reason }) => [column, reason]));

describe("the table of a report", () => {
  it("leaves out what is no measurement, and says why", async () => {
    const subject = await subjectOf(
      csvOf(20, {
        kind: (row) => "ab"[row % 2],
        zipCode: (row) => 90000 + 7 * row,
        subject: (row) => row % 4,
        year: (row) => 1990 + ((7 * row) % 20),
        x,
        version: () => 2,
        uv_index: (row) => row % 7,
        rare: (row) => (row < 9 ? row / 2 : ""),
        cylinders: (row) => (row === 5 ? "rotary" : 4 + (row % 3)),
        acid: (row) => row * row,
      }),
    );
    expect(subject.columns).to.deep.equal(["x", "uv_index", "acid"]);
    expect(reasons(subject)).to.deep.equal({
      ...{ kind: "text", cylinders: "mixed", version: "constant", rare: "sparse" },
      ...{ zipCode: "identifier", subject: "identifier", year: "identifier" },
    });
    expect(subject.notes.join()).to.include('line 7, column "cylinders": "rotary" is not a number');
  });

  it("keeps a counter beside one measurement, the last columns of any kind, and all that are asked for", async () => {
    const year = (row) => 1950 + row;
    expect((await subjectOf(csvOf(20, { year, x }))).columns).to.deep.equal(["year", "x"]);
    expect((await subjectOf("a,b\n1,2\n1,2\n")).columns).to.deep.equal(["a", "b"]);
    expect((await subjectOf("id\n1\n2\n")).columns).to.deep.equal(["id"]);
    const columns = ["year", "y", "x"];
    expect((await subjectOf(csvOf(20, { year, x, y }), { columns })).columns).to.deep.equal(columns);
  });

  it("refuses a bad cell in a column that is asked for, or in the only one", async () => {
    for (const [text, flags] of [["a,b\n1,2\n3,4\n5,oops\n", { columns: ["b"] }], ["b\n2\n4\noops\n"]]) {
      const error = await subjectOf(text, flags).catch((error) => error);
      expect(error.message).to.include('line 4, column "b": "oops" is not a number');
    }
  });

  const word = (row) => `word${row}`;
  const NAMINGS = [
    ["R's row names", { "": word, kind: (row) => "ab"[row % 2] }, "word3"],
    ["a column called name", { code: word, name: (row) => `Town ${Math.min(row, 15)}` }, "Town 3"],
    ["words before dates", { day: (row) => `2024-01-${10 + row}`, place: word }, "word3"],
    ["an identifier, as it is written", { patient_id: (row) => `00${row}` }, "003"],
    ["years, and not the index of pandas", { "": (row) => row, year: (row) => 1950 + row }, "1953"],
    [
      "no category, amount or remark",
      { kind: (row) => "ab"[row % 2], cost: (row) => `$${row}`, remark: (row) => word(row).repeat(20) },
    ],
  ];
  for (const [title, columns, name] of NAMINGS) {
    it(`names its rows by ${title}`, async () => {
      expect((await subjectOf(csvOf(20, { ...columns, x, y }))).labelOf?.(3)).to.equal(name);
    });
  }

  it("names its rows as it is told, even by a column that has another use", async () => {
    const flags = { label: ["g", "x"], by: ["g"], columns: ["x", "y"] };
    expect((await subjectOf("g,name,x,y\na,Ann,1.5,2\n", flags)).labelOf(0)).to.equal("a, 1.5");
  });
});
