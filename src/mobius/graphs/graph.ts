import { checkList, checkObject, describeValue } from "../../core/check.js";
import { InputError } from "../../core/errors.js";
import type { Numbering } from "../../mesh/mesh.js";
import { linkFaces, type Embedding } from "./embedding.js";
import { findFaces, firstCrossingEdge } from "./planarity.js";
import { edgeKey, edgeName, embedFaces, type Names } from "./surface.js";

/** A vertex is named by a number or a string. */
export type VertexName = number | string;

/** A connected planar graph, by its faces, its edges or both. */
export interface Graph {
  /** The vertices around each face, in either direction. The outer face may be left out. */
  faces?: readonly (readonly VertexName[])[];
  /** Pairs of vertices. If there are no `faces`, they are found from these. */
  edges?: readonly (readonly VertexName[])[];
}

/** A checked graph. Its vertices are numbered by their places in `names`. */
export interface PlaneGraph {
  names: VertexName[];
  embedding: Embedding;
  outerFace: number;
}

/** Checks a graph and embeds it. The outer face is the longest of those left out, or else of all. */
export function checkGraph(graph: Graph, numbering?: Numbering): PlaneGraph {
  const fields = checkObject(graph, "The graph");
  if (fields.faces === undefined && fields.edges === undefined) {
    throw new InputError("bad-graph", `The graph needs a list of "faces" or of "edges".`);
  }
  const faces = fields.faces === undefined ? [] : checkRows(fields.faces, "faces", 3, Infinity);
  const edges = fields.edges === undefined ? [] : checkRows(fields.edges, "edges", 2, 2);
  const names = listNames([...faces, ...edges].flat());
  const numbers = new Map(names.map((name, vertex) => [String(name), vertex]));
  const numbered = (row: VertexName[]): number[] => row.map((name) => numbers.get(String(name))!);
  const distinct = distinctEdges(edges.map(numbered), names);

  if (faces.length > 0) checkEdgesInFaces(distinct, faces.map(numbered), names);
  const embedding =
    faces.length > 0 ? embedFaces(faces.map(numbered), names, numbering) : embedEdges(distinct, names);
  let outerFace = faces.length < embedding.faces.length ? faces.length : 0;
  for (let f = outerFace; f < embedding.faces.length; f++) {
    if (embedding.faces[f].length > embedding.faces[outerFace].length) outerFace = f;
  }
  return { names, embedding, outerFace };
}

function checkRows(value: unknown, name: string, fewest: number, most: number): VertexName[][] {
  return Array.from(checkList(value, name, 1), (item, row) => {
    const vertices = checkList(item, `${name}[${row}]`, fewest);
    if (vertices.length > most) {
      throw new InputError(
        "bad-graph",
        `${name}[${row}] must have ${most} vertices, but has ${vertices.length}.`,
        { row },
      );
    }
    return Array.from(vertices, (vertex, column) => {
      if (typeof vertex === "string" || Number.isFinite(vertex)) return vertex as VertexName;
      const message = `${name}[${row}][${column}] must be a number or a string, not ${describeValue(vertex)}.`;
      throw new InputError("bad-graph", message, { row, column, value: vertex });
    });
  });
}

/** Each name once: ascending if all are numbers, else as they come. The number 7 and the string "7" are one name. */
function listNames(mentions: VertexName[]): VertexName[] {
  const names = [...new Map(mentions.map((name) => [String(name), name])).values()];
  return names.every((name) => typeof name === "number") ? names.sort((a, b) => a - b) : names;
}

function distinctEdges(edges: number[][], names: Names): [number, number][] {
  const byKey = new Map<number, [number, number]>();
  edges.forEach(([from, to], row) => {
    if (from === to)
      throw new InputError("bad-graph", `edges[${row}] joins vertex ${names[from]} to itself.`, { row });
    const key = edgeKey(from, to, names.length);
    if (!byKey.has(key)) byKey.set(key, [from, to]);
  });
  return [...byKey.values()];
}

function checkEdgesInFaces(edges: number[][], faces: number[][], names: Names): void {
  if (edges.length === 0) return;
  const sides = new Set(
    faces.flatMap((face) => face.map((to, i) => edgeKey(face.at(i - 1)!, to, names.length))),
  );
  const stray = edges.find(([from, to]) => !sides.has(edgeKey(from, to, names.length)));
  if (!stray) return;
  const message = `The faces do not fit the edges: ${edgeName(names, stray[0], stray[1])} is a side of no face.`;
  throw new InputError("bad-graph", message);
}

function embedEdges(edges: [number, number][], names: Names): Embedding {
  if (names.length < 3) throw new InputError("too-few", "The graph must have at least 3 vertices.");
  checkConnected(edges, names);
  const faces = findFaces(edges, names.length);
  if (faces) return linkFaces(faces, names.length);
  const [from, to] = edges[firstCrossingEdge(edges, names.length)];
  throw new InputError(
    "not-planar",
    `The graph is not planar: ${edgeName(names, from, to)} cannot join the edges before it without a crossing.`,
    { value: [names[from], names[to]] },
  );
}

function checkConnected(edges: [number, number][], names: Names): void {
  const neighbors = names.map((): number[] => []);
  for (const [from, to] of edges) {
    neighbors[from].push(to);
    neighbors[to].push(from);
  }
  const reached = new Set([0]);
  for (const vertex of reached) for (const neighbor of neighbors[vertex]) reached.add(neighbor);
  const stray = names.findIndex((_, vertex) => !reached.has(vertex));
  if (stray < 0) return;
  const message = `The graph is not connected: no path joins vertex ${names[stray]} to vertex ${names[0]}.`;
  throw new InputError("disconnected", message, { value: names[stray] });
}
