import { expect } from "chai";
import { cross, subtract } from "../../../src/core/numeric/linear-algebra.js";
import { arc, area, gap, inner, unit } from "../shapes.js";

export const pairsOf = (count) =>
  Array.from({ length: count }, (_, j) => Array.from({ length: j }, (_, i) => [i, j])).flat();

/** Coins touch if they are adjacent and are apart if not, on the sphere and in the plane. */
export function expectCoins({ names, edges, faces, outerFace, sphere, plane, polyhedron }) {
  const adjacent = new Set(edges.map(String));
  for (const [u, v] of names.length < 200 ? pairsOf(names.length) : edges) {
    const onSphere = arc(sphere[u].axis, sphere[v].axis) - sphere[u].radius - sphere[v].radius;
    const inPlane = gap(plane[u].center, plane[v].center) - plane[u].radius - plane[v].radius;
    if (adjacent.has(`${u},${v}`)) expect(Math.hypot(onSphere, inPlane)).to.be.below(1e-11);
    else expect(Math.min(onSphere, inPlane)).to.be.above(0);
  }
  expect(names.length - edges.length + faces.length).to.equal(2);
  faces.forEach((face, f) => {
    if (f !== outerFace) expect(area(face.map((v) => plane[v].center))).to.be.above(0);
  });
  if (polyhedron && names.length < 200) expectPolyhedron(polyhedron, edges);
}

/** Edges touch the unit sphere, and each face lies in a plane that has all other vertices behind it. */
function expectPolyhedron({ vertices, faces }, edges) {
  for (const [p, q] of edges.map((ends) => ends.map((v) => vertices[v]))) {
    expect(Math.hypot(...cross(p, q)) / gap(p, q)).to.be.closeTo(1, 1e-10);
  }
  for (const face of faces) {
    const [a, b, c] = face.map((v) => vertices[v]);
    const normal = unit(cross(subtract(b, a), subtract(c, a)));
    vertices.forEach((vertex, v) => {
      const height = inner(normal, subtract(vertex, a));
      if (face.includes(v)) expect(height).to.be.closeTo(0, 1e-8);
      else expect(height).to.be.below(0);
    });
  }
}
