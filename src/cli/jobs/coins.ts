import { InputError } from "../../core/errors.js";
import { fileName } from "../../io/bytes.js";
import { parseJson, readText } from "../../io/text.js";
import { formatOfPath, parseMesh } from "../../mesh/formats/index.js";
import type { Mesh } from "../../mesh/mesh.js";
import { parseEdgeList } from "../../mobius/edge-list.js";
import { coinGraph, type CoinGraph, type Graph } from "../../mobius/index.js";
import { drawCoins } from "../../mobius/pictures/coins.js";
import { checkMeshOutputs, writeMeshResult } from "./mesh-result.js";
import { aboutFile, rounded, type ReportFlags } from "./report.js";

const NO_POLYHEDRON = "The graph is not 3-connected, so it has no convex polyhedron.";

/** `halfspace coins`. */
export async function run(path: string, flags: ReportFlags): Promise<void> {
  await checkMeshOutputs(flags);
  const graph = parseGraph(await readText(path), path);
  const coins = aboutFile(path, () => coinGraph(graph));
  await writeMeshResult(flags, {
    whole: coins,
    mesh: () => polyhedronOf(coins),
    picture: () => drawCoins(coins),
    summary: () => describe(coins),
  });
}

function parseGraph(text: string, path: string): Graph {
  if (/^\s*[{[]/.test(text) || /\.json$/i.test(path)) return parseJson(text, fileName(path)) as Graph;
  return aboutFile(path, () => {
    if (!formatOfPath(path) && !/^(OFF\b|v( +[-+.\de]+){3})/m.test(text))
      return { edges: parseEdgeList(text) };
    const { faces, numbering } = parseMesh(text);
    return { faces: faces.map((face) => face.map((vertex) => numbering.vertices[vertex])) };
  });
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
