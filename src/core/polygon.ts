// Polygons that a caller gives: their area, their direction, and an exact check that they do not cross themselves.
import { checkPoints } from "./check.js";
import { InputError } from "./errors.js";
import { decimalPoint, orientation } from "./exact/orientation.js";
import type { Matrix, Vector } from "./numeric/linear-algebra.js";

/** Twice the area of a triangle: positive if its corners run counter-clockwise. */
export function twiceArea(a: Vector, b: Vector, c: Vector): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

/** The area of a polygon: positive if its vertices run counter-clockwise. */
export function signedArea(vertices: Matrix): number {
  let sum = 0;
  for (let i = 2; i < vertices.length; i++) sum += twiceArea(vertices[0], vertices[i - 1], vertices[i]);
  return sum / 2;
}

/**
 * A copy of the vertices of a simple polygon, in the order given, less a last vertex that repeats the first.
 * Edge `i` runs from vertex `i` to the next.
 */
export function checkSimplePolygon(value: unknown, name: string): number[][] {
  const vertices = checkPoints(value, name, 2);
  if (vertices.length > 1 && same(vertices[0], vertices.at(-1)!)) vertices.pop();
  const n = vertices.length;
  if (n < 3) throw new InputError("too-few", `${name} must have at least 3 vertices, but has ${n}.`);
  const row = vertices.findIndex((vertex, i) => same(vertex, vertices[(i + 1) % n]));
  if (row >= 0) {
    throw new InputError("repeated-vertex", `Vertices ${row} and ${(row + 1) % n} of ${name} are equal.`, {
      row,
    });
  }
  const pair = findCrossing(vertices);
  if (pair) {
    const message = `${name} crosses or touches itself: edges ${pair[0]} and ${pair[1]} intersect.`;
    throw new InputError("self-crossing", message, { row: pair[0] });
  }
  return vertices;
}

/** The vertices of a simple polygon, counter-clockwise. */
export function counterClockwise(vertices: number[][]): number[][] {
  return signedArea(vertices) < 0 ? vertices.toReversed() : vertices;
}

function same(p: Vector, q: Vector): boolean {
  return p[0] === q[0] && p[1] === q[1];
}

/** Two edges that share more than a vertex between neighbours. A sweep skips the pairs that are apart in x. */
function findCrossing(vertices: Matrix): [number, number] | null {
  const n = vertices.length;
  const edges = vertices.map((from, index) => {
    const to = vertices[(index + 1) % n];
    return { index, from, to, left: Math.min(from[0], to[0]), right: Math.max(from[0], to[0]) };
  });
  for (const { index, from, to } of edges) {
    const next = edges[(index + 1) % n];
    if (onSegment(from, to, next.to) || onSegment(to, next.to, from)) return [index, next.index];
  }
  edges.sort((e, f) => e.left - f.left);
  // Invariant: no edge before `i` meets another, except its neighbours. Edges after `j` start to the right of edge
  // `i`.
  for (let i = 0; i < n; i++) {
    const e = edges[i];
    for (let j = i + 1; j < n && edges[j].left <= e.right; j++) {
      const f = edges[j];
      if (e.to === f.from || f.to === e.from || !segmentsMeet(e.from, e.to, f.from, f.to)) continue;
      return [Math.min(e.index, f.index), Math.max(e.index, f.index)];
    }
  }
  return null;
}

function segmentsMeet(a: Vector, b: Vector, c: Vector, d: Vector): boolean {
  if (Math.max(a[1], b[1]) < Math.min(c[1], d[1]) || Math.max(c[1], d[1]) < Math.min(a[1], b[1]))
    return false;
  // The boxes overlap, so collinear segments do too.
  return side(a, b, c) * side(a, b, d) <= 0 && side(c, d, a) * side(c, d, b) <= 0;
}

function onSegment(a: Vector, b: Vector, p: Vector): boolean {
  const between = (k: number): boolean => Math.min(a[k], b[k]) <= p[k] && p[k] <= Math.max(a[k], b[k]);
  return between(0) && between(1) && side(a, b, p) === 0;
}

/** Which side of the line from `a` to `b` has `c`: 1 for the left, -1 for the right, and 0 for neither. */
function side(a: Vector, b: Vector, c: Vector): number {
  return Math.sign(orientation(decimalPoint(a[0], a[1]), decimalPoint(b[0], b[1]), decimalPoint(c[0], c[1])));
}
