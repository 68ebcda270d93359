import { expect } from "chai";
import { bagplot, depthContours, InputError, tukeyDepth, tukeyMedian } from "../../src/index.js";
import { bagplotMatrixSpec, bagplotSpec, contourSpec, depthSpec, toSVG } from "../../src/plot/index.js";
import { bills, cloud, draw, normalRows, penguins } from "./helpers.js";

const SPECS = { bagplotSpec, bagplotMatrixSpec, contourSpec, depthSpec };
const SPECIES = ["Adelie", "Chinstrap", "Gentoo"];
const species = (name) => penguins.params({ name }).filter("d.species === name");

describe("bagplotSpec", () => {
  it("draws the bagplot's own shapes, and each row once", async () => {
    const result = bagplot(cloud);
    const { of, places, texts } = await draw(bagplotSpec(cloud, { fence: true, title: "A cloud" }));
    for (const part of ["bag", "loop", "fence"]) expect(places(part)).to.deep.equal(result[part]);
    expect(places("median")).to.deep.equal([result.median]);
    expect(places("point")).to.deep.equal(cloud.slice(0, 8));
    expect(of("outlier")[0].tooltip).to.match(/^row 8 · 0: 90 · 1: 90 · bag distance: \d/);
    expect(texts).to.include.members(["A cloud", "median", "bag", "loop", "outlier"]);
  });

  it("names an outlier by its row in the input, whatever was dropped or grouped", async () => {
    const rows = cloud.flatMap(([x, y], id) => [
      { g: "a", x: null, y, id: -1 },
      { g: "b", x, y, id: 100 + id },
    ]);
    const { of } = await draw(bagplotSpec(rows, { by: "g", label: "id" }));
    expect(of("outlier").map(({ tooltip }) => tooltip.split(" · ").slice(0, 5))).to.deep.equal([
      ["row 17", "b", "x: 90", "y: 90", "108"],
    ]);
  });

  it("gives each group a facet or a colour, and honours groupby", async () => {
    const medians = SPECIES.map((name) => tukeyMedian(species(name), { columns: bills }).point);
    const facets = await draw(bagplotSpec(penguins.groupby("species"), { columns: bills }));
    const colors = await draw(bagplotSpec(penguins, { columns: bills, by: "species", layout: "colors" }));
    for (const [picture, panels, fills] of [
      [facets, 3, 1],
      [colors, 1, 3],
    ]) {
      expect(picture.places("median")).to.deep.equal(medians);
      expect(picture.texts).to.include.members([...SPECIES, ...bills]);
      expect(new Set(picture.of("median").map((item) => item.mark)).size).to.equal(panels);
      expect(new Set(picture.of("median").map((item) => item.fill)).size).to.equal(fills);
      expect(new Set(picture.of("bag").map((item) => item.mark)).size).to.equal(3);
    }
  });
});

describe("bagplotMatrixSpec", () => {
  it("draws the bagplot of each pair", async () => {
    const rows = normalRows(40, 3);
    const { places } = await draw(bagplotMatrixSpec(rows));
    const pairs = [
      ["0", "1"],
      ["0", "2"],
      ["1", "2"],
    ];
    expect(places("bag")).to.deep.equal(pairs.flatMap((columns) => bagplot(rows, { columns }).bag));
  });

  it("gives groups a matrix each as facets", async () => {
    const spec = bagplotMatrixSpec(penguins, {
      columns: [...bills, "body_mass_g"],
      by: "species",
      layout: "facets",
    });
    const { of, texts } = await draw(spec);
    expect(new Set(of("median").map((item) => item.mark)).size).to.equal(9);
    expect(texts).to.include.members(SPECIES);
  });
});

describe("contourSpec", () => {
  it("draws the regions from the outside in, whatever the order of the levels", async () => {
    const rows = normalRows(300);
    const { places } = await draw(contourSpec(rows, { levels: [100, 9, 40, 9, 290] }));
    const regions = depthContours(rows, { levels: [9, 40, 100] });
    expect(places("region")).to.deep.equal(regions.flatMap(({ vertices }) => vertices));
  });

  it("shows a segment as a bar and a point as a disc", async () => {
    const { of } = await draw(
      contourSpec(
        [
          [0, 0],
          [1, 1],
          [2, 2],
        ],
        { levels: "all" },
      ),
    );
    const [start, end, disc] = of("region");
    expect([start.mark.marktype, end.mark.marktype, disc.mark.marktype]).to.deep.equal([
      "line",
      "line",
      "symbol",
    ]);
    expect(start.strokeWidth).to.be.above(4);
    expect(disc.size).to.be.above(of("median")[0].size);
  });

  it("still draws the rows when every region is empty", async () => {
    const { of } = await draw(contourSpec(cloud, { levels: [9] }));
    expect([of("region").length, of("point").length]).to.deep.equal([0, 9]);
  });

  it("keeps stragglers when it thins", async () => {
    const rows = [...normalRows(5000), [40, 0], [0, -40]];
    const { places } = await draw(contourSpec(rows, { levels: [500], maxPoints: 100 }));
    expect(places("point")).to.have.length(100).and.deep.include.members(rows.slice(-2));
  });
});

describe("depthSpec", () => {
  it("colours each row by its depth", async () => {
    const rows = [[NaN, 0], ...cloud];
    const depths = tukeyDepth(rows);
    const points = (await draw(depthSpec(rows))).of("point");
    expect(points).to.have.length(9);
    for (const { datum } of points) expect(datum.depth).to.equal(depths[datum.row]);
    expect(new Set(points.map(({ fill }) => fill)).size).to.equal(new Set(depths.slice(1)).size);
  });

  it("draws one column as a strip, and three as a matrix", async () => {
    expect((await draw(depthSpec([1, 2, 3]))).of("point")).to.have.length(3);
    expect((await draw(depthSpec(normalRows(10, 3)))).of("point")).to.have.length(30);
  });

  it("says when the depths are approximate", async () => {
    const { texts } = await draw(depthSpec(cloud, { notion: "projection" }));
    expect(texts).to.include.members(["The depths are approximate.", "projection depth"]);
  });
});

describe("every spec of a table", () => {
  const AWKWARD = [
    ["Sepal.Length", "w [kg]"],
    ['a"b', "</script>"],
    ["back\\", "' + datum.x + '\u2028"],
    ["constructor", "y"],
    ["if", "datum.value"],
  ];
  const DEGENERATE = {
    "one row": [[1, 2]],
    "equal rows": [
      [0, 0],
      [0, 0],
      [0, 0],
    ],
    "a constant column": [
      [1, 5],
      [2, 5],
      [3, 5],
      [40, 5],
    ],
    "tiny and huge values": cloud.map(([x, y]) => [x * 1e-200, y * 1e200]),
  };

  for (const [name, specOf] of Object.entries(SPECS)) {
    it(`${name} keeps awkward names as text`, async () => {
      for (const [n, [a, b]] of AWKWARD.entries()) {
        const labels = [a, b, "__proto__"];
        const rows = labels.flatMap((label) =>
          cloud.map(([x, y]) => ({ [a]: x, [b]: y, [`${a}.g`]: label })),
        );
        const layout = n % 2 ? "colors" : "facets";
        const { of, texts } = await draw(specOf(rows, { by: `${a}.g`, layout }));
        expect(texts).to.include.members(labels);
        expect(of("point").length + of("outlier").length).to.equal(27);
        expect(of("point")[0].tooltip).to.include(`${a}: `).and.include(`${b}: `);
      }
    });

    it(`${name} draws degenerate tables`, async () => {
      for (const [kind, rows] of Object.entries(DEGENERATE)) {
        const { of } = await draw(specOf(rows));
        expect(of("point").length + of("outlier").length, kind).to.equal(rows.length);
        if (specOf !== depthSpec) expect(of("bag").length + of("region").length, kind).to.be.above(0);
      }
    });

    it(`${name} refuses bad options`, () => {
      const bad = [null, { width: 0 }, { layout: "grid" }, { maxPoints: -1 }, { title: 3 }, { by: "nope" }];
      for (const options of bad) expect(() => specOf(cloud, options)).to.throw(InputError);
    });

    it(`${name} reports progress that never falls`, () => {
      const fractions = [];
      specOf(penguins, {
        columns: bills,
        by: "species",
        onProgress: ({ fraction }) => fractions.push(fraction),
      });
      expect(fractions).to.deep.equal(fractions.toSorted((a, b) => a - b));
      expect(fractions.at(-1)).to.equal(1);
    });
  }

  it("says how many columns it needs", () => {
    expect(() => bagplotSpec(normalRows(9, 3))).to.throw(InputError, /two columns, but got 3/);
    expect(() => contourSpec(normalRows(9, 3))).to.throw(InputError, /two columns, but got 3/);
    expect(() => bagplotMatrixSpec([1, 2])).to.throw(InputError, /two columns or more/);
  });

  it("shows JavaScript's own names in every kind of title", async () => {
    const rows = normalRows(5, 3).map(([x, y, z]) => ({ constructor: "valueOf", if: x, y, z }));
    const options = { by: "constructor", title: "toString" };
    const colors = await draw(bagplotMatrixSpec(rows, options));
    expect(colors.texts).to.include.members(["constructor", "valueOf", "if", "toString"]);
    expect((await draw(bagplotMatrixSpec(rows, { ...options, layout: "facets" }))).texts).to.include(
      "valueOf",
    );
  });

  it("refuses more panels than anyone could read", () => {
    const rows = Array.from({ length: 401 }, (_, g) => ({ g, x: g }));
    expect(() => depthSpec(rows, { by: "g" })).to.throw(InputError, /401 panels/);
  });

  it("tells apart groups whose labels print alike", async () => {
    const rows = [1, "1", null].flatMap((g) => cloud.map(([x, y]) => ({ g, x, y })));
    expect((await draw(bagplotSpec(rows, { by: "g" }))).texts).to.include.members([
      "1",
      "1 (2)",
      "(missing)",
    ]);
  });
});

describe("toSVG", () => {
  it("escapes text, and leaves the spec as it was", async () => {
    const spec = bagplotSpec(cloud.map(([x, y]) => ({ "</script>": x, "bell\u0007 1.23456": y })));
    const before = structuredClone(spec);
    const svg = await toSVG(spec);
    expect(svg).to.include(">&lt;/script&gt;</text>").and.include(">bell\ufffd 1.23456</text>");
    expect(svg).not.to.include("\u0007");
    expect(spec).to.deep.equal(before);
  });

  it("fails when Vega does, and gives no blank picture", async () => {
    const spec = { ...bagplotSpec(cloud), transform: [{ calculate: "datum.no.such", as: "z" }] };
    expect(await toSVG(spec).catch((error) => error)).to.be.instanceOf(TypeError);
  });

  it("is what a spec shows in Jupyter", async () => {
    const shown = await bagplotSpec(cloud)[Symbol.for("Jupyter.display")]();
    expect(shown["image/svg+xml"]).to.match(/^<svg .*aria-label="bag"/);
  });
});
