// The best viewpoint is a quasiconvex program in hyperbolic space, whose Poincare model is the inside of the unit
// disk or sphere. Each circle or pair has a loss, which is low at the viewpoints from which it looks large.
import { InputError } from "../core/errors.js";
import {
  accumulate,
  add,
  addScaled,
  cross,
  decompose,
  distance,
  dot,
  norm,
  normalize,
  scale,
  squaredDistance,
  subtract,
  zeros,
} from "../core/numeric/linear-algebra.js";
import { minimizeHyperbolic } from "../hyperbolic/index.js";
import { ROUNDING } from "../qcp/program/task.js";
import { complement, perpendicular, type Cap, type Circle } from "./transform.js";

/** A function of the viewpoint. */
export interface Loss {
  value(viewpoint: readonly number[]): number;
  gradient(viewpoint: readonly number[]): number[];
}

/** The viewpoint at which the worst loss is least. It is the origin unless another is better by more than rounding. */
export function findViewpoint(dimension: number, losses: Loss[]): number[] {
  const { point, value, status } = minimizeHyperbolic(
    { dimension, objectives: losses },
    { method: "lp-type", tolerance: 1e-13 },
  );
  if (status === "unbounded") {
    const message =
      "The best viewpoint is too near the boundary for double precision: something is too small.";
    throw new InputError("too-crowded", message);
  }
  const origin = zeros(dimension);
  const noise = ROUNDING * Math.max(1, Math.abs(value));
  return losses.some((loss) => loss.value(origin) > value + noise) ? point : origin;
}

/**
 * The function (|a - point|^2 - offset) / (size (1 - |a|^2)) + constant of the viewpoint a. On the hyperboloid it is
 * affine, but written so it keeps its digits when the viewpoint is close to something small.
 */
class Affine implements Loss {
  constructor(
    private readonly point: number[],
    private readonly size: number,
    private readonly offset: number,
    private readonly constant: number,
  ) {}

  value(a: readonly number[]): number {
    return (squaredDistance(a, this.point) - this.offset) / (this.size * (1 - dot(a, a))) + this.constant;
  }

  gradient(a: readonly number[]): number[] {
    const room = 1 - dot(a, a);
    const outward = (squaredDistance(a, this.point) - this.offset) / room;
    return scale(addScaled(subtract(a, this.point), outward, a), 2 / (this.size * room));
  }
}

/** A function of several numbers, with its derivative by each. */
interface Formula {
  value(parts: number[]): number;
  partials(parts: number[]): number[];
}

/** A formula of affine losses. */
class Composite implements Loss {
  /** Room for the values of each number of parts, which saves an array for each of millions of calls. */
  private static readonly room: number[][] = [];

  constructor(
    private readonly formula: Formula,
    private readonly parts: Affine[],
  ) {}

  value(a: readonly number[]): number {
    return this.formula.value(this.partsAt(a));
  }

  gradient(a: readonly number[]): number[] {
    const partials = this.formula.partials(this.partsAt(a));
    const sum = zeros(a.length);
    this.parts.forEach((part, i) => accumulate(sum, partials[i], part.gradient(a)));
    return sum;
  }

  private partsAt(a: readonly number[]): number[] {
    const { parts } = this;
    const values = (Composite.room[parts.length] ??= zeros(parts.length));
    for (let i = 0; i < parts.length; i++) values[i] = parts[i].value(a);
    return values;
  }
}

const logProduct: Formula = {
  value: (parts) => Math.log(parts.reduce((product, part) => product * part)),
  partials: (parts) => parts.map((part) => 1 / part),
};

/** The hyperbolic distance to where some perpendicular planes meet, from the sinh of the distance to each. */
const flatDistance: Formula = {
  value: (parts) => Math.asinh(norm(parts)),
  partials: (parts) => scale(normalize(parts), 1 / Math.hypot(1, norm(parts))),
};

/** The cotangent of a cap's apparent radius, which is the sinh of the distance to the plane that it bounds. */
function cotangent({ axis, radius }: Cap): Affine {
  return new Affine(axis, Math.sin(radius), 4 * Math.sin(radius / 2) ** 2, Math.tan(radius / 2));
}

/** The reciprocal of the apparent radius of a circle in the disk. */
function curvature({ center, radius }: Circle): Affine {
  return new Affine(center, radius, radius ** 2, (1 - dot(center, center)) / radius + radius);
}

/** The reciprocal of the apparent size of something small at a point of the disk. */
function smallness(point: number[], size: number): Affine {
  return new Affine(point, size, 0, (1 - dot(point, point)) / size);
}

/** The distance to the hyperbolic plane that a circle on the sphere bounds. */
export function capLoss(cap: Cap): Loss {
  return new Composite(flatDistance, [cotangent(cap.radius > Math.PI / 2 ? complement(cap) : cap)]);
}

/** The distance to the hyperbolic line between two points of the sphere. */
export function spherePairLoss(p: number[], q: number[]): Loss {
  // The line lies in the planes of two circles: the least and the greatest through its ends.
  const [chord, sum] = [subtract(p, q), add(p, q)];
  const along = normalize(chord);
  // Rounding tilts the shorter of the two vectors, so the longer one is left as it is.
  const middle = norm(sum) > norm(chord) ? sum : decompose([along], sum).rest;
  const axis = norm(middle) > Number.EPSILON ? normalize(middle) : perpendicular(along);
  const least = { axis, radius: Math.atan2(norm(chord), norm(sum)) };
  const greatest = { axis: normalize(cross(along, axis)), radius: Math.PI / 2 };
  return new Composite(flatDistance, [cotangent(least), cotangent(greatest)]);
}

/** Minus the logarithm of a circle's radius in the disk. */
export function circleLoss(circle: Circle): Loss {
  return new Composite(logProduct, [curvature(circle)]);
}

/** Minus the logarithm of the size of something small in the disk. */
export function sizeLoss(point: number[], size: number): Loss {
  return new Composite(logProduct, [smallness(point, size)]);
}

/** Minus the logarithm of the squared distance between two points of the disk. */
export function diskPairLoss(p: number[], q: number[]): Loss {
  const length = distance(p, q);
  return new Composite(logProduct, [smallness(p, length), smallness(q, length)]);
}

/**
 * The logarithm of `area` over that of the triangle between the centres of three touching circles. For curvatures
 * a, b and c, the latter is sqrt(ab + bc + ca) / abc. This loss is not known to be quasiconvex.
 */
export function triangleLoss(circles: Circle[], area: number): Loss {
  const formula: Formula = {
    value: (k) => Math.log((area * k[0] * k[1] * k[2]) / Math.sqrt(k[0] * k[1] + k[1] * k[2] + k[2] * k[0])),
    partials: ([a, b, c]) => [a, b, c].map((x) => 1 / x - (a + b + c - x) / (2 * (a * b + b * c + c * a))),
  };
  return new Composite(formula, circles.map(curvature));
}

/**
 * The same for three touching caps, and the spherical triangle between their centres. For radii that sum to s, its
 * area is 4 atan(sqrt(P)), where P is the product of the tangents of half of s and half of each (L'Huilier).
 */
export function sphericalTriangleLoss(caps: Cap[], area: number): Loss {
  const shapeOf = (cotangents: number[]): { radii: number[]; sum: number; root: number } => {
    const radii = cotangents.map((x) => Math.atan2(1, x));
    const sum = radii[0] + radii[1] + radii[2];
    const product = radii.reduce((all, radius) => all * Math.tan(radius / 2), Math.tan(sum / 2));
    return { radii, sum, root: Math.sqrt(Math.abs(product)) };
  };
  const formula: Formula = {
    value: (parts) => Math.log(area / (4 * Math.atan(shapeOf(parts).root))),
    partials(parts) {
      const { radii, sum, root } = shapeOf(parts);
      const factor = root / (2 * (1 + root * root) * Math.atan(root));
      return radii.map((radius) => factor * Math.sin(radius) * (1 + Math.sin(radius) / Math.sin(sum)));
    },
  };
  return new Composite(formula, caps.map(cotangent));
}
