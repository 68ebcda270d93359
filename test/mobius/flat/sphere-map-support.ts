// What sphere-map.test.ts and sphere-map.check.ts share.
import { cross, subtract } from "../../../src/core/numeric/linear-algebra.js";
import { arc, inner, unit } from "../shapes.js";

/** Girard's theorem: the area of a spherical triangle is the excess of its angles. It is negative if clockwise. */
export function excess(corners) {
  const normals = corners.map((corner, i) => unit(cross(corner, corners[(i + 1) % 3])));
  const turns = normals.reduce((sum, normal, i) => sum + arc(normal, normals.at(i - 1)), 0);
  return Math.sign(inner(normals[0], corners[2])) * (2 * Math.PI - turns);
}

export function worstRatio({ vertices, faces }, mapped) {
  const areas = faces.map(([a, b, c]) =>
    Math.hypot(...cross(subtract(vertices[b], vertices[a]), subtract(vertices[c], vertices[a]))),
  );
  const total = areas.reduce((sum, value) => sum + value);
  return Math.max(
    ...faces.map((face, f) => (4 * Math.PI * areas[f]) / total / excess(face.map((v) => mapped[v]))),
  );
}
