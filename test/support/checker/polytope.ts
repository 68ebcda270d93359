// Exact polytopes. A point is homogeneous, with a positive last term, and a plane stands for `plane . point <= 0`.
import { abs, axes, determinant, dot, minus, rank, reduced } from "../oracle.js";

function cubeOf(reach, d) {
  const sides = axes(d).flatMap((axis) => [axis, axis.map((x) => -x)].map((normal) => [...normal, -reach]));
  return Array.from({ length: 2 ** d }, (_, bits) => {
    const point = [...Array.from({ length: d }, (_, c) => ((bits >> c) & 1 ? reach : -reach)), 1n];
    return { point, tight: sides.filter((side) => dot(side, point) === 0n) };
  });
}

function clipped(corners, plane) {
  const heights = new Map(corners.map((corner) => [corner, dot(plane, corner.point)]));
  const [below, on, above] = [(h) => h < 0n, (h) => h === 0n, (h) => h > 0n].map((isOnSide) =>
    corners.filter((corner) => isOnSide(heights.get(corner))),
  );
  const crossings = above.flatMap((out) => {
    const around = new Set(out.tight);
    return below.flatMap((inner) => {
      const shared = inner.tight.filter((other) => around.has(other));
      if (shared.length < plane.length - 2) return [];
      // Two corners share an edge unless a third lies on all the planes that both do.
      const isBetween = (third) =>
        third !== out && third !== inner && shared.every((p) => third.tight.includes(p));
      if (corners.some(isBetween)) return [];
      const point = inner.point.map((x, c) => x * heights.get(out) - out.point[c] * heights.get(inner));
      return { point: reduced(point), tight: [...shared, plane] };
    });
  });
  return [...below, ...on.map(({ point, tight }) => ({ point, tight: [...tight, plane] })), ...crossings];
}

/** The vertices, in lowest terms, of what some planes leave of a cube round the origin. */
export function verticesOf(planes, reach, d) {
  return planes.reduce(clipped, cubeOf(reach, d)).map(({ point }) => point);
}

/** Simplices that tile a face: its first vertex joined to the tiles of each side that does not hold that vertex. */
function tilesOf(face, dimension, sides) {
  if (face.length === dimension + 1) return [face];
  const parts = sides.map((side) => face.filter((vertex) => side.has(vertex)));
  const opposite = parts.filter(
    (part) => part.length >= dimension && part[0] !== face[0] && rank(part) === dimension,
  );
  const distinct = opposite.filter(
    (part, i) => opposite.findIndex((other) => part.every((vertex, j) => vertex === other[j])) === i,
  );
  return distinct.flatMap((part) => tilesOf(part, dimension - 1, sides).map((tile) => [face[0], ...tile]));
}

/** Bits that the measures keep beyond those needed to tell the thinnest simplex from a flat one. */
const SPARE_BITS = 128;

/** A polytope's volume and its centroid's coordinates, as fractions that are good to far more bits than a double has. */
export function measuresOf(vertices, planes) {
  const d = vertices[0].length - 1;
  const dimension = rank(vertices) - 1;
  const bits = Math.max(...vertices.map((vertex) => vertex[d].toString(2).length));
  const unit = 1n << BigInt((d + 1) * bits + SPARE_BITS);
  const fixed = new Map(vertices.map((v) => [v, v.slice(0, d).map((x) => (x * unit) / v[d])]));

  // A flat polytope is measured by its shadow on some axes that keep its dimension.
  const kept = [];
  for (let c = 0; c < d; c++)
    if (rank(vertices.map((v) => [...kept, c, d].map((i) => v[i]))) === kept.length + 2) kept.push(c);

  const sides = planes.map((plane) => new Set(vertices.filter((vertex) => dot(plane, vertex) === 0n)));
  let [mass, moments] = [0n, Array(d).fill(0n)];
  for (const tile of tilesOf(vertices, dimension, sides)) {
    const points = tile.map((vertex) => fixed.get(vertex));
    const edges = points.slice(1).map((point) => minus(point, points[0]));
    const size = abs(determinant(edges.map((edge) => kept.map((c) => edge[c]))));
    mass += size;
    moments = moments.map((moment, c) => points.reduce((sum, point) => sum + size * point[c], moment));
  }
  const cube = axes(d).reduce((product, _, c) => product * BigInt(c + 1) * unit, 1n);
  return {
    dimension,
    volume: [dimension === d ? mass : 0n, cube],
    centroid: moments.map((moment) => [moment, mass * BigInt(dimension + 1) * unit]),
  };
}
