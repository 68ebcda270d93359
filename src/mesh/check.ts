import { checkList, checkObject, checkPoints } from "../core/check.js";
import { InputError } from "../core/errors.js";
import { elementsOf, type Mesh } from "./mesh.js";

/** Checks that `mesh` has the shape of a `Mesh`: finite points, and elements that name distinct vertices. */
export function checkMesh(mesh: Mesh): void {
  checkObject(mesh, "The mesh");
  const dimension = checkPoints(mesh.vertices, "vertices")[0].length;
  if (dimension !== 2 && dimension !== 3) {
    throw new InputError("bad-mesh", `Vertices need two or three coordinates, not ${dimension}.`);
  }
  for (const key of ["faces", "tetrahedra", "regions"] as const) {
    if (mesh[key] !== undefined) checkList(mesh[key], key);
  }
  const { faces = [], tetrahedra = [], regions, fixed = [] } = mesh;
  if (tetrahedra.length > 0) {
    if (dimension !== 3) throw new InputError("bad-mesh", "Tetrahedra need three coordinates.");
    checkElements({ vertices: mesh.vertices, faces }, 3, Infinity);
    checkElements(mesh, 4, 4);
  } else {
    checkElements(mesh, 3, Infinity);
  }
  if (regions && regions.length !== elementsOf(mesh).length) {
    throw new InputError("bad-mesh", `"regions" needs one label for each of the elements.`);
  }
  checkFixed(mesh, fixed);
}

/** Checks that `fixed` is a list of the vertices of `mesh`. */
export function checkFixed(mesh: Mesh, fixed: readonly number[]): void {
  checkList(fixed, "fixed");
  for (const value of fixed) {
    if (!isVertex(mesh, value))
      throw new InputError("bad-mesh", `There is no vertex ${value} to fix.`, { value });
  }
}

/** A vertex's number, as its file has it. */
export function vertexNumber(mesh: Mesh, vertex: number): number {
  return mesh.numbering?.vertices[vertex] ?? vertex;
}

/** An element's name in messages, such as "Triangle 7 (line 30; vertices 2, 5, 9)". */
export function nameElement(mesh: Mesh, element: number): string {
  const ring = elementsOf(mesh)[element];
  const kind = mesh.tetrahedra?.length
    ? "Tetrahedron"
    : (["Triangle", "Quadrilateral"][ring.length - 3] ?? "Face");
  const line = mesh.numbering?.lines.length ? `line ${mesh.numbering.lines[element]}; ` : "";
  const vertices = ring.map((vertex) => vertexNumber(mesh, vertex)).join(", ");
  return `${kind} ${mesh.numbering?.elements[element] ?? element} (${line}vertices ${vertices})`;
}

/** An error whose message is the name of `element`, then `fault`. */
export function elementError(code: string, mesh: Mesh, element: number, fault: string): InputError {
  const place = { row: element, line: mesh.numbering?.lines[element] };
  return new InputError(code, `${nameElement(mesh, element)} ${fault}`, place);
}

function checkElements(mesh: Mesh, fewest: number, most: number): void {
  for (const [row, ring] of elementsOf(mesh).entries()) {
    if (!Array.isArray(ring) || ring.length < fewest || ring.length > most) {
      const need = `${fewest === most ? "" : "at least "}${fewest} vertices`;
      throw new InputError("bad-mesh", `Element ${row} must be an array of ${need}.`, { row });
    }
    for (let i = 0; i < ring.length; i++) {
      if (!isVertex(mesh, ring[i])) {
        throw elementError("bad-mesh", mesh, row, `uses vertex ${ring[i]}, which does not exist.`);
      }
      if (ring.indexOf(ring[i]) < i) throw elementError("bad-mesh", mesh, row, "uses a vertex twice.");
    }
  }
}

function isVertex(mesh: Mesh, vertex: number): boolean {
  return Number.isInteger(vertex) && vertex >= 0 && vertex < mesh.vertices.length;
}
