import { checkFunction, checkObject, checkPoint, checkPositive } from "../../core/check.js";
import { InputError } from "../../core/errors.js";
import { maxNorm, norm, normalize, zeros } from "../../core/numeric/linear-algebra.js";
import { longestPrefix } from "../longest-prefix.js";
import { estimateGradient, gradientOf } from "./differences.js";
import type { Constraint } from "./program.js";
import { constraintTerm, functionTerm, valueOf, type Term } from "./term.js";

/** Convex sets that grow with their level: either a few `levels`, or every level of a `range`. */
export type NestedFamily = {
  /** The set at a level, as the constraints that its points meet. An empty list is all of space. */
  set(level: number): Constraint | readonly Constraint[];
  /** The unit of length, as in `minimize`. Default 1. */
  scale?: number;
} & ({ levels: ArrayLike<number> } | { range: readonly [number, number] });

/** The sets of a discrete family are thickened by this many scales, so that sets that only touch are seen to meet. */
const THICKNESS = 5e-12;

/** The first level whose set holds a point, and a constraint that excludes the point from all lower ones. */
interface Entry {
  level: number;
  barrier?: Term;
}

/**
 * The quasiconvex function of a nested convex family (section 1.2 of the survey): the least level whose set
 * holds the point, or `Infinity` if none does. Its gradient is a normal of the set just below that level.
 *
 * @example
 * nestedFamily({ range: [0, 100], set: (r) => (x) => Math.hypot(...x) - r }).value([3, 4]); // 5
 */
export function nestedFamily(family: NestedFamily): {
  value(x: readonly number[]): number;
  gradient(x: readonly number[]): number[];
} {
  checkFunction(checkObject(family, "The family").set, "set");
  const scale = checkPositive(family.scale ?? 1, "scale");
  const discrete = "levels" in family;
  const levels = checkPoint(discrete ? family.levels : family.range, discrete ? "levels" : "range");
  if (!discrete && !(levels.length === 2 && levels[0] < levels[1])) {
    throw new InputError("bad-range", "range must be two numbers, [least, most].");
  }
  levels.sort((a, b) => a - b);

  const barrierAt = (level: number, x: readonly number[]): Term | undefined => {
    const room = THICKNESS * scale + 256 * Number.EPSILON * maxNorm(x);
    return [family.set(level)]
      .flat()
      .map((constraint, i) => constraintTerm(constraint, `set(${level})`, i, x.length))
      .find((term) => {
        const excess = valueOf(term, x);
        return excess > 0 && !(discrete && excess <= room * norm(gradientOf(term, x, scale)));
      });
  };
  const enter = (x: readonly number[]): Entry =>
    (discrete ? firstListedLevel : firstLevelInRange)(levels, (level) => barrierAt(level, x));
  const value = (x: readonly number[]): number => enter(x).level;

  return {
    value,
    gradient(x) {
      const { barrier } = enter(x);
      if (!barrier) return zeros(x.length);
      const normal = gradientOf(barrier, x, scale);
      // A constraint that only says yes or no has no normal, but the level itself may have a slope.
      return normalize(
        norm(normal) ? normal : estimateGradient(functionTerm(value, "set", 0), x, scale).gradient,
      );
    },
  };
}

function firstListedLevel(levels: number[], barrierAt: (level: number) => Term | undefined): Entry {
  let barrier: Term | undefined;
  // From the top level down, the sets that hold the point are a prefix.
  const holding = longestPrefix(0, levels.length, (count) => {
    const found = barrierAt(levels[levels.length - count]);
    barrier = found ?? barrier;
    return found ? { meets: false, most: count - 1 } : { meets: true };
  });
  return { level: levels[levels.length - holding] ?? Infinity, barrier };
}

function firstLevelInRange([low, high]: number[], barrierAt: (level: number) => Term | undefined): Entry {
  const outside = barrierAt(high);
  if (outside) return { level: Infinity, barrier: outside };
  let barrier = barrierAt(low);
  if (!barrier) return { level: low };
  for (let middle = low / 2 + high / 2; low < middle && middle < high; middle = low / 2 + high / 2) {
    const found = barrierAt(middle);
    if (found) [low, barrier] = [middle, found];
    else high = middle;
  }
  return { level: high, barrier };
}
