import * as Plot from "@observablehq/plot";
import { expect } from "chai";
import * as halfspace from "../../src/index.js";
import { bagplot, depthContours } from "../../src/marks/index.js";
import { animals, bills, penguins } from "../plot/helpers.js";

const rows = penguins.objects();
const [x, y] = bills;
const where = (test) => rows.filter(test);

/**
 * What each mark would draw, by its description: the values of its channels in each facet. Plot needs a document
 * to draw, so this takes its steps as far as the initializers. The check in Chromium takes the rest.
 */
function initialized(marks, { facets, x = "linear", y = "linear" } = {}) {
  const scaleOf = (type) => Plot.scale({ x: { type, domain: [0.01, 1e5], range: [0, 500] } });
  const scales = { scales: { x: scaleOf(x), y: scaleOf(y) }, x: scaleOf(x).apply, y: scaleOf(y).apply };
  const dimensions = {
    width: 500,
    height: 500,
    marginLeft: 0,
    marginRight: 0,
    marginTop: 0,
    marginBottom: 0,
  };
  const drawn = {};
  for (const mark of [marks].flat(2).filter(Boolean)) {
    const state = mark.initialize(facets);
    const { facets: indexes, channels } = mark.initializer(
      state.data,
      state.facets,
      state.channels,
      scales,
      dimensions,
    );
    const itemOf = (i) =>
      Object.fromEntries(Object.entries(channels).map(([name, { value }]) => [name, value[i]]));
    drawn[mark.ariaDescription] = indexes.map((index, f) => [
      ...(drawn[mark.ariaDescription]?.[f] ?? []),
      ...index.map(itemOf),
    ]);
  }
  return drawn;
}

const places = (items) => items.map(({ x, y }) => [x, y]);

describe("the bagplot mark", () => {
  it("draws a bagplot for each group in each facet", () => {
    const sexes = ["male", "female"];
    const facets = sexes.map((sex) => [...rows.keys()].filter((i) => rows[i].sex === sex));
    for (const channel of ["z", "fill", "stroke"]) {
      const drawn = initialized(bagplot(rows, { x, y, [channel]: "species" }), { facets });
      sexes.forEach((sex, f) => {
        const own = [...new Set(rows.map(({ species }) => species))].map((species) =>
          where((row) => row.sex === sex && row.species === species),
        );
        const results = own.map((rows) => halfspace.bagplot(rows, { columns: bills }));
        expect(places(drawn.bag[f])).to.deep.equal(results.flatMap(({ bag }) => bag));
        expect(new Set(drawn.bag[f].map(({ z }) => z)).size).to.equal(3);
        expect(places(drawn.median[f])).to.deep.equal(results.map(({ median }) => median));
        expect(places(drawn.outliers[f])).to.deep.equal(
          results.flatMap(({ outliers }, g) => outliers.map((row) => [own[g][row][x], own[g][row][y]])),
        );
      });
    }
  });

  it("analyses logarithms on log scales, and names the outliers", () => {
    const mark = bagplot(animals.objects(), { x: "body", y: "brain", label: "name" });
    const { names } = initialized(mark, { x: "log", y: "log" });
    expect(names[0].map(({ text }) => text)).to.have.members(["Dipliodocus", "Triceratops", "Brachiosaurus"]);
  });

  it("names the row of a value that it cannot use", () => {
    const data = [
      { a: 1, b: 1, w: 1 },
      { a: 0, b: 2, w: -1 },
    ];
    const refusal = (options, scales) => () =>
      initialized(bagplot(data, { x: "a", y: "b", ...options }), scales);
    expect(refusal({}, { x: "log" })).to.throw(halfspace.InputError, /Row 1, column "a"/);
    expect(refusal({ weight: "w" })).to.throw(halfspace.InputError, /Row 1, column "weight"/);
    expect(refusal({}, { y: "point" })).to.throw(halfspace.InputError, /y must hold numbers/);
  });
});

describe("the contour mark", () => {
  it("draws the regions of the rows that are kept, by their weights", () => {
    const [weight, filter] = [({ sex }) => (sex === "male" ? 3 : 1), ({ island }) => island === "Dream"];
    const mark = depthContours(rows, { x, y, weight, filter, coverage: [0.3, 0.8] });
    const options = { columns: bills, weights: where(filter).map(weight), coverage: [0.8, 0.3] };
    expect(places(initialized(mark)["depth contours"][0])).to.deep.equal(
      halfspace.depthContours(where(filter), options).flatMap(({ vertices }) => vertices),
    );
  });
});
