import { expect } from "chai";
import { distance, dot, subtract } from "../../src/core/numeric/linear-algebra.js";
import { seededRandom } from "../../src/core/random.js";
import { enclosingBall } from "../../src/location/index.js";
import { minimize } from "../../src/qcp/index.js";
import {
  deepFreeze,
  distanceFrom,
  expectClose,
  expectInputError,
  expectOptimum,
  itAtLength,
  halfplane,
  line,
  normalPoints,
  plane,
} from "./support.js";

const { abs, atan, exp, floor, hypot, log, max, sqrt } = Math;

for (const method of ["auto", "smooth", "ellipsoid", "lp-type"] as const) {
  describe(`minimize by the ${method} method`, () => {
    it("minimises the square root on [1, 2]", () => {
      expectOptimum(minimize(line(sqrt, [1, 2]), { method }), 1, [1]);
      const constraints = [{ a: [-1], b: -1 }, ([x]) => x - 2];
      expectOptimum(minimize({ ...line(sqrt), constraints }, { method, start: [-5] }), 1, [1]);
    });

    it("agrees with the enclosing ball's exact steps, with gradients given or estimated", () => {
      const random = seededRandom(1);
      for (let trial = 0; trial < 12; trial++) {
        const dimension = 1 + (trial % 3);
        const points = normalPoints(random, 15, dimension);
        const objectives = points.map((point) =>
          trial % 2 ? distanceFrom(point) : distanceFrom(point).value,
        );
        const solution = minimize({ dimension, objectives }, { method });
        const ball = enclosingBall(points);
        expectOptimum(solution, ball.radius, ball.center);
        expect(solution.basis).to.deep.equal({ objectives: ball.basis, constraints: [] });
      }
    });

    it("finds a lone function's smooth minimum", () => {
      expectOptimum(
        minimize(plane([([x, y]) => 3 + (x - 1) ** 2 + 10 * (y - 2) ** 2]), { method }),
        3,
        [1, 2],
      );
    });

    it("finds a start inside a curved constraint, and reports only the constraints that bind", () => {
      const constraints = deepFreeze([halfplane(1, 0, 100), ([x, y]) => (x - 5) ** 2 + (y - 5) ** 2 - 2]);
      const solution = minimize(plane([([x, y]) => x + y], { constraints }), { method });
      expectOptimum(solution, 8, [4, 4]);
      expect(solution.basis).to.deep.equal({ objectives: [0], constraints: [1] });
    });

    it("works on a feasible set without an interior", () => {
      const constraints = [halfplane(0.1, 0.1, 0.4), halfplane(-0.3, -0.3, -1.2)];
      expectOptimum(minimize(plane([distanceFrom([3, 7])], { constraints }), { method }), sqrt(18), [0, 4]);
    });

    it("names the constraints that conflict", () => {
      const constraints = [halfplane(1, 1, 4), halfplane(1, 0, 100), halfplane(-1, -1, -5)];
      const { status, value, basis } = minimize(plane([distanceFrom([3, 7])], { constraints }), { method });
      expect([status, value, basis.constraints]).to.deep.equal(["infeasible", Infinity, [0, 2]]);
    });

    it("says so when it runs out of iterations", () => {
      const objectives = [
        [9, 0],
        [6, 20],
        [3, 4],
      ].map(distanceFrom);
      expect(minimize(plane(objectives), { method, maxIterations: 2 })).to.include({
        status: "out-of-iterations",
        iterations: 2,
      });
    });
  });
}

const hard = {
  "a narrow valley of kinks": [plane([([x, y]) => abs(x - 1) + 1e4 * abs(y - 2 * x)]), 0, [1, 2]],
  "kinks in a dozen variables": [
    { dimension: 12, objectives: [(x) => x.reduce((sum, xk, k) => sum + (k + 1) ** 2 * abs(xk - 1), 0)] },
    0,
    new Array(12).fill(1),
  ],
  "an infinite slope at the optimum": [line(sqrt, [0, 2]), 0, [0]],
  "an inflection at the start": [line((x) => x ** 3, [-2, 2]), -8, [-2]],
  "a tail that is flat in floating point": [
    plane([([x, y]) => 1 - exp(-((x - 9) ** 2) - (y - 9) ** 2)]),
    0,
    [9, 9],
  ],
  "an optimum far from the start": [plane([distanceFrom([1e7, 1]), distanceFrom([1e7, -1])]), 1, [1e7, 0]],
  "a variable in huge units": [
    plane(
      [
        [-1e-11, 1],
        [-1e-11, -1],
        [1e-11, 0],
      ].map((g) => ({ value: (x) => dot(g, x) - 1e11 * g[0], gradient: () => g })),
    ),
    0,
    [1e11, 0],
  ],
  "infinite values outside a domain": [
    plane([([x, y]) => (x > 0 && y > 0 ? x + y - log(x * y) : Infinity)]),
    2,
    [1, 1],
  ],
  "a gradient that is NaN at one point": [
    plane(
      [
        [0, 0],
        [6, 8],
      ].map((p) => ({
        value: (x) => distance(x, p),
        gradient: (x) => subtract(x, p).map((c) => c / distance(x, p)),
      })),
    ),
    5,
    [3, 4],
  ],
  "steps with normals": [
    plane(
      [
        [0, 0],
        [7.9, 0],
      ].map((p) => ({ value: (x) => floor(distance(x, p)), gradient: (x) => subtract(x, p) })),
    ),
    3,
    [3.9, 0],
  ],
};

const tied = {
  "an edge": [
    plane([([x, y]) => -x - y], {
      constraints: [halfplane(1, 1, 4)],
      bounds: [
        [0, 3],
        [0, Infinity],
      ],
    }),
    -4,
    [0, 4],
  ],
  "a box": [
    plane([() => 7], {
      bounds: [
        [1, 3],
        [2, 5],
      ],
    }),
    7,
    [1, 2],
  ],
  "a disc": [plane([() => 0], { constraints: [([x, y]) => x * x + y * y - 1] }), 0, [-1, 0]],
  "the floor of a valley": [
    plane([([x]) => 3 + (x - 1) ** 2], {
      bounds: [
        [-5, 5],
        [-5, 5],
      ],
    }),
    3,
    [1, -5],
  ],
  "the segment between two foci": [
    plane([([x, y]) => hypot(x - 1, y - 1) + hypot(x - 1, y + 3)]),
    4,
    [1, -3],
  ],
  "a ray": [line((x) => max(0, 100 - x) ** 2), 0, [100]],
};

const without = {
  unbounded: [
    line((x) => x ** 3),
    line(log, [0, 1]),
    line((x) => -log(x), [1, Infinity]),
    plane([([x, y]) => 2 * x + 2 * y]),
  ],
  "not-attained": [
    line((x) => 1 / x, [1, Infinity]),
    line((x) => 1 + exp(-x)),
    line(atan),
    plane([([x, y]) => exp(-x) + (y - 1) ** 2]),
    plane([([, y]) => y], { constraints: [([x, y]) => exp(-x) - y] }),
    plane([([x, y]) => (x + y + 1) / (2 * x + y + 1)], {
      bounds: [
        [0, Infinity],
        [0, 3],
      ],
    }),
  ],
};

describe("minimize", () => {
  for (const [name, [program, value, point]] of Object.entries(hard)) {
    (program.dimension > 10 ? itAtLength : it)(`copes with ${name}`, () => {
      for (const method of ["auto", "ellipsoid"] as const)
        expectOptimum(minimize(program, { method }), value, point);
      // The smooth method may stall here, but must then admit it.
      const smooth = minimize(program, { method: "smooth" });
      if (smooth.status !== "out-of-iterations") expectOptimum(smooth, value, point);
    });
  }

  for (const [name, [program, value, point]] of Object.entries(tied)) {
    it(`returns the lexicographically least point of ${name}`, () =>
      expectOptimum(minimize(program), value, point));
  }

  for (const [status, programs] of Object.entries(without)) {
    it(`recognises programs that are ${status}`, () => {
      expect(programs.map((program) => minimize(program).status)).to.deep.equal(programs.map(() => status));
    });
  }

  it("does not take a bounded tail for an endless one", () => {
    expect(
      minimize(
        line((x) => exp(-x), [0, 1e4]),
        { start: [0] },
      ).status,
    ).to.equal("optimal");
  });

  it("keeps in the basis a function whose only cut was an early, lucky one", () => {
    const objectives = [[3.073470802212304], [-4.205314340937216]].map(distanceFrom);
    expect(minimize({ dimension: 1, objectives }, { method: "ellipsoid" }).basis.objectives).to.deep.equal([
      0, 1,
    ]);
  });

  it("does not follow an endless tie into rounding", () => {
    const constraints = [
      halfplane(1, -1, -1),
      halfplane(-1, -2, 0),
      halfplane(1, -1, 0),
      halfplane(2, -2, 0),
      halfplane(3, 3, 4),
    ];
    for (const method of ["auto", "ellipsoid", "lp-type"] as const) {
      expectClose(minimize(plane([([x, y]) => -x - y], { constraints }), { method }).value, -4 / 3, 1e-8);
    }
  });

  it("gets down steps that have no normals", () => {
    const objectives = [
      [0, 0],
      [7.9, 0],
    ].map((p) => (x) => floor(distance(x, p)));
    expect(minimize(plane(objectives))).to.include({ status: "optimal", value: 3 });
  });

  it("names the cause of bad input", () => {
    const f = ([x]) => x * x;
    expectInputError(
      () => minimize(plane([f, () => NaN])),
      "bad-function-result",
      "objectives[1] returned NaN at (0, 0)",
    );
    expectInputError(
      () => minimize(plane([f], { constraints: [() => undefined] })),
      "bad-function-result",
      "constraints[0]",
    );
    expectInputError(
      () => minimize(plane([{ value: f, gradient: () => [NaN, 0] }])),
      "bad-function-result",
      "gradient",
    );
    expectInputError(
      () => minimize(plane([{ value: f, gradient: () => [1] }])),
      "bad-function-result",
      "dimension 1",
    );
    expectInputError(
      () => minimize(plane([f], { constraints: [{ a: [1], b: 0 }] })),
      "mixed-dimensions",
      "constraints[0].a",
    );
    expectInputError(() => minimize(plane([f]), { start: [1, 2, 3] }), "mixed-dimensions", "start");
    expectInputError(() => minimize(plane([f], { bounds: [[0, 1]] })), "mixed-dimensions", "bounds");
    expectInputError(() => minimize(plane([3])), "not-a-function", "objectives[0]");
    expectInputError(() => minimize(plane([])), "too-few", "objectives");
    expectInputError(() => minimize(plane([f]), { method: "newton" }), "unknown-choice", "method");
  });
});
