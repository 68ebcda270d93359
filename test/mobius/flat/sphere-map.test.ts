import { expect } from "chai";
import { cross, subtract } from "../../../src/core/numeric/linear-algebra.js";
import { seededRandom } from "../../../src/core/random.js";
import { InputError, sphereMap } from "../../../src/mobius/index.js";
import { arc, gap, inner, randomDirection, transform, tube, unit, wholeBunny } from "../shapes.js";

/** A double pyramid on a regular polygon, with its tips at these heights. */
function bipyramid(count, top, bottom) {
  const ring = Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count);
  return {
    vertices: [...ring.map((angle) => [Math.cos(angle), Math.sin(angle), 0]), [0, 0, top], [0, 0, bottom]],
    faces: ring.flatMap((_, i) => [
      [i, (i + 1) % count, count],
      [(i + 1) % count, i, count + 1],
    ]),
  };
}

/** Girard's theorem: the area of a spherical triangle is the excess of its angles. It is negative if clockwise. */
function excess(corners) {
  const normals = corners.map((corner, i) => unit(cross(corner, corners[(i + 1) % 3])));
  const turns = normals.reduce((sum, normal, i) => sum + arc(normal, normals.at(i - 1)), 0);
  return Math.sign(inner(normals[0], corners[2])) * (2 * Math.PI - turns);
}

function worstRatio({ vertices, faces }, mapped) {
  const areas = faces.map(([a, b, c]) =>
    Math.hypot(...cross(subtract(vertices[b], vertices[a]), subtract(vertices[c], vertices[a]))),
  );
  const total = areas.reduce((sum, value) => sum + value);
  return Math.max(
    ...faces.map((face, f) => (4 * Math.PI * areas[f]) / total / excess(face.map((v) => mapped[v]))),
  );
}

/** The centre of a small cap's image, which is midway between the images of the ends of one diameter. */
function movedAxis(a, axis, radius) {
  const along = unit(cross(cross(axis, a), axis));
  const [p, q] = [radius, -radius].map((t) =>
    transform(
      a,
      axis.map((x, i) => x * Math.cos(t) + along[i] * Math.sin(t)),
    ),
  );
  return unit(p.map((x, i) => x + q[i]));
}

describe("sphereMap", () => {
  it("leaves a regular octahedron as it is, and keeps the numbers of unused vertices", () => {
    const octahedron = bipyramid(4, 1, -1);
    const mesh = { ...octahedron, vertices: [...octahedron.vertices, [0, 0, 0]] };
    const { vertices, radii, areaRatios, after } = sphereMap(mesh);
    expect(gap(vertices.flat(), mesh.vertices.flat())).to.be.below(1e-8);
    expect(gap(radii, [...Array(6).fill(Math.PI / 4), 0])).to.be.below(1e-8);
    expect(gap(areaRatios, Array(8).fill(1))).to.be.below(1e-8);
    expect(after.angle).to.be.closeTo(Math.PI / 2 - Math.PI / 3, 1e-8);
  });

  it("gives each half of a lopsided double pyramid its exact share of the sphere", () => {
    for (const top of [3, 100]) {
      const mesh = bipyramid(5, top, -0.1);
      const { vertices, before, after } = sphereMap(mesh);
      expect(before.shrink).to.be.above(1.5);
      expect(gap([worstRatio(mesh, vertices), after.shrink], [1, 1])).to.be.below(1e-8);
    }
  });

  it("covers the sphere once with the bunny, at a local optimum", () => {
    const { vertices, faces, radii, after } = sphereMap(wholeBunny);
    expect(faces).to.deep.equal(wholeBunny.faces);
    const areas = faces.map((face) => excess(face.map((v) => vertices[v])));
    expect(Math.min(...areas)).to.be.above(0);
    expect(areas.reduce((sum, area) => sum + area)).to.be.closeTo(4 * Math.PI, 1e-7);
    const misfits = faces.map(([u, v]) =>
      Math.abs(arc(vertices[u], vertices[v]) / (radii[u] + radii[v]) - 1),
    );
    expect(Math.max(...misfits)).to.be.below(1e-7);
    expect(worstRatio(wholeBunny, vertices) / after.shrink).to.be.closeTo(1, 1e-5);
    const random = seededRandom(1);
    for (let trial = 0; trial < 6; trial++) {
      const a = randomDirection(random).map((x) => 0.01 * x);
      const moved = vertices.map((axis, v) => movedAxis(a, axis, radii[v]));
      expect(worstRatio(wholeBunny, moved)).to.be.above(after.shrink);
    }
  });

  it("says why a surface is not a sphere", () => {
    const { vertices, faces } = bipyramid(3, 1, -1);
    for (const [mesh, message] of [
      [{ vertices, faces: faces.slice(1) }, "not closed: it has a boundary through vertex"],
      [tube(4, 4, true), "genus 1"],
      [
        {
          vertices,
          faces: [
            [0, 1, 2],
            [2, 1, 0],
          ],
        },
        "at least four vertices",
      ],
    ]) {
      expect(() => sphereMap(mesh)).to.throw(InputError, message);
    }
  });
});
