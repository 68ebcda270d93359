import { InputError } from "../../core/errors.js";
import { checkMesh, nameElement } from "../check.js";
import type { Mesh, ParsedMesh } from "../mesh.js";
import { readGmsh, writeGmsh } from "./gmsh.js";
import { isBinaryGmsh, readBinaryGmsh } from "./gmsh-binary.js";
import { countedVertices, LineReader, type Reading } from "./lines.js";
import { readObj, writeObj } from "./obj.js";
import { OFF_KEYWORD, readOff, writeOff } from "./off.js";

/** Wavefront OBJ, Geomview's OFF or Gmsh's format, by their file extensions. */
export type MeshFormat = "obj" | "off" | "msh";

const READERS = { obj: readObj, off: readOff, msh: readGmsh };
const WRITERS = { obj: writeObj, off: writeOff, msh: writeGmsh };

/**
 * Reads a mesh from the text or the bytes of an OBJ, OFF or Gmsh file. The contents show which it is.
 * A binary Gmsh file must be given as bytes.
 */
export function parseMesh(file: string | Uint8Array): ParsedMesh {
  return read(file).mesh;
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

/** A mesh file, as text or as bytes, with its vertices moved to `vertices` and everything else as it was. */
export function replaceVertices(text: string, vertices: number[][]): string;
export function replaceVertices(bytes: Uint8Array, vertices: number[][]): Uint8Array;
export function replaceVertices(file: string | Uint8Array, vertices: number[][]): string | Uint8Array;
export function replaceVertices(file: string | Uint8Array, vertices: number[][]): string | Uint8Array {
  const { mesh, withVertices } = read(file);
  checkMesh({ vertices });
  if (vertices.length !== mesh.vertices.length) {
    const counts = `The file has ${countedVertices(mesh.vertices.length)}, but the list has ${vertices.length}.`;
    throw new InputError("bad-mesh", counts);
  }
  return withVertices(vertices);
}

/** The format of a mesh file, judged by its first word. */
export function detectFormat(file: string | Uint8Array): MeshFormat {
  if (typeof file !== "string") return isBinaryGmsh(file) ? "msh" : detectFormat(decodeUtf8(file));
  const [word] = new LineReader(file).next() ?? [""];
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

function read(file: string | Uint8Array): {
  mesh: ParsedMesh;
  withVertices(vertices: number[][]): string | Uint8Array;
} {
  if (typeof file !== "string" && !(file instanceof Uint8Array))
    throw new InputError("bad-mesh-file", "A mesh file must be given as a string or a Uint8Array.");
  const reading = typeof file !== "string" && isBinaryGmsh(file) ? readBinaryGmsh(file) : readText(file);
  if (reading.mesh.vertices.length === 0) {
    throw new InputError("bad-mesh-file", "The file holds no vertices. Is it OBJ, OFF or Gmsh's format?");
  }
  return reading;
}

function readText(file: string | Uint8Array): ReturnType<typeof read> {
  const text = typeof file === "string" ? file : decodeUtf8(file);
  const reading = READERS[detectFormat(text)](text);
  return {
    mesh: reading.mesh,
    withVertices(vertices) {
      const moved = moveInText(text, reading, vertices);
      return typeof file === "string" ? moved : new TextEncoder().encode(moved);
    },
  };
}

function decodeUtf8(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    const message = "The bytes are neither a binary Gmsh file nor UTF-8 text. Give other text as a string.";
    throw new InputError("bad-mesh-file", message);
  }
}

function moveInText(
  text: string,
  { mesh, vertexLines, wordsBeforeX }: Reading,
  vertices: number[][],
): string {
  // Lines and line ends alternate.
  const pieces = text.split(/(\r\n|\r|\n)/);
  vertices.forEach((point, v) => {
    let axis = -wordsBeforeX - 1;
    // In OBJ, a backslash can carry a vertex on to further lines.
    for (let piece = 2 * (vertexLines[v] - 1); axis < 2; piece += 2) {
      pieces[piece] = pieces[piece].replace(/#.*|[^\s#\\]+/g, (word) => {
        const value = word.startsWith("#") ? undefined : point[++axis];
        return value === undefined || value === mesh.vertices[v][axis] ? word : String(value);
      });
    }
  });
  return pieces.join("");
}
