import { expect } from "chai";
import { RiemannMap } from "../../../src/mobius/conformal/riemann-map.js";
import { conformalMap, conformalMesh, InputError } from "../../../src/mobius/index.js";
import { gap, inner, transform, unit } from "../shapes.js";
import { diskToSquare, SQUARE } from "./square.js";
import { coasts, expectMesh } from "./valid-mesh.js";

const rectangle = (length) => [
  [0, 0],
  [length, 0],
  [length, 1],
  [0, 1],
];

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

  it("follows a channel far beyond where its image rounds to a point", () => {
    // Between the ends of a long rectangle the map is tanh(pi z / 2), and each end takes up 8 exp(-pi length / 2).
    const { sweeps, at } = new RiemannMap(rectangle(60), { tolerance: 1e-6 }).chartFrom([0, 0]);
    for (const end of [1, 3]) expect(sweeps[end] / (8 * Math.exp(-30 * Math.PI))).to.be.closeTo(1, 0.01);
    for (const depth of [1e-3, 1e-7, 1e-16, 1e-35])
      expect(gap(at(1, 0, depth), [30 + Math.log(2 / depth) / Math.PI, 0.5])).to.be.below(0.005);
  });

  it("goes round a spike whose tip is thinner than the tolerance", () => {
    // prettier-ignore
    const polygon = [[0, 0], [2, 0], [2, 2], [1.001, 2], [1, 3], [0.999, 2], [0, 2]];
    const map = conformalMap(polygon, { center: [1, 1] });
    const w = [0.3, -0.5];
    expect(
      gap(
        map.fromDisk(w),
        diskToSquare(w).map((x) => x + 1),
      ),
    ).to.be.below(1e-4);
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
  it("centres a single marked point, where the size in the disk is size times the map's derivative", () => {
    const point = diskToSquare([0.6, 0]);
    const { vertices, diskSize } = expectMesh({ polygon: SQUARE, sizes: [{ point, size: 0.1 }] });
    const slope = gap(diskToSquare([0.600001, 0]), diskToSquare([0.599999, 0])) / 2e-6;
    expect(gap(vertices[0], point)).to.be.below(1e-7);
    expect(diskSize).to.be.closeTo(0.1 / slope / (1 - 0.6 ** 2), 1e-5);
  });

  for (const name of ["Britain", "Cuba"]) {
    it(`meshes the coast of ${name}, with lines that cross at right angles`, () => {
      const { vertices, rings, spokes } = expectMesh(coasts[name]);
      const along = (from, to) => unit(vertices[to].map((x, i) => x - vertices[from][i]));
      const slants = vertices
        .map((_, v) => v)
        .slice(1 + spokes, (rings - 1) * spokes)
        .map((v) => Math.abs(inner(along(v - spokes, v + spokes), along(v - 1, v + 1))));
      expect(slants.sort((a, b) => a - b)[slants.length >> 1]).to.be.below(0.05);
    });
  }

  it("centres the plain map on a marked point that is far down a channel", () => {
    const { plain } = expectMesh({ polygon: rectangle(40), sizes: [{ point: [39, 0.5], size: 0.3 }] });
    expect(plain.center).to.deep.equal([39, 0.5]);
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
    ["a long rectangle", rectangle(40), [20, 0.5]],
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
      [rectangle(200), at([100, 0.5]), /too narrow or too pointed near \((0|200), [01]\)/],
    ]) {
      expect(() => conformalMesh({ polygon, sizes })).to.throw(InputError, message);
    }
  });
});
