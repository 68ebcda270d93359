import { expect } from "chai";
import { readFileSync } from "node:fs";
import { seededRandom } from "../../../src/core/random.js";
import { conformalMap, conformalMesh, InputError } from "../../../src/mobius/index.js";
import { area, gap, randomStar, transform } from "../shapes.js";
import { diskToSquare, SQUARE } from "./square.js";

const bracket = JSON.parse(readFileSync("examples/bracket.json", "utf8"));
const rectangle = (length) => [
  [0, 0],
  [length, 0],
  [length, 1],
  [0, 1],
];

/** The elements are convex, tile the polygon, and are small enough at the marked points. */
function expectMesh(request, options) {
  const mesh = conformalMesh(request, options);
  const cells = mesh.faces.map((face) => face.map((v) => mesh.vertices[v]));
  const leastTurn = (cell) =>
    Math.min(...cell.map((corner, i) => area([cell.at(i - 2), cell.at(i - 1), corner])));
  expect(cells.filter((cell) => !(leastTurn(cell) > 0))).to.deep.equal([]);
  expect(cells.reduce((sum, cell) => sum + area(cell), 0) / Math.abs(area(request.polygon))).to.be.closeTo(
    1,
    1e-9,
  );
  expect(mesh.vertices.slice(-mesh.spokes)).to.deep.include.members(request.polygon);
  expect(cells).to.have.length(mesh.rings * mesh.spokes);
  for (const { point, size } of request.sizes) {
    const cell = cells.find((corners) =>
      corners.every((corner, i) => area([corners.at(i - 1), corner, point]) >= 0),
    );
    expect(Math.max(...cell.map((corner, i) => gap(corner, cell.at(i - 1))))).to.be.at.most(size);
  }
  return mesh;
}

describe("conformalMap", () => {
  it("converges to the Schwarz-Christoffel map of a square", () => {
    const samples = Array.from({ length: 30 }, (_, i) => [0.03 * i * Math.cos(i), 0.03 * i * Math.sin(i)]);
    for (const tolerance of [1e-2, 1e-3, 1e-4, 1e-5, 1e-6]) {
      const map = conformalMap(SQUARE, { tolerance });
      expect(map.error).to.be.at.most(tolerance * Math.sqrt(8));
      for (const w of samples) {
        expect(gap(map.fromDisk(w), diskToSquare(w))).to.be.below(2 * tolerance);
        expect(gap(map.toDisk(diskToSquare(w)), w)).to.be.below(2 * tolerance);
      }
    }
  });

  it("changes by a Mobius transformation when its centre moves, in any units and either direction", () => {
    const place = ([x, y]) => [5e6 + 1e3 * x, 1e3 * y - 2e6];
    const a = [0.5, 0];
    const map = conformalMap(SQUARE.map(place).reverse(), { center: place(diskToSquare(a)) });
    const w = [-0.3, 0.6];
    expect(gap(map.toDisk(place(diskToSquare(w))), transform(a, w))).to.be.below(2e-5);
  });

  it("takes the boundary to the unit circle", () => {
    const map = conformalMap(SQUARE);
    for (const point of [...SQUARE, [1, 0], [0, 1], [-1, 0], [0, -1]]) {
      expect(
        gap(
          map.toDisk(point),
          point.map((x) => x / Math.hypot(...point)),
        ),
      ).to.be.below(1e-4);
    }
    expect(() => map.toDisk([1.1, 0])).to.throw(InputError, "outside the polygon");
    expect(() => map.fromDisk([1, 1])).to.throw(InputError, "outside the unit disk");
  });
});

describe("conformalMesh", () => {
  it("needs fewer elements with the best transformation than without", () => {
    const [best, plain] = [true, false].map((optimize) => expectMesh(bracket, { optimize }));
    expect(best.faces.length).to.be.below(plain.faces.length / 2);
    expect(best.plain.elements).to.be.within(0.9 * plain.faces.length, plain.faces.length);
  });

  it("centres a single marked point, where the size in the disk is size times the map's derivative", () => {
    const point = diskToSquare([0.6, 0]);
    const { vertices, diskSize } = expectMesh({ polygon: SQUARE, sizes: [{ point, size: 0.1 }] });
    const slope = gap(diskToSquare([0.600001, 0]), diskToSquare([0.599999, 0])) / 2e-6;
    expect(gap(vertices[0], point)).to.be.below(1e-7);
    expect(diskSize).to.be.closeTo(0.1 / slope / (1 - 0.6 ** 2), 1e-5);
  });

  it("meshes random polygons", () => {
    const random = seededRandom(2);
    for (let count = 4; count < 16; count++) {
      const sizes = [0.1, -0.1].map((x) => ({ point: [x, 0], size: 0.05 + random() }));
      expectMesh({ polygon: randomStar(count, random), sizes });
    }
  });

  for (const [name, polygon, point] of [
    [
      "a sharp triangle",
      [
        [0, 0],
        [1, 0],
        [1, 0.1],
      ],
      [0.9, 0.05],
    ],
    ["a long rectangle", rectangle(12), [6, 0.5]],
    [
      "a U, whose centroid is outside",
      [
        [0, 0],
        [3, 0],
        [3, 4],
        [2, 4],
        [2, 1],
        [1, 1],
        [1, 4],
        [0, 4],
      ],
      [0.5, 0.5],
    ],
    [
      "a square with a crack",
      [
        [0, 0],
        [2, 0],
        [2, 2],
        [1.01, 2],
        [1, 1],
        [0.99, 2],
        [0, 2],
      ],
      [1, 0.9],
    ],
    ["a square with a marked point deep in a corner", SQUARE, [0.99, 0.99]],
  ]) {
    it(`meshes ${name}`, () => void expectMesh({ polygon, sizes: [{ point, size: 0.1 }] }));
  }

  it("says what it cannot mesh", () => {
    const at = (point, size = 0.2) => [{ point, size }];
    for (const [polygon, sizes, message] of [
      [
        [
          [0, 0],
          [1, 1],
          [1, 0],
          [0, 1],
        ],
        at([0.1, 0.5]),
        "edges 0 and 2 intersect",
      ],
      [SQUARE, [], "sizes must have at least one item"],
      [SQUARE, at([2, 0]), "sizes[0].point must be inside the polygon, but (2, 0) is outside it"],
      [SQUARE, at([1, 0]), "on its boundary"],
      [SQUARE, at([0, 0], 0), "sizes[0].size must be above zero"],
      [SQUARE, at([0, 0], 1e-5), "the limit is 2000000"],
      [rectangle(40), at([20, 0.5]), /too narrow or too pointed near \((0|40), [01]\)/],
    ]) {
      expect(() => conformalMesh({ polygon, sizes })).to.throw(InputError, message);
    }
  });
});
