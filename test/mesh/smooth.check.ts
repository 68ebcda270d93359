import { expect } from "chai";
import { readFileSync } from "node:fs";
import { seededRandom } from "../../src/core/random.js";
import { parseMesh, smoothMesh } from "../../src/mesh/index.js";
import { angleRange } from "./oracle.js";
import { shakenGrid } from "./shapes.js";

function expectNoWorse(mesh) {
  const [least, largest] = angleRange(mesh);
  const [newLeast, newLargest] = angleRange(smoothMesh(mesh).mesh);
  expect(newLeast).to.be.at.least(least);
  expect(newLargest).to.be.at.most(largest);
  return newLeast - least;
}

describe("default smoothing, at length", () => {
  it("gains over 10 degrees on Gmsh's quadrilaterals, and keeps their largest angle", () => {
    const mesh = parseMesh(readFileSync(new URL("gmsh/quads.msh", import.meta.url)));
    expect(expectNoWorse(mesh)).to.be.above(Math.PI / 18);
  });

  it("makes neither extreme worse on stretched and sheared grids of either or both kinds of element", () => {
    const random = seededRandom(1);
    for (let seed = 1; seed <= 60; seed++) {
      const { vertices, faces } = shakenGrid(5, 4, { quadrilaterals: true, seed });
      const [stretch, shear, split] = [1 + 4 * random(), random() ** 2, (seed % 3) / 2];
      expectNoWorse({
        vertices: vertices.map(([x, y]) => [stretch * x + shear * y, y]),
        faces: faces.flatMap(([a, b, c, d]) =>
          random() < split
            ? [
                [a, b, c],
                [a, c, d],
              ]
            : [[a, b, c, d]],
        ),
      });
    }
  });
});
