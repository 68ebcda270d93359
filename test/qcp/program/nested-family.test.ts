import { expect } from "chai";
import { distance } from "../../../src/core/numeric/linear-algebra.js";
import { minimize, nestedFamily } from "../../../src/qcp/index.js";
import { expectClose, expectOptimum, halfplane, plane } from "../support.js";

describe("nestedFamily", () => {
  const discs = (center) => (radius) => (x) => distance(x, center) - radius;

  it("takes the least level whose set holds a point", () => {
    const family = nestedFamily({ levels: [7, 1, 3], set: discs([0, 0]) });
    expect(
      [
        [0, 0],
        [0, 3],
        [3, 4],
        [9, 0],
      ].map(family.value),
    ).to.deep.equal([1, 3, 7, Infinity]);
    expectClose(nestedFamily({ range: [0, 100], set: discs([0, 0]) }).value([3, 4]), 5, 1e-15);
  });

  it("solves continuous families, and discrete ones whose best sets only touch", () => {
    for (const levels of [{ range: [0, 100] }, { levels: [1, 2, 3, 4, 5, 6, 20] }]) {
      const objectives = [
        [0, 0],
        [6, 8],
      ].map((center) => nestedFamily({ ...levels, set: discs(center) }));
      expectOptimum(minimize(plane(objectives)), 5, [3, 4]);
    }
  });

  it("finds a lower level far across a plateau", () => {
    const set = (level) => (level > 1 ? [] : [halfplane(-1, 0, -5000), halfplane(0, -1, 3)]);
    expectOptimum(minimize(plane([nestedFamily({ levels: [1, 2], set })])), 1, [5000, -3]);
  });

  it("is infeasible if even the largest sets do not meet", () => {
    const objectives = [
      [0, 0],
      [6, 8],
    ].map((center) => nestedFamily({ levels: [1, 2], set: discs(center) }));
    expect(minimize(plane(objectives)).status).to.equal("infeasible");
  });
});
