import type { Halfspace } from "../../core/check.js";

/**
 * A function whose lower level sets are convex. `gradient` is estimated if it is left out. Where the function
 * has a kink, a step or the value `Infinity`, `gradient` may be any outward normal `g` of the level set: every
 * `y` of smaller value has `g . (y - x) <= 0`. A zero vector says that no `y` has a smaller value.
 */
export type QuasiconvexFunction =
  | ((x: readonly number[]) => number)
  | {
      value(x: readonly number[]): number;
      gradient?(x: readonly number[]): ArrayLike<number>;
    };

/** A convex set: the halfspace `a . x <= b`, or the points at which a quasiconvex function is at most zero. */
export type Constraint = Halfspace | QuasiconvexFunction;

/** Minimise the largest of the `objectives` over the points that meet all `constraints` and `bounds`. */
export interface Program {
  dimension: number;
  /** They need only be defined, and quasiconvex, where the constraints hold. */
  objectives: readonly QuasiconvexFunction[];
  constraints?: readonly Constraint[];
  /** `[least, most]` for each coordinate. Either may be infinite. */
  bounds?: readonly (readonly [number, number])[];
}

/** Settings of `minimize`. */
export interface MinimizeOptions {
  /** Where to begin; it need not be feasible. Default: the middle of the bounds, else the origin. */
  start?: ArrayLike<number>;
  /** The problem's unit of length: roughly how far the optimum may be from `start`. It is no limit. Default 1. */
  scale?: number;
  /** The search ends when the better points, if any, lie in a slab this many `scale`s thick. Default 1e-12. */
  tolerance?: number;
  /** The default, `"auto"`, is the smooth method, followed by the ellipsoid method if that cannot prove its point. */
  method?: "auto" | "smooth" | "ellipsoid" | "lp-type";
  /** Which of several optimal points to return. The default is the lexicographically least; `"any"` is faster. */
  ties?: "lexicographic" | "any";
  /** The most steps of all phases together. The default grows with the square of the dimension. */
  maxIterations?: number;
  /** For the random order of the `"lp-type"` method. */
  seed?: number;
}

/** How a search ended. A run that stalls is `"out-of-iterations"`. */
export type Status = "optimal" | "infeasible" | "unbounded" | "not-attained" | "out-of-iterations";

/** Ascending positions in a program's lists. */
export interface Basis {
  objectives: number[];
  constraints: number[];
}

/** The result of `minimize`. */
export interface Solution {
  status: Status;
  /** The largest objective at `point`; `Infinity` if no point is feasible, `-Infinity` if unbounded. */
  value: number;
  /** The optimum, or else the best point seen. If none was feasible, the one that came closest. */
  point: number[];
  /** What fixes the optimum, with the bounds; if infeasible, constraints that conflict. */
  basis: Basis;
  iterations: number;
}
