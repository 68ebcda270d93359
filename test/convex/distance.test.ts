import { readFileSync } from "node:fs";
import { expect } from "chai";
import { polytopeDistance } from "../../src/convex/index.js";
import { dot, normalize } from "../../src/core/numeric/linear-algebra.js";
import { seededRandom } from "../../src/core/random.js";
import { expectClose, expectInputError, itAtLength, largest, normalPoints, trials } from "../qcp/support.js";

describe("polytopeDistance", () => {
  itAtLength("gives the known distances for every mix of halfspaces and vertices", () => {
    const { cases } = JSON.parse(
      readFileSync(new URL("../qcp/cases/polytope-distance.json", import.meta.url), "utf8"),
    );
    const forms = ({ halfspaces, vertices }) => [{ halfspaces }, { vertices }];
    for (const { input, expected } of cases) {
      for (const P of forms(input.P)) {
        for (const Q of forms(input.Q)) {
          const { distance, difference } = polytopeDistance(P, Q);
          expectClose(distance, expected.distance, 1e-10);
          expectClose(difference, expected.difference, 1e-7);
        }
      }
    }
  });

  it("gives a direction that separates random hulls by their distance", () => {
    const random = seededRandom(1);
    for (let trial = 0; trial < trials(12, 40); trial++) {
      const [P, near] = [1, 3].map((n) => normalPoints(random, n + (trial % 7), 2 + (trial % 3)));
      const Q = near.map((point) => point.with(0, point[0] + 9));
      const { distance, difference } = polytopeDistance({ vertices: P }, { vertices: Q });
      const along = (point) => dot(point, normalize(difference));
      expectClose(-largest(Q.map((point) => -along(point))) - largest(P.map(along)), distance, 1e-8);
    }
  });

  it("is exactly zero for polytopes that touch", () => {
    const corner = {
      halfspaces: [
        { a: [-1, 0], b: -0.1 },
        { a: [0, -1], b: -0.2 },
        { a: [1, 1], b: 0.3 },
      ],
    };
    expect(
      polytopeDistance(corner, {
        vertices: [
          [0.3, 0],
          [0, 0.3],
          [-1, -1],
        ],
      }).distance,
    ).to.equal(0);
  });

  it("takes unbounded polyhedra, and has no solution for an empty one", () => {
    const below = { halfspaces: [{ a: [3, 4], b: 0 }] };
    expectClose(
      polytopeDistance(below, { halfspaces: [{ a: [-3, -4], b: -10 }] }).difference,
      [1.2, 1.6],
      1e-9,
    );
    const empty = { halfspaces: [...below.halfspaces, { a: [-3, -4], b: -1e-30 }] };
    expect(polytopeDistance(below, empty)).to.deep.equal({ feasible: false });
  });

  it("does not take rounding inside unbounded polyhedra for a limit at infinity", () => {
    const wedge = {
      halfspaces: [
        { a: [1, -3, 1], b: 0 },
        { a: [-1, 3, -2], b: 0 },
        { a: [-3, 3, 1], b: -2 },
      ],
    };
    expect(polytopeDistance(wedge, { halfspaces: [{ a: [2, -1, 2], b: 3 }] }).distance).to.equal(0);
  });

  it("names bad input", () => {
    expectInputError(
      () => polytopeDistance({ vertices: [[0]] }, { vertices: [[0, 0]] }),
      "mixed-dimensions",
      "Q.vertices[0]",
    );
    expectInputError(() => polytopeDistance({}, {}), "not-a-set", "P needs");
  });
});
