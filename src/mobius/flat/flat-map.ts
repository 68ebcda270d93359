import { InputError } from "../../core/errors.js";
import { distance, mean, scale, zeros } from "../../core/numeric/linear-algebra.js";
import type { Mesh } from "../../mesh/mesh.js";
import { linkFaces } from "../graphs/embedding.js";
import { packCircles } from "../graphs/packing.js";
import { checkTangency } from "../graphs/tangency.js";
import { moveCircle, projectCap, turnCaps, type Circle } from "../transform.js";
import { circleLoss, findViewpoint, triangleLoss } from "../losses.js";
import { DISK, measureDistortion, type Distortion } from "./distortion.js";
import { checkPatch, type Patch } from "./patch.js";

/** A surface laid flat in the unit disk. Vertices and triangles keep their positions in their lists. */
export interface FlatMap {
  /** The centres of the packing's circles. A vertex that is in no triangle is put at the origin. */
  vertices: number[][];
  /** The triangles, all counter-clockwise. */
  faces: number[][];
  /** The radius of each vertex's circle; 0 if it is in no triangle. */
  radii: number[];
  /** The vertices of the boundary, counter-clockwise. Their circles touch the unit circle. */
  boundary: number[];
  /** Each triangle's share of the surface over its share of the disk. */
  areaRatios: number[];
  /** The distortion of the plain map, which centres the inner vertex nearest to the mean of all, and of this one. */
  before: Distortion;
  after: Distortion;
  /** The point of the plain map that this one has at its centre. */
  viewpoint: number[];
}

/**
 * Flattens a triangulated surface with one boundary by circle packing, which flips no triangle. Then finds a
 * Mobius transformation at which the largest area ratio is a local minimum.
 */
export function flatMap(mesh: Mesh): FlatMap {
  const patch = checkDisk(mesh);
  const { used, names, points, triangles, areas, embedding } = patch;
  const plain = centerPacking(packInDisk(patch), patch);
  const losses = [...triangles.keys()]
    .filter((f) => areas[f] > 0)
    .map((f) =>
      triangleLoss(
        triangles[f].map((v) => plain[v]),
        areas[f],
      ),
    );
  const viewpoint = findViewpoint(2, losses);
  const circles = plain.map((circle) => moveCircle(circle, viewpoint));
  checkTangency(circles, centerDistance, embedding, names);

  const [before, after] = [plain, circles].map((packing) =>
    measureDistortion(
      triangles,
      points,
      packing.map(({ center }) => center),
      DISK,
    ),
  );
  const vertices = mesh.vertices.map(() => zeros(2));
  const radii = zeros(vertices.length);
  circles.forEach(({ center, radius }, i) => ([vertices[used[i]], radii[used[i]]] = [center, radius]));
  const faces = embedding.faces.map((face) => face.map((vertex) => used[vertex]));
  const boundary = faces.pop()!.reverse();
  return {
    vertices,
    faces,
    radii,
    boundary,
    areaRatios: after.areaRatios,
    before: before.distortion,
    after: after.distortion,
    viewpoint,
  };
}

function centerDistance(a: Circle, b: Circle): number {
  return distance(a.center, b.center);
}

function checkDisk(mesh: Mesh): Patch {
  const patch = checkPatch(mesh);
  const { holes, names } = patch;
  if (holes.length === 0) {
    throw new InputError(
      "no-boundary",
      "The surface is closed. Map it to the sphere (sphereMap, or --sphere), or remove a patch of triangles.",
    );
  }
  if (holes.length > 1) {
    const [first, second] = holes.map((hole) => names[hole[0]]);
    throw new InputError(
      "many-boundaries",
      `The surface has ${holes.length} boundaries, such as those through vertices ${first} and ${second}. ` +
        `Fill all but one.`,
    );
  }
  return patch;
}

/** Packs the sphere with one more circle, which touches those of the boundary, and makes that the unit circle. */
function packInDisk({ names, triangles, embedding }: Patch): Circle[] {
  const outside = names.length;
  const hole = embedding.faces.at(-1)!;
  const fan = hole.map((vertex, i) => [hole.at(i - 1)!, vertex, outside]);
  const caps = packCircles(linkFaces([...triangles, ...fan], outside + 1));
  const factor = Math.tan(caps[outside].radius / 2);
  const circles = turnCaps(caps.slice(0, outside), caps[outside].axis, caps[hole[0]].axis)
    .map(projectCap)
    .map(({ center, radius }) => ({ center: scale(center, factor), radius: radius * factor }));
  checkTangency(circles, centerDistance, embedding, names);
  return circles;
}

/** Centres the inner vertex nearest to the mean of the vertices. If there is none, enlarges the smallest circle. */
function centerPacking(circles: Circle[], { points, embedding }: Patch): Circle[] {
  const boundary = new Set(embedding.faces.at(-1));
  const middle = mean(points);
  const reach = points.map((point, vertex) => (boundary.has(vertex) ? Infinity : distance(point, middle)));
  const nearest = reach.reduce((best, length, vertex) => (length < reach[best] ? vertex : best), 0);
  const chosen = boundary.has(nearest) ? circles : [circles[nearest]];
  const viewpoint = findViewpoint(2, chosen.map(circleLoss));
  return circles.map((circle) => moveCircle(circle, viewpoint));
}
