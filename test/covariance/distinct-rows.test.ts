import { expect } from "chai";
import { distinctRows } from "../../src/covariance/distinct-rows.js";
import { readTable } from "../../src/input/read.js";
import { kinds, tableOf } from "../support/tables.js";

describe("distinctRows", () => {
  it("agrees with a plain sort, at any scale", () => {
    const extremes = Array.from({ length: 90 }, (_, i) => [
      [-1.7e308, 1.7e308, 5e-324, 0, 1e-323][i % 5],
      i % 7,
    ]);
    for (const rows of [...Object.keys(kinds).map((kind) => tableOf(kind, 300, 2, 1)), extremes]) {
      const { columns, weights, placeOf } = distinctRows(readTable(rows));
      const at = (place) => columns.map((column) => column[place]).join();
      const found = Array.from(weights).flatMap((weight, place) => Array(weight).fill(at(place)));
      expect(found).to.deep.equal(rows.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]).map(String));
      expect(new Set(found).size).to.equal(weights.length);
      expect(Array.from(placeOf, at)).to.deep.equal(rows.map(String));
    }
  });
});
