import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "chai";
import { checkPlot, plotResults, writePlot } from "../../src/cli/plot/index.js";
import { depthContours, InputError, tukeyMedian } from "../../src/index.js";
import { bagplotSpec } from "../../src/plot/index.js";
import { readTable } from "../../src/input/read.js";
import { cloud, draw, normalRows } from "./helpers.js";

describe("plot files", () => {
  let folder;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), "halfspace-plot-"))));
  afterEach(() => rmSync(folder, { recursive: true }));

  const written = async (name, write) => {
    await write(join(folder, name));
    return readFileSync(join(folder, name));
  };
  const plotted = async (name, command, analyses) =>
    String(await written(name, (plot) => plotResults(command, analyses, { plot })));
  const spec = (title) =>
    bagplotSpec(
      cloud.map(([x, y]) => ({ "</script><!--": x, y })),
      { title },
    );

  it("writes the spec and its SVG", async () => {
    expect(JSON.parse(await written("a.json", (path) => writePlot(path, spec())))).to.deep.equal(spec());
    expect(String(await written("a.SVG", (path) => writePlot(path, spec())))).to.match(/^<svg .*"outlier"/);
  });

  it("writes a page that fetches nothing, and in which text stays text", async () => {
    const page = String(await written("a.html", (path) => writePlot(path, spec("</title><b>"))));
    expect(page.match(/<\/script/gi)).to.have.length(3);
    expect(page).not.to.match(/<!--|<b>|<script[^>]* src=|<link /);
  });

  it("writes a PNG with its text, or says that the system has no font", async () => {
    const pngOf = (title) => written("a.png", (path) => writePlot(path, spec(title)));
    const first = await pngOf("b").catch((error) => error);
    if (first instanceof Error) return void expect(first.code).to.equal("missing-font");
    expect(first.toString("latin1", 1, 4)).to.equal("PNG");
    expect(first.equals(await pngOf("d"))).to.equal(false);
  });

  it("draws medians and contours of one column and of three", async () => {
    for (const [width, panels] of [
      [1, 1],
      [3, 3],
    ]) {
      const rows = normalRows(30, width);
      const table = readTable(rows);
      const median = await draw(
        JSON.parse(await plotted("m.json", "median", [{ table, result: tukeyMedian(rows) }])),
      );
      expect(median.of("median")).to.have.length(panels);
      const result = depthContours(rows, { levels: [1] });
      const contours = await draw(JSON.parse(await plotted("c.json", "contours", [{ table, result }])));
      expect(new Set(contours.of("region").map(({ mark }) => mark)).size).to.equal(panels);
      expect(contours.places("point")).to.deep.include.members(contours.places("region"));
    }
  });

  it("writes the contours of groups as geometry", async () => {
    const group = (rows) => [
      { key: { g: "a b\n#" }, table: readTable(rows), result: depthContours(rows, { levels: [1] }) },
    ];
    const { features } = JSON.parse(await plotted("a.geojson", "contours", group(cloud)));
    expect(features[0].properties).to.deep.include({ depth: 1, group: { g: "a b\n#" } });
    expect(await plotted("a.obj", "contours", group(normalRows(9, 3)))).to.match(/^o a_b_depth_1\nv /);
  });

  it("refuses before the job what it could not write after it", async () => {
    const refusals = [
      ["bagplot", "a.pdf", 2, /must end in \.svg/],
      ["bagplot", "a.obj", 2, /Only `halfspace contours`/],
      ["contours", "a.obj", 2, /3 columns, not 2/],
      ["depth", "a.svg", 40, /at most 12 columns/],
      ["bagplot", "no/a.svg", 2, /folder does not exist/],
    ];
    for (const [command, name, columns, message] of refusals) {
      const error = await checkPlot(command, { plot: join(folder, name) }, columns).catch((error) => error);
      expect(error).to.be.instanceOf(InputError);
      expect(error.message).to.match(message);
    }
    expect(readdirSync(folder)).to.deep.equal([]);
  });
});
