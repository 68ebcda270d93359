// The measures by textbook formulas, written apart from the product's, and a search that needs no gradients.
const minus = (a, b) => a.map((value, i) => value - b[i]);
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const length = (a) => Math.sqrt(dot(a, a));
const sum = (values) => values.reduce((a, b) => a + b);
const between = (u, v) => Math.acos(Math.max(-1, Math.min(1, dot(u, v) / length(u) / length(v))));
const rotations = (points) => points.map((_, k) => [...points.slice(k), ...points.slice(0, k)]);
const sides = (points) => rotations(points).map(([a, b]) => length(minus(a, b)));
const corners = (points) =>
  points.length === 3 ? [points] : rotations(points).map((ring) => ring.slice(0, 3));
const worstCorner = (measure, pick) => (points) => pick(...corners(points).map(measure));

const area = (points) =>
  sum(rotations(points.map((p) => minus(p, points[0]))).map(([a, b]) => a[0] * b[1] - a[1] * b[0])) / 2;
const volume = ([a, b, c, d]) => dot(minus(b, a), cross(minus(c, a), minus(d, a))) / 6;
const faceAreas = (points) =>
  rotations(points).map(([a, b, c]) => length(cross(minus(b, a), minus(c, a))) / 2);

export const PLANAR = {
  angle: (points) =>
    Math.min(...rotations(points).map((r) => between(minus(r[1], r[0]), minus(r.at(-1), r[0])))),
  aspectRatio: worstCorner((t) => Math.max(...sides(t)) ** 2 / (2 * Math.abs(area(t))), Math.max),
  bankSmith: worstCorner((t) => (4 * Math.sqrt(3) * area(t)) / dot(sides(t), sides(t)), Math.min),
  area,
  altitude: worstCorner((t) => (2 * area(t)) / Math.max(...sides(t)), Math.min),
  inradius: worstCorner((t) => (2 * area(t)) / sum(sides(t)), Math.min),
  perimeter: (points) => sum(sides(points)),
  enclosingRadius: worstCorner((t) => {
    const [a, b, c] = sides(t).sort((p, q) => p - q);
    return a * a + b * b <= c * c * (1 + 1e-12) ? c / 2 : (a * b * c) / (4 * Math.abs(area(t)));
  }, Math.max),
};

export const SPATIAL = {
  // The excess of the dihedral angles.
  solidAngle: (points) =>
    Math.min(
      ...rotations(points).map(([apex, ...others]) => {
        const edges = others.map((point) => minus(point, apex));
        return sum(rotations(edges).map(([u, v, w]) => between(cross(u, v), cross(u, w)))) - Math.PI;
      }),
    ),
  bankSmith: (points) => {
    const squares = sum(points.flatMap((a) => points.map((b) => dot(minus(a, b), minus(a, b))))) / 2;
    return (6 * Math.SQRT2 * volume(points)) / (squares / 6) ** 1.5;
  },
  volume,
  altitude: (points) => (3 * volume(points)) / Math.max(...faceAreas(points)),
  inradius: (points) => (3 * volume(points)) / sum(faceAreas(points)),
};

/** 1 if more of the measure is better, else -1. */
export const senseOf = (measure) =>
  ["aspectRatio", "perimeter", "enclosingRadius"].includes(measure) ? -1 : 1;

/** The least signed size of the element's simplex, or of its corners. */
export const leastSize = (points) =>
  points[0].length === 3 ? volume(points) : Math.min(...corners(points).map(area));

/** The measure of the worst of some elements, each given as its points. */
export function worstOf(elements, measure) {
  const formula = (elements[0][0].length === 3 ? SPATIAL : PLANAR)[measure];
  const sense = senseOf(measure);
  return sense * elements.reduce((least, points) => Math.min(least, sense * formula(points)), Infinity);
}

/** The greatest value that a shrinking random search finds for `f`, starting at `start`. */
export function climb(f, start, random, steps = 600) {
  let [point, best] = [start, f(start)];
  for (let step = 0; step < steps; step++) {
    const reach = 10 ** ((-7 * step) / steps);
    const trial = point.map((value) => value + reach * (2 * random() - 1));
    const value = f(trial);
    if (value > best) [point, best] = [trial, value];
  }
  return best;
}

/** The least and the largest angle of a mesh of convex faces, by the law of cosines. */
export function angleRange({ vertices, faces }) {
  const length = (u, v) => Math.hypot(...vertices[u].map((x, i) => x - vertices[v][i]));
  const angles = faces.flatMap((face) =>
    face.map((v, i) => {
      const [u, w] = [face.at(i - 1), face[(i + 1) % face.length]];
      const [a, b, c] = [length(u, v), length(v, w), length(u, w)];
      return Math.acos(Math.max(-1, (a * a + b * b - c * c) / (2 * a * b)));
    }),
  );
  return [Math.min(...angles), Math.max(...angles)];
}
