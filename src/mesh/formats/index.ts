import { InputError } from "../../core/errors.js";
import { checkMesh, nameElement } from "../check.js";
import type { Mesh, ParsedMesh } from "../mesh.js";
import { readGmsh, writeGmsh } from "./gmsh.js";
import { LineReader, type Reading } from "./lines.js";
import { readObj, writeObj } from "./obj.js";
import { OFF_KEYWORD, readOff, writeOff } from "./off.js";

/** Wavefront OBJ, Geomview's OFF or Gmsh's text format, by their file extensions. */
export type MeshFormat = "obj" | "off" | "msh";

const READERS = { obj: readObj, off: readOff, msh: readGmsh };
const WRITERS = { obj: writeObj, off: writeOff, msh: writeGmsh };

/** Reads a mesh from the text of an OBJ, OFF or Gmsh file. The text itself shows which it is. */
export function parseMesh(text: string): ParsedMesh {
  return read(text).mesh;
}

/** The text of a new file that holds the vertices and elements of `mesh`. */
export function formatMesh(mesh: Mesh, format: MeshFormat): string {
  if (!Object.hasOwn(WRITERS, format)) {
    throw new InputError("unknown-format", `There is no mesh format "${format}". Choose obj, off or msh.`);
  }
  checkMesh(mesh);
  if (format !== "msh" && mesh.tetrahedra?.length) {
    throw new InputError("unfit-format", `${format.toUpperCase()} cannot hold tetrahedra. Use msh.`);
  }
  const polygon = format === "msh" ? (mesh.faces ?? []).findIndex((face) => face.length > 4) : -1;
  if (polygon >= 0) {
    const name = nameElement({ ...mesh, tetrahedra: [] }, polygon);
    throw new InputError("unfit-format", `${name} has too many sides for Gmsh's format.`, { row: polygon });
  }
  return WRITERS[format](mesh);
}

/** The text of a mesh file with its vertices moved to `vertices`, and every other character as it was. */
export function replaceVertices(text: string, vertices: number[][]): string {
  const { mesh, vertexLines, wordsBeforeX } = read(text);
  checkMesh({ vertices });
  if (vertices.length !== mesh.vertices.length) {
    const counts = `The file has ${mesh.vertices.length} vertices, but ${vertices.length} were given.`;
    throw new InputError("bad-mesh", counts);
  }
  // Lines and line ends alternate.
  const pieces = text.split(/(\r\n|\r|\n)/);
  vertices.forEach((point, v) => {
    const piece = 2 * (vertexLines[v] - 1);
    let axis = -wordsBeforeX - 1;
    pieces[piece] = pieces[piece].replace(/[^\s#]+/g, (word) => {
      const value = point[++axis];
      return value === undefined || value === mesh.vertices[v][axis] ? word : String(value);
    });
  });
  return pieces.join("");
}

/** The format of a mesh file, judged by its first word. */
export function detectFormat(text: string): MeshFormat {
  const [word] = new LineReader(text).next() ?? [""];
  if (word.startsWith("$")) return "msh";
  if (word === "ply" || word === "solid") {
    const name = word === "ply" ? "PLY" : "STL";
    throw new InputError(
      "unknown-format",
      `This is a ${name} file. Convert it to OBJ, OFF or Gmsh's format.`,
    );
  }
  return OFF_KEYWORD.test(word) || /^\d/.test(word) ? "off" : "obj";
}

/** The format that the extension of `path` names, if any. */
export function formatOfPath(path: string): MeshFormat | undefined {
  return /\.(obj|off|msh)$/.exec(path.toLowerCase())?.[1] as MeshFormat | undefined;
}

function read(text: string): Reading {
  if (typeof text !== "string")
    throw new InputError("bad-mesh-file", "A mesh file must be given as a string.");
  const reading = READERS[detectFormat(text)](text);
  if (reading.mesh.vertices.length === 0) {
    throw new InputError("bad-mesh-file", "The file holds no vertices. Is it OBJ, OFF or Gmsh text?");
  }
  return reading;
}
