// The distances d_K, ..., d_W of section 4.5: how far a colour is from a corner's ideal.
import { checkChoice, describeValue } from "../core/check.js";
import { InputError } from "../core/errors.js";
import {
  add,
  combine,
  multiply,
  norm,
  normalize,
  scale,
  type Vector,
} from "../core/numeric/linear-algebra.js";
import { CORNERS, type Corner } from "./gamut.js";

/**
 * `"xyz"` is Euclidean distance in CIE XYZ, and `"lab"` is close to the CIELAB colour difference, and equals it
 * for small errors. A function gets two XYZ colours, and must be quasiconvex in the first.
 */
export type ColorDistance = "xyz" | "lab" | ((color: number[], ideal: number[], corner: Corner) => number);

/** The distance of a colour from one corner's ideal, as a function of the colour minus the ideal. */
export interface Metric {
  readonly kind: "xyz" | "lab" | "function";
  value(offset: Vector): number;
  gradient?(offset: Vector): number[];
}

/** The metric of a corner. `name` is how messages refer to its `distance`. */
export function checkMetric(
  distance: unknown,
  name: string,
  corner: Corner,
  ideal: readonly number[][],
): Metric {
  const [own, white] = [ideal[CORNERS.indexOf(corner)], ideal[CORNERS.indexOf("W")]];
  if (typeof distance === "function")
    return functionMetric(distance as Exclude<ColorDistance, string>, own, corner);
  if (checkChoice(distance, name, ["xyz", "lab"]) === "lab") return labMetric(own, white);
  return { kind: "xyz", value: norm, gradient: normalize };
}

/** CIELAB takes the cube root of each part of white, and is linear below this. */
const TOE = (6 / 29) ** 3;

/**
 * CIELAB's own level sets are not convex. Those of its derivative at the ideal are ellipsoids, but by that measure
 * black is nearer to a vivid green than a paler green is. So the square also gets what the derivative misses of a loss
 * of brightness, which is convex too.
 */
function labMetric(ideal: number[], white: number[]): Metric {
  if (!white.every((part) => part > 0)) {
    throw new InputError(
      "bad-gamut",
      `The distance "lab" needs an ideal white whose X, Y and Z are positive.`,
    );
  }
  const [x, y, z] = ideal.map((part, k) => Math.max(part / white[k], TOE) ** (-2 / 3) / (3 * white[k]));
  const derivative = [
    [0, 116 * y, 0],
    [500 * x, -500 * y, 0],
    [0, 200 * y, -200 * z],
  ];
  const toe = (TOE * white[1]) / ideal[1];
  const weight = (3 * norm(multiply(derivative, ideal))) ** 2;
  const dimming = (offset: Vector): { square: number; slope: number } =>
    offset[1] < 0 && toe > 0 && toe < 1
      ? beyondFirstOrder(-offset[1] / ideal[1], toe)
      : { square: 0, slope: 0 };
  const value = (offset: Vector): number =>
    Math.hypot(norm(multiply(derivative, offset)), Math.sqrt(weight * dimming(offset).square));
  return {
    kind: "lab",
    value,
    gradient(offset) {
      const half = combine(derivative, multiply(derivative, offset));
      half[1] -= (weight * dimming(offset).slope) / (2 * ideal[1] || 1);
      return scale(half, 1 / (value(offset) || 1));
    },
  };
}

/**
 * The square of the fall of a cube root from 1 to `1 - loss`, less that of its tangent, and the derivative in `loss`.
 * Below `toe` the root goes on straight.
 */
function beyondFirstOrder(loss: number, toe: number): { square: number; slope: number } {
  const curved = Math.min(loss, 1 - toe);
  const rate = (1 - curved) ** (-2 / 3) / 3;
  const fall = -Math.expm1(Math.log1p(-curved) / 3) + rate * (loss - curved);
  return { square: Math.max(0, fall ** 2 - (loss / 3) ** 2), slope: 2 * (fall * rate - loss / 9) };
}

function functionMetric(distance: Exclude<ColorDistance, string>, ideal: number[], corner: Corner): Metric {
  function value(offset: Vector): number {
    const color = add(ideal, offset);
    const result = distance(color, ideal.slice(), corner);
    if (Number.isFinite(result) && result >= 0) return result;
    const message = `The distance of corner ${corner} must be a finite number of at least 0, but is ${describeValue(result)} at (${color.join(", ")}).`;
    throw new InputError("bad-function-result", message);
  }
  return { kind: "function", value };
}

/** The metric for colours that are given in multiples of `unit`, times `weight`. */
export function rescaled({ kind, value, gradient }: Metric, unit: number, weight: number): Metric {
  // A norm scales with its argument.
  const factor = kind === "xyz" ? 1 : unit;
  const inOwnUnits = (offset: Vector): Vector => (factor === 1 ? offset : scale(offset, factor));
  return {
    kind,
    value: (offset) => (weight * value(inOwnUnits(offset))) / factor,
    gradient: gradient && ((offset) => scale(gradient(inOwnUnits(offset)), weight)),
  };
}
