// Raising the smallest angle of an element can raise its largest. That one is not quasiconvex, so it cannot be an
// objective, but halfplanes can keep it under a cap.
import type { Halfspace } from "../core/check.js";
import {
  addScaled,
  distance,
  dot,
  mean,
  normalize,
  scale,
  subtract,
} from "../core/numeric/linear-algebra.js";
import type { Domain } from "./domain.js";
import { angleAt } from "./fields.js";
import type { Rest } from "./measures.js";

/** The largest angle of a flat mesh that moving a free node can change. */
export function largestMovableAngle(domain: Domain): number {
  const { points, elements } = domain;
  const isFree = new Uint8Array(points.length);
  for (const node of domain.free) isFree[node] = 1;
  let largest = 0;
  for (const nodes of elements) {
    nodes.forEach((apex, k) => {
      const next = nodes[(k + 1) % nodes.length];
      const last = nodes[(k || nodes.length) - 1];
      if (isFree[apex] || isFree[next] || isFree[last])
        largest = Math.max(largest, angleAt(points[apex], points[next], points[last]));
    });
  }
  return largest;
}

/** The largest of the three angles of an element that depend on its free vertex `x`. */
export function largestAngle(rest: Rest, x: number[]): number {
  const last = rest.length - 1;
  return Math.max(
    angleAt(x, rest[0], rest[last]),
    angleAt(rest[0], rest[1], x),
    angleAt(rest[last], x, rest[last - 1]),
  );
}

/**
 * Halfplanes in which the free vertex of an element makes no angle above `cap`, which is below pi. They leave out
 * some points that would do, but none near `here`.
 */
export function underCap(rest: Rest, cap: number, here: number[]): Halfspace[] {
  const [first, last] = [rest[0], rest.at(-1)!];
  return [atFixed(first, rest[1], cap), atFixed(last, rest.at(-2)!, -cap), atFree(first, last, cap, here)];
}

/** The angle at `apex` reaches the cap on the ray that is turned by `turn` from `other`. */
function atFixed(apex: number[], other: number[], turn: number): Halfspace {
  const direction = Math.atan2(other[1] - apex[1], other[0] - apex[0]) + turn;
  const a = scale([-Math.sin(direction), Math.cos(direction)], Math.sign(turn));
  return { a, b: dot(a, apex) };
}

/** The angle at the free vertex is too large within a circle through `p` and `q`. This is its tangent nearest `here`. */
function atFree(p: number[], q: number[], cap: number, here: number[]): Halfspace {
  const center = addScaled(mean([p, q]), 0.5 / Math.tan(cap), [p[1] - q[1], q[0] - p[0]]);
  const a = normalize(subtract(center, here));
  return { a, b: dot(a, center) - distance(center, p) };
}
