// A feasible start is itself the solution of a quasiconvex program: minimise the largest violation.
import { norm } from "../core/linear-algebra.js";
import { gradientOf } from "./differences.js";
import { resolution, type Method, type Outcome, type Task } from "./task.js";
import { adjusted, valueOf, type Term } from "./term.js";

/** A set that is nowhere this many resolutions deep is flat, and is thickened by as much. */
const THICKNESS = 16;

/** A point that meets the constraints of `task`, which are the caller's unless their intersection is flat. */
export interface FeasibleStart {
  task: Task;
  point: number[];
}

/** Moves from `start` into the halfspaces, and then, inside those, into the other constraints. */
export function findFeasible(task: Task, start: number[], method: Method): FeasibleStart | Outcome {
  let met: readonly Term[] = [];
  let point = start;
  for (const linear of [true, false]) {
    const group = task.constraints.filter((term) => term.linear === linear);
    if (group.every((term) => isWellInside(task, term, point))) {
      met = met.concat(group);
      continue;
    }
    const objectives = group.map((term) => violation(task, term));
    const outcome = method({ ...task, objectives, constraints: met, target: 0 }, point);
    point = outcome.point;
    const kept = outcome.value < 0 ? group : group.map((term) => thickened(task, term, point));
    if (
      kept.some((term) => valueOf(term, point) > 0) ||
      (outcome.value >= 0 && outcome.status !== "optimal")
    ) {
      const status = outcome.status === "out-of-iterations" ? outcome.status : "infeasible";
      return { status, point, value: Infinity, basis: outcome.basis };
    }
    met = met.concat(kept);
  }
  return { task: { ...task, constraints: met }, point };
}

function isWellInside(task: Task, term: Term, x: number[]): boolean {
  return valueOf(term, x) < (term.linear ? -THICKNESS * resolution(task, x) * norm(term.gradient(x)!) : 0);
}

/** A function that is negative well inside the constraint. For a halfspace it measures distance. */
function violation(task: Task, term: Term): Term {
  if (!term.linear) return term;
  const steepness = norm(term.gradient([])!);
  // A halfspace without a normal is everything or nothing.
  if (steepness === 0) return adjusted(term, 1, (x) => (valueOf(term, x) > 0 ? 0 : Infinity));
  return adjusted(term, 1 / steepness, (x) => -THICKNESS * resolution(task, x));
}

/** The constraint, moved out a little if its boundary passes through `point`. */
function thickened(task: Task, term: Term, point: number[]): Term {
  const steepness = THICKNESS * norm(gradientOf(term, point, task.scale));
  if (valueOf(term, point) < -2 * steepness * resolution(task, point)) return term;
  return adjusted(term, 1, (x) => steepness * resolution(task, x));
}
