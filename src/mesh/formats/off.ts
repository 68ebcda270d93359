import { counted } from "../../input/messages.js";
import type { Mesh } from "../mesh.js";
import { addVertex, countedVertices, emptyMesh, formatPoint, labelElement, LineReader } from "./lines.js";
import type { Reading } from "./lines.js";

/** The first word of an OFF file. Its prefixes announce texture coordinates, colours and normals. */
export const OFF_KEYWORD = /^(ST)?C?N?OFF/;

/** Reads Geomview's OFF. A "face" of one or two vertices fixes them. */
export function readOff(text: string): Reading {
  const reader = new LineReader(text);
  const reading = { mesh: emptyMesh(), vertexLines: [], wordsBeforeX: 0 };
  const { faces, fixed } = reading.mesh;
  const { vertexCount, faceCount } = readCounts(reader);

  for (let v = 0; v < vertexCount; v++) {
    const words = reader.expect(`vertex ${v} of ${vertexCount}`);
    addVertex(reading, reader.point(words, 0), v, reader.line);
  }
  for (let f = 0; f < faceCount; f++) {
    const face = readFace(reader, reader.expect(`face ${f} of ${faceCount}`), vertexCount);
    if (face.length < 3) {
      fixed.push(...face);
    } else {
      faces.push(face);
      labelElement(reading.mesh, 0, f, reader.line);
    }
  }
  if (reader.next())
    reader.fail(`the file goes on after the ${counted(faceCount, "face")} that its header announces.`);
  return reading;
}

/** Writes the vertices and faces as OFF. */
export function writeOff({ vertices, faces = [] }: Mesh): string {
  const rings = faces.map((face) => `${face.length} ${face.join(" ")}`);
  return ["OFF", `${vertices.length} ${faces.length} 0`, ...vertices.map(formatPoint), ...rings, ""].join(
    "\n",
  );
}

/** The keyword is optional, and the counts may follow it on the same line. */
function readCounts(reader: LineReader): { vertexCount: number; faceCount: number } {
  const header = reader.expect("the OFF header").join(" ").replace(OFF_KEYWORD, "").trim();
  if (header.startsWith("BINARY")) reader.fail("this OFF file is binary. Save it as text.");
  const words = header === "" ? reader.expect("the counts of vertices and faces") : header.split(" ");
  return {
    vertexCount: reader.whole(words[0], "the count of vertices"),
    faceCount: reader.whole(words[1], "the count of faces"),
  };
}

function readFace(reader: LineReader, words: string[], vertexCount: number): number[] {
  const size = reader.whole(words[0], "the size of a face");
  if (words.length <= size)
    reader.fail(`the face announces ${countedVertices(size)} but lists ${words.length - 1}.`);
  return words.slice(1, size + 1).map((word) => {
    const vertex = reader.whole(word, "a vertex number");
    if (vertex >= vertexCount) reader.fail(`there is no vertex ${vertex}; the last is ${vertexCount - 1}.`);
    return vertex;
  });
}
