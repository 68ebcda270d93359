import { maxNorm, norm, type Vector } from "../../core/numeric/linear-algebra.js";
import type { Status } from "./program.js";
import { extended, valueOf, type Term } from "./term.js";

/** A checked program, or one derived from it, with the settings that all its phases share. */
export interface Task {
  readonly objectives: readonly Term[];
  /** Halfspaces come first, so that the others are evaluated only inside them. */
  readonly constraints: readonly Term[];
  readonly scale: number;
  /** The radius of the largest ball that is searched. What still improves at its edge has no optimum. */
  readonly horizon: number;
  readonly tolerance: number;
  /** A value below this ends the search at once. */
  readonly target: number;
  /** Steps taken, and allowed, over all phases. */
  readonly budget: { used: number; readonly limit: number };
}

/** A feasible point and its largest objective. */
export interface Candidate {
  readonly point: number[];
  readonly value: number;
}

/** What a method found. */
export interface Outcome extends Candidate {
  readonly status: Status;
  readonly basis: readonly Term[];
  /** Whether the basis blocks every direction, so that no other point is as good unless a term is level there. */
  readonly unique?: boolean;
  /** How far along each axis the search could not rule out other points as good, unless a term is level. */
  readonly spread?: readonly number[];
  /** The gradients of the basis, if they were given and cancel. */
  readonly gradients?: readonly Vector[];
  /** Whether cuts by given normals confined all better points to a small part of the ball that was searched. */
  readonly enclosed?: boolean;
}

/** A method minimises a task from a feasible point. */
export type Method = (task: Task, start: number[]) => Outcome;

/** The relative error allowed for in a computed value or coordinate. */
export const ROUNDING = 4 * Number.EPSILON;

/** The shortest length near `x` that the search tells from zero: in any direction, or along a `normal`. */
export function resolution(task: Task, x: Vector, normal?: Vector): number {
  return task.tolerance * task.scale + ROUNDING * (normal ? sizeAlong(x, normal) : maxNorm(x));
}

/** A length counts as other than zero from this many resolutions on. Flat sets are thickened by 16. */
export const DISTINCT = 64;
/** The part of the tolerance that is left near a value of zero. It is below the rounding of a thousandth of a scale. */
const NEAR_ZERO = 1e-5;

/**
 * The resolution across the level set of an objective with these `rates`. A value that the tolerance cannot tell from
 * zero has no digit right, and does not show how small the problem's units are, so it is resolved down to rounding.
 */
export function resolutionOfValue(task: Task, { point, value }: Candidate, rates: Vector): number {
  const usual = resolution(task, point, rates);
  if (task.target > -Infinity || Math.abs(value) > DISTINCT * usual * norm(rates)) return usual;
  return NEAR_ZERO * task.tolerance * task.scale + ROUNDING * sizeAlong(point, rates);
}

/** The size of the coordinates of `x` on which a function with this gradient depends. */
export function sizeAlong(x: Vector, gradient: Vector): number {
  const sum = absoluteDot(x, gradient);
  return sum && sum / norm(gradient);
}

/** The inner product without its signs, which bounds its rounding error. */
export function absoluteDot(a: Vector, b: Vector): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += Math.abs(a[k] * b[k]);
  return sum;
}

/** Takes one step from the budget, if one is left. */
export function spend({ budget }: Task): boolean {
  if (budget.used >= budget.limit) return false;
  budget.used++;
  return true;
}

/** The first constraint that `x` breaks. */
export function brokenConstraint(task: Task, x: readonly number[]): Term | undefined {
  for (const term of task.constraints) if (valueOf(term, x) > 0) return term;
  return undefined;
}

/** The halfspace that `x` breaks by the most, or else the function that it does. */
export function mostBrokenConstraint(task: Task, x: readonly number[]): Term | undefined {
  let [worst, most]: [Term | undefined, number] = [undefined, 0];
  for (const term of task.constraints) {
    if (worst?.linear && !term.linear) break;
    const excess = valueOf(term, x);
    if (excess > most) [worst, most] = [term, excess];
  }
  return worst;
}

/** The first of the largest objectives at a feasible point. */
export function worstObjective(task: Task, x: readonly number[]): { term: Term; value: number } {
  let term = task.objectives[0];
  let value = -Infinity;
  for (const objective of task.objectives) {
    const own = valueOf(objective, x);
    if (own > value) {
      term = objective;
      value = own;
    }
  }
  return { term, value };
}

/** The largest objective at any point: `Infinity` outside the constraints. */
export function valueAt(task: Task, x: readonly number[]): number {
  return brokenConstraint(task, x) ? Infinity : worstObjective(task, x).value;
}

/** The task for trials that may be anywhere. A formula that overflows far away is no fault of the program. */
export function undefinedAsInfinite(task: Task): Task {
  return { ...task, objectives: task.objectives.map(extended), constraints: task.constraints.map(extended) };
}
