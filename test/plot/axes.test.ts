import { expect } from "chai";
import { bagplot, depthContours, InputError, regionContains } from "../../src/index.js";
import {
  bagplotMatrixSpec,
  bagplotSpec,
  contourSpec,
  depthSpec,
  locationSpec,
  panelsOf,
  toSVG,
} from "../../src/plot/index.js";
import { sharesHeld } from "../../src/plot/shares.js";
import { readTable } from "../../src/input/read.js";
import { animals, bills, cloud, draw, normalRows, penguins } from "./helpers.js";

const expectNear = (found, wanted) => {
  expect(found.flat()).to.have.length(wanted.flat().length);
  found.flat().forEach((x, i) => expect(x / wanted.flat()[i]).to.be.closeTo(1, 1e-9));
};
const partOf = (values, name) => values.filter(({ part }) => part === name).map(({ x, y }) => [x, y]);

describe("log axes", () => {
  it("serve each pair of a matrix, and the estimates of location", () => {
    const [columns, log] = [[...bills, "body_mass_g"], ["body_mass_g"]];
    const last = panelsOf(bagplotMatrixSpec(penguins, { columns, log })).at(-1);
    const pair = bagplotSpec(penguins, { columns: columns.slice(1), log });
    expect(partOf(last.data.values, "bag")).to.deep.equal(partOf(pair.data.values, "bag"));
    const { values } = locationSpec(
      [
        [1, 2],
        [10, 8],
        [100, 4],
      ],
      { log: true },
    ).data;
    expectNear([partOf(values, "estimate")[0]], [[10, 4]]);
  });

  it("name the row and the column of a value that is not positive", () => {
    const rows = [
      [null, 1],
      [2, 1],
      [3, 0],
    ].map(([x, y], g) => ({ x, y, g }));
    expect(() => bagplotSpec(rows, { log: true, by: "g" })).to.throw(InputError, /Row 2, column "y"/);
    expect(() => bagplotSpec(rows, { log: ["z"], by: "g" })).to.throw(InputError, /no column "z"/);
  });

  it("set by hand, still show the rows that are in the bag inside it", async () => {
    const spec = bagplotSpec(animals);
    for (const channel of Object.values(spec.encoding)) channel.scale.type = "log";
    const { of } = await draw(spec);
    const { bag, classes } = bagplot(animals);
    expect(partOf(spec.data.values, "bag")).to.deep.equal(bag);
    const corners = of("bag");
    const isInside = ({ x, y }) =>
      corners.filter((a, i) => {
        const b = corners.at(i - 1);
        return a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y);
      }).length %
        2 ===
      1;
    const isClear = ({ x, y }) =>
      [-1, 1].every(
        (d) =>
          isInside({ x: x + d, y: y + d }) === isInside({ x: x - d, y: y + d }) &&
          isInside({ x, y: y + d }) === isInside({ x, y }),
      );
    const clear = of("point").filter(isClear);
    expect(clear.length).to.be.above(12);
    for (const point of clear) expect(isInside(point)).to.equal(classes[point.datum.row] === "bag");
  });
});

describe("axes", () => {
  it("give their labels one number of decimals", async () => {
    const { texts } = await draw(bagplotSpec(cloud.slice(0, 8).map(([x, y]) => [x + 0.1, y * 5e8])));
    expect(texts).to.include.members(["0.5", "1.0", "1.5", "8.0e+8", "1.0e+9"]);
  });

  it("fit each facet where the scales are free", async () => {
    const spec = bagplotSpec(penguins, { columns: bills, by: "species", scales: "free-x" });
    const domains = (axis) => panelsOf(spec).map(({ encoding }) => encoding[axis].scale.domain);
    expect(domains("x")).to.deep.equal([
      [32.1, 46],
      [40.9, 58],
      [40.9, 59.6],
    ]);
    expect(domains("y")).to.deep.equal(Array(3).fill([13.1, 21.5]));
    expect((await draw(spec)).texts).to.include.members(["Adelie", "Chinstrap", "Gentoo"]);
  });

  it("take titles, but no more than there are axes", () => {
    const { x, y } = bagplotSpec(animals, { axisTitles: ["Body (kg)"] }).encoding;
    expect([x.axis.title, y.axis.title]).to.deep.equal(["Body (kg)", "brain"]);
    expect(() => bagplotSpec(animals, { axisTitles: ["a", "b", "c"] })).to.throw(InputError, /3 axis titles/);
  });

  it("show dates as dates", async () => {
    const days = { day: ["2020-06-01", "2023-06-01"], y: [1, 2] };
    const { of, texts } = await draw(depthSpec(days, { columns: ["day", "y"] }));
    expect(texts).to.include.members(["2021", "2022"]);
    expect(of("point")[0].tooltip).to.include("day: 2020-06-01 ·");
    // SVG is drawn by Vega's interpreter, which reads some expressions differently.
    const svg = await toSVG(depthSpec(days, { columns: ["day", "y"] }));
    expect(svg).to.include(">2021<").and.include(">2022<");
  });
});

describe("legends", () => {
  it("list only what is drawn", async () => {
    const { texts } = await draw(bagplotSpec(cloud.slice(0, 8)));
    expect(texts).to.include("bag").and.not.include("outlier").and.not.include("fence");
  });

  it("give the share of the rows in each contour", async () => {
    const { texts } = await draw(contourSpec(cloud.slice(0, 8), { levels: [1, 2] }));
    expect(texts).to.include.members(["share of rows", "100%", "50%"]);
  });

  it("give the same shares for a table on log axes as for its logarithms", () => {
    const logs = animals.objects().map(({ body, brain }) => [Math.log(body), Math.log(brain)]);
    const sharesOf = ({ data }) => data.values.flatMap(({ share }) => share ?? []);
    expect(sharesOf(contourSpec(animals, { log: true }))).to.deep.equal(sharesOf(contourSpec(logs)));
  });

  it("count the rows on a region's boundary, by their weights", () => {
    for (const width of [1, 2, 3]) {
      const rows = normalRows(30, width).map((row) => row.map((x) => Math.round(3 * x) / 10));
      const weights = rows.map((_, i) => 1 + (i % 3));
      const regions = depthContours(rows, { weights, levels: "all" });
      const held = (region) => regionContains(region, rows).reduce((sum, is, i) => sum + is * weights[i], 0);
      expect(sharesHeld(readTable(rows, { weights }), regions)).to.deep.equal(
        regions.map((region) => held(region) / 60),
      );
    }
  });
});
