/** A mesh as plain data. Vertices are named by their zero-based positions. */
export interface Mesh {
  /** Two or three coordinates each. */
  vertices: number[][];
  /** Polygons, as rings of vertices. They are the elements, unless there are tetrahedra. */
  faces?: number[][];
  tetrahedra?: number[][];
  /** A label for each element, such as its material. The borders between regions stay in place. */
  regions?: number[];
  /** Vertices that stay in place, besides those of the boundary. */
  fixed?: number[];
  /** What a file calls the vertices and elements, so that messages can use the same numbers. */
  numbering?: Numbering;
}

/** The number that a file gives each vertex and each element, and the line that holds each element. */
export interface Numbering {
  vertices: number[];
  elements: number[];
  /** Empty for a binary file. */
  lines: number[];
}

/** A mesh that was read from a file. Its vertices have three coordinates. */
export type ParsedMesh = Required<Mesh>;

/** The tetrahedra of a mesh or, if it has none, its faces. */
export function elementsOf({ faces = [], tetrahedra = [] }: Mesh): number[][] {
  return tetrahedra.length > 0 ? tetrahedra : faces;
}
