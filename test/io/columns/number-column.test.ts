import { expect } from "chai";
import { gives, read, refuses } from "../scratch.js";

describe("money and percentages", () => {
  const columns = ["x"];
  const column = (cells) => `g,x\n${cells.map((cell) => `a,"${cell}"\n`).join("")}`;

  it("are numbers in a column that is named", async () => {
    const dollars = ["$1,200.50", "-$3", "$-4", "($5.25)", "$ (6)", "$1,200", "0", "NA"];
    await gives(column(dollars), { x: [1200.5, -3, -4, -5.25, -6, 1200, 0, NaN] }, { columns });
    await gives(column(["$1,200", "$950"]), { x: [1200, 950] }, { columns });
    await gives(column(["12%", "-0.5 %", "0"]), { x: [12, -0.5, 0] }, { columns });
    await gives(
      "g;x;y\na;1.200,50 €;12,5 %\nb;3 €;4 %\n",
      { x: [1200.5, 3], y: [12.5, 4] },
      { columns: ["x", "y"] },
    );
    expect((await read(column(["12%"]), { columns })).notes).to.include("% sign is ignored");
  });

  it("are not chosen by default", async () => {
    await refuses(read(column(["$1", "$2"])), "no-columns", "--columns");
    await refuses(read(column(["1", "2", "$3"])), "not-a-number", "--columns");
  });

  it("are refused if their units differ", async () => {
    await refuses(read(column(["$1", "€2"]), { columns }), "mixed-units", "line 3", "€2");
    await refuses(read(column(["0.5", "12%"]), { columns }), "mixed-units", "12%");
    await refuses(read(column(["$1", "$2M"]), { columns }), "not-a-number", "$2M");
  });
});

describe("a list of choices such as 1,3", () => {
  const survey = 'x,ticked\n0.5,1\n1.5,"1,3"\n2.5,"1,2,4"\n';

  it("is no number among decimal points", async () => {
    const { columns, leftOut, notes } = await read(survey);
    expect([columns, leftOut]).to.deep.equal([["x"], ["ticked"]]);
    expect(notes).to.include('"1,3"');
    const options = { columns: ["ticked"], maxRows: 2 };
    await refuses(read(survey, options), "ambiguous-number", '"1,3"', "--decimal comma");
    await gives(survey, { ticked: [1, 1.3] }, { ...options, decimal: "comma" });
  });

  it("earns a note where nothing shows what it is", async () => {
    for (const text of [
      'x,ticked\n1,1\n2,"1,3"\n',
      "x\tticked\n1\t1\n2\t1,3\n",
      "x;ticked\n0.5;1\n2;1,3\n",
    ]) {
      expect((await read(text)).notes)
        .to.include('"1,3"')
        .and.include("list of choices");
    }
    expect((await read("x;y\n0,5;1\n2;1,3\n")).notes).to.equal("");
  });
});
