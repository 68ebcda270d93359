import { norm, scale } from "../../core/numeric/linear-algebra.js";
import { edgesOf, isPolyhedral, triangulateFaces } from "./embedding.js";
import { checkGraph, type Graph, type PlaneGraph, type VertexName } from "./graph.js";
import { enlargeCaps } from "../optimal.js";
import { packCircles } from "./packing.js";
import { checkTangency } from "./tangency.js";
import { capDistance, moveCap, projectCap, turnCaps, type Cap, type Circle } from "../transform.js";

/** A graph as coins that touch when their vertices are adjacent. Vertices are numbered by their places in `names`. */
export interface CoinGraph {
  names: VertexName[];
  edges: [number, number][];
  /** Counter-clockwise from outside the sphere. Those given come first, in their order. */
  faces: number[][];
  outerFace: number;
  /** The coins on the unit sphere, with the smallest as large as can be, and the outer face at the south pole. */
  sphere: Cap[];
  /** Their projection from that pole, scaled to fit the unit disk. */
  plane: Circle[];
  /** The convex polyhedron whose edges touch the unit sphere, or `null` if the graph is not 3-connected. */
  polyhedron: { vertices: number[][]; faces: number[][] } | null;
  /** The smallest radius on the sphere, and the largest gap or overlap of adjacent coins there, in radians. */
  smallestRadius: number;
  error: number;
}

/**
 * The optimally placed coin graph of a planar graph, and its edge-tangent polyhedron.
 *
 * @example
 * coinGraph({ faces: [[0, 1, 2], [0, 2, 3], [0, 3, 1]] }).smallestRadius; // acos(-1/3) / 2
 */
export function coinGraph(graph: Graph): CoinGraph {
  return placeCoins(checkGraph(graph));
}

/** `coinGraph` for a graph that has been checked. */
export function placeCoins({ names, embedding, outerFace }: PlaneGraph): CoinGraph {
  const count = names.length;
  const faces = [...embedding.faces];
  const hasPolyhedron = isPolyhedral(embedding);
  const caps = packCircles(hasPolyhedron ? embedding : triangulateFaces(embedding, outerFace));
  const outerCap = caps[hasPolyhedron ? count + outerFace : count];
  checkTangency(caps, capDistance, embedding, names);

  const { value, viewpoint, circles } = enlargeCaps(caps.slice(0, count));
  const south = moveCap(outerCap, viewpoint).axis;
  const sphere = turnCaps(circles, south, circles[faces[outerFace][0]].axis);
  return {
    names,
    edges: edgesOf(embedding),
    faces,
    outerFace,
    sphere,
    plane: fitInDisk(sphere.map(projectCap)),
    polyhedron: hasPolyhedron ? { vertices: sphere.map(coneApex), faces: structuredClone(faces) } : null,
    smallestRadius: value,
    error: checkTangency(sphere, capDistance, embedding, names),
  };
}

/** The tip of the cone that touches the sphere along a cap's circle. */
function coneApex({ axis, radius }: Cap): number[] {
  return scale(axis, 1 / Math.cos(radius));
}

function fitInDisk(circles: Circle[]): Circle[] {
  const reach = circles.reduce((most, { center, radius }) => Math.max(most, norm(center) + radius), 0);
  return circles.map(({ center, radius }) => ({ center: scale(center, 1 / reach), radius: radius / reach }));
}
