import { expect } from "chai";
import { add } from "../../../src/core/numeric/linear-algebra.js";
import { minimize } from "../../../src/qcp/index.js";
import { classics } from "../classics.js";
import {
  changes,
  expectLeastValue,
  expectLeastValues,
  families,
  inFront,
  reprojection,
} from "../families.js";
import { expectClose, expectOptimum, itAtLength, line } from "../support.js";

const cameras = [
  {
    at: [0.4266872709, -0.541274148, -0.26688532807898],
    seen: [-34.83446706641494, 115.90707224935058],
    axes: [
      [0.9990435969937419, 0, -0.04372517931130842],
      [0.0032902070100004894, 0.9971648938443497, 0.07517545491859877],
      [0.04360121378628601, -0.07524742177900137, 0.9962112023421417],
    ],
  },
  {
    at: [-0.5283167859, 0.0066684266, 0.15372720093792],
    seen: [139.18976838347157, -41.07054496381015],
    axes: [
      [0.9935564757479529, 0, 0.11333812023898739],
      [0.008121648186876674, 0.9974292198608843, -0.07119684121108409],
      [-0.11304675285047232, 0.07165857497681433, 0.9910022604930105],
    ],
  },
];

/** These families have no slopes at their boundaries, which takes many calls. */
const BY_BISECTION = ["a step as the constraint", "infinity outside a domain"];

/** Seeds at which a ball, a scale or a difference is near the limit of floating point: [family, change, seed, gradients]. */
const NEAR_ROUNDING = [
  ["a distance on a plane", "changed in every way", 308, false],
  ["a distance on a plane", "in one small unit for lengths and values", 1004, true],
  ["a distance on a plane", "in large units", 8705, false],
  ["a distance on a plane", "in large units", 10105, false],
  ["a distance on a plane", "in mixed units", 7506, false],
  ["a distance on a plane", "changed in every way", 2208087, false],
  ["linear programs", "in mixed units", 13706, false],
  ["linear programs", "changed in every way", 4108, false],
  ["linear programs", "changed in every way", 26708, false],
  ["kinks", "in one small unit for lengths and values", 10904, false],
  ["kinks", "changed in every way", 147057, true],
  ["kinks", "changed in every way", 434057, false],
  ["kinks", "changed in every way", 517057, true],
  ["infinity outside a domain", "with other values", 101107, false],
  ["infinity outside a domain", "moved", 111111, false],
  ["ratios in a box", "in one small unit for lengths and values", 200904, false],
] as const;

describe("an optimum", () => {
  it("of two cameras is the same at map coordinates", () => {
    const moved = cameras.map((camera) => ({ ...camera, at: add(camera.at, [5e5, 4e6, 100]) }));
    const objectives = moved.map((camera) => reprojection(camera).value);
    const { status, value } = minimize({ dimension: 3, objectives, constraints: moved.map(inFront) });
    expect(status).to.equal("optimal");
    expectClose(value, 0.466633, 1e-6);
  });

  for (const family of Object.keys(families)) {
    (BY_BISECTION.includes(family) ? itAtLength : it)(
      `of ${family} does not change with the origin or the units`,
      () => {
        for (const change of Object.keys(changes))
          expectLeastValues(family, change, { count: 1, dimension: 2 });
      },
    );
  }

  it("is found where rounding limits the search", () => {
    for (const [family, change, seed, gradients] of NEAR_ROUNDING)
      expectLeastValue(family, change, seed, { gradients });
  });

  itAtLength("of a dozen kinks has its ties broken in a bounded number of cuts", () => {
    const kinks = (x) => x.reduce((sum, xk, k) => sum + (k + 1) ** 2 * Math.abs(xk - 1), 0);
    expectOptimum(
      minimize({ dimension: 12, objectives: [kinks] }, { maxIterations: 1e5 }),
      0,
      new Array(12).fill(1),
    );
  });

  it("is recognised beside a step, or the edge of a domain, that has no normal", () => {
    const constraints = [([x]) => Math.ceil(x) - 10];
    expectOptimum(
      minimize({ ...line((x) => -x * Math.sqrt(x), [0, Infinity]), constraints }),
      -(10 ** 1.5),
      [10],
    );
    expectOptimum(minimize(line((x) => (x <= 3 ? -x : Infinity))), -3, [3]);
  });

  it("of many variables is found, with its ties broken", () => {
    const { value, point, ...program } = classics["magnitudes with idle variables"](20);
    expectOptimum(minimize({ dimension: 20, ...program }), value, point);
  });
});
