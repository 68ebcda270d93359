import { checkChoice } from "../core/check.js";
import type { Units } from "../input/units.js";

/** Whether a result is exact, and which way it can err. Rounding to doubles does not count. */
export interface Accuracy {
  exact: boolean;
  /** "high": never below the exact value, but perhaps above it. "either": on either side of it. */
  errs: "never" | "high" | "either";
}

/** Depths that carry their accuracy and their units. A copy of the array, `structuredClone` included, holds the numbers alone. */
export type Depths = Float64Array & Readonly<Accuracy & Units>;

export interface MethodOptions {
  /** "approximate" searches among directions, which serves tables too wide for an exact answer. Default: "exact". */
  method?: "exact" | "approximate";
}

export function isApproximate({ method }: MethodOptions): boolean {
  return checkChoice(method ?? "exact", "method", ["exact", "approximate"]) === "approximate";
}

export function accuracyOf(errs: Accuracy["errs"]): Accuracy {
  return { exact: errs === "never", errs };
}

/** Marks depths in place. Exact ones still print and compare as a bare array; others show the mark when printed. */
export function marked(depths: Float64Array, errs: Accuracy["errs"], units: Units = {}): Depths {
  for (const [name, value] of Object.entries({ ...accuracyOf(errs), ...units })) {
    const enumerable = errs !== "never" || name === "weightDigits";
    Object.defineProperty(depths, name, { value, enumerable, configurable: true });
  }
  return depths as Depths;
}
