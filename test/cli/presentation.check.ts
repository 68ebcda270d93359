import { expect } from "chai";
import { normalRows } from "../parallel/support.js";
import { csvOf, output, read, run, useFolder, write } from "./support.js";

const TOWNS = "name,g,x,y\nA,p,0,0\nB,p,2,0\nC,p,0,2\nD,p,2,2\nE,p,1,1\n,p,1,0\nG,p,0,1\n=H,p,30,30\n";

/** Runs the command as if its standard output were a terminal. */
const onTerminal = (line) => run(line, "", ["--import", "data:text/javascript,process.stdout.isTTY=true"]);

describe("names, units and terminals", () => {
  useFolder();
  before(() => {
    write("towns.csv", TOWNS);
    write("cloud.csv", csvOf("x,y,z", normalRows(200, 3, 1, 2)));
  });

  it("--label names the rows in tables, in JSON and in pictures", () => {
    expect(output("outliers towns.csv --label name,g --by g -f csv")).to.match(
      /^g,row,name,x,y,distance\np,7,'=H,30,30,[\d.]+\n$/,
    );
    const lines = output("bagplot towns.csv --label name -f csv --plot bag.svg").split("\n");
    expect([lines[0], lines.at(-2)]).to.deep.equal(["part,row,name,x,y", "outlier,7,'=H,30,30"]);
    expect(lines[1]).to.match(/^median,,,[\d.]+,[\d.]+$/);
    expect(read("bag.svg")).to.include(">=H</text>");
    expect(JSON.parse(output("bagplot towns.csv --label name --by g -f json"))[0].outlierNames).to.deep.equal(
      ["=H"],
    );
    const { depths, names } = JSON.parse(output("depth towns.csv --label name -f json"));
    expect([depths[0], names[0], names[5]]).to.deep.equal([1, "A", "row 5"]);
  });

  it("--label names the points of --at", () => {
    expect(output("depth squares.csv --at - --label who -f csv", "who,y,x\nfar,9,8\n")).to.equal(
      "row,who,x,y,depth\n0,far,8,9,0\n",
    );
  });

  it("--log works on logarithms, for the data and for --at, and names the place of a zero", () => {
    write("logs.csv", "a,b\n1,2\n100,2\n1,8\n100,8\n");
    expect(output("median logs.csv --log a -f csv")).to.equal("a,b,depth,n\n10,5,2,4\n");
    // Among logarithms, the long side of this triangle is where a * b is 100.
    write("corner.csv", "a,b\n1,1\n100,1\n1,100\n");
    const depths = output("depth corner.csv --log all --at - -f csv --plot logs.json", "a,b\n5,5\n20,20\n");
    expect(depths).to.equal("row,a,b,depth\n0,5,5,1\n1,20,20,0\n");
    expect(JSON.parse(read("logs.json")).encoding.x.scale.type).to.equal("log");
    const { status, stderr } = run("median towns.csv --log y");
    expect(status).to.equal(2);
    expect(stderr).to.include('line 2, column "y": 0 has no logarithm');
  });

  it("weights may have decimals, and --weight-digits rounds those that have too many", () => {
    write("survey.csv", "v,w\n10,0.1\n20,0.2\n30,0.4\n40,0.1\n");
    expect(output("median survey.csv --weights w -f csv")).to.equal("v,depth,n\n30,0.5,0.8\n");
    expect(output("contours survey.csv --weights w --levels 0.3 -f csv")).to.equal(
      "depth,vertex,v\n0.3,0,20\n0.3,1,30\n",
    );
    const thirds = csvOf("v,w", [
      [1, 1 / 3],
      [2, 2 / 3],
      [3, 1 / 3],
    ]);
    expect(run("median - --weights w", thirds).stderr).to.include("Round them with --weight-digits");
    expect(output("median - --weights w --weight-digits 2 -f csv", thirds)).to.equal("v,depth,n\n2,1,1.33\n");
    expect(run("median - --weights w", "v,w\n1,1\n2,-1\n").stderr).to.include('line 3, column "w"');
  });

  it("a chosen column of dates is shown as dates", () => {
    const visits = "day,cost\n2024-03-01,1\n2024-03-05,2\n2024-03-30,3\n,4\n";
    expect(output("median - -c day -f csv", visits)).to.equal("day,depth,n\n2024-03-05,2,3\n");
    expect(output("depth - -c day -f csv", visits)).to.include("2,2024-03-30,1\n3,,\n");
    expect(output("report - -c day", visits)).to.match(/day +2024-03-05 +2024-03-12 +15\.72 days/);
  });

  it("a terminal gets fewer digits, and a pipe or a file gets them all", () => {
    write("triangle.csv", "x,y\n0,0\n1,0\n0,1\n");
    expect(onTerminal("median triangle.csv").stdout).to.include("0.333333  0.333333");
    expect(output("median triangle.csv")).to.include(String(1 / 3));
    expect(onTerminal("median triangle.csv -f csv").stdout).to.include(String(1 / 3));
    onTerminal("median triangle.csv -o out.txt");
    expect(read("out.txt")).to.include(String(1 / 3));
  });

  it("a terminal gets a summary beside a picture, unless a format is asked for", () => {
    const count = (text) => text.trimEnd().split("\n").length;
    const cases = {
      "contours --levels 1,9": 3,
      "bagplot --factor 99": 2,
      depth: 11,
      "bootstrap --replicates 40": 4,
    };
    for (const [command, lines] of Object.entries(cases)) {
      const line = `${command} cloud.csv -c x,y --plot picture.json`;
      expect(count(onTerminal(line).stdout), line).to.equal(lines);
      expect(count(onTerminal(`${line} -f table`).stdout), line)
        .to.equal(count(output(line)))
        .and.be.above(lines);
    }
    expect(read("picture.json")).to.include("95% confidence region");
  });

  it("bagplot draws each pair of more than two columns", () => {
    expect(output("bagplot cloud.csv --plot pairs.json")).to.equal("");
    expect(JSON.parse(read("pairs.json")).vconcat).to.have.length(2);
    expect(run("bagplot cloud.csv --plot pairs.json -o bag.csv").status).to.equal(2);
  });

  it("outliers draws the distances or the ellipses of a rule", () => {
    for (const [flags, words] of [
      ["", "cutoff"],
      [" --plot-kind ellipses", "classical"],
    ]) {
      output(`outliers towns.csv --rule distance --label name --plot rule.svg${flags}`);
      expect(read("rule.svg")).to.include(words).and.include(">=H</text>");
    }
  });
});
