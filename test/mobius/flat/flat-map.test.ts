import { expect } from "chai";
import { cross, subtract } from "../../../src/core/numeric/linear-algebra.js";
import { flatMap, InputError } from "../../../src/mobius/index.js";
import { area, bunnyPatches, gap, transform, tube, wholeBunny } from "../shapes.js";

/** The largest area ratio of a flat map, from its definition. */
function worstRatio({ vertices, faces }, flat) {
  const areas = faces.map(([a, b, c]) =>
    Math.hypot(...cross(subtract(vertices[b], vertices[a]), subtract(vertices[c], vertices[a]))),
  );
  const total = areas.reduce((sum, value) => sum + value);
  return Math.max(...faces.map((face, f) => areas[f] / total / (area(face.map((v) => flat[v])) / Math.PI)));
}

/** The centre of a circle's image, which is midway between the images of the ends of one diameter. */
function movedCenter(a, center, radius) {
  const pole = a.map((x) => x / Math.hypot(...a) ** 2);
  const along = subtract(pole, center).map((x) => (x * radius) / gap(pole, center));
  const [p, q] = [1, -1].map((side) =>
    transform(
      a,
      center.map((x, i) => x + side * along[i]),
    ),
  );
  return p.map((x, i) => (x + q[i]) / 2);
}

describe("flatMap", () => {
  for (const [name, patch] of Object.entries(bunnyPatches)) {
    it(`flattens the bunny's ${name} with no flipped triangle, at a local optimum`, () => {
      const { vertices, faces, radii, boundary, before, after } = flatMap(patch);
      expect(faces).to.deep.equal(patch.faces);
      expect(faces.filter((face) => !(area(face.map((v) => vertices[v])) > 0))).to.deep.equal([]);
      for (const v of boundary) expect(Math.hypot(...vertices[v]) + radii[v]).to.be.closeTo(1, 1e-10);
      for (const [u, v] of faces)
        expect(gap(vertices[u], vertices[v]) / (radii[u] + radii[v])).to.be.closeTo(1, 1e-8);

      expect(worstRatio(patch, vertices) / after.shrink).to.be.closeTo(1, 1e-9);
      expect(after.shrink).to.be.below(before.shrink);
      for (let turn = 0; turn < 7; turn++) {
        const a = [0.01 * Math.cos(turn), 0.01 * Math.sin(turn)];
        expect(
          worstRatio(
            patch,
            vertices.map((center, v) => movedCenter(a, center, radii[v])),
          ),
        ).to.be.above(after.shrink);
      }
    });
  }

  it("packs a hexagon as seven equal circles, and keeps the numbers of unused vertices", () => {
    const ring = [0, 1, 2, 3, 4, 5].map((i) => [Math.cos((i * Math.PI) / 3), Math.sin((i * Math.PI) / 3), 0]);
    const faces = ring.map((_, i) => [7, i + 1, ((i + 1) % 6) + 1]);
    const { radii, after, boundary, vertices } = flatMap({
      vertices: [[9, 9, 9], ...ring, [0, 0, 0]],
      faces,
    });
    expect(gap(radii, [0, ...Array(7).fill(1 / 3)])).to.be.below(1e-10);
    expect(after.shrink).to.be.closeTo(Math.PI / area(boundary.map((v) => vertices[v])), 1e-10);
    expect(after.angle).to.be.below(1e-10);
  });

  it("flattens one triangle, and triangles that disagree in direction or have no area", () => {
    const vertices = [
      [0, 0],
      [1, 0],
      [0, 1],
      [1, 1],
      [2, 0],
    ];
    expect(flatMap({ vertices, faces: [[0, 1, 2]] }).radii[0]).to.be.closeTo(2 * Math.sqrt(3) - 3, 1e-10);
    const flat = flatMap({
      vertices,
      faces: [
        [0, 1, 2],
        [1, 2, 3],
        [0, 4, 1],
      ],
    });
    expect(flat.faces).to.deep.equal([
      [0, 1, 2],
      [3, 2, 1],
      [0, 4, 1],
    ]);
    expect(Object.values(flat.after).every(Number.isFinite)).to.equal(true);
  });

  it("says why a surface is not a disk", () => {
    const [torus, pipe] = [tube(4, 4, true), tube(3, 60)];
    for (const [mesh, message] of [
      [wholeBunny, "The surface is closed"],
      [tube(4, 2), "2 boundaries, such as those through vertices"],
      [{ ...torus, faces: torus.faces.slice(1) }, /genus 1, and edge \(\d+, \d+\)/],
      [{ ...torus, faces: [[0, 1, 5, 4]] }, "Quadrilateral 0 (vertices 0, 1, 5, 4) is not a triangle"],
      [
        {
          ...torus,
          faces: [
            [0, 1, 4],
            [0, 1, 5],
            [0, 1, 6],
          ],
        },
        "edge (0, 1) lies in faces 0, 1 and 2",
      ],
      [{ ...pipe, faces: [...pipe.faces, [0, 1, 2]] }, "too small for double precision"],
    ]) {
      expect(() => flatMap(mesh)).to.throw(InputError, message);
    }
  });
});
