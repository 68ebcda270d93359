import { add, distance, normalize, scale, subtract } from "../../src/core/numeric/linear-algebra.js";
import { seededRandom } from "../../src/core/random.js";
import { kSumCenter, minDilationStar } from "../../src/location/index.js";
import { minimize } from "../../src/qcp/index.js";
import { expectClose, expectInputError, largest, normalPoints, trials } from "../qcp/support.js";

const strategies = ["incremental", "recursive"] as const;
const byEllipsoid = (dimension, objectives) =>
  minimize({ dimension, objectives }, { method: "ellipsoid", ties: "any" }).value;

/** Smooth, tied and collinear sets by turns. */
function sites(random, trial, n) {
  const points = normalPoints(random, n, 1 + (trial % 3));
  if (trial % 4 === 1) return points.map((point) => point.map((x) => Math.round(2 * x)));
  return trial % 4 === 2 ? points.map((point) => point.map((_, k) => point[0] * (k + 1))) : points;
}

describe("kSumCenter", () => {
  const sum = (points, k, x) =>
    points
      .map((p) => distance(p, x))
      .sort((a, b) => b - a)
      .slice(0, k)
      .reduce((a, b) => a + b);

  it("agrees, by both strategies, with a search on the sorted distances", () => {
    const random = seededRandom(1);
    for (let trial = 0; trial < trials(8, 24); trial++) {
      const points = sites(random, trial, 11);
      const k = 1 + (trial % 11);
      const expected = byEllipsoid(points[0].length, [(x) => sum(points, k, x)]);
      for (const strategy of strategies) {
        const found = kSumCenter(points, k, { strategy });
        expectClose([found.sum, sum(points, k, found.center)], [expected, expected], 1e-9);
      }
    }
  });

  it("finds the middle of a large symmetric set", () => {
    const points = normalPoints(seededRandom(2), 5000, 2).flatMap(([x, y]) => [
      [7 + x, y],
      [7 - x, -y],
    ]);
    for (const k of [6, 3000, 10_000]) expectClose(kSumCenter(points, k).sum, sum(points, k, [7, 0]), 1e-11);
    expectClose(kSumCenter(points, 3000).center, [7, 0], 1e-6);
  });

  it("stays on a site that outweighs the rest", () => {
    const { center, sum } = kSumCenter(
      [
        [1, 1],
        [1, 1],
        [1, 1],
        [4, 5],
        [1, 0],
      ],
      5,
    );
    expectClose([...center, sum], [1, 1, 6], 1e-9);
  });

  it("refuses a k that is out of range", () => {
    for (const k of [0, 1.5, 3, undefined])
      expectInputError(() => kSumCenter([[0], [1]], k), "out-of-range", "k must");
  });
});

describe("minDilationStar", () => {
  const pairs = (points) =>
    points.flatMap((a, i) =>
      points
        .slice(0, i)
        .filter((b) => distance(a, b) > 0)
        .map((b) => ({
          value: (x) => (distance(a, x) + distance(b, x)) / distance(a, b),
          gradient: (x) =>
            scale(add(normalize(subtract(x, a)), normalize(subtract(x, b))), 1 / distance(a, b)),
        })),
    );

  it("agrees, by both strategies, with the program of all pairs", () => {
    const random = seededRandom(3);
    for (let trial = 0; trial < trials(8, 24); trial++) {
      const points = sites(random, trial, 4 + 2 * trial);
      const expected = byEllipsoid(points[0].length, pairs(points));
      for (const strategy of strategies) {
        const { center, dilation } = minDilationStar(points, { strategy });
        const worst = largest(pairs(points).map(({ value }) => value(center)));
        expectClose([dilation, worst], [expected, expected], 1e-9);
      }
    }
  });

  it("solves a regular polygon of 10,000 points", () => {
    const step = Math.PI / 5000;
    const { center, dilation } = minDilationStar(
      Array.from({ length: 1e4 }, (_, i) => [Math.cos(i * step), Math.sin(i * step)]),
    );
    expectClose([...center, dilation], [0, 0, 1 / Math.sin(step / 2)], 1e-9);
  });

  it("places the centre beside a very close pair", () => {
    // The far pair's detour through (5, 5) is 2 * 5 / 6, and barely changes within reach of the close pair.
    expectClose(
      minDilationStar([
        [2, 9],
        [8, 9],
        [5, 5],
        [5 + 1e-11, 5],
      ]).dilation,
      5 / 3,
      1e-9,
    );
  });

  it("refuses coordinates whose distances would overflow", () => {
    expectInputError(
      () =>
        minDilationStar([
          [1e308, 0],
          [-1e308, 0],
          [0, 1e308],
        ]),
      "out-of-range",
      "too large",
    );
  });

  it("needs two different points", () => {
    expectInputError(
      () =>
        minDilationStar([
          [1, 2],
          [1, 2],
        ]),
      "too-few",
      "two different points",
    );
  });
});
