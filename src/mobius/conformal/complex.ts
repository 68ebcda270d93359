/** A point of the plane, read as the complex number x + iy. */
export type Complex = number[];

/** The complex product. */
export function times(a: Complex, b: Complex): Complex {
  return [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
}

/** The complex quotient. */
export function over(a: Complex, b: Complex): Complex {
  const inverse = 1 / (b[0] * b[0] + b[1] * b[1]);
  return [(a[0] * b[0] + a[1] * b[1]) * inverse, (a[1] * b[0] - a[0] * b[1]) * inverse];
}

/** `constant + factor * z`, for real `constant` and `factor`. */
export function linear(constant: number, factor: number, z: Complex): Complex {
  return [constant + factor * z[0], factor * z[1]];
}

/** The mirror image in the real axis. */
export function conjugate(z: Complex): Complex {
  return [z[0], -z[1]];
}

/** A square root of x + iy, reflected into the upper half-plane: on its right if `side` is positive, else its left. */
export function upperRoot(x: number, y: number, side: number): Complex {
  const major = Math.sqrt((Math.sqrt(x * x + y * y) + Math.abs(x)) / 2);
  const minor = major === 0 ? 0 : Math.abs(y) / (2 * major);
  const real = x > 0 ? major : minor;
  return [side > 0 ? real : -real, x > 0 ? minor : major];
}
