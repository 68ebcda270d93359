import { expect } from "chai";
import { bagplot, InputError } from "../../src/index.js";
import { oracleDepths } from "../support/oracle.js";
import { tableOf } from "../support/tables.js";
import { inwardness } from "./inwardness.js";

describe("bagplot", () => {
  it("is a boxplot on collinear rows", () => {
    // Depths are 1, 2, 3, 4, 3, 2, 1. Level 3 holds h = 3 rows, so the bag is its region.
    const result = bagplot([0, 1, 2, 3, 4, 6, 7].map((t) => [t, 2 * t]));
    expect(result).to.deep.include({
      median: [3, 6],
      bag: [
        [2, 4],
        [4, 8],
      ],
      fence: [
        [0, 0],
        [6, 12],
      ],
      loop: [
        [0, 0],
        [6, 12],
      ],
      outliers: [6],
    });
    expect(result.classes).to.deep.equal(["loop", "loop", "bag", "bag", "bag", "loop", "outlier"]);
    expect([...result.distances]).to.deep.equal([3, 2, 1, 0, 1, 3, 4]);
  });

  it("keeps a row that is exactly on the fence, for a factor read as a decimal", () => {
    const rows = [0, 0.1, 0.2, 0.3, 0.4, 0.53, 0.7].map((t) => [t, 1]);
    expect(bagplot(rows, { factor: 2.3 }).outliers).to.deep.equal([0, 6]);
    expect(bagplot(rows, { factor: 2.2999999999999994 }).outliers).to.deep.equal([0, 5, 6]);
  });

  it("puts p-values in the bag by their depth, however near they are to zero", () => {
    const rows = tableOf("normal", 80, 2, 3).map(([x, y]) => [
      +x.toFixed(3),
      +(10 ** (-2 - 300 / (1 + Math.exp(-y)) ** 3)).toPrecision(6),
    ]);
    // The bag lies between the deepest region that holds over half of the rows, and the next.
    const depths = oracleDepths(rows);
    const level = depths.toSorted((a, b) => b - a)[40];
    const { classes } = bagplot(rows);
    depths.forEach((depth, row) => depth === level || expect(classes[row] === "bag").to.equal(depth > level));
  });

  it("takes one row, and equal rows", () => {
    for (const rows of [
      [[1, 2]],
      [
        [1, 2],
        [1, 2],
        [1, 2],
      ],
    ]) {
      expect(bagplot(rows)).to.deep.include({
        median: [1, 2],
        bag: [[1, 2]],
        fence: [[1, 2]],
        loop: [[1, 2]],
        outliers: [],
      });
    }
  });

  it("finds every other row infinitely far from a bag that is a point", () => {
    const { bag, distances } = bagplot([...Array(9).fill([2, 2]), [0, 0], [5, 1], [1, 6]]);
    expect([bag, [...distances.slice(8)]]).to.deep.equal([[[2, 2]], [0, Infinity, Infinity, Infinity]]);
  });

  it("numbers rows as in the input, and treats weights as repeats", () => {
    const rows = tableOf("normal", 50, 2, 2);
    const weights = rows.map((_, i) => 1 + (i % 3));
    const repeated = bagplot(rows.flatMap((row, i) => Array(weights[i]).fill(row)));
    const result = bagplot([[NaN, 1], [40, 40], ...rows], { weights: [1, 0, ...weights] });
    expect(result).to.deep.include({ bag: repeated.bag, loop: repeated.loop, dropped: 1 });
    expect([result.classes.slice(0, 2), result.distances[0], result.outliers[0]]).to.deep.equal([
      [null, "outlier"],
      NaN,
      1,
    ]);
  });

  it("has classes, distances and polygons that agree", () => {
    const rows = tableOf("normal", 700, 2, 5).map(([x, y]) => [Math.exp(x), y]);
    const { median, bag, fence, loop, classes, distances } = bagplot(rows);
    rows.forEach((row, i) => {
      expect(classes[i]).to.equal(
        inwardness(bag, row) > 0 ? "bag" : inwardness(fence, row) > 0 ? "loop" : "outlier",
      );
      if (classes[i] !== "outlier") expect(inwardness(loop, row)).to.be.at.least(-1e-12);
      expect(
        inwardness(
          bag,
          row.map((x, c) => median[c] + (x - median[c]) / distances[i]),
        ),
      ).to.be.closeTo(0, 1e-9);
    });
  });

  it("refuses other than two columns, and a factor below 1", () => {
    expect(() => bagplot([{ a: 1, b: 2, c: 3 }])).to.throw(InputError, /two columns, but got 3/);
    expect(() => bagplot([[1, 2]], { factor: 0.5 })).to.throw(InputError, /at least 1/);
  });
});
