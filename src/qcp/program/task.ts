import { maxNorm, type Vector } from "../../core/numeric/linear-algebra.js";
import type { Status } from "./program.js";
import { valueOf, type Term } from "./term.js";

/** A checked program, or one derived from it, with the settings that all its phases share. */
export interface Task {
  readonly objectives: readonly Term[];
  /** Halfspaces come first, so that the others are evaluated only inside them. */
  readonly constraints: readonly Term[];
  readonly scale: number;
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
}

/** A method minimises a task from a feasible point. */
export type Method = (task: Task, start: number[]) => Outcome;

/** The relative error allowed for in a computed value or coordinate. */
export const ROUNDING = 4 * Number.EPSILON;

/** The shortest length near `x` that the search tells from zero. */
export function resolution(task: Task, x: Vector): number {
  return task.tolerance * task.scale + ROUNDING * maxNorm(x);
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
