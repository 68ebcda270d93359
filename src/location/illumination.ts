import { checkObject, checkPoints } from "../core/check.js";
import {
  addScaled,
  dot,
  mean,
  scale,
  squaredDistance,
  subtract,
  type Matrix,
} from "../core/numeric/linear-algebra.js";
import { minimize, type QuasiconvexFunction } from "../qcp/index.js";
import { expectOptimal } from "../qcp/optimum.js";
import { LocalCoordinates } from "./local-coordinates.js";
import { checkWalls } from "./room.js";

/** A polyhedron. Each face lists positions in `vertices`; seen from outside, all run the same way round. */
export interface Room {
  vertices: Matrix;
  faces: readonly (readonly number[])[];
}

/** `feasible` is false if, wherever the light is, some face stays dark. */
export type Illumination =
  { feasible: false; intensity: 0 } | { feasible: true; intensity: number; point: number[] };

/** A kernel whose inradius is less than this part of the room's size counts as flat. */
const THINNEST = 1e-10;

/**
 * Where a point light makes the dimmest spot of a room brightest (section 2.4 of the survey). A light at `x`
 * gives a corner `v` of a face with inward unit normal `u` the intensity `u . (x - v) / |x - v|^3`.
 */
export function optimalIllumination(room: Room): Illumination {
  const given = checkPoints(checkObject(room, "The room").vertices, "vertices", 3);
  const coordinates = new LocalCoordinates(given);
  const vertices = given.map((vertex) => coordinates.toLocal(vertex));
  const spots = checkWalls(vertices, room.faces).flatMap(({ corners, normal }) =>
    corners.map((corner): Spot => ({ corner, normal })),
  );

  // Dimness is quasiconvex only in the kernel, so start from the point that is deepest in it.
  const deepest = expectOptimal(
    minimize({ dimension: 3, objectives: spots.map(depthBehind) }, { start: mean(vertices), ties: "any" }),
  );
  if (deepest.value > -THINNEST) return { feasible: false, intensity: 0 };
  const constraints = spots.map(({ corner, normal }) => ({ a: scale(normal, -1), b: -dot(normal, corner) }));
  const { value, point } = expectOptimal(
    minimize(
      { dimension: 3, objectives: spots.map(dimness), constraints },
      { start: deepest.point, ties: "any" },
    ),
  );
  return {
    feasible: true,
    intensity: Math.exp(-value) / coordinates.unit ** 2,
    point: coordinates.toGlobal(point),
  };
}

/** A corner of a face, which is where a face is dimmest. */
interface Spot {
  corner: number[];
  normal: number[];
}

function depthBehind({ corner, normal }: Spot): QuasiconvexFunction {
  return { value: (x) => dot(normal, subtract(corner, x)), gradient: () => scale(normal, -1) };
}

/** Minus the logarithm of the intensity, which makes the solver's tolerance a relative one. */
function dimness({ corner, normal }: Spot): QuasiconvexFunction {
  return {
    value(x) {
      const height = dot(normal, subtract(x, corner));
      return height > 0 ? 1.5 * Math.log(squaredDistance(x, corner)) - Math.log(height) : Infinity;
    },
    gradient(x) {
      const ray = subtract(x, corner);
      const height = dot(normal, ray);
      return height > 0 ? addScaled(scale(ray, 3 / dot(ray, ray)), -1 / height, normal) : scale(normal, -1);
    },
  };
}
