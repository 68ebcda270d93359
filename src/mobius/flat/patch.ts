import { InputError } from "../../core/errors.js";
import { checkMesh, elementError, vertexNumber } from "../../mesh/check.js";
import type { Mesh } from "../../mesh/mesh.js";
import type { Embedding } from "../graphs/embedding.js";
import { embedFaces, type Names } from "../graphs/surface.js";
import { measureTriangle } from "./distortion.js";

/** A triangulated sphere, perhaps with holes, without its unused vertices. */
export interface Patch {
  /** The position of each vertex in the mesh. */
  used: number[];
  names: Names;
  points: number[][];
  /** They are turned to agree with the first. */
  triangles: number[][];
  areas: number[];
  holes: number[][];
  /** Its faces are the triangles and then the holes. */
  embedding: Embedding;
}

/** Checks that a mesh is a surface of triangles, in one piece and without handles. */
export function checkPatch(mesh: Mesh): Patch {
  checkMesh(mesh);
  const { faces = [], tetrahedra = [], numbering } = mesh;
  if (tetrahedra.length > 0) throw new InputError("bad-mesh", "A map needs a surface, not tetrahedra.");
  if (faces.length === 0) throw new InputError("bad-mesh", "The surface has no triangles.");
  const polygon = faces.findIndex((face) => face.length > 3);
  if (polygon >= 0)
    throw elementError("bad-mesh", mesh, polygon, "is not a triangle. Triangulate the surface.");

  const used = [...new Set(faces.flat())].sort((a, b) => a - b);
  const place = new Map(used.map((vertex, i) => [vertex, i]));
  const names = used.map((vertex) => vertexNumber(mesh, vertex));
  const embedding = embedFaces(
    faces.map((face) => face.map((vertex) => place.get(vertex)!)),
    names,
    numbering,
  );
  const points = used.map((vertex) => mesh.vertices[vertex]);
  const [triangles, holes] = [embedding.faces.slice(0, faces.length), embedding.faces.slice(faces.length)];
  const areas = triangles.map((face) => measureTriangle(face.map((vertex) => points[vertex])).area);
  if (!areas.some((area) => area > 0)) throw new InputError("bad-mesh", "The surface has no area.");
  return { used, names, points, triangles, areas, holes, embedding };
}
