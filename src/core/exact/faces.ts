// The combinatorial structure of a polytope: its facets, its dimension and a triangulation. No coordinates are used.

/** A face of a polytope, as the ascending numbers of its vertices. */
export type Face = readonly number[];

/** The faces of a polytope, from nothing but which planes pass through which vertex. */
export class FaceLattice<Plane> {
  readonly whole: Face;

  /** `planesAt[v]` lists the planes through vertex `v`. Planes that only touch the polytope do no harm. */
  constructor(private readonly planesAt: readonly (readonly Plane[])[]) {
    this.whole = planesAt.map((_, vertex) => vertex);
  }

  /** The largest proper faces of a face, each with a plane that cuts it out. */
  facets(face: Face = this.whole): { plane: Plane; face: Face }[] {
    const onPlane = new Map<Plane, number[]>();
    for (const vertex of face) {
      for (const plane of this.planesAt[vertex]) {
        const vertices = onPlane.get(plane);
        if (vertices) vertices.push(vertex);
        else onPlane.set(plane, [vertex]);
      }
    }
    const facets: { plane: Plane; face: Face }[] = [];
    for (const [plane, part] of onPlane) {
      if (part.length === face.length) continue;
      // A face is a facet unless another proper face contains it. Of planes with the same vertices, the first one
      // listed is kept.
      const others = this.planesAt[part[0]];
      const isCovered = others.some((other, rank) => {
        const { length } = onPlane.get(other) as number[];
        if (length === face.length || length < part.length) return false;
        if (length === part.length && rank >= others.indexOf(plane)) return false;
        return part.every((vertex) => this.planesAt[vertex].includes(other));
      });
      if (!isCovered) facets.push({ plane, face: part });
    }
    return facets;
  }

  /** The dimension of a face that is not empty. */
  dimension(face: Face = this.whole): number {
    return face.length <= 3 ? face.length - 1 : 1 + this.dimension(this.facets(face)[0].face);
  }

  /**
   * Calls `visit` with each simplex of the pulling triangulation, which joins a face's first vertex to the
   * triangulations of the facets that miss it. The array is reused.
   */
  triangulate(dimension: number, visit: (simplex: readonly number[]) => void): void {
    const simplex = new Array<number>(dimension + 1).fill(0);
    const pull = (face: Face, filled: number): void => {
      if (filled + face.length === simplex.length) {
        face.forEach((vertex, i) => (simplex[filled + i] = vertex));
        return visit(simplex);
      }
      simplex[filled] = face[0];
      for (const facet of this.facets(face)) if (facet.face[0] !== face[0]) pull(facet.face, filled + 1);
    };
    pull(this.whole, 0);
  }
}
