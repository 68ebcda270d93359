import { describeValue } from "../../core/check.js";
import type { Mesh } from "../mesh.js";
import { addVertex, emptyMesh, formatPoint, labelElement, LineReader, regionNumberer } from "./lines.js";
import type { Reading } from "./lines.js";

/** Reads Wavefront OBJ. Objects, groups and materials make regions; lines and points fix their vertices. */
export function readObj(text: string): Reading {
  const reader = new LineReader(text, true);
  const reading = { mesh: emptyMesh(), vertexLines: [], wordsBeforeX: 1 };
  const { vertices, faces, fixed } = reading.mesh;
  const regionNamed = regionNumberer();
  const names = { o: "", g: "", usemtl: "" };
  // A face may name a vertex that comes later, so the highest number is checked at the end.
  let highest = { vertex: -1, line: 0 };

  const readVertex = (word: string): number => {
    const number = word.split("/", 1)[0];
    const relative = number.startsWith("-");
    const count = reader.whole(relative ? number.slice(1) : number, "a vertex number");
    const vertex = relative ? vertices.length - count : count - 1;
    if (count === 0 || vertex < 0) reader.fail(`there is no vertex ${number}; OBJ counts from 1.`);
    if (vertex > highest.vertex) highest = { vertex, line: reader.line };
    return vertex;
  };

  for (let words = reader.next(); words; words = reader.next()) {
    const keyword = words[0];
    if (keyword === "v") {
      addVertex(reading, reader.point(words, 1), vertices.length + 1, reader.firstLine);
    } else if (keyword === "f") {
      if (words.length < 4) reader.fail("a face needs at least three vertices.");
      faces.push(words.slice(1).map(readVertex));
      labelElement(
        reading.mesh,
        regionNamed(`${names.o}\n${names.g}\n${names.usemtl}`),
        faces.length,
        reader.line,
      );
    } else if (keyword === "l" || keyword === "p") {
      for (const word of words.slice(1)) fixed.push(readVertex(word));
    } else if (keyword === "o" || keyword === "g" || keyword === "usemtl") {
      names[keyword] = words.slice(1).join(" ");
    } else if (!/^[a-z][a-z_0-9]*$/.test(keyword)) {
      reader.fail(`${describeValue(keyword)} is not an OBJ statement.`);
    }
  }
  if (highest.vertex >= vertices.length) {
    reader.fail(`there is no vertex ${highest.vertex + 1}; the file has ${vertices.length}.`, highest.line);
  }
  return reading;
}

/** Writes the vertices and faces as Wavefront OBJ, with a group for each region. */
export function writeObj({ vertices, faces = [], regions = [] }: Mesh): string {
  const lines = vertices.map((point) => `v ${formatPoint(point)}`);
  const grouped = regions.some((region) => region !== regions[0]);
  faces.forEach((face, f) => {
    if (grouped && regions[f] !== regions[f - 1]) lines.push(`g region${regions[f]}`);
    lines.push(`f ${face.map((vertex) => vertex + 1).join(" ")}`);
  });
  return `${lines.join("\n")}\n`;
}
