import { expect } from "chai";
import { seededRandom } from "../../src/core/random.js";
import { optimalIllumination, sightingPoint } from "../../src/location/index.js";
import { expectClose, expectInputError } from "../qcp/support.js";

function smallestAngle(polygon, [x, y]) {
  const bearings = polygon.map(([px, py]) => Math.atan2(py - y, px - x));
  const angles = bearings.map((from, i) => bearings[(i + 1) % polygon.length] - from);
  return Math.min(...angles.map((angle) => Math.atan2(Math.sin(angle), Math.cos(angle))));
}

describe("sightingPoint", () => {
  const ell = [
    [0, 0],
    [2, 0],
    [2, 1],
    [1, 1],
    [1, 2],
    [0, 2],
  ];

  it("takes polygons clockwise, closed, tiny or far away", () => {
    const limit = { feasible: true, angle: Math.PI / 4, point: [1, 1], attained: false };
    expect(sightingPoint(ell.toReversed())).to.deep.equal(limit);
    expect(sightingPoint([...ell, ell[0]])).to.deep.equal(limit);
    for (const move of [(c) => c * 1e-30, (c) => c + 1e9]) {
      const triangle = [
        [0, 0],
        [0, 3],
        [4, 0],
      ].map((vertex) => vertex.map(move));
      expectClose(sightingPoint(triangle).angle, (2 * Math.PI) / 3, 1e-10);
    }
  });

  it("gives the limit at a triangle's corner of over 120 degrees", () => {
    const { angle, point, attained } = sightingPoint([
      [3, 1],
      [-4, -1],
      [0, -2],
    ]);
    expectClose(angle, Math.PI - (Math.atan2(1, -4) - Math.PI / 4) / 2, 1e-14);
    expect([point, attained]).to.deep.equal([[0, -2], false]);
  });

  it("has an angle of zero if the kernel is a segment", () => {
    const zed = [
      [0, 0],
      [2, 0],
      [2, 1],
      [3, 1],
      [3, 2],
      [1, 2],
      [1, 1],
      [0, 1],
    ];
    expectClose(sightingPoint(zed).angle, 0, 1e-9);
  });

  it("is not beaten by any point nearby", () => {
    const random = seededRandom(1);
    const star = () =>
      Array.from({ length: 7 }, (_, i) => {
        const [turn, length] = [((i + 0.9 * random()) * 2 * Math.PI) / 7, 0.3 + 2 * random()];
        return [length * Math.cos(turn), length * Math.sin(turn)];
      });
    // The search of the first passes through a vertex.
    const polygons = [
      [
        [2, 2],
        [1, 1],
        [-3, 4],
        [-2, 1],
        [-2, -1],
        [-2, -4],
        [0, -1],
        [1, -1],
      ],
      ...Array.from({ length: 40 }, star),
    ];
    for (const polygon of polygons) {
      const { angle, point, attained } = sightingPoint(polygon);
      if (attained) expectClose(smallestAngle(polygon, point), angle, 1e-9);
      for (let i = 0; i < 200; i++) {
        const near = point.map((c) => c + (random() - 0.5) * 10 ** -(i % 5));
        expect(smallestAngle(polygon, near)).to.be.at.most(angle + 1e-10);
      }
    }
  });

  it("refuses a polygon that crosses itself", () => {
    expectInputError(
      () =>
        sightingPoint([
          [0, 0],
          [2, 2],
          [2, 0],
          [0, 2],
        ]),
      "self-crossing",
      "edges 0 and 2",
    );
  });
});

describe("optimalIllumination", () => {
  const vertices = [
    [0, 0, 0],
    [1, 0, 0],
    [1, 1, 0],
    [0, 1, 0],
    [0, 0, 1],
    [1, 0, 1],
    [1, 1, 1],
    [0, 1, 1],
  ];
  const faces = [
    [3, 2, 1, 0],
    [4, 5, 6, 7],
    [0, 1, 5, 4],
    [1, 2, 6, 5],
    [2, 3, 7, 6],
    [3, 0, 4, 7],
  ];

  it("takes faces either way round, in any units, however flat the room", () => {
    for (const sides of [
      [1e-6, 1e-6, 1e-6],
      [5e6, 4e6, 3e6],
      [1, 1, 1e-6],
    ]) {
      const box = vertices.map((vertex) => vertex.map((c, k) => c * sides[k]));
      const { intensity } = optimalIllumination({
        vertices: box,
        faces: faces.map((face) => face.toReversed()),
      });
      expectClose((intensity * Math.hypot(...sides) ** 3) / (4 * Math.min(...sides)), 1, 1e-9);
    }
  });

  it("names what is wrong with a room", () => {
    const solve = (changes) => () => optimalIllumination({ vertices, faces, ...changes });
    expectInputError(solve({ faces: faces.slice(1) }), "open-room", "do not close");
    expectInputError(solve({ faces: faces.with(1, [7, 6, 5, 4]) }), "mixed-winding", "faces[1]");
    expectInputError(solve({ faces: faces.with(1, [4, 5, 6, 8]) }), "out-of-range", "faces[1][3]");
    expectInputError(solve({ vertices: vertices.with(6, [1, 1, 1.5]) }), "warped-face", "faces[1]");
    expectInputError(solve({ vertices: vertices.with(6, [1, 1]) }), "mixed-dimensions", "vertices[6]");
  });
});
