import { expect } from "chai";
import { readFileSync } from "node:fs";
import { InputError, meshQuality, parseMesh, placeVertex, smoothMesh } from "../../src/mesh/index.js";
import { angleRange, leastSize, PLANAR, senseOf, SPATIAL, worstOf } from "./oracle.js";
import { arch, grid, shakenCube, shakenGrid } from "./shapes.js";

const elementsOf = (mesh) =>
  (mesh.tetrahedra ?? mesh.faces).map((element) => element.map((v) => mesh.vertices[v]));
const countInverted = (mesh) => elementsOf(mesh).filter((points) => leastSize(points) <= 0).length;
const squares = (columns, rows, quadrilaterals = false) =>
  grid(columns, rows, (i, j) => [i, j], quadrilaterals);

describe("smoothMesh", () => {
  const kinds = [
    ["triangles", shakenGrid(5, 5), PLANAR, 5],
    ["quadrilaterals", shakenGrid(5, 5, { quadrilaterals: true }), PLANAR, 5],
    ["tetrahedra", shakenCube(3), SPATIAL, 3],
  ];
  for (const [kind, original, measures, side] of kinds) {
    for (const measure of Object.keys(measures)) {
      it(`improves the worst ${measure} of ${kind}, sweep by sweep, and inverts none`, () => {
        const sense = senseOf(measure);
        let mesh = original;
        for (let sweep = 0; sweep < 3; sweep++) {
          const copy = structuredClone(mesh);
          const { mesh: next, before, after } = smoothMesh(mesh, { measure, sweeps: 1 });
          expect(mesh).to.deep.equal(copy);
          expect(before.worst).to.be.closeTo(worstOf(elementsOf(mesh), measure), 1e-9);
          expect(after.worst).to.be.closeTo(worstOf(elementsOf(next), measure), 1e-9);
          expect(sense * after.worst).to.be.at.least(sense * before.worst + (sweep === 0 ? 1e-3 : 0));
          expect(countInverted(next)).to.equal(0);
          mesh = next;
        }
        const boundary = (points) =>
          points.filter((_, v) => original.vertices[v].some((x) => x % side === 0));
        expect(boundary(mesh.vertices)).to.deep.equal(boundary(original.vertices));
      });
    }
  }

  it("by default makes neither the least nor the largest angle worse", () => {
    const [quads, mix] = ["quads", "binary-4.1"].map((name) =>
      parseMesh(readFileSync(new URL(`gmsh/${name}.msh`, import.meta.url))),
    );
    for (const [mesh, sweeps] of [
      [quads, 2],
      [mix, 10],
      [arch(), 2],
    ]) {
      const [least, largest] = angleRange(mesh);
      const [newLeast, newLargest] = angleRange(smoothMesh(mesh, { sweeps }).mesh);
      expect(newLeast).to.be.at.least(mesh === quads ? least + 0.1 : least);
      expect(newLargest).to.be.at.most(largest);
    }
    expect(angleRange(smoothMesh(arch(), { measure: "angle" }).mesh)[1]).to.be.above(angleRange(arch())[1]);
  });

  it("keeps the arch whole, where Laplacian smoothing inverts elements", () => {
    for (const mesh of [arch(), arch(true)]) {
      const laplacian = smoothMesh(mesh, { method: "laplacian" });
      expect(laplacian.after.inverted)
        .to.have.lengthOf(countInverted(laplacian.mesh))
        .and.not.have.lengthOf(0);
      const optimal = smoothMesh(mesh);
      expect(countInverted(optimal.mesh)).to.equal(0);
      expect(optimal.after.worst).to.be.at.least(optimal.before.worst);
    }
  });

  it("moves a lone vertex to its best place, or to the centroid", () => {
    const polygon = [
      [0, 0],
      [10, 0],
      [8, 3],
      [5, 4],
      [1, 3],
    ];
    const mesh = { vertices: [...polygon, [2, 1]], faces: polygon.map((_, i) => [5, i, (i + 1) % 5]) };
    const optimal = smoothMesh(mesh);
    expect(optimal).to.deep.include({ free: [5], sweeps: 1, converged: true });
    expect(optimal.after.worst).to.be.closeTo(placeVertex({ polygon }).value, 1e-6);
    expect(smoothMesh(mesh, { method: "laplacian" }).mesh.vertices[5]).to.deep.equal([4.8, 2]);
    // The least perimeter would flatten the triangle on the long side.
    const floor = Math.min(0.3, PLANAR.bankSmith(elementsOf(mesh)[0]) / 2);
    const [guarded] = elementsOf(smoothMesh(mesh, { measure: "perimeter" }).mesh);
    expect(PLANAR.bankSmith(guarded)).to.be.closeTo(floor, 1e-5);
  });

  it("keeps chosen vertices, and the borders between regions", () => {
    const mesh = shakenGrid(4, 2);
    expect(smoothMesh(mesh).free).to.deep.equal([6, 7, 8]);
    const { free, mesh: result } = smoothMesh({ ...mesh, fixed: [6] }, { fixed: [8] });
    expect(free).to.deep.equal([7]);
    expect([result.vertices[6], result.vertices[8]]).to.deep.equal([mesh.vertices[6], mesh.vertices[8]]);
    // Each region may have its own orientation.
    const regions = mesh.faces.map((_, f) => (f % 8 < 4 ? 0 : 1));
    const faces = mesh.faces.map((face, f) => (regions[f] ? face.toReversed() : face));
    expect(smoothMesh({ ...mesh, faces, regions }).free).to.deep.equal([6, 8]);
  });

  it("works in any plane, at any scale and in either orientation", () => {
    const mesh = shakenGrid(3, 3);
    const { worst } = smoothMesh(mesh, { sweeps: 1 }).after;
    const maps = [
      ([x, y]) => [y, 7, x],
      ([x, y]) => [0.6 * x, y, 0.8 * x + 1],
      ([x, y]) => [-1e-9 * x, 1e-9 * y],
      ([x, y]) => [x + 1e6, y],
    ];
    for (const map of maps) {
      const result = smoothMesh({ ...mesh, vertices: mesh.vertices.map(map) }, { sweeps: 1 });
      expect(meshQuality(result.mesh).worst).to.be.closeTo(worst, 1e-4);
    }
  });

  it("accepts a quadrilateral with one straight corner", () => {
    const mesh = squares(2, 2, true);
    mesh.vertices[0] = [0.5, 0.5];
    mesh.vertices[4] = [1.3, 1.2];
    const { before, after } = smoothMesh(mesh, { measure: "perimeter" });
    expect(after.worst).to.be.below(before.worst);
    expect(after.inverted).to.deep.equal([]);
    mesh.vertices[0] = [0.5 + 1e-12, 0.5];
    expect(meshQuality(mesh).worst).to.be.closeTo(angleRange(mesh)[0], 1e-9);
  });

  it("names the element that is inverted, flat or non-manifold", () => {
    const { vertices, faces } = squares(2, 2);
    const cube = shakenCube(1);
    const faults = [
      [
        { vertices, faces: faces.with(5, faces[5].toReversed()) },
        /^Triangle 5 \(vertices 6, 7, 3\) is inverted/,
      ],
      [{ vertices: vertices.with(4, [1, 0]), faces }, /^Triangle 0 .* is flat/],
      [{ ...squares(2, 2, true), vertices: vertices.with(4, [0.2, 0.2]) }, /^Quadrilateral 0 .* not convex/],
      [
        {
          vertices,
          faces: [
            [0, 1, 4],
            [0, 1, 3],
          ],
        },
        /^Triangle 1 .* folds over triangle 0/,
      ],
      [{ vertices, faces: [...faces, [0, 4, 7]] }, /^Triangle 8 .* non-manifold.* edge 4-0/],
      [{ vertices, faces: [faces[0], faces[7]] }, /^Triangle 1 .* non-manifold.* at vertex 4/],
      [{ vertices, faces: [[0, 1, 2, 8, 6]] }, /^Face 0 .* more than four sides/],
      [{ vertices, faces: [[0, 1, 9]] }, /vertex 9, which does not exist/],
      [{ vertices, faces: [[0, 1, 1]] }, /a vertex twice/],
      [{ vertices: vertices.map(([x, y]) => [x, y, x * y]), faces }, /not flat: vertex/],
      [{ ...cube, tetrahedra: cube.tetrahedra.with(0, [1, 0, 3, 7]) }, /^Tetrahedron 0 .* is inverted/],
      [{ ...cube, tetrahedra: [...cube.tetrahedra, cube.tetrahedra[0]] }, /^Tetrahedron 6 .* non-manifold/],
      [{ vertices: vertices.with(2, [NaN, 0]), faces }, /vertices\[2\]\[0\]/],
      [{ vertices, faces: null }, /faces must be a list/],
      [{ vertices }, /no triangles/],
    ];
    for (const [mesh, message] of faults) expect(() => smoothMesh(mesh)).to.throw(InputError, message);
    expect(() => smoothMesh({ vertices, faces }, { fixed: [9] })).to.throw(InputError, /no vertex 9/);
    expect(meshQuality(faults[0][0]).inverted).to.deep.equal([5]);
  });
});
