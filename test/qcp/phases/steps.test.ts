import { expect } from "chai";
import { minimize } from "../../../src/qcp/index.js";
import { halfplane, plane } from "../support.js";

const { abs, ceil, floor } = Math;
const step = (round, a, b = 0) => ({
  value: (x) => round(a.reduce((sum, ak, k) => sum + ak * x[k], b)),
  gradient: () => a,
});

describe("a step that only touches the feasible set", () => {
  const onLine = (objectives, bounds) => minimize({ dimension: 1, objectives, bounds: [bounds] });

  it("is found on a bound, and only if the bound is on it", () => {
    for (const least of [12, 0, -7, 1e6]) {
      for (const most of [least + 5, Infinity]) {
        for (const objective of [step(ceil, [1]), step(floor, [1]), ([x]) => ceil(x)]) {
          const { status, value } = onLine([objective], [least, most]);
          expect(status).to.equal("optimal");
          expect(value).to.equal(least);
        }
      }
    }
    expect(onLine([step(ceil, [1])], [12 + 1e-13, 17]).value).to.equal(13);
  });

  it("is found on a slanted halfspace", () => {
    for (const [a, b, least] of [
      [1, 1, 12],
      [3, 7, 5],
      [0.3, -1.7, -2],
    ]) {
      const bounds = [
        [-20, 20],
        [-20, 20],
      ];
      const { value, point } = minimize(
        plane([step(ceil, [a, b])], { bounds, constraints: [halfplane(-a, -b, -least)] }),
      );
      expect(value).to.equal(least);
      expect(a * point[0] + b * point[1]).to.be.at.least(least);
    }
  });

  it("is found where it touches another step", () => {
    expect(onLine([step(ceil, [1]), step(ceil, [-1], 24)], [0, 31])).to.deep.include({
      value: 12,
      point: [12],
    });
  });

  it("is found in a narrow pit, which is no smooth bowl", () => {
    const pit = { value: ([x]) => ceil(1e6 * abs(x - 0.5)), gradient: ([x]) => [x - 0.5] };
    expect(onLine([pit], [0, 3])).to.deep.include({ value: 0, point: [0.5] });
  });

  it("is searched for the best of the other objectives", () => {
    const { value, point } = minimize(
      plane([step(ceil, [1, 0]), ([, y]) => 11.5 + abs(y - 30)], {
        bounds: [
          [12, 17],
          [0, 90],
        ],
      }),
    );
    expect([value, point[0]]).to.deep.equal([12, 12]);
    expect(point[1]).to.be.closeTo(29.5, 1e-6);
  });
});
