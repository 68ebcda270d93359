import { expect } from "chai";
import { dot, normalize, scale, squaredDistance } from "../../src/core/numeric/linear-algebra.js";
import { seededRandom } from "../../src/core/random.js";
import {
  convertPoint,
  hyperbolicBall,
  hyperbolicDistance,
  minimizeHyperbolic,
} from "../../src/hyperbolic/index.js";
import { expectClose, expectInputError, normalPoints } from "../qcp/support.js";

// The Cayley transform i (1 - i z) / (1 + i z) takes z = 0.3 + 0.4 i to the halfspace's point.
const half = {
  halfspace: [4 / 3, 5 / 3],
  poincare: [0.3, 0.4],
  klein: [0.48, 0.64],
  hyperboloid: [0.8, 16 / 15, 5 / 3],
};
const models = Object.keys(half);

describe("the hyperbolic models", () => {
  it("convert to each other, and agree on distances", () => {
    for (const model of models) {
      for (const to of models) expectClose(convertPoint(half[model], model, to), half[to], 1e-15);
      const opposite = convertPoint([-0.3, -0.4], "poincare", model);
      expectClose(hyperbolicDistance(half[model], opposite, { model }), Math.log(9), 1e-15);
    }
  });

  it("keep short distances", () => {
    expectClose(hyperbolicDistance([0, 0], [1e-20, 0]) / 2e-20, 1, 1e-15);
  });

  it("measure the halfspace at any scale", () => {
    const model = "halfspace";
    for (const unit of [1e-200, 1, 1e200]) {
      expectClose(hyperbolicDistance([0, unit], [0, 5 * unit], { model }), Math.log(5), 1e-15);
      expectClose(hyperbolicDistance([3 * unit, 4 * unit], [0, 5 * unit], { model }), Math.log(2), 1e-15);
    }
    expectInputError(() => convertPoint([1, 0], model, "klein"), "outside-halfspace", "must be above 0");
  });

  it("refuse points that are not in them", () => {
    expectInputError(
      () =>
        hyperbolicBall([
          [0, 0],
          [0.6, 0.8],
        ]),
      "outside-disk",
      "points[1] is outside the hyperbolic disk",
    );
    expectInputError(
      () =>
        hyperbolicBall([
          [0, 0],
          [0, 0, 0],
        ]),
      "mixed-dimensions",
      "points[1]",
    );
    expectInputError(
      () => convertPoint([0, 0, -1], "hyperboloid", "klein"),
      "off-hyperboloid",
      "last coordinate",
    );
    expectInputError(() => convertPoint([0, 0], "poincare", "half-plane"), "unknown-choice", "to must");
  });
});

describe("hyperbolicBall", () => {
  it("is the same ball in every model", () => {
    const points = normalPoints(seededRandom(1), 30, 3).map((point) => point.map((x) => Math.tanh(x) / 2));
    const ball = hyperbolicBall(points);
    for (const model of models) {
      const other = hyperbolicBall(
        points.map((point) => convertPoint(point, "poincare", model)),
        { model },
      );
      expectClose(
        [...other.center, other.radius],
        [...convertPoint(ball.center, "poincare", model), ball.radius],
        1e-9,
      );
    }
  });

  it("finds the top of a semicircle anywhere in the halfspace", () => {
    for (const [x, unit] of [
      [0, 1],
      [5e6, 1],
      [0, 1e-40],
      [-1e30, 1e28],
    ]) {
      const points = [-3, 3].map((side) => [x + side * unit, 0, 4 * unit]);
      const { center, radius } = hyperbolicBall(points, { model: "halfspace" });
      expectClose(
        [(center[0] - x) / unit, center[1] / unit, center[2] / unit, radius],
        [0, 0, 5, Math.LN2],
        1e-7,
      );
    }
  });

  it("finds a centre that is itself near the boundary", () => {
    const toward = normalize([1, 2]);
    const at = (distance) => scale(toward, Math.tanh(distance / 2));
    const { center, radius, basis } = hyperbolicBall([at(12), at(13.5), at(14)]);
    expectClose([radius, hyperbolicDistance(center, at(13))], [1, 0], 1e-8);
    expect(basis).to.deep.equal([0, 2]);
  });
});

describe("minimizeHyperbolic", () => {
  it("walks to a distant constraint in any model", () => {
    for (const model of models) {
      const [origin, far] = [0, Math.tanh(3)].map((x) => convertPoint([x, 0], "poincare", model));
      const { status, value, basis } = minimizeHyperbolic({
        dimension: 2,
        model,
        objectives: [(x) => hyperbolicDistance(x, origin, { model })],
        constraints: [(x) => hyperbolicDistance(x, far, { model }) - 1],
      });
      expect([status, basis]).to.deep.equal(["optimal", { objectives: [0], constraints: [0] }]);
      expectClose(value, 5, 1e-9);
    }
  });

  it("takes gradients in hyperboloid coordinates", () => {
    const coshDistance = ([a, b, c]) => ({ value: (x) => dot([-a, -b, c], x), gradient: () => [-a, -b, c] });
    const objectives = [
      [0, 0, 1],
      [Math.sinh(4), 0, Math.cosh(4)],
    ].map(coshDistance);
    const { point } = minimizeHyperbolic(
      { dimension: 2, model: "hyperboloid", objectives },
      { method: "smooth" },
    );
    expectClose(point, [Math.sinh(2), 0, Math.cosh(2)], 1e-8);
  });

  it("takes gradients in the halfspace, far above and below its origin", () => {
    // Twice the cosh of the distance to (a, b), less two.
    const from = ([a, b]) => ({
      value: ([x, y]) => ((x - a) ** 2 + (y - b) ** 2) / (y * b),
      gradient: ([x, y]) => [(2 * (x - a)) / (y * b), (y * y - b * b - (x - a) ** 2) / (y * y * b)],
    });
    for (const [unit, start] of [[1e-6], [1], [1e6], [1e40, [0, 1e40]]]) {
      const objectives = [
        [-2 * unit, 4 * unit],
        [4 * unit, 4 * unit],
      ].map(from);
      const { point } = minimizeHyperbolic({ dimension: 2, model: "halfspace", objectives }, { start });
      expectClose(scale(point, 1 / unit), [1, 5], 1e-6);
    }
  });

  it("tells optima at the ideal boundary from real ones", () => {
    const horocycle = (x) => squaredDistance(x, [1, 0]) / (1 - dot(x, x));
    const shapes = [Math.log, (h) => h, (h) => 1 + h * h, (h) => Math.max(h, 0.01)];
    const statuses = shapes.map(
      (shape) => minimizeHyperbolic({ dimension: 2, objectives: [(x) => shape(horocycle(x))] }).status,
    );
    expect(statuses).to.deep.equal(["unbounded", "not-attained", "not-attained", "optimal"]);
  });

  it("reports constraints that do not meet", () => {
    const constraints = [0.9, -0.9].map((c) => (x) => hyperbolicDistance(x, [c, 0]) - 1);
    expect(minimizeHyperbolic({ dimension: 2, objectives: [() => 0], constraints }).status).to.equal(
      "infeasible",
    );
  });
});
