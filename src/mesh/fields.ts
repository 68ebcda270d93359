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

/** A straight corner of a quadrilateral can be rounded this far past pi, and is then not to count as minus pi. */
const PAST_STRAIGHT = 1e-8;

/** The counter-clockwise angle at `apex` from a to b. */
export function angleAt(apex: Vector, a: Vector, b: Vector): number {
  const ux = a[0] - apex[0];
  const uy = a[1] - apex[1];
  const vx = b[0] - apex[0];
  const vy = b[1] - apex[1];
  const angle = Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy);
  return angle < PAST_STRAIGHT - Math.PI ? angle + 2 * Math.PI : angle;
}

/** The same at x. */
export function angleAtFree(a: Vector, b: Vector): Field {
  return {
    value: (x) => angleAt(x, a, b),
    gradient(x) {
      const ux = a[0] - x[0];
      const uy = a[1] - x[1];
      const vx = b[0] - x[0];
      const vy = b[1] - x[1];
      const u2 = ux * ux + uy * uy || Infinity;
      const v2 = vx * vx + vy * vy || Infinity;
      return [vy / v2 - uy / u2, ux / u2 - vx / v2];
    },
  };
}

/** The angle at `apex` from `other` to x: counter-clockwise if `sense` is 1, and clockwise if it is -1. */
export function angleAtFixed(apex: Vector, other: Vector, sense: number): Field {
  return {
    value: (x) => (sense > 0 ? angleAt(apex, other, x) : angleAt(apex, x, other)),
    gradient(x) {
      const vx = x[0] - apex[0];
      const vy = x[1] - apex[1];
      const v2 = vx * vx + vy * vy || Infinity;
      return [(-sense * vy) / v2, (sense * vx) / v2];
    },
  };
}

/** The solid angle at x of the tetrahedron (x, a, b, c). */
export function solidAngleAtFree(a: Vector, b: Vector, c: Vector): Field {
  return {
    value: (x) => solidAngle(x, a, b, c),
    gradient(x) {
      const slope = scale(solidAngleSlope(x, a, b, c), -1);
      accumulate(slope, -1, solidAngleSlope(x, b, c, a));
      accumulate(slope, -1, solidAngleSlope(x, c, a, b));
      return slope;
    },
  };
}

/** The solid angle at a of the tetrahedron (x, a, b, c). */
export function solidAngleAtFixed(a: Vector, b: Vector, c: Vector): Field {
  return { value: (x) => solidAngle(a, x, c, b), gradient: (x) => solidAngleSlope(a, x, c, b) };
}

/** The solid angle that three points span at `apex`, by the formula of Van Oosterom and Strackee. */
function solidAngle(apex: Vector, p: Vector, q: Vector, r: Vector): number {
  const { sine, cosine } = corner.set(apex, p, q, r);
  return 2 * Math.atan2(sine, cosine);
}

/** The gradient of `solidAngle` in p. */
function solidAngleSlope(apex: Vector, p: Vector, q: Vector, r: Vector): number[] {
  const { u, v, w, normal, lengthU, lengthV, lengthW, sine, cosine } = corner.set(apex, p, q, r);
  const alongU = (lengthV * lengthW + dot(v, w)) / (lengthU || Infinity);
  const square = sine * sine + cosine * cosine || Infinity;
  const slope = zeros(3);
  for (let i = 0; i < 3; i++) {
    const cosineSlope = alongU * u[i] + lengthW * v[i] + lengthV * w[i];
    slope[i] = (2 * (cosine * normal[i] - sine * cosineSlope)) / square;
  }
  return slope;
}

/** The edges u, v and w from a corner of a tetrahedron. One serves for all, since a sweep looks at millions. */
const corner = {
  u: zeros(3),
  v: zeros(3),
  w: zeros(3),
  /** The cross product of v and w. */
  normal: zeros(3),
  lengthU: NaN,
  lengthV: NaN,
  lengthW: NaN,
  /** The sine and cosine of half the solid angle, times one factor. */
  sine: NaN,
  cosine: NaN,

  set(apex: Vector, p: Vector, q: Vector, r: Vector) {
    const { u, v, w, normal } = this;
    for (let i = 0; i < 3; i++) {
      u[i] = p[i] - apex[i];
      v[i] = q[i] - apex[i];
      w[i] = r[i] - apex[i];
    }
    normal[0] = v[1] * w[2] - v[2] * w[1];
    normal[1] = v[2] * w[0] - v[0] * w[2];
    normal[2] = v[0] * w[1] - v[1] * w[0];
    const a = (this.lengthU = norm(u));
    const b = (this.lengthV = norm(v));
    const c = (this.lengthW = norm(w));
    this.sine = dot(u, normal);
    this.cosine = a * b * c + dot(u, v) * c + dot(v, w) * a + dot(w, u) * b;
    return this;
  },
};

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
