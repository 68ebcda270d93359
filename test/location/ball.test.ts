import { expect } from "chai";
import { distance, normalize } from "../../src/core/numeric/linear-algebra.js";
import { seededRandom } from "../../src/core/random.js";
import { ballOfBalls, enclosingBall, touchingBall } from "../../src/location/index.js";
import { minimize } from "../../src/qcp/index.js";
import {
  distanceFrom,
  expectClose,
  expectInputError,
  itAtLength,
  largest,
  normalPoints,
} from "../qcp/support.js";

const disc = (x, y, radius) => ({ center: [x, y], radius });
const asBalls = (points) => points.map((center) => ({ center, radius: 0 }));

/** The ball holds them all, and the ellipsoid method finds nothing smaller for its basis alone. */
function expectSmallest(ball, balls) {
  const reach = largest(balls.map(({ center, radius }) => distance(center, ball.center) + radius));
  expectClose(reach / ball.radius, 1, 1e-13, "reach");
  const dimension = ball.center.length;
  expect(ball.basis.length).to.be.at.most(dimension + 1);
  const objectives = ball.basis.map((i) => ({
    ...distanceFrom(balls[i].center),
    value: (x) => distance(x, balls[i].center) + balls[i].radius,
  }));
  const { value } = minimize(
    { dimension, objectives },
    { method: "ellipsoid", ties: "any", scale: ball.radius },
  );
  expectClose(value / ball.radius, 1, 1e-10, "radius");
}

describe("enclosingBall", () => {
  it("survives cocircular and nearly coplanar points in space", () => {
    const random = seededRandom(2);
    for (let exponent = 0; exponent < 20; exponent++) {
      const points = normalPoints(random, 300, 2).map((point) => {
        const [x, y] = normalize(point);
        return [x + 3, 0.6 * y, 0.8 * y + (random() - 0.5) * 10 ** -exponent];
      });
      expectSmallest(enclosingBall(points), asBalls(points));
    }
  });

  it("survives very obtuse triangles, at any scale", () => {
    for (const unit of [1e-200, 1e-9, 1, 1e9, 1e200]) {
      const { center, radius, basis } = enclosingBall([
        [0, 0],
        [3 * unit, 1e-13 * unit],
        [10 * unit, 0],
      ]);
      expectClose([center[0] / unit, center[1] / unit, radius / unit], [5, 0, 5], 1e-14);
      expect(basis).to.deep.equal([0, 2]);
    }
  });

  it("samples large sets of any shape and dimension", () => {
    const random = seededRandom(3);
    for (const d of [1, 2, 3, 4, 9]) {
      const normal = normalPoints(random, 3000, d);
      const shapes = [
        normal,
        normal.map(normalize),
        normal.map((p) => p.map(Math.sign)),
        normal.map((p) => Float32Array.from(p)),
      ];
      for (const points of shapes) expectSmallest(enclosingBall(points), asBalls(points));
    }
  });

  it("finds the one point that differs from many equal ones", () => {
    const points = Array.from({ length: 5000 }, () => [0, 0]);
    expect(enclosingBall(points)).to.deep.include({ center: [0, 0], radius: 0 });
    expect(enclosingBall(points.with(4321, [0, 2e-200]))).to.deep.include({
      center: [0, 1e-200],
      radius: 1e-200,
    });
  });

  itAtLength("takes a million sorted points", () => {
    const { center, radius } = enclosingBall(Array.from({ length: 1e6 + 1 }, (_, i) => [2 * i, i, 2 * i]));
    expectClose([...center, radius], [1e6, 5e5, 1e6, 1.5e6], 1e-14);
  });

  it("names a bad row among few or many", () => {
    for (const [n, d] of [
      [9, 2],
      [5000, 3],
      [5000, 4],
    ]) {
      const points = normalPoints(seededRandom(4), n, d);
      const spoilt = (row) => () => enclosingBall(points.with(7, row));
      expectInputError(spoilt([...points[7], 0]), "mixed-dimensions", "points[7]");
      expectInputError(spoilt(null), "not-a-point", "points[7]");
      for (const bad of [NaN, Infinity, null, "0"])
        expectInputError(spoilt(points[7].with(1, bad)), "not-finite", "points[7][1]");
    }
    expectInputError(() => enclosingBall([]), "too-few", "points");
  });
});

describe("ballOfBalls", () => {
  it("solves sets of discs that have broken other libraries, in any order", () => {
    const sets = [
      [disc(14.5, 48.5, 7.585), disc(9.5, 79.5, 2.585), disc(15.5, 73.5, 8.585)],
      [disc(0, 0, 1e12), disc(1e12, 0, 1e3), disc(0, 1e12 + 500, 1e3), disc(-1e12, 5, 1e3)],
      [disc(0, 0, 1), disc(1, 0, 1e-7), disc(0.6, 0.8, 1e-7), disc(-0.6, -0.8000001, 1e-7)],
      [disc(0, 0, 1e12), disc(5, 5, 1e3), disc(0, 0, 1e12)],
    ];
    for (const set of sets) {
      for (let shift = 0; shift < set.length; shift++) {
        const balls = [...set.slice(shift), ...set.slice(0, shift)];
        expectSmallest(ballOfBalls(balls), balls);
      }
    }
  });

  it("keeps a tiny ball's effect on a large one", () => {
    expectClose(ballOfBalls([disc(0, 0, 1e12), disc(1e12, 0, 1e3)]).center, [500, 0], 1e-6);
    expectClose(ballOfBalls([disc(0, 0, 1), disc(1, 0, 1e-7)]).radius, 1 + 5e-8, 1e-15);
  });

  it("solves random balls of very unequal radii", () => {
    const random = seededRandom(5);
    for (let trial = 0; trial < 60; trial++) {
      const points = normalPoints(random, trial % 10 ? 12 : 2000, 1 + (trial % 4));
      const balls = points.map((center) => ({ center, radius: 3 * random() ** 6 }));
      expectSmallest(ballOfBalls(balls), balls);
    }
  });

  it("names a bad ball", () => {
    expectInputError(() => ballOfBalls([disc(0, 0, 1), disc(0, 0, -1)]), "out-of-range", "balls[1].radius");
    expectInputError(
      () => ballOfBalls([disc(0, 0, 1), { center: [0], radius: 1 }]),
      "mixed-dimensions",
      "balls[1].center",
    );
  });
});

describe("touchingBall", () => {
  it("touches the three sides of a triangle with its incircle", () => {
    const sides = [
      {
        vertices: [
          [0, 0],
          [4, 0],
        ],
      },
      { halfspaces: [{ a: [1, 0], b: 0 }] },
      { halfspaces: [{ a: [-3, -4], b: -12 }] },
    ];
    const { center, radius, basis } = touchingBall(sides);
    expectClose([...center, radius], [1, 1, 1], 1e-9);
    expect(basis).to.deep.equal([0, 1, 2]);
  });

  it("takes balls, and sets given by their nearest points", () => {
    const wall = { dimension: 2, nearest: ([, y]) => [5, y] };
    const { center, radius } = touchingBall([wall, disc(0, 7, 1)]);
    expectClose([...center, radius], [3, 7, 2], 1e-9);
  });

  it("says when sets come closest only at infinity", () => {
    // The nearest point of the region above y = exp(-x), by bisection on its tangency condition.
    function nearest([x, y]) {
      if (y >= Math.exp(-x)) return [x, y];
      let [low, high] = [x, x + 50];
      for (let i = 0; i < 60; i++) {
        const t = (low + high) / 2;
        if (t - x < Math.exp(-t) * (Math.exp(-t) - y)) low = t;
        else high = t;
      }
      return [low, Math.exp(-low)];
    }
    const { radius, attained } = touchingBall([
      { dimension: 2, nearest },
      { halfspaces: [{ a: [0, 1], b: -2 }] },
    ]);
    expectClose(radius, 1, 1e-8);
    expect(attained).to.equal(false);
  });

  it("has no radius if the sets meet, and no solution if one is empty", () => {
    expect(
      touchingBall([
        disc(0, 0, 2),
        disc(3, 0, 2),
        {
          vertices: [
            [1.5, 9],
            [1.5, -9],
          ],
        },
      ]).radius,
    ).to.equal(0);
    expect(touchingBall([disc(0, 0, 2), { halfspaces: [{ a: [0, 0], b: -1 }] }])).to.deep.equal({
      feasible: false,
    });
  });
});
