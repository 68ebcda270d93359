// Lengths, angles and volumes of an element as functions of one free vertex x, with their gradients.
import {
  accumulate,
  cross,
  distance,
  dot,
  mean,
  norm,
  normalize,
  scale,
  squaredDistance,
  subtract,
  zeros,
  type Vector,
} from "../core/numeric/linear-algebra.js";

/** A function of the free vertex. Each call of `gradient` returns a new array. */
export interface Field {
  value(x: Vector): number;
  gradient(x: Vector): number[];
}

export function constant(value: number): Field {
  return { value: () => value, gradient: (x) => zeros(x.length) };
}

export function sum(fields: readonly Field[]): Field {
  return {
    value(x) {
      let total = 0;
      for (const field of fields) total += field.value(x);
      return total;
    },
    gradient(x) {
      const total = fields[0].gradient(x);
      for (let i = 1; i < fields.length; i++) accumulate(total, 1, fields[i].gradient(x));
      return total;
    },
  };
}

/** `factor * top / bottom`, where `bottom` is a size. It is zero if the element has collapsed to no size. */
export function ratio(factor: number, top: Field, bottom: Field): Field {
  return {
    value: (x) => (factor * top.value(x)) / (bottom.value(x) || Infinity),
    gradient(x) {
      const size = bottom.value(x) || Infinity;
      const slope = top.gradient(x);
      const growth = bottom.gradient(x);
      const quotient = top.value(x) / size;
      for (let i = 0; i < slope.length; i++) slope[i] = (factor * (slope[i] - quotient * growth[i])) / size;
      return slope;
    },
  };
}

export function power(base: Field, exponent: number): Field {
  return {
    value: (x) => base.value(x) ** exponent,
    gradient: (x) => scale(base.gradient(x), exponent * base.value(x) ** (exponent - 1)),
  };
}

export function distanceTo(a: Vector): Field {
  return { value: (x) => distance(x, a), gradient: (x) => normalize(subtract(x, a)) };
}

/** `offset` plus the sum of the squared distances to `points`. */
export function squaredDistancesTo(points: readonly Vector[], offset = 0): Field {
  return {
    value(x) {
      let total = offset;
      for (const point of points) total += squaredDistance(x, point);
      return total;
    },
    gradient(x) {
      const total = scale(x, 2 * points.length);
      for (const point of points) accumulate(total, -2, point);
      return total;
    },
  };
}

/** The gradient of the signed area or volume of the simplex (x, ...base). */
export function contentSlope([a, b, c]: readonly Vector[]): number[] {
  if (c) return scale(cross(subtract(c, a), subtract(b, a)), 1 / 6);
  return [(a[1] - b[1]) / 2, (b[0] - a[0]) / 2];
}

/** The signed area or volume of the simplex (x, ...base). It is positive for a counter-clockwise triangle. */
export function content(base: readonly Vector[]): Field {
  const slope = contentSlope(base);
  const a = base[0];
  return {
    value(x) {
      let total = 0;
      for (let i = 0; i < slope.length; i++) total += slope[i] * (x[i] - a[i]);
      return total;
    },
    gradient: () => slope.slice(),
  };
}

/** The area of the triangle (x, a, b) in space. */
export function faceArea(a: Vector, b: Vector): Field {
  const edge = subtract(b, a);
  return {
    value: (x) => norm(cross(edge, subtract(x, a))) / 2,
    gradient: (x) => scale(cross(normalize(cross(edge, subtract(x, a))), edge), 1 / 2),
  };
}

/** The counter-clockwise angle at x from a to b. */
export function angleAtFree([ax, ay]: readonly number[], [bx, by]: readonly number[]): Field {
  return {
    value: (x) => turn(ax - x[0], ay - x[1], bx - x[0], by - x[1]),
    gradient(x) {
      const ux = ax - x[0];
      const uy = ay - x[1];
      const vx = bx - x[0];
      const vy = by - x[1];
      const u2 = ux * ux + uy * uy || Infinity;
      const v2 = vx * vx + vy * vy || Infinity;
      return [vy / v2 - uy / u2, ux / u2 - vx / v2];
    },
  };
}

/** The angle at `apex` from `other` to x: counter-clockwise if `sense` is 1, and clockwise if it is -1. */
export function angleAtFixed([ax, ay]: readonly number[], other: Vector, sense: number): Field {
  return {
    value: (x) => turn(other[0] - ax, other[1] - ay, x[0] - ax, x[1] - ay, sense),
    gradient(x) {
      const vx = x[0] - ax;
      const vy = x[1] - ay;
      const v2 = vx * vx + vy * vy || Infinity;
      return [(-sense * vy) / v2, (sense * vx) / v2];
    },
  };
}

/** A straight corner of a quadrilateral can be rounded this far past pi, and is then not to count as minus pi. */
const PAST_STRAIGHT = 1e-8;

function turn(ux: number, uy: number, vx: number, vy: number, sense = 1): number {
  const angle = sense * Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy);
  return angle < PAST_STRAIGHT - Math.PI ? angle + 2 * Math.PI : angle;
}

/** The solid angle at x of the tetrahedron (x, a, b, c). */
export function solidAngleAtFree(a: Vector, b: Vector, c: Vector): Field {
  return {
    value: (x) => solidAngle(subtract(a, x), subtract(b, x), subtract(c, x)),
    gradient(x) {
      const [u, v, w] = [subtract(a, x), subtract(b, x), subtract(c, x)];
      const slope = scale(solidAngleSlope(u, v, w), -1);
      accumulate(slope, -1, solidAngleSlope(v, w, u));
      accumulate(slope, -1, solidAngleSlope(w, u, v));
      return slope;
    },
  };
}

/** The solid angle at a of the tetrahedron (x, a, b, c). */
export function solidAngleAtFixed(a: Vector, b: Vector, c: Vector): Field {
  const v = subtract(c, a);
  const w = subtract(b, a);
  return {
    value: (x) => solidAngle(subtract(x, a), v, w),
    gradient: (x) => solidAngleSlope(subtract(x, a), v, w),
  };
}

/** The solid angle that three vectors span, by the formula of Van Oosterom and Strackee. */
function solidAngle(u: Vector, v: Vector, w: Vector): number {
  return 2 * Math.atan2(dot(u, cross(v, w)), halfAngleCosine(u, v, w));
}

/** The gradient of `solidAngle` in u. */
function solidAngleSlope(u: Vector, v: Vector, w: Vector): number[] {
  const slope = cross(v, w);
  const sine = dot(u, slope);
  const cosine = halfAngleCosine(u, v, w);
  const [lengthV, lengthW] = [norm(v), norm(w)];
  const alongU = (lengthV * lengthW + dot(v, w)) / (norm(u) || Infinity);
  const square = sine * sine + cosine * cosine || Infinity;
  for (let i = 0; i < 3; i++) {
    const cosineSlope = alongU * u[i] + lengthW * v[i] + lengthV * w[i];
    slope[i] = (2 * (cosine * slope[i] - sine * cosineSlope)) / square;
  }
  return slope;
}

/** The cosine of half the solid angle, times the same factor as makes its sine the triple product. */
function halfAngleCosine(u: Vector, v: Vector, w: Vector): number {
  const lengthU = norm(u);
  const lengthV = norm(v);
  const lengthW = norm(w);
  return lengthU * lengthV * lengthW + dot(u, v) * lengthW + dot(v, w) * lengthU + dot(w, u) * lengthV;
}

/**
 * The radius of the smallest disk around the triangle (x, a, b): the circumradius only if that is acute.
 * While the angle at x is obtuse the radius is constant, which would leave the solver no slope to follow.
 * There this field goes on falling toward the middle of ab. Every optimum of it is an optimum of the radius.
 */
export function enclosingRadius(a: Vector, b: Vector): Field {
  const middle = mean([a, b]);
  const area = content([a, b]);
  const base = squaredDistance(a, b);
  const value = (x: Vector): number => {
    const toA = squaredDistance(x, a);
    const toB = squaredDistance(x, b);
    if (base >= toA + toB) return Math.sqrt(base) / 4 + distance(x, middle) / 2;
    if (Math.abs(toA - toB) >= base) return Math.sqrt(Math.max(toA, toB)) / 2;
    return (Math.sqrt(toA) * Math.sqrt(toB) * Math.sqrt(base)) / (4 * Math.abs(area.value(x)));
  };
  return {
    value,
    gradient(x) {
      const toA = squaredDistance(x, a);
      const toB = squaredDistance(x, b);
      if (base >= toA + toB) return scale(normalize(subtract(x, middle)), 1 / 2);
      if (Math.abs(toA - toB) >= base) return scale(normalize(subtract(x, toA > toB ? a : b)), 1 / 2);
      const logSlope = scale(area.gradient(x), -1 / area.value(x));
      accumulate(logSlope, 1 / toA, subtract(x, a));
      accumulate(logSlope, 1 / toB, subtract(x, b));
      return scale(logSlope, value(x));
    },
  };
}
