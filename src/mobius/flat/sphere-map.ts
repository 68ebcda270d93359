import { InputError } from "../../core/errors.js";
import { zeros } from "../../core/numeric/linear-algebra.js";
import type { Mesh } from "../../mesh/mesh.js";
import { packCircles } from "../graphs/packing.js";
import { checkTangency } from "../graphs/tangency.js";
import { findViewpoint, sphericalTriangleLoss } from "../losses.js";
import { enlargeCaps } from "../optimal.js";
import { capDistance, moveCap, turnCaps, type Cap } from "../transform.js";
import { measureDistortion, SPHERE, type Distortion } from "./distortion.js";
import { checkPatch, type Patch } from "./patch.js";

/** A closed surface spread over the unit sphere. Vertices and triangles keep their positions in their lists. */
export interface SphereMap {
  /** The centres of the packing's circles, as unit vectors. A vertex that is in no triangle is put at the origin. */
  vertices: number[][];
  /** The triangles, all counter-clockwise from outside. Their sides are arcs of great circles. */
  faces: number[][];
  /** The angular radius of each vertex's circle; 0 if it is in no triangle. */
  radii: number[];
  /** Each triangle's share of the surface over its share of the sphere. */
  areaRatios: number[];
  /** The distortion of the plain map, whose smallest circle is as large as can be, and of this one. */
  before: Distortion;
  after: Distortion;
  /** The point inside the plain map's sphere that this one has at its centre. */
  viewpoint: number[];
}

/**
 * Maps a closed triangulated surface without handles onto the unit sphere by circle packing. Then finds a Mobius
 * transformation at which the largest area ratio is a local minimum (section 4.4 of the survey).
 */
export function sphereMap(mesh: Mesh): SphereMap {
  const patch = checkClosed(mesh);
  const { used, names, points, triangles, areas, embedding } = patch;
  const packing = packCircles(embedding).slice(0, used.length);
  checkTangency(packing, capDistance, embedding, names);
  const plain = standUpright(enlargeCaps(packing).circles, points);
  const losses = triangles.flatMap((face, f) =>
    areas[f] > 0
      ? sphericalTriangleLoss(
          face.map((v) => plain[v]),
          areas[f],
        )
      : [],
  );
  const viewpoint = findViewpoint(3, losses);
  const caps = plain.map((cap) => moveCap(cap, viewpoint));
  checkTangency(caps, capDistance, embedding, names);

  const [before, after] = [plain, caps].map((circles) =>
    measureDistortion(
      triangles,
      points,
      circles.map(({ axis }) => axis),
      SPHERE,
    ),
  );
  const vertices = mesh.vertices.map(() => zeros(3));
  const radii = zeros(vertices.length);
  caps.forEach(({ axis, radius }, i) => ([vertices[used[i]], radii[used[i]]] = [axis, radius]));
  return {
    vertices,
    faces: triangles.map((face) => face.map((vertex) => used[vertex])),
    radii,
    areaRatios: after.areaRatios,
    before: before.distortion,
    after: after.distortion,
    viewpoint,
  };
}

function checkClosed(mesh: Mesh): Patch {
  const patch = checkPatch(mesh);
  const { holes, names } = patch;
  if (holes.length > 0) {
    const message = `The surface is not closed: it has a boundary through vertex ${names[holes[0][0]]}.`;
    throw new InputError("not-closed", `${message} Fill its holes, or map it to the disk.`);
  }
  if (names.length < 4) throw new InputError("bad-mesh", "A closed surface needs at least four vertices.");
  return patch;
}

/** Turns a packing so that the vertex with the least z is at the south pole, and that with the most y toward y. */
function standUpright(caps: Cap[], points: number[][]): Cap[] {
  const furthest = (reach: (point: number[], vertex: number) => number): number =>
    points.reduce((best, point, v) => (reach(point, v) > reach(points[best], best) ? v : best), 0);
  const south = furthest(([, , z = 0]) => -z);
  const up = furthest(([, y], vertex) => (vertex === south ? -Infinity : y));
  return turnCaps(caps, caps[south].axis, caps[up].axis);
}
