import { from } from "arquero";
import { expect } from "chai";
import { InputError } from "../../src/core/errors.js";
import { addOutliers } from "../../src/table/index.js";

const rows = [
  ...[50, 1, 2, 3, 4, 5, 6, null].map((x) => ({ g: "a", x, same: 1 })),
  ...[7, 8].map((x) => ({ g: "b", x, same: 1 })),
];

describe("addOutliers", () => {
  it("marks and explains the outliers of each group, in the table's order", () => {
    const notes = [];
    const added = addOutliers(from(rows).groupby("g").orderby("g", "x"), {
      onNote: (text) => notes.push(text),
    }).objects();
    expect(added.map(({ outlier }) => outlier)).to.deep.equal([
      null,
      ...Array(6).fill(false),
      true,
      null,
      null,
    ]);
    expect(added.map(({ why }) => why).filter(Boolean)).to.deep.equal(["x is high"]);
    // The six kept values have mean 3.5 and variance 3.5, which is scaled by 0.975 / pchisq(qchisq(0.975, 1), 3).
    expect(added[7].robust_distance).to.be.closeTo(46.5 / Math.sqrt(3.5 * 1.174779), 1e-4);
    expect(notes).to.include('"a": Column "same" is constant and was left out.');
    expect(notes.at(-1)).to.match(/^"b": .* at least 4 complete rows/);
  });

  it("names its columns by the rule, or as asked", () => {
    const added = addOutliers(rows, { columns: ["x"], rule: "bag", as: { why: false, outlier: "odd" } });
    expect(added.columnNames()).to.deep.equal(["g", "x", "same", "bag_distance", "odd"]);
  });

  it("refuses a whole table that is too small, and a bad rule", () => {
    expect(() => addOutliers(rows.slice(-2))).to.throw(InputError, "at least 4");
    expect(() => addOutliers(rows, { rule: "mcd" })).to.throw(InputError, "rule must be");
  });
});
