// The cases of sphere-map.test.ts that are too long for `npm test`.
import { expect } from "chai";
import { cross } from "../../../src/core/numeric/linear-algebra.js";
import { seededRandom } from "../../../src/core/random.js";
import { sphereMap } from "../../../src/mobius/index.js";
import { arc, randomDirection, transform, unit, wholeBunny } from "../shapes.js";
import { excess, worstRatio } from "./sphere-map-support.js";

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
});
