import { expect } from "chai";
import { gives, read, refuses } from "../scratch.js";

const xy = { x: [1.5, 3], y: [2.5, 4] };
const BODY = "a,1.5,2.5\nb,3,4\n";

describe("the first row of a file with no header", () => {
  it("stays, whatever marks a missing value in it", async () => {
    for (const na of ["?", ".", "-", "*", "missing"]) {
      await gives(`1,2,${na}\n3,4,5\n`, { 1: [1, 3], 2: [2, 4], 3: [NaN, 5] }, { na: [na] });
      await gives(`${na} ${na}\n3 4\n`, { 1: [NaN, 3], 2: [NaN, 4] }, { na: [na] });
    }
    for (const cell of ["?", ".", "<0.5"]) {
      await refuses(read(`1,2,${cell}\n3,4,5\n6,7,8\n`), "not-a-number", "line 1", cell);
    }
  });

  it("is not taken for a header without a word", async () => {
    expect((await read("1,2,ND\n3,4,5\n")).notes).to.include("--no-header");
  });
});

describe("rows under the header", () => {
  it("are skipped with a note if they hold units or descriptions", async () => {
    const legends = [
      ",mm,kg",
      "name,(mm),(mm)",
      "-,%,1/s",
      ",,°C",
      'Who,"Height, in m",Mass\nid,float,float',
    ];
    for (const legend of legends) {
      for (const options of [{}, { columns: ["x", "y"] }]) {
        const { data, notes } = await read(`g,x,y\n${legend}\n${BODY}`, options);
        expect(data, legend).to.deep.equal(xy);
        expect(notes).to.include("line 2").and.include("units or descriptions");
      }
    }
    await gives("g x y\n  mm kg\na 1.5 2.5\nb 3 4\n", xy);
    await gives("g,x,y\n,USD,share\na,$1.5,2.5%\nb,$3,4%\n", xy, { columns: ["x", "y"] });
    await gives(`,Size,Size\ng,x,y\n${BODY}`, xy);
  });

  it("are not skipped if they hold a number, unless --header-rows says so", async () => {
    const text = `g,x,y\n,1,kg\n${BODY}`;
    await refuses(read(text), "not-a-number", "--header-rows 2");
    await gives(text, xy, { headerRows: 2 });
    await refuses(read(`g,x,y\n,mm,kg\n${BODY}`, { headerRows: 1 }), "not-a-number", '"mm"');
  });

  it("earn a note if they may be a second header, of years", async () => {
    for (const years of ["2020,2021", "2021,2020", "2020,2020"]) {
      const text = `,Sales,Costs\nland,${years}\n${BODY}`;
      expect((await read(text)).notes)
        .to.include("--header-rows 2")
        .and.include("--skip 1 --header");
      await gives(text, { Sales: xy.x, Costs: xy.y }, { headerRows: 2 });
    }
    expect((await read("land,Sales\n,2020\na,1\nb,2\n")).notes).to.include("second header");
    for (const text of ["born,died\n1901,1980\n1920,1999\n", "g,mass\na,2000\nb,2450\n"]) {
      expect((await read(text)).notes).to.equal("");
    }
  });
});

describe("columns that are named by numbers", () => {
  it("are found by those names, and by position only where there is no header", async () => {
    await gives(`land,2020,2021\n${BODY}`, { 2021: xy.y }, { columns: ["2021"] });
    await gives(`,Sales,Sales\nland,2020,2021\n${BODY}`, { 2020: xy.x }, { columns: ["2020"] });
    await gives(`id,400.5,401\n${BODY}`, { 400.5: xy.x }, { columns: ["400.5"] });
    await gives("1,2\n3,4\n", { 1: [1, 3], 2: [2, 4] }, { columns: ["1", "2"] });
  });
});

describe("rows that sum up the others", () => {
  const notesOf = async (rows) => (await read(`g,x,y\n${rows}`)).notes;

  it("earn a note wherever they stand", async () => {
    for (const label of [
      "Total",
      "TOTAL:",
      "Grand total",
      "Mean",
      "Average",
      "SD",
      "Std. Dev.",
      "Mean ± SD",
      "Max",
      "Итого",
    ]) {
      expect(await notesOf(`${BODY}${label},1,2\nSource: us,,\n`))
        .to.include(`"${label}" (line 4)`)
        .and.include("--max-rows 2");
    }
    expect(await notesOf(`Total,1,2\n${BODY}`))
      .to.include('"Total" (line 2)')
      .and.not.include("--max-rows");
    expect(await notesOf(`${BODY}Subtotal,1,2\n`.repeat(9))).to.include("line 4 and 8 others");
    expect((await read("year,g,x\n1,a,1\n1,b,2\n,Total,3\n")).notes).to.include('"Total"');
    expect((await read("id,x\n1,1\n2,2\nTotal,3\n", { columns: ["x"] })).notes).to.include('"Total"');
    await refuses(read("id,x\n1,1\n2,2\nTotal,3\n"), "not-a-number", "--max-rows 2");
  });

  it("are not seen in names and codes", async () => {
    for (const rows of [
      `SD,1,2\n${BODY.repeat(9)}`,
      "Max,1,2\nMax,3,4\n",
      "Meander,1,2\nSumatra,3,4\nTotally,5,6\n",
    ]) {
      expect(await notesOf(rows)).to.equal("");
    }
  });
});

describe("a quote after a backslash", () => {
  it("is part of the cell if only that reading makes sense of the line", async () => {
    const cells = {
      '"5\\" disk"': '5" disk',
      '"5\\""': '5"',
      '"\\"a\\", \\"b\\""': '"a", "b"',
      '"C:\\"': "C:\\",
      '"a\\""b"': 'a\\"b',
    };
    for (const gap of [" ", ",", "\t", "|"]) {
      for (const [cell, label] of Object.entries(cells)) {
        const text = ['"g"', '"h"', '"x"\n' + cell, '"k"', "1\n" + cell, cell, "2\n"].join(gap);
        await gives(text, { x: [1, 2], g: [label, label], h: ["k", label] }, { by: ["g", "h"] });
      }
    }
  });
});
