// Projectors for tests and benchmarks.
import { randomNormal, seededRandom } from "../../src/core/random.js";

export const sRGB = {
  red: [0.64, 0.33],
  green: [0.3, 0.6],
  blue: [0.15, 0.06],
  white: [0.3127, 0.329],
  luminance: 1,
};

/** Projectors of one model, whose XYZ corners vary by the fraction `spread`. */
export function wall(count, { seed = 1, spread = 0.04 } = {}) {
  const random = seededRandom(seed);
  const vary = (color) => color.map((value) => value * (1 + spread * randomNormal(random)));
  return Array.from({ length: count }, () => ({
    black: vary([0.002, 0.002, 0.002]),
    red: vary([0.4124, 0.2126, 0.0193]),
    green: vary([0.3576, 0.7152, 0.1192]),
    blue: vary([0.1805, 0.0722, 0.9505]),
  }));
}
