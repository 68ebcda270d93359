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
 * `"xyz"` is Euclidean distance in CIE XYZ, and `"lab"` is the CIELAB colour difference to first order about the
 * ideal. A function gets two XYZ colours, and must be quasiconvex in the first.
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

/** CIELAB's own level sets are not convex. Those of its derivative at the ideal are ellipsoids. */
function labMetric(ideal: number[], white: number[]): Metric {
  if (!white.every((part) => part > 0)) {
    throw new InputError(
      "bad-gamut",
      `The distance "lab" needs an ideal white whose X, Y and Z are positive.`,
    );
  }
  // CIELAB takes the cube root of each part of white, and is linear below (6/29)^3.
  const [x, y, z] = ideal.map(
    (part, k) => Math.max(part / white[k], (6 / 29) ** 3) ** (-2 / 3) / (3 * white[k]),
  );
  const derivative = [
    [0, 116 * y, 0],
    [500 * x, -500 * y, 0],
    [0, 200 * y, -200 * z],
  ];
  return {
    kind: "lab",
    value: (offset) => norm(multiply(derivative, offset)),
    gradient: (offset) => combine(derivative, normalize(multiply(derivative, offset))),
  };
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
  const size = kind === "function" ? (offset: Vector): number => value(scale(offset, unit)) / unit : value;
  return {
    kind,
    value: (offset) => weight * size(offset),
    gradient: gradient && ((offset) => scale(gradient(offset), weight)),
  };
}
