// The quasiconvex quality measures of section 4.1. An element is the free vertex x followed by the `rest`.
import { cross, distance, norm, squaredDistance, subtract } from "../core/numeric/linear-algebra.js";
import {
  angleAt,
  angleAtFixed,
  angleAtFree,
  constant,
  content,
  distanceTo,
  enclosingRadius,
  faceArea,
  power,
  ratio,
  solidAngleAtFixed,
  solidAngleAtFree,
  squaredDistancesTo,
  sum,
  type Field,
} from "./fields.js";

/** A measure of the quality of an element. */
export type Measure =
  | "angle"
  | "aspectRatio"
  | "bankSmith"
  | "area"
  | "altitude"
  | "inradius"
  | "perimeter"
  | "enclosingRadius"
  | "solidAngle"
  | "volume";

/** The other vertices of an element, in order. */
export type Rest = readonly number[][];

export interface Definition {
  /** The element's score is the least of these quasiconcave fields. Larger is better. */
  fields(rest: Rest): Field[];
  /** The score of a whole element, where that is quicker than by the fields of each vertex. */
  score?(points: Rest): number;
  /** Whether the measure is the reciprocal of the score, so that smaller is better. */
  reciprocal?: boolean;
  /** The power of length in the score. */
  degree: number;
  /** Whether a flat simplex can score well. Otherwise it scores zero. */
  toleratesFlatness?: boolean;
}

const ONE = constant(1);

const POLYGON_MEASURES: Partial<Record<Measure, Definition>> = {
  angle: { fields: angles, degree: 0, score: leastAngle },
  aspectRatio: { fields: ofCorners(inverseAspectRatios), reciprocal: true, degree: 0 },
  bankSmith: { fields: ofCorners((base) => [bankSmith(base)]), degree: 0 },
  area: { fields: (rest) => [polygonArea(rest)], degree: 2 },
  altitude: { fields: ofCorners(altitudes), degree: 1 },
  inradius: { fields: ofCorners((base) => [inradius(base)]), degree: 1 },
  perimeter: {
    fields: (rest) => [ratio(1, ONE, perimeter(rest))],
    reciprocal: true,
    degree: -1,
    toleratesFlatness: true,
  },
  enclosingRadius: {
    fields: ofCorners(([a, b]) => [ratio(1, ONE, enclosingRadius(a, b))]),
    reciprocal: true,
    degree: -1,
    toleratesFlatness: true,
  },
};

const TETRAHEDRON_MEASURES: Partial<Record<Measure, Definition>> = {
  solidAngle: { fields: solidAngles, degree: 0 },
  bankSmith: { fields: (base) => [bankSmith(base)], degree: 0 },
  volume: { fields: (base) => [content(base)], degree: 3 },
  altitude: { fields: altitudes, degree: 1 },
  inradius: { fields: (base) => [inradius(base)], degree: 1 },
};

/** The measures of elements in two or three dimensions. The first is the default. */
export function measuresIn(dimension: number): Partial<Record<Measure, Definition>> {
  return dimension === 2 ? POLYGON_MEASURES : TETRAHEDRON_MEASURES;
}

/** The bases of the simplices that hold x: the element itself, or three corners of a quadrilateral. */
export function cornerBases(rest: Rest): Rest[] {
  if (rest.length === rest[0].length) return [rest];
  const [a, opposite, b] = rest;
  return [
    [a, b],
    [a, opposite],
    [opposite, b],
  ];
}

/** Area, or volume, over the matching power of the squared edges: 1 for a regular simplex, 0 for a flat one. */
export function bankSmith(base: Rest): Field {
  const [a, b, c] = base;
  if (!c) return ratio(4 * Math.sqrt(3), content(base), squaredDistancesTo(base, squaredDistance(a, b)));
  const squares = squaredDistancesTo(
    base,
    squaredDistance(a, b) + squaredDistance(b, c) + squaredDistance(c, a),
  );
  return ratio(72 * Math.sqrt(3), content(base), power(squares, 3 / 2));
}

/** A measure of triangles judges a quadrilateral by its worst corner. */
function ofCorners(fields: (base: Rest) => Field[]): (rest: Rest) => Field[] {
  return (rest) => (rest.length === 2 ? fields(rest) : cornerBases(rest).flatMap(fields));
}

/** The three angles of a polygon that depend on its free vertex. */
function angles(rest: Rest): Field[] {
  const last = rest.length - 1;
  return [
    angleAtFree(rest[0], rest[last]),
    angleAtFixed(rest[0], rest[1], 1),
    angleAtFixed(rest[last], rest[last - 1], -1),
  ];
}

function leastAngle(points: Rest): number {
  let least = Infinity;
  for (let k = 0, n = points.length; k < n; k++)
    least = Math.min(least, angleAt(points[k], points[(k + 1) % n], points[(k + n - 1) % n]));
  return least;
}

function solidAngles([a, b, c]: Rest): Field[] {
  return [
    solidAngleAtFree(a, b, c),
    solidAngleAtFixed(a, b, c),
    solidAngleAtFixed(b, c, a),
    solidAngleAtFixed(c, a, b),
  ];
}

/** Each altitude over its side. */
function inverseAspectRatios(base: Rest): Field[] {
  const [a, b] = base;
  const area = content(base);
  const squares = [constant(squaredDistance(a, b)), squaredDistancesTo([a]), squaredDistancesTo([b])];
  return squares.map((square) => ratio(2, area, square));
}

function altitudes(base: Rest): Field[] {
  const size = content(base);
  return facetSizes(base).map((facet) => ratio(base.length, size, facet));
}

function inradius(base: Rest): Field {
  return ratio(base.length, content(base), sum(facetSizes(base)));
}

function facetSizes([a, b, c]: Rest): Field[] {
  if (!c) return [constant(distance(a, b)), distanceTo(a), distanceTo(b)];
  const baseArea = norm(cross(subtract(b, a), subtract(c, a))) / 2;
  return [constant(baseArea), faceArea(a, b), faceArea(b, c), faceArea(c, a)];
}

function polygonArea(rest: Rest): Field {
  return sum(rest.slice(1).map((point, i) => content([rest[i], point])));
}

function perimeter(rest: Rest): Field {
  const far = rest.slice(1).reduce((length, point, i) => length + distance(rest[i], point), 0);
  return sum([distanceTo(rest[0]), distanceTo(rest[rest.length - 1]), constant(far)]);
}
