import { tableFromJSON } from "apache-arrow";
import { from } from "arquero";
import { expect } from "chai";
import { bandDepth, curveBoxplot } from "../../src/curves/index.js";
import { LONG, longOf, refuses } from "./support.js";

const CURVES = [
  [0, 1, 2],
  [0, 2, 1],
  [0, 3, 3],
  [0, 2, 2],
  [0, 40, 2],
];
const ROWS = longOf(CURVES);
const partsOf = ({ median, depths, central, outliers, shape, n }) => ({
  median,
  depths,
  central,
  outliers,
  shape,
  n,
});

describe("a long table of curves", () => {
  it("gives what the wide one does, in any form", () => {
    for (const data of [ROWS, from(ROWS), tableFromJSON(ROWS), ROWS.toSorted((a, b) => b.t - a.t)]) {
      const plot = curveBoxplot(data, LONG);
      expect(partsOf(plot)).to.deep.equal(partsOf(curveBoxplot(CURVES)));
      expect(plot).to.deep.include({ names: [0, 1, 2, 3, 4], grid: [0, 1, 2], columns: ["y"], exact: true });
    }
  });

  it("puts its times in order", () => {
    const days = ["2023-12-31", "2024-01-01", "2024-02-29"].map((day) => new Date(day));
    const grids = [
      [days, days],
      [["2023-12-31", "2024-01-01 00:00", "2024-02-29T01:00:00+01:00"], days],
      [
        ["-1", "2.5", "10"],
        [-1, 2.5, 10],
      ],
      [
        ["0,25", "0,5", "1"],
        [0.25, 0.5, 1],
      ],
      [["Jan", "February", "APR"]],
      [["w2", "w10", "x1"]],
      [["9:30", "10:00", "10:15"]],
    ];
    for (const [times, grid = times] of grids) {
      const plot = curveBoxplot(longOf(CURVES, (t) => times[t]).toReversed(), LONG);
      expect(plot).to.deep.include({ grid, central: curveBoxplot(CURVES).central, names: [4, 3, 2, 1, 0] });
    }
  });

  it("names a curve by several columns", () => {
    const rows = ROWS.map((row) => ({ ...row, a: row.id % 2, b: row.id >> 1 }));
    expect(curveBoxplot(rows, { ...LONG, curve: ["a", "b"] }).names[3]).to.deep.equal([1, 1]);
  });

  it("has one weight for each curve", () => {
    const weights = [2, 0, 1, 3, 1];
    const rows = ROWS.map((row) => ({ ...row, w: weights[row.id] }));
    for (const given of ["w", rows.map(({ w }) => w)])
      expect(bandDepth(rows, { ...LONG, weights: given })).to.deep.equal(bandDepth(CURVES, { weights }));
    const options = { ...LONG, weights: "w" };
    refuses(
      () => bandDepth(rows.with(1, { ...rows[1], w: 5 }), options),
      "bad-weight",
      "Curve 0 has the weights 2 and 5",
    );
    expect(curveBoxplot(rows.with(1, { ...rows[1], w: null }), options)).to.include({ dropped: 1, n: 5 });
  });

  it("takes other curves on its grid, and no others", () => {
    const at = longOf([
      [0, 2, 9],
      [0, 1],
    ]);
    expect([...bandDepth(ROWS, { ...LONG, at })]).to.deep.equal([
      ...bandDepth(CURVES, { at: [0, 2, 9] }),
      NaN,
    ]);
    refuses(
      () => bandDepth(ROWS, { ...LONG, at: longOf([[0, 1, 2, 3]]) }),
      "unequal-grids",
      "Row 3 of `at` is at 3",
    );
  });

  it("is refused for unequal grids, a repeated time, or a row without a time", () => {
    const refusesRows = (rows, ...why) => refuses(() => curveBoxplot(rows, LONG), ...why);
    refusesRows(
      ROWS.with(4, { id: 1, t: 1.5, y: 2 }),
      "unequal-grids",
      "Curve 1 has a row at 1.5, but only 1 of the 5",
    );
    refusesRows(
      longOf([
        [1, 2, 3],
        [1, 2],
      ]),
      "unequal-grids",
      "Curve 0 has a row at 2",
    );
    refusesRows([...ROWS, ROWS[4]], "repeated-time", "Curve 1 has the time 1 twice, in rows 4 and 15");
    refusesRows(ROWS.with(4, { id: 1, t: null, y: 2 }), "missing-value", 'Row 4, column "t"');
    refusesRows(ROWS.with(4, { id: 1, t: 1, y: "high" }), "not-a-number", 'Row 4, column "y"');
  });

  it("must be described in full", () => {
    refuses(() => bandDepth(ROWS, { curve: "id", value: "y" }), "bad-option", "`time` is not given");
    refuses(() => bandDepth(ROWS, { ...LONG, columns: ["y"] }), "bad-option", "for wide tables");
    refuses(() => bandDepth(ROWS, { ...LONG, time: "y" }), "duplicate-column", "named twice");
    refuses(() => bandDepth(ROWS, { ...LONG, time: "time" }), "unknown-column", '"time"');
  });
});

describe("a curve with a gap", () => {
  const gappy = CURVES.with(1, [0, null, 1]);

  it("is dropped and counted, and the others keep their numbers", () => {
    const depths = Float64Array.from([...bandDepth(CURVES.toSpliced(1, 1))].toSpliced(1, 0, NaN));
    for (const [data, options] of [
      [gappy, {}],
      [longOf(gappy), LONG],
      [ROWS.toSpliced(4, 1), LONG],
    ]) {
      expect(curveBoxplot(data, options)).to.deep.include({
        depths,
        n: 4,
        dropped: 1,
        median: 3,
        outliers: [2],
      });
      refuses(
        () => curveBoxplot(data, { ...options, missing: "error" }),
        "missing-value",
        /Row \d|Curve 1 has no row at 1/,
      );
    }
  });

  it("does not count towards the two that are needed", () => {
    refuses(() => bandDepth([[1, 2]]), "too-few", "At least two curves are needed, but there is only one.");
    refuses(() => bandDepth(gappy.slice(0, 2)), "too-few", "after leaving out 1 curve with a gap");
    refuses(
      () =>
        bandDepth(
          longOf([
            [1, null],
            [null, 1],
          ]),
          LONG,
        ),
      "too-few",
      "there is none",
    );
  });
});
