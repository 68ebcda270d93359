import { expect } from "chai";
import { readFileSync } from "node:fs";
import { seededRandom } from "../../src/core/random.js";
import { centerDrawing, InputError, optimalMobius } from "../../src/mobius/index.js";
import { arc, gap, randomDirection, transform, unit } from "./shapes.js";

const { cases } = JSON.parse(readFileSync(new URL("cases.json", import.meta.url), "utf8"));
const allPairs = (points) => points.flatMap((_, j) => points.slice(0, j).map((_, i) => [i, j]));

describe("optimalMobius", () => {
  for (const { name, input, expected } of cases) {
    it(`solves: ${name}`, () => {
      const { value, viewpoint } = optimalMobius(input);
      expect(value).to.be.closeTo(expected.value, 1e-11);
      if (expected.unique) expect(gap(viewpoint, expected.viewpoint)).to.be.below(1e-7);
    });
  }

  for (const [kind, d, measure] of [
    ["sphere-pairs", 3, arc],
    ["disk-pairs", 2, gap],
  ]) {
    it(`${kind}: Delaunay finds what all pairs do, and no nearby viewpoint is better`, () => {
      const random = seededRandom(d);
      for (let count = 2; count < 22; count++) {
        const skew = randomDirection(random, d).map((x) => 0.9 * x * random());
        const points = Array.from({ length: count }, () => {
          const length = d === 3 || count % 4 === 0 ? 1 : random();
          return transform(
            skew,
            randomDirection(random, d).map((x) => x * length),
          ).map((x) => x * (1 - 1e-13));
        });
        const pairs = allPairs(points);
        const score = (a) =>
          Math.min(...pairs.map(([i, j]) => measure(transform(a, points[i]), transform(a, points[j]))));
        const { value, viewpoint } = optimalMobius({ kind, points });
        expect(value).to.be.closeTo(optimalMobius({ kind, points, pairs }).value, 1e-9);
        expect(score(viewpoint)).to.be.closeTo(value, count === 2 ? 1e-4 : 1e-9);
        for (let trial = 0; trial < 20; trial++) {
          const step = randomDirection(random, d).map((x) => x * 0.3 * 0.7 ** trial);
          expect(
            score(
              transform(
                viewpoint.map((x) => -x),
                step,
              ),
            ),
          ).to.be.below(value + 1e-9);
        }
      }
    });
  }

  it("spreads points that lie on one circle evenly again", () => {
    const ring = Array.from({ length: 60 }, (_, i) => [
      Math.cos((i * Math.PI) / 30),
      Math.sin((i * Math.PI) / 30),
      0,
    ]);
    const points = ring.map((point) => transform([0.5, -0.3, 0.7], point));
    expect(optimalMobius({ kind: "sphere-pairs", points }).value).to.be.closeTo(Math.PI / 30, 1e-11);
  });

  it("returns the transformed circles, each on its own side", () => {
    const [small, large] = [
      { axis: [0, 0, 1], radius: 0.2 },
      { axis: [0, 0, 1], radius: Math.PI - 1 },
    ];
    const { value, circles } = optimalMobius({ kind: "sphere-circles", circles: [small, large] });
    expect(circles[0].radius).to.be.closeTo(value, 1e-12);
    expect(circles[1].radius).to.be.closeTo(Math.PI - value, 1e-12);
    const [centered] = optimalMobius({
      kind: "disk-circles",
      circles: [{ center: [0, 0.4], radius: 0.4 }],
    }).circles;
    expect(gap(centered.center, [0, 0])).to.be.below(1e-9);
  });

  it("finds circles that are a millionth of the sphere", () => {
    const circles = [1e-6, 4e-6].map((radius) => ({ axis: unit([1, 2, 3]), radius }));
    expect(optimalMobius({ kind: "sphere-circles", circles }).value).to.be.closeTo(2 * Math.atan(0.5), 1e-8);
  });

  it("comes close to a best value that no viewpoint attains", () => {
    const touching = [
      [1, 0, 0],
      [0, 1, 0],
    ].map((axis) => ({ axis, radius: Math.PI / 4 }));
    const fan = {
      points: [
        [0, 0, 1],
        [1, 0, 0],
        [0, 1, 0],
      ],
      pairs: [
        [0, 1],
        [0, 2],
      ],
    };
    expect(optimalMobius({ kind: "sphere-circles", circles: touching }).value).to.be.closeTo(
      Math.PI / 2,
      1e-7,
    );
    expect(optimalMobius({ kind: "sphere-pairs", ...fan }).value).to.be.closeTo(Math.PI, 1e-7);
    expect(
      optimalMobius({ kind: "disk-circles", circles: [{ center: [0.5, 0], radius: 0.5 }] }).value,
    ).to.be.closeTo(1, 1e-7);
  });

  it("takes a circle that touches the unit circle as doing so, however it was rounded", () => {
    for (let radius = 0.01; radius < 0.9; radius += 0.0737) {
      const circles = [{ center: [0.6 * (1 - radius), 0.8 * (1 - radius)], radius }];
      expect(optimalMobius({ kind: "disk-circles", circles }).value).to.be.closeTo(1, 1e-6);
    }
  });

  it("leaves alone what is already best", () => {
    const { value, viewpoint } = optimalMobius({
      kind: "sphere-pairs",
      points: [
        [0, 0, 1],
        [0, 0, -1],
      ],
    });
    expect([value, viewpoint]).to.deep.equal([Math.PI, [0, 0, 0]]);
  });

  it("names what is wrong with its input", () => {
    const points = [
      [0, 0],
      [0.5, 0],
      [0, 0],
    ];
    for (const [problem, message] of [
      [{ kind: "sphere" }, "kind must be one of"],
      [{ kind: "sphere-circles", circles: [] }, "circles must have at least one item"],
      [
        { kind: "sphere-circles", circles: [{ axis: [0, 0, 2], radius: 1 }] },
        "circles[0].axis must be a unit vector",
      ],
      [
        { kind: "sphere-circles", circles: [{ axis: [0, 0, 1], radius: 30 }] },
        "circles[0].radius must be in radians",
      ],
      [
        { kind: "disk-circles", circles: [{ center: [0.8, 0], radius: 0.3 }] },
        "circles[0] must lie in the unit disk",
      ],
      [{ kind: "sphere-circles", circles: [{ axis: [0, 0, 1], radius: 1e-13 }] }, "too near the boundary"],
      [{ kind: "disk-pairs", points }, "points[0] and points[2] are equal"],
      [{ kind: "disk-pairs", points, pairs: [[1, 1]] }, "pairs[0] joins point 1 to itself"],
      [{ kind: "disk-pairs", points, pairs: [[0, 3]] }, "pairs[0][1] must be a whole number from 0 to 2"],
    ]) {
      expect(() => optimalMobius(problem)).to.throw(InputError, message);
    }
  });
});

describe("centerDrawing", () => {
  it("undoes a change of viewpoint", () => {
    const corners = [
      [0.7, 0],
      [0, 0.7],
      [-0.7, 0],
      [0, -0.7],
      [0.1, 0.2],
    ];
    const { viewpoint, radius, points } = centerDrawing(
      corners.map((point) => transform([0.6, -0.5], point)),
    );
    expect(gap(viewpoint, [-0.6, 0.5])).to.be.below(1e-9);
    expect(radius).to.be.closeTo(2 * Math.atanh(0.7), 1e-9);
    expect(gap(points.flat(), corners.flat())).to.be.below(1e-9);
  });

  it("answers in the model of its input", () => {
    const { points } = centerDrawing(
      [
        [0, 0],
        [0.8, 0],
      ],
      { model: "klein" },
    );
    expect(gap(points.flat(), [-0.5, 0, 0.5, 0])).to.be.below(1e-9);
    const upright = centerDrawing(
      [
        [7, 1],
        [7, 16],
      ],
      { model: "halfspace" },
    );
    expect(gap(upright.points.flat(), [0, 0.25, 0, 4])).to.be.below(1e-7);
  });
});
