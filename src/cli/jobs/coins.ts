import { InputError } from "../../core/errors.js";
import { fileName } from "../../io/source/bytes.js";
import { parseJson } from "../../io/source/text.js";
import { formatOfPath, parseMesh } from "../../mesh/formats/index.js";
import type { Mesh, Numbering } from "../../mesh/mesh.js";
import { placeCoins, type CoinGraph } from "../../mobius/graphs/coins.js";
import { parseEdgeList } from "../../mobius/graphs/edge-list.js";
import { checkGraph, type Graph } from "../../mobius/graphs/graph.js";
import { drawCoins } from "../../mobius/pictures/coins.js";
import { readMeshFile } from "./mesh-file.js";
import { checkMeshOutputs, writeMeshResult } from "./mesh-result.js";
import { aboutFile, rounded, type ReportFlags } from "./report.js";

/** A line that an OFF, Gmsh or OBJ file has, and an edge list cannot. */
const MESH_LINE = /^\s*(OFF\s*$|\$MeshFormat|v(([ \t]|\\\s+)+[-+.\deE]+){3})/m;
const NO_POLYHEDRON = "The graph is not 3-connected, so it has no convex polyhedron.";

/** `halfspace coins`. */
export async function run(path: string, flags: ReportFlags): Promise<void> {
  await checkMeshOutputs(flags);
  const { graph, numbering } = parseGraph(await readMeshFile(path), path);
  const coins = aboutFile(path, () => placeCoins(checkGraph(graph, numbering)));
  await writeMeshResult(flags, {
    whole: coins,
    mesh: () => polyhedronOf(coins),
    picture: () => drawCoins(coins),
    summary: () => describe(coins),
  });
}

function parseGraph(file: string | Uint8Array, path: string): { graph: Graph; numbering?: Numbering } {
  if (typeof file === "string") {
    if (/^\s*[{[]/.test(file) || /\.json$/i.test(path))
      return { graph: parseJson(file, fileName(path)) as Graph };
    if (!formatOfPath(path) && !MESH_LINE.test(file))
      return { graph: { edges: aboutFile(path, () => parseEdgeList(file)) } };
  }
  const { faces, numbering } = aboutFile(path, () => parseMesh(file));
  return {
    graph: { faces: faces.map((face) => face.map((vertex) => numbering.vertices[vertex])) },
    numbering,
  };
}

function polyhedronOf({ polyhedron }: CoinGraph): Mesh {
  if (polyhedron) return polyhedron;
  throw new InputError("no-polyhedron", `${NO_POLYHEDRON} Write its coins to a .json file instead.`);
}

function describe({ names, edges, faces, sphere, smallestRadius, error, polyhedron }: CoinGraph): string {
  const largest = sphere.reduce((most, { radius }) => Math.max(most, radius), 0);
  return [
    `Vertices: ${names.length}. Edges: ${edges.length}. Faces: ${faces.length}.`,
    `Radii on the sphere: ${rounded(smallestRadius)} to ${rounded(largest)} radians.`,
    `Largest gap or overlap between adjacent coins: ${rounded(error, 2)}.`,
    polyhedron ? "The graph has a convex polyhedron whose edges touch the sphere." : NO_POLYHEDRON,
    "",
  ].join("\n");
}
