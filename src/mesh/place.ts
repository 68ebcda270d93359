import { checkList, checkObject, checkPoints, type Halfspace } from "../core/check.js";
import { InputError } from "../core/errors.js";
import { distance, dot, mean, norm, zeros } from "../core/numeric/linear-algebra.js";
import { minimize, type Solution } from "../qcp/index.js";
import { expectOptimal } from "../qcp/optimum.js";
import { checkMesh, elementError, nameElement, vertexNumber } from "./check.js";
import { angleAtFree, content, contentSlope } from "./fields.js";
import type { Rest } from "./measures.js";
import { Objective, type MeasureChoice } from "./objective.js";
import { LocalStar } from "./star.js";
import { findTopology } from "./topology.js";

/** The neighbours of a free vertex: a ring in the plane, or a closed surface of triangles in space. */
export type Star = { polygon: number[][] } | { vertices: number[][]; faces: number[][] };

/** The best place and its worst element's measure. There is none if the star's kernel is empty. */
export type Placement =
  { feasible: true; point: number[]; value: number } | { feasible: false; point: null; value: null };

/** The depth, as a fraction of the star's size, below which rounding cannot tell a kernel from a flat one. */
const FLAT = 1e-12;

/**
 * Places one vertex in the closed kernel of its star, so that the worst element around it is as good as can be.
 * The default measure is the smallest angle, or in space the smallest solid angle.
 *
 * @example
 * placeVertex({ polygon: [[0, 0], [2, 0], [2, 2], [0, 2]] }).point; // [1, 1]
 */
export function placeVertex(star: Star, options: { measure?: MeasureChoice } = {}): Placement {
  const bases = checkStar(star);
  checkObject(options, "options");
  const dimension = bases[0].length;
  const side = bases.reduce((total, [a, b]) => total + distance(a, b), 0) / bases.length;
  const objective = new Objective(options.measure, { dimension, corners: dimension + 1, side });
  const local = new LocalStar(bases, mean(bases.flat()));
  const kernel = local.kernel();

  const centre = deepestPoint(kernel, dimension);
  if (centre.value > FLAT) return { feasible: false, point: null, value: null };
  const flat = centre.value > -FLAT;
  if (dimension === 2 && !flat) checkWindsOnce(local.bases, centre.point);

  const objectives = objective.costs(local.elements, local.unit);
  // All over a flat kernel some element is flat, so most measures are equally bad.
  const hopeless = flat && objective.punishesFlatness;
  const program = { dimension, objectives, constraints: kernel };
  const best = hopeless ? centre : expectOptimal(minimize(program, { start: centre.point, ties: "any" }));
  const point = local.toGlobal(best.point);
  const score = bases.reduce((least, base) => Math.min(least, objective.score([point, ...base])), Infinity);
  return { feasible: true, point, value: objective.measureOf(hopeless ? 0 : score) };
}

/** The centre of the largest ball in the kernel. The value is minus its radius. */
function deepestPoint(kernel: readonly Halfspace[], dimension: number): Solution {
  const objectives = kernel.map(({ a, b }) => ({
    value: (x: readonly number[]) => dot(a, x) - b,
    gradient: () => a,
  }));
  return expectOptimal(
    minimize({ dimension, objectives }, { start: zeros(dimension), ties: "any", tolerance: FLAT / 16 }),
  );
}

/** The facets of the star, turned so that they face away from its inside. */
function checkStar(star: Star): Rest[] {
  const { polygon, vertices, faces } = checkObject(star, "The star");
  if (polygon === undefined && vertices === undefined) {
    throw new InputError("bad-star", `A star needs a "polygon", or else "vertices" and "faces".`);
  }
  const bases = polygon === undefined ? checkSurface(vertices, faces) : checkRing(polygon);
  const size = bases.reduce((total, base) => total + content(base).value(bases[0][0]), 0);
  return size < 0 ? bases.map((base) => base.toReversed()) : bases;
}

function checkRing(polygon: unknown): Rest[] {
  const ring = checkPoints(polygon, "polygon", 2);
  if (distance(ring[0], ring[ring.length - 1]) === 0) ring.pop();
  checkList(ring, "polygon", 3);
  return ring.map((point, row) => {
    const next = ring[(row + 1) % ring.length];
    if (distance(point, next) > 0) return [point, next];
    throw new InputError("bad-star", `polygon[${row}] and the point after it are the same.`, { row });
  });
}

function checkSurface(points: unknown, triangles: unknown): Rest[] {
  const mesh = {
    vertices: checkPoints(points, "vertices", 3),
    faces: checkList(triangles, "faces", 4) as number[][],
  };
  checkMesh(mesh);
  const bases = mesh.faces.map((face, f) => {
    if (face.length !== 3) throw elementError("bad-star", mesh, f, "is not a triangle.");
    const base = face.map((vertex) => mesh.vertices[vertex]);
    if (norm(contentSlope(base)) === 0) throw elementError("bad-star", mesh, f, "has no area.");
    return base;
  });
  const { onBorder, clash } = findTopology(mesh);
  if (onBorder.includes(1)) {
    throw new InputError(
      "bad-star",
      `The faces leave a hole at vertex ${vertexNumber(mesh, onBorder.indexOf(1))}.`,
    );
  }
  if (clash) {
    const fault = `is wound the other way from ${nameElement(mesh, clash[0]).toLowerCase()}.`;
    throw elementError("bad-star", mesh, clash[1], fault);
  }
  return bases;
}

function checkWindsOnce(bases: readonly Rest[], centre: number[]): void {
  const turn = bases.reduce((total, [a, b]) => total + angleAtFree(a, b).value(centre), 0);
  if (turn > 3 * Math.PI) throw new InputError("bad-star", "The polygon crosses itself.");
}
