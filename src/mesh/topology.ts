import { elementError, nameElement, vertexNumber } from "./check.js";
import { elementsOf, type Mesh } from "./mesh.js";

/** How the elements of a mesh meet. A facet is a side of a polygon, or a face of a tetrahedron. */
export interface Topology {
  /** 1 for each vertex on the boundary or on a border between regions. */
  onBorder: Uint8Array;
  /** Two neighbours in one region that run the same way along their shared facet, if there are any. */
  clash: [number, number] | null;
}

/** The faces of a tetrahedron, each opposite one corner, and counter-clockwise from outside. */
export const TETRAHEDRON_FACES = [
  [1, 2, 3],
  [0, 3, 2],
  [0, 1, 3],
  [0, 2, 1],
];

/** The elements around each vertex. */
export function findStars(vertexCount: number, elements: readonly number[][]): number[][] {
  const stars = Array.from({ length: vertexCount }, (): number[] => []);
  elements.forEach((element, e) => {
    for (const vertex of element) stars[vertex].push(e);
  });
  return stars;
}

/** Matches the facets of a mesh whose elements have at most four vertices. Throws unless it is a manifold. */
export function findTopology(mesh: Mesh): Topology {
  const elements = elementsOf(mesh);
  const solid = elements === mesh.tetrahedra;
  const stars = findStars(mesh.vertices.length, elements);
  const fans = new Fans(elements);
  const topology: Topology = { onBorder: new Uint8Array(stars.length), clash: null };

  elements.forEach((element, e) => {
    for (let side = 0; side < element.length; side++) {
      const facet = facetOf(element, side, solid);
      const other = neighbourAcross(mesh, stars, e, facet);
      if (other < 0 || mesh.regions?.[other] !== mesh.regions?.[e]) {
        for (const vertex of facet) topology.onBorder[vertex] = 1;
      } else if (other > e && !runsBackwards(elements[other], facet, solid)) {
        topology.clash ??= [e, other];
      }
      if (other > e) for (const vertex of facet) fans.join(vertex, e, other);
    }
  });

  stars.forEach((star, vertex) => {
    const apart = star.find((e) => fans.find(vertex, e) !== fans.find(vertex, star[0]));
    if (apart === undefined) return;
    const place = `${nameElement(mesh, star[0]).toLowerCase()} at vertex ${vertexNumber(mesh, vertex)}`;
    throw elementError(
      "non-manifold-mesh",
      mesh,
      apart,
      `makes the mesh non-manifold: it only touches ${place}.`,
    );
  });
  return topology;
}

function facetOf(element: readonly number[], side: number, solid: boolean): number[] {
  if (solid) return TETRAHEDRON_FACES[side].map((corner) => element[corner]);
  return [element[side], element[(side + 1) % element.length]];
}

/** The other element that holds all of `facet`, or -1. */
function neighbourAcross(mesh: Mesh, stars: number[][], element: number, facet: number[]): number {
  const elements = elementsOf(mesh);
  let candidates = stars[facet[0]];
  for (const vertex of facet) if (stars[vertex].length < candidates.length) candidates = stars[vertex];
  let found = -1;
  for (const other of candidates) {
    if (other === element || !facet.every((vertex) => elements[other].includes(vertex))) continue;
    if (found >= 0) {
      const shared = `${facet.length === 2 ? "edge" : "face"} ${facet.map((v) => vertexNumber(mesh, v)).join("-")}`;
      const fault = `makes the mesh non-manifold: it is the third element on the ${shared}.`;
      throw elementError("non-manifold-mesh", mesh, other, fault);
    }
    found = other;
  }
  return found;
}

/** Whether `element` has `facet` in the opposite orientation, as a neighbour on its far side does. */
function runsBackwards(element: readonly number[], facet: readonly number[], solid: boolean): boolean {
  const side = solid ? element.findIndex((vertex) => !facet.includes(vertex)) : element.indexOf(facet[1]);
  const own = facetOf(element, side, solid);
  return own[(own.indexOf(facet[1]) + 1) % own.length] === facet[0];
}

/** Union-find over the corners of elements. Around a vertex of a manifold they all form one fan. */
class Fans {
  private readonly parents: Int32Array;

  constructor(private readonly elements: readonly number[][]) {
    this.parents = new Int32Array(4 * elements.length).map((_, corner) => corner);
  }

  find(vertex: number, element: number): number {
    const { parents } = this;
    let corner = 4 * element + this.elements[element].indexOf(vertex);
    while (parents[corner] !== corner) {
      parents[corner] = parents[parents[corner]];
      corner = parents[corner];
    }
    return corner;
  }

  join(vertex: number, first: number, second: number): void {
    this.parents[this.find(vertex, first)] = this.find(vertex, second);
  }
}
