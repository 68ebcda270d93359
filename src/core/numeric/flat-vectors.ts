// Vectors in typed arrays, changed in place, for the inner loops of the searches.
import { type Random, randomNormal } from "../random.js";

/** A shorter vector has no reliable direction: the squares of its coordinates are close to underflow. */
const SHORTEST = 1e-140;

/**
 * Writes to `heights` the inner product of a direction with each of the first `count` vectors, which lie one
 * after another. Searches spend most of their time here. Four vectors go at once, so no sum waits for another.
 */
export function project(
  vectors: Float64Array,
  direction: Float64Array,
  heights: Float64Array,
  count = heights.length,
): void {
  const d = direction.length;
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    let a = 0;
    let b = 0;
    let c = 0;
    let e = 0;
    for (let j = 0, at = i * d; j < d; j++, at++) {
      const along = direction[j];
      a += along * vectors[at];
      b += along * vectors[at + d];
      c += along * vectors[at + 2 * d];
      e += along * vectors[at + 3 * d];
    }
    heights[i] = a;
    heights[i + 1] = b;
    heights[i + 2] = c;
    heights[i + 3] = e;
  }
  for (; i < count; i++) {
    let sum = 0;
    for (let j = 0; j < d; j++) sum += direction[j] * vectors[i * d + j];
    heights[i] = sum;
  }
}

/** The inner product. `dot` takes any kind of array, which makes it too slow for inner loops. */
export function inner(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < a.length; j++) sum += a[j] * b[j];
  return sum;
}

/** Scales a vector to unit length, in place; false if it has no direction. */
export function makeUnit(vector: Float64Array): boolean {
  const length = Math.sqrt(inner(vector, vector));
  if (!(length > SHORTEST && length < Infinity)) return false;
  for (let j = 0; j < vector.length; j++) vector[j] /= length;
  return true;
}

/** Removes from a vector its part along a unit vector, in place, and gives the size of that part. */
export function removeAlong(vector: Float64Array, unit: Float64Array): number {
  const along = inner(vector, unit);
  for (let j = 0; j < vector.length; j++) vector[j] -= along * unit[j];
  return along;
}

/** Fills a vector with a uniformly random direction. */
export function randomUnit(vector: Float64Array, random: Random): Float64Array {
  do for (let j = 0; j < vector.length; j++) vector[j] = randomNormal(random);
  while (vector.length > 0 && !makeUnit(vector));
  return vector;
}
