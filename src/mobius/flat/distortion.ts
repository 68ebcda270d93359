import { cross, dot, norm, subtract, vectorOf } from "../../core/numeric/linear-algebra.js";

/**
 * How a map changes a surface. A triangle's area ratio is its share of the surface over its share of the
 * unit disk or sphere. Triangles of no area are left out.
 */
export interface Distortion {
  /** The largest area ratio: how many times too small the worst triangle is drawn. */
  shrink: number;
  /** The reciprocal of the smallest area ratio. */
  stretch: number;
  /** The geometric mean, by surface area, of the factor by which triangles are too small or too large. */
  typical: number;
  /** The mean change of the triangles' angles, in radians. */
  angle: number;
}

/** The area of a triangle in the plane or in space, and its three angles. */
export function measureTriangle(corners: number[][]): { area: number; angles: number[] } {
  const sides = corners.map((corner, i) => {
    const next = corners[(i + 1) % 3];
    return vectorOf(3, (k) => (k < corner.length ? next[k] - corner[k] : 0));
  });
  const twiceArea = norm(cross(sides[0], sides[1]));
  const angles = sides.map((side, i) => Math.atan2(twiceArea, -dot(side, sides[(i + 2) % 3])));
  return { area: twiceArea / 2, angles };
}

/** What a surface is mapped onto: its area, and how to measure a triangle in it. */
export interface Target {
  area: number;
  measure: typeof measureTriangle;
}

export const DISK: Target = { area: Math.PI, measure: measureTriangle };
export const SPHERE: Target = { area: 4 * Math.PI, measure: measureSphericalTriangle };

/** The area and the angles of the triangle between three unit vectors. Differences come first, to spare a small one. */
function measureSphericalTriangle(corners: number[][]): { area: number; angles: number[] } {
  const [a, b, c] = corners;
  const volume = dot(a, cross(subtract(b, a), subtract(c, a)));
  const angles = corners.map((corner, i) => {
    const [u, v] = [1, 2].map((k) => subtract(corners[(i + k) % 3], corner));
    return Math.atan2(volume, dot(u, v) - dot(u, corner) * dot(v, corner));
  });
  return { area: 2 * Math.atan2(volume, 1 + dot(a, b) + dot(b, c) + dot(c, a)), angles };
}

/** Compares the triangles of a surface, whose area is not zero, with their images. */
export function measureDistortion(
  faces: number[][],
  surface: number[][],
  mapped: number[][],
  target: Target,
): { distortion: Distortion; areaRatios: number[] } {
  const sources = faces.map((face) => measureTriangle(face.map((vertex) => surface[vertex])));
  const images = faces.map((face) => target.measure(face.map((vertex) => mapped[vertex])));
  const total = sources.reduce((sum, { area }) => sum + area, 0);
  const areaRatios = sources.map(({ area }, f) => area / total / (images[f].area / target.area));

  let [shrink, stretch, logSum, angleSum, angleCount] = [0, 0, 0, 0, 0];
  sources.forEach(({ area, angles }, f) => {
    if (area === 0) return;
    shrink = Math.max(shrink, areaRatios[f]);
    stretch = Math.max(stretch, 1 / areaRatios[f]);
    logSum += (area / total) * Math.abs(Math.log(areaRatios[f]));
    angles.forEach((angle, i) => (angleSum += Math.abs(angle - images[f].angles[i])));
    angleCount += 3;
  });
  return {
    distortion: { shrink, stretch, typical: Math.exp(logSum), angle: angleSum / angleCount },
    areaRatios,
  };
}
