import { expect } from "chai";
import { randomIndex, randomNormal, seededRandom } from "../../src/core/random.js";
import { epsilonCutting } from "../../src/cutting/index.js";

const dot = (a, b) => a.reduce((sum, x, i) => sum + x * b[i], 0);
const determinant = ([first, ...rest]) =>
  first
    ? first.reduce(
        (sum, x, c) => sum + (-1) ** c * x * determinant(rest.map((row) => row.toSpliced(c, 1))),
        0,
      )
    : 1;
const volumeOf = (vertices) => determinant(vertices.map((vertex) => [...vertex, 1]));
const holds = (vertices, point) =>
  vertices.every((_, i) => volumeOf(vertices.with(i, point)) / volumeOf(vertices) > 0);

/** Declares tests of cuttings. Each case is a dimension, a number of hyperplanes and an epsilon. */
export function itTiles(cases) {
  const draws = { generic: (random) => randomNormal(random), tied: (random) => randomIndex(random, 5) - 2 };

  for (const [kind, draw] of Object.entries(draws)) {
    for (const [d, n, epsilon] of cases) {
      it(`tiles its cell and keeps its bound of ${epsilon} for ${n} ${kind} hyperplanes in ${d} dimensions`, () => {
        const random = seededRandom(n);
        const vector = (next) => Array.from({ length: d }, next);
        const planes = Array.from({ length: n }, () => ({
          a: vector(() => draw(random)),
          b: draw(random),
        })).filter(({ a }) => a.some(Boolean));
        const cell = Array.from({ length: d + 1 }, (_, i) => vector((_, c) => (c === i ? 4 * d : -2)));
        const cutting = epsilonCutting(planes, { cell, epsilon });

        const total = cutting.reduce((sum, { vertices }) => sum + Math.abs(volumeOf(vertices)), 0);
        expect(total / Math.abs(volumeOf(cell))).to.be.closeTo(1, 1e-9);
        for (let i = 0; i < 10; i++) {
          const point = vector(() => 4 * random() - 2);
          expect(cutting.filter(({ vertices }) => holds(vertices, point))).to.have.length(1);
        }
        for (const { vertices, crossing, above } of cutting) {
          const sides = planes.map(({ a, b }) => vertices.map((vertex) => dot(a, vertex) - b));
          const reaches = (sign) => sides.map((heights) => heights.some((height) => sign * height > 1e-11));
          const [under, over] = [reaches(-1), reaches(1)];
          expect(crossing).to.deep.equal([...planes.keys()].filter((i) => under[i] && over[i]));
          expect(above).to.equal(under.filter((isUnder, i) => isUnder && !over[i]).length);
          expect(crossing.length).to.be.at.most(epsilon * planes.length);
        }
      });
    }
  }
}
