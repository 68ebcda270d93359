import { expect } from "chai";
import { InputError, sphereMap } from "../../../src/mobius/index.js";
import { gap, tube } from "../shapes.js";
import { worstRatio } from "./sphere-map-support.js";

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
