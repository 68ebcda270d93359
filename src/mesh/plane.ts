import {
  accumulate,
  axisVector,
  cross,
  decompose,
  distance,
  dot,
  normalize,
  subtract,
  zeros,
} from "../core/numeric/linear-algebra.js";

/** How far from a plane, as a fraction of their extent, the rounded coordinates of a flat mesh may lie. */
const ROUGHNESS = 1e-5;

/** Two orthonormal axes of a plane that holds the faces, or else the point that lies furthest off any. */
export function findPlane(points: number[][], faces: number[][]): { axes: number[][] } | { stray: number } {
  const [origin] = points;
  // Along the coordinate axes, projection rounds nothing.
  const level = [2, 1, 0].find((axis) => points.every((point) => point[axis] === origin[axis]));
  if (level !== undefined) return { axes: [1, 2].map((k) => axisVector(origin.length, (level + k) % 3)) };

  const normal = meanNormal(points, faces);
  const heights = points.map((point) => Math.abs(dot(normal, subtract(point, origin))));
  const stray = heights.reduce((highest, height, i) => (height > heights[highest] ? i : highest), 0);
  const far = points.reduce((a, b) => (distance(b, origin) > distance(a, origin) ? b : a));
  if (heights[stray] > ROUGHNESS * distance(far, origin)) return { stray };
  const first = normalize(decompose([normal], subtract(far, origin)).rest);
  return { axes: [first, cross(normal, first)] };
}

/** The faces' normals, turned to one side and weighted by area. */
function meanNormal(points: number[][], faces: number[][]): number[] {
  const total = zeros(3);
  for (const face of faces) {
    const [a, b, c] = face.map((vertex) => points[vertex]);
    const normal = cross(subtract(b, a), subtract(c, a));
    accumulate(total, dot(total, normal) < 0 ? -1 : 1, normal);
  }
  return normalize(total);
}
