import * as aq from "arquero";
import { expect } from "chai";
import { InputError, tukeyDepth } from "../../src/index.js";
import { addDepth, groupMedians } from "../../src/table/index.js";

// In one column, a row's depth is the lesser of the counts at or below it and at or above it.
const line = aq.table({
  g: ["a", "b", "a", "b", "a", "b", "a", "a", "c"],
  x: [1, 30, 2, 10, 3, 20, null, 4, null],
});
const cloud = aq.table({ x: [0, 4, 0, 4, 1, 3, 1, 3, 90], y: [0, 0, 4, 4, 1, 1, 3, 3, 90] });

describe("addDepth", () => {
  it("works within groups, and gives null to dropped rows", () => {
    const added = addDepth(line.groupby("g"));
    expect(added.columnNames()).to.deep.equal(["g", "x", "depth", "rank", "bag_distance", "outlier"]);
    expect(added.array("depth")).to.deep.equal([1, 1, 2, 1, 2, 2, null, 1, null]);
    expect(added.array("rank")).to.deep.equal([3, 2, 1, 2, 1, 1, null, 3, null]);
    expect(added.array("outlier").filter((cell) => cell === null)).to.have.length(2);
    expect(added.groups().names).to.deep.equal(["g"]);
    expect(line.columnNames()).to.deep.equal(["g", "x"]);
  });

  it("honours a filter and an order together, and keeps them", () => {
    const view = line.groupby("g").filter("d.x > 1").orderby(aq.desc("x"));
    const added = addDepth(view);
    expect(added.array("x")).to.deep.equal([30, 20, 10, 4, 3, 2]);
    expect(added.array("depth")).to.deep.equal([1, 2, 1, 1, 2, 1]);
    expect(added.derive({ place: aq.op.row_number() }).array("place")).to.deep.equal([1, 2, 3, 1, 2, 3]);
  });

  it("honours groups made by an expression", () => {
    const added = addDepth(line.filter("d.x > 0").groupby({ big: "d.x >= 10" }));
    expect(added.array("depth")).to.deep.equal([1, 1, 2, 1, 2, 2, 1]);
  });

  it("reads Arrow-backed tables and plain rows", () => {
    const arrow = aq.fromArrow(line.toArrow()).groupby("g").orderby("x").filter("d.x > 0");
    expect(addDepth(arrow).array("depth")).to.deep.equal([1, 2, 2, 1, 1, 2, 1]);
    expect(addDepth(line.objects(), { by: "g" }).objects()).to.deep.equal(
      addDepth(line.groupby("g")).objects(),
    );
  });

  it("flags outliers in two columns and in three", () => {
    expect(addDepth(cloud).filter("d.outlier").array("x")).to.deep.equal([90]);
    const grid = [0, 1, 2].flatMap((x) => [0, 1, 2].flatMap((y) => [0, 1, 2].map((z) => ({ x, y, z }))));
    const added = addDepth([...grid, { x: 1, y: 1, z: 50 }]);
    expect(added.filter("d.outlier").array("z")).to.deep.equal([50]);
  });

  it("counts weights in ranks", () => {
    const added = addDepth({ x: [1, 2, 3, 9], w: [1, 3, 1, 0] }, { weights: "w" });
    expect(added.array("depth")).to.deep.equal([1, 4, 1, 0]);
    expect(added.array("rank")).to.deep.equal([4, 1, 4, 6]);
  });

  it("takes other notions, and marks approximate ones", () => {
    const shares = Array.from(tukeyDepth(cloud), (depth) => depth / 9);
    expect(addDepth(cloud, { notion: "tukey" }).array("depth")).to.deep.equal(shares);
    expect(addDepth(cloud, { notion: "projection" }).array("exact")).to.deep.equal(Array(9).fill(false));
  });

  it("never replaces a column", () => {
    const quakes = cloud.rename({ y: "depth" });
    expect(() => addDepth(quakes)).to.throw(InputError, /already a column "depth".*as: \{ depth/);
    const added = addDepth(quakes, { as: { depth: "tukey", rank: false, distance: false } });
    expect(added.columnNames()).to.deep.equal(["x", "depth", "tukey", "outlier"]);
    for (const as of [{ rnak: "r" }, { rank: 1 }, { rank: "outlier" }, "d"])
      expect(() => addDepth(cloud, { as })).to.throw(InputError);
  });

  it("names the visible row of a bad cell", () => {
    const bad = aq.table({ g: ["a", "b", "b"], x: [1, 2, Infinity] }).groupby("g");
    expect(() => addDepth(bad)).to.throw(InputError, /Row 2, column "x"/);
  });
});

describe("groupMedians", () => {
  it("gives a row for each group", () => {
    expect(groupMedians(line.groupby("g")).objects()).to.deep.equal([
      { g: "a", x: 2.5, depth: 2, n: 4, dropped: 1 },
      { g: "b", x: 20, depth: 2, n: 3, dropped: 0 },
      { g: "c", x: null, depth: null, n: 0, dropped: 1 },
    ]);
  });

  it("follows the filter and the order", () => {
    const medians = groupMedians(line.groupby("g").filter("d.x > 1").orderby(aq.desc("x")));
    expect(medians.select("g", "x").objects()).to.deep.equal([
      { g: "b", x: 20 },
      { g: "a", x: 3 },
    ]);
  });

  it("does not take a numeric label for a coordinate", () => {
    const years = aq.table({ year: [2020, 2020, 2021], x: [1, 3, 7] }).groupby("year");
    expect(groupMedians(years).array("x")).to.deep.equal([2, 7]);
    expect(() => groupMedians(years, { columns: ["year", "x"] })).to.throw(InputError, /labels the groups/);
  });

  it("gives one row without groups", () => {
    expect(
      groupMedians([
        [0, 0],
        [4, 0],
        [0, 4],
        [4, 4],
      ]).objects(),
    ).to.deep.equal([{ 0: 2, 1: 2, depth: 2, n: 4, dropped: 0 }]);
  });

  it("refuses a table with no rows", () => {
    expect(() => groupMedians(line.groupby("g").filter("d.x > 99"))).to.throw(InputError, /no rows/);
  });
});
