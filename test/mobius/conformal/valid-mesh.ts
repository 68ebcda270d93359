import { expect } from "chai";
import { readFileSync } from "node:fs";
import { conformalMesh } from "../../../src/mobius/index.js";
import { area, gap } from "../shapes.js";

export const { coasts } = JSON.parse(readFileSync(new URL("coasts.json", import.meta.url), "utf8"));

/** The elements are convex, tile the polygon, and are small enough at the marked points. */
export function expectMesh(request, options) {
  const mesh = conformalMesh(request, options);
  const cells = mesh.faces.map((face) => face.map((v) => mesh.vertices[v]));
  const leastTurn = (cell) =>
    Math.min(...cell.map((corner, i) => area([cell.at(i - 2), cell.at(i - 1), corner])));
  expect(cells.filter((cell) => !(leastTurn(cell) > 0))).to.deep.equal([]);
  expect(cells.reduce((sum, cell) => sum + area(cell), 0) / Math.abs(area(request.polygon))).to.be.closeTo(
    1,
    1e-9,
  );
  const boundary = new Set(mesh.vertices.slice(-mesh.spokes).map(String));
  expect(request.polygon.filter((corner) => !boundary.has(String(corner)))).to.deep.equal([]);
  expect(cells).to.have.length(mesh.rings * mesh.spokes);
  for (const { point, size } of request.sizes) {
    const cell = cells.find((corners) =>
      corners.every((corner, i) => area([corners.at(i - 1), corner, point]) >= 0),
    );
    expect(Math.max(...cell.map((corner, i) => gap(corner, cell.at(i - 1))))).to.be.at.most(size);
  }
  return mesh;
}
