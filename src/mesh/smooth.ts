import { checkChoice, checkInteger, checkObject } from "../core/check.js";
import { distance, mean } from "../core/numeric/linear-algebra.js";
import { largestMovableAngle } from "./angle-cap.js";
import { Domain } from "./domain.js";
import { optimalMover, type Mover } from "./improve.js";
import type { Mesh } from "./mesh.js";
import { Objective, type MeasureChoice } from "./objective.js";
import { measureDomain, type Quality } from "./quality.js";
import { findStars } from "./topology.js";

/** Settings of `smoothMesh`. */
export interface SmoothOptions {
  /**
   * Default: the smallest angle, while the largest is kept from growing; for tetrahedra, the smallest solid angle.
   * A measure that is named, even `"angle"`, is improved without regard to the largest angle.
   */
  measure?: MeasureChoice;
  /** `"optimal"`, the default, solves a quasiconvex program at each vertex. `"laplacian"` can invert elements. */
  method?: "optimal" | "laplacian";
  /** The most passes over the free vertices. Default 10. */
  sweeps?: number;
  /** Vertices to keep in place, besides the boundary and `mesh.fixed`. */
  fixed?: readonly number[];
}

/** The result of `smoothMesh`. */
export interface Smoothing {
  /** The mesh with new vertices. Its other arrays are those of the input. */
  mesh: Mesh;
  before: Quality;
  after: Quality;
  /** The vertices that were free to move. */
  free: number[];
  sweeps: number;
  /** Whether a further sweep would have moved nothing. */
  converged: boolean;
}

/**
 * Smooths a flat mesh of triangles and quadrilaterals, or a mesh of tetrahedra, by moving each free vertex in
 * turn to the place that is best for the worst element around it (section 4.1 of the survey).
 */
export function smoothMesh(mesh: Mesh, options: SmoothOptions = {}): Smoothing {
  checkObject(options, "options");
  const method = checkChoice(options.method ?? "optimal", "method", ["optimal", "laplacian"]);
  const limit = checkInteger(options.sweeps ?? 10, "sweeps");
  const domain = new Domain(mesh, options.fixed);
  domain.checkUntangled();
  const objective = new Objective(options.measure, domain.regular());
  const before = measureDomain(domain, objective);

  const angleCap =
    options.measure == null && domain.dimension === 2 ? largestMovableAngle(domain) : undefined;
  const move = method === "optimal" ? optimalMover(domain, objective, angleCap) : laplacianMover(domain);
  const progress = sweep(domain, move, limit);
  const after = measureDomain(domain, objective);

  return {
    mesh: { ...mesh, vertices: domain.vertices() },
    before,
    after,
    free: domain.freeVertices(),
    ...progress,
  };
}

/** Offers each free node a move, and offers again only once something in its star has moved. */
function sweep(domain: Domain, move: Mover, limit: number): { sweeps: number; converged: boolean } {
  const { points, elements, free } = domain;
  const stars = findStars(points.length, elements);
  const settled = new Uint8Array(points.length);
  const isDone = (): boolean => free.every((node) => settled[node]);
  let sweeps = 0;
  for (; sweeps < limit && !isDone(); sweeps++) {
    for (const node of free) {
      if (settled[node]) continue;
      const point = move(node, stars[node]);
      if (point) {
        points[node] = point;
        for (const element of stars[node]) for (const other of elements[element]) settled[other] = 0;
      }
      settled[node] = 1;
    }
  }
  return { sweeps, converged: isDone() };
}

/** Moves a node to the centroid of the nodes that share an edge with it. */
function laplacianMover(domain: Domain): Mover {
  return (node, star) => {
    const rests = star.map((element) => domain.restOf(element, node));
    // Around a node in the plane, each neighbour comes next in exactly one element.
    const neighbours = domain.dimension === 2 ? rests.map(([next]) => next) : [...new Set(rests.flat())];
    const centroid = mean(neighbours);
    return distance(centroid, domain.points[node]) > 1e-9 * distance(centroid, neighbours[0])
      ? centroid
      : null;
  };
}
