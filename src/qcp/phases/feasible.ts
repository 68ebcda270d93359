// A feasible start is itself the solution of a quasiconvex program: minimise the largest violation.
import { norm } from "../../core/numeric/linear-algebra.js";
import { gradientOf } from "../program/differences.js";
import { resolution, type Method, type Outcome, type Task } from "../program/task.js";
import { adjusted, valueOf, type Term } from "../program/term.js";

/** A set that is nowhere this many resolutions deep is flat, and is thickened by as much. */
const THICKNESS = 16;

/** A point that meets the constraints of `task`, which are the caller's unless their intersection is flat. */
export interface FeasibleStart {
  task: Task;
  point: number[];
}

/**
 * Moves from `start` into the halfspaces, and then into the other constraints. A constraint that is met stays
 * met, so it may be the domain of the others.
 */
export function findFeasible(task: Task, start: number[], method: Method): FeasibleStart | Outcome {
  let met: Term[] = [];
  let point = start;
  for (const linear of [true, false]) {
    const unmet: Term[] = [];
    for (const term of task.constraints) {
      if (term.linear === linear) (isWellInside(task, term, point) ? met : unmet).push(term);
    }
    if (unmet.length === 0) continue;
    const objectives = unmet.map((term) => violation(task, term));
    const { status, value, basis, ...reached } = method(
      { ...task, objectives, constraints: met, target: 0 },
      point,
    );
    point = reached.point;
    const kept = value < 0 ? unmet : unmet.map((term) => thickened(task, term, point));
    if (kept.some((term) => valueOf(term, point) > 0) || (value >= 0 && status !== "optimal")) {
      return {
        status: status === "out-of-iterations" ? status : "infeasible",
        point,
        value: Infinity,
        basis,
      };
    }
    met = met.concat(kept);
  }
  return { task: { ...task, constraints: met }, point };
}

function isWellInside(task: Task, term: Term, x: number[]): boolean {
  const normal = term.linear && term.gradient(x);
  return valueOf(term, x) < (normal ? -THICKNESS * resolution(task, x, normal) * norm(normal) : 0);
}

/** A function that is negative well inside the constraint. For a halfspace it measures distance. */
function violation(task: Task, term: Term): Term {
  if (!term.linear) return term;
  const normal = term.gradient([])!;
  const steepness = norm(normal);
  // A halfspace without a normal is everything or nothing.
  if (steepness === 0) return adjusted(term, 1, (x) => (valueOf(term, x) > 0 ? 0 : Infinity));
  return adjusted(term, 1 / steepness, (x) => -THICKNESS * resolution(task, x, normal));
}

/** The constraint, moved out a little if its boundary passes through `point`. */
function thickened(task: Task, term: Term, point: number[]): Term {
  const normal = gradientOf(term, point, task.scale);
  const steepness = THICKNESS * norm(normal);
  if (valueOf(term, point) < -2 * steepness * resolution(task, point, normal)) return term;
  return adjusted(term, 1, (x) => steepness * resolution(task, x, normal));
}
