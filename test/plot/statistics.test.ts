import { expect } from "chai";
import { InputError } from "../../src/index.js";
import { classifierSpec, ddSpec, locationSpec, outlierSpec, scaleCurveSpec } from "../../src/plot/index.js";
import { cloud, draw, normalRows } from "./helpers.js";

const square = [
  [0, 0],
  [2, 0],
  [2, 2],
  [0, 2],
];
const named = (rows, more = {}) => rows.map(([x, y]) => ({ "a.b": x, 'c"\\': y, ...more }));

describe("ddSpec", () => {
  it("places each row by its depths in the two samples", async () => {
    const { of, places, texts } = await draw(
      ddSpec(
        square,
        [
          [1, 1],
          [9, 9],
        ],
        { names: ["</script>", 'b"\\'] },
      ),
    );
    // (2, 2) lies on the second sample's segment.
    expect(places("point")).to.deep.equal([
      [0.25, 0],
      [0.25, 0],
      [0.25, 0.5],
      [0.25, 0],
      [0.5, 0.5],
      [0, 0.5],
    ]);
    expect(places("diagonal")).to.deep.equal([
      [0, 0],
      [0.5, 0.5],
    ]);
    expect(new Set(of("point").map(({ fill }) => fill)).size).to.equal(2);
    expect(texts).to.include.members(["depth in </script>", 'depth in b"\\']);
  });

  it("needs two names", () => {
    expect(() => ddSpec(square, square, { names: ["a"] })).to.throw(InputError, /two names/);
  });
});

describe("scaleCurveSpec", () => {
  it("draws a curve for each group", async () => {
    const doubled = square.map(([x, y]) => [2 * x, 2 * y]);
    const rows = [...named(square, { g: "small" }), ...named(doubled, { g: "large" })];
    const { places, texts } = await draw(scaleCurveSpec(rows, { by: "g", coverage: [0.5, 1] }));
    expect(places("scale curve")).to.deep.equal([
      [0.5, 4],
      [1, 4],
      [0.5, 16],
      [1, 16],
    ]);
    expect(texts).to.include.members(["small", "large", "area of the depth region"]);
  });
});

describe("locationSpec", () => {
  it("marks six estimates, of which only the mean follows an outlier", async () => {
    const { of, texts } = await draw(locationSpec(named(cloud)));
    const xs = Object.fromEntries(of("estimate").map(({ datum }) => [datum.name, datum.x]));
    expect(texts).to.include.members(Object.keys(xs));
    expect(Object.keys(xs)).to.have.length(6);
    expect(xs.mean).to.be.closeTo(106 / 9, 1e-12);
    expect(xs["Tukey median"]).to.be.within(1, 3);
  });
});

describe("outlierSpec", () => {
  it("marks an outlier of three columns in every pair", async () => {
    const { of } = await draw(outlierSpec([...normalRows(60, 3), [0, 0, 80]], { factor: 10 }));
    expect(of("outlier").map(({ datum }) => datum.row)).to.deep.equal([60, 60, 60]);
    expect(of("median")).to.have.length(3);
  });
});

describe("classifierSpec", () => {
  it("tiles the plane with the classes", async () => {
    const shifted = square.map(([x, y]) => [x + 10, y]);
    const rows = [...named(square, { kind: "left" }), ...named(shifted, { kind: "right" })];
    const { of, texts } = await draw(classifierSpec(rows, { labels: "kind" }));
    const tiles = [...of("inside"), ...of("outside")].map(({ datum }) => datum);
    const area = (some) => some.reduce((sum, { x, x2, y, y2 }) => sum + (x2 - x) * (y2 - y), 0);
    expect(area(tiles)).to.be.closeTo(12 * 2 * 1.1 ** 2, 1e-9);
    expect(area(tiles.filter(({ part }) => part === "inside"))).to.be.closeTo(8, 0.5);
    for (const { x, x2, group } of tiles) expect(group).to.equal(x + x2 < 12 ? "left" : "right");
    expect(texts).to.include.members(["kind", "a.b", 'c"\\']);
  });

  it("needs two columns", () => {
    expect(() => classifierSpec([1, 2, 3, 4], { labels: ["a", "a", "b", "b"] })).to.throw(
      InputError,
      /two columns/,
    );
  });
});
