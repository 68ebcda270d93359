// Up to a rotation, a Mobius transformation of the unit disk or sphere is fixed by its viewpoint: the point
// inside that it sends to the origin.
import {
  addScaled,
  axisVector,
  cross,
  decompose,
  dot,
  multiply,
  norm,
  normalize,
  scale,
  squaredDistance,
  subtract,
} from "../core/numeric/linear-algebra.js";

/** A disk on the unit sphere: the points within the angle `radius` of the unit vector `axis`. */
export interface Cap {
  axis: number[];
  radius: number;
}

/** A circle in the plane. */
export interface Circle {
  center: number[];
  radius: number;
}

/** The factor by which the view from `viewpoint` shrinks lengths at a point of the closed unit ball. */
export function shrinkage(point: number[], viewpoint: number[]): number {
  return squaredDistance(point, viewpoint) / (1 - dot(viewpoint, viewpoint)) + (1 - dot(point, point));
}

/** The image of `point`, times the shrinkage there. Differences come first, to spare points near the viewpoint. */
function scaledImage(point: number[], viewpoint: number[]): number[] {
  const offset = subtract(point, viewpoint);
  return addScaled(offset, -dot(offset, offset) / (1 - dot(viewpoint, viewpoint)), viewpoint);
}

/** A point of the closed unit ball, as seen from `viewpoint`. Seeing it from `-viewpoint` undoes that. */
export function movePoint(point: number[], viewpoint: number[]): number[] {
  return scale(scaledImage(point, viewpoint), 1 / shrinkage(point, viewpoint));
}

/** `movePoint` for a unit vector, which stays one however much it is magnified. */
export function moveDirection(direction: number[], viewpoint: number[]): number[] {
  return normalize(scaledImage(direction, viewpoint));
}

/** A circle in the closed unit disk, as seen from `viewpoint`. */
export function moveCircle({ center, radius }: Circle, viewpoint: number[]): Circle {
  const square = dot(viewpoint, viewpoint);
  const pull = radius ** 2 / (1 - square);
  const factor = 1 / (shrinkage(center, viewpoint) - pull * square);
  return {
    center: scale(addScaled(scaledImage(center, viewpoint), pull, viewpoint), factor),
    radius: radius * factor,
  };
}

/** A cap as seen from `viewpoint`. Its vector (cos radius, axis) undergoes a Lorentz transformation. */
export function moveCap(cap: Cap, viewpoint: number[]): Cap {
  // Only the smaller side of a circle keeps all its digits.
  if (cap.radius > Math.PI / 2) return complement(moveCap(complement(cap), viewpoint));
  const { axis, radius } = cap;
  const square = dot(viewpoint, viewpoint);
  const height = 2 * Math.sin(radius / 2) ** 2;
  const cosine = (squaredDistance(axis, viewpoint) - height * (1 + square)) / (1 - square);
  return {
    axis: normalize(addScaled(scaledImage(axis, viewpoint), (2 * height) / (1 - square), viewpoint)),
    radius: Math.atan2(Math.sin(radius), cosine),
  };
}

/** The other side of a cap's circle. */
export function complement({ axis, radius }: Cap): Cap {
  return { axis: scale(axis, -1), radius: Math.PI - radius };
}

/** The angle between unit vectors, as precise near 0 and pi as elsewhere. */
export function angleBetween(a: number[], b: number[]): number {
  return 2 * Math.atan2(Math.sqrt(squaredDistance(a, b)), Math.sqrt(squaredDistance(a, scale(b, -1))));
}

/** The angle between the centres of two caps. */
export function capDistance(a: Cap, b: Cap): number {
  return angleBetween(a.axis, b.axis);
}

/** Some unit vector at right angles to a unit vector in space. */
export function perpendicular(direction: number[]): number[] {
  return normalize(cross(direction, axisVector(3, Math.abs(direction[0]) < 0.5 ? 0 : 1)));
}

/** Turns caps so that `south` becomes the south pole, and `up` points toward positive y. */
export function turnCaps(caps: Cap[], south: number[], up: number[]): Cap[] {
  const z = scale(south, -1);
  const { rest } = decompose([z], up);
  const y = norm(rest) > 0 ? normalize(rest) : perpendicular(z);
  const rotation = [cross(y, z), y, z];
  return caps.map(({ axis, radius }) => ({ axis: multiply(rotation, axis), radius }));
}

/** The stereographic projection of a cap from the south pole, which it must not hold. */
export function projectCap({ axis: [x, y, z], radius }: Cap): Circle {
  const colatitude = Math.atan2(Math.hypot(x, y), z);
  const divisor = 2 * Math.cos((colatitude + radius) / 2) * Math.cos((colatitude - radius) / 2);
  return { center: [x / divisor, y / divisor], radius: Math.sin(radius) / divisor };
}
