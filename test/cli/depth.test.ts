import { expect } from "chai";
import { normalRows } from "../parallel/support.js";
import { csvOf, output, read, run, SQUARES, useFolder } from "./support.js";

describe("the depth commands", function () {
  this.timeout(200_000);
  useFolder();

  it("print a median as a table, and notes apart from it", () => {
    expect(run("median - --by g", SQUARES)).to.include({
      status: 0,
      stdout: "g  x  y  depth  n\na  2  2      3  5\nb  1  1      1  1\n",
      stderr: 'Using columns "x", "y".\nDropped 1 row with missing values, of 7 rows.\n',
    });
  });

  it("list contours, an empty one too, and draw them", () => {
    output("contours squares.csv --by g --levels 3 -o levels.csv --plot levels.geojson");
    expect(read("levels.csv")).to.equal("g,depth,vertex,x,y\na,3,0,2,2\nb,3,,,\n");
    expect(JSON.parse(read("levels.geojson")).features[0].geometry.coordinates).to.deep.equal([2, 2]);
  });

  it("find outliers in three columns, under names that clash with none of the table's", () => {
    const rows = [...normalRows(30, 3, 2, 1), [70, 0, 0]];
    const lines = output("outliers - --factor 12 -f csv", csvOf("row,y,distance", rows)).split("\n");
    expect(lines[0]).to.equal("tukey_row,row,y,distance,tukey_distance");
    expect(lines.slice(1).join()).to.match(/^30,70,0,0,[\d.]+,$/);
  });

  it("give a failed group a row of its own, and exit with 3", () => {
    const { status, stdout, stderr } = run("median - --by g -f csv", "g,x\na,NA\nb,2\n");
    expect(status).to.equal(3);
    expect(stdout).to.match(/^g,x,depth,n,error\na,,,,No row is left.*\nb,2,1,1,\n$/);
    expect(stderr).to.include("1 of 2 groups failed");
  });

  it("name the rows, and show dates as dates", () => {
    const visits = "who,day\nAnn,2024-03-01\nBob,2024-03-05\nCy,2024-03-30\n";
    expect(output("depth - -c day --label who -f csv", visits)).to.equal(
      "row,who,day,depth\n0,Ann,2024-03-01,1\n1,Bob,2024-03-05,2\n2,Cy,2024-03-30,1\n",
    );
  });
});
