import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "chai";
import { checkPlot, plotBagplotMatrix, plotResults, writePlot } from "../../src/cli/plot/index.js";
import { bagplot, depthContours, InputError, tukeyMedian } from "../../src/index.js";
import { findOutliers } from "../../src/robust/index.js";
import {
  bagplotMatrixSpec,
  bagplotSpec,
  bootstrapSpec,
  distanceSpec,
  ellipseSpec,
} from "../../src/plot/index.js";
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
  const plotted = async (name, command, analyses, flags, captions) =>
    String(await written(name, (plot) => plotResults(command, analyses, { plot, ...flags }, captions)));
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

  it("draws outliers as their distances or their ellipses, with the flags' look", async () => {
    const rows = [...normalRows(30), [9, 9]].map(([x, y], id) => ({ x, y, name: `r${id}` }));
    const analyses = [{ table: readTable(rows), result: findOutliers(rows) }];
    const flags = { rule: "distance", plotWidth: 300, plotHeight: 200, plotAxisTitles: ["a", "b"] };
    const options = { label: "name", width: 300, height: 200, axisTitles: ["a", "b"] };
    for (const [plotKind, specOf] of [
      [undefined, distanceSpec],
      ["ellipses", ellipseSpec],
    ]) {
      const text = await plotted(
        "o.json",
        "outliers",
        analyses,
        { ...flags, plotKind },
        { labelOf: (row) => `r${row}` },
      );
      expect(JSON.parse(text)).to.deep.equal(specOf(rows, options));
    }
  });

  it("draws the bagplots of more than two columns as a matrix", async () => {
    const rows = normalRows(20, 3).map((row) => row.map(Math.exp));
    const groups = [{ key: {}, rows: Int32Array.from(rows.keys()), table: readTable(rows, { log: ["1"] }) }];
    const text = await written("b.json", (plot) => plotBagplotMatrix(groups, { plot, factor: 2 }));
    expect(JSON.parse(text)).to.deep.equal(bagplotMatrixSpec(rows, { log: ["1"], factor: 2 }));
  });

  it("draws a bootstrap's region over its medians", async () => {
    const medians = normalRows(40);
    const [region] = depthContours(medians, { coverage: [0.8] });
    const result = { point: [0, 0], region, medians, confidence: 0.8, columns: ["0", "1"] };
    const spec = JSON.parse(await plotted("b.json", "bootstrap", [{ table: readTable(cloud), result }]));
    expect(spec).to.deep.equal(bootstrapSpec([result, { error: {} }]));
    const { places, texts } = await draw(spec);
    expect([places("region"), places("point")]).to.deep.equal([region.vertices, medians]);
    expect(texts).to.include("80% confidence region");
  });

  it("writes a bagplot as GeoJSON", async () => {
    const result = bagplot(cloud);
    const { features } = JSON.parse(
      await plotted("a.geojson", "bagplot", [{ table: readTable(cloud), result }]),
    );
    expect(features.map(({ properties, geometry }) => [properties.part, geometry.coordinates])).to.deep.equal(
      [
        ...["fence", "loop", "bag"].map((part) => [part, [[...result[part], result[part][0]]]]),
        ["median", result.median],
      ],
    );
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
