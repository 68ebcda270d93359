import bunny from "bunny";
import Delaunator from "delaunator";
import { randomNormal } from "../../src/core/random.js";

export const gap = (a, b) => Math.hypot(...a.map((x, i) => x - b[i]));
export const inner = (a, b) => a.reduce((sum, x, i) => sum + x * b[i], 0);
export const unit = (a) => a.map((x) => x / Math.hypot(...a));
export const arc = (a, b) => 2 * Math.asin(Math.min(1, gap(a, b) / 2));
export const randomDirection = (random, d = 3) => unit(Array.from({ length: d }, () => randomNormal(random)));

/** The area of a polygon, positive if it runs counter-clockwise. */
export const area = ([[x, y], ...rest]) =>
  rest
    .slice(1)
    .reduce((sum, q, i) => sum + (rest[i][0] - x) * (q[1] - y) - (rest[i][1] - y) * (q[0] - x), 0) / 2;

/** The transformation that sends `a` to the origin, by its textbook formula. */
export function transform(a, x) {
  const divisor = 1 - 2 * inner(a, x) + inner(a, a) * inner(x, x);
  return x.map((_, i) => ((1 - inner(a, a)) * (x[i] - a[i]) - gap(x, a) ** 2 * a[i]) / divisor);
}

/** The triangles of the Delaunay triangulation of random points of a square. */
export function randomTriangles(count, random) {
  const { triangles } = new Delaunator(Float64Array.from({ length: 2 * count }, random));
  return Array.from({ length: triangles.length / 3 }, (_, t) => [...triangles.slice(3 * t, 3 * t + 3)]);
}

/** A polygon whose corners go once around the origin, at random distances from 0.5 to 1.5. */
export function randomStar(count, random) {
  return Array.from({ length: count }, (_, i) => {
    const [angle, radius] = [((i + 0.4 * random()) * 2 * Math.PI) / count, 0.5 + random()];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}

/** The Stanford bunny, and two patches of it. */
export const wholeBunny = { vertices: bunny.positions, faces: bunny.cells };
const patch = (keeps) => ({
  vertices: bunny.positions,
  faces: bunny.cells.filter((face) => face.every((v) => keeps(bunny.positions[v]))),
});
export const bunnyPatches = {
  flank: patch((point) => gap(point, [1, 4, 3.5]) < 3.6),
  "top half": patch(([, y]) => y > 3),
};

/** A grid of triangles around a tube, whose ends are joined if it is a torus. */
export function tube(around, along, isTorus = false) {
  const at = (i, j) => (isTorus ? j % along : j) * around + (i % around);
  const faces = [];
  for (let j = 0; j < along; j++) {
    for (let i = 0; i < around; i++) {
      faces.push([at(i, j), at(i + 1, j), at(i + 1, j + 1)], [at(i, j), at(i + 1, j + 1), at(i, j + 1)]);
    }
  }
  const vertices = Array.from({ length: around * (along + 1) }, (_, v) => {
    const angle = (2 * Math.PI * v) / around;
    return [Math.cos(angle), Math.sin(angle), Math.floor(v / around)];
  });
  return { vertices, faces };
}
