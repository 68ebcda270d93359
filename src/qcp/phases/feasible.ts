// A feasible start is itself the solution of a quasiconvex program: minimise the largest violation.
import { norm } from "../../core/numeric/linear-algebra.js";
import { gradientOf } from "../program/differences.js";
import { resolution, worstObjective, type Method, type Outcome, type Task } from "../program/task.js";
import { adjusted, valueOf, type Term } from "../program/term.js";

/** A set that is nowhere this many resolutions deep is flat, and is thickened by as much. */
const THICKNESS = 16;
/** The smooth method goes no further than this many scales. */
const FAR = 1e9;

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
    if (linear) point = approach({ ...task, objectives, constraints: met }, point, method);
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

/**
 * Comes near to halfspaces that are very far off, in strides of their own distance. A search at the task's scale would
 * need so large a ball that it could slide along them, out to where rounding hides whether they meet.
 */
function approach(task: Task, start: number[], method: Method): number[] {
  const { value: distance } = worstObjective(task, start);
  if (!(distance > FAR * task.scale && distance < Infinity)) return start;
  const target = distance / FAR;
  const near = method({ ...task, scale: distance, target }, start);
  return near.value < target ? near.point : start;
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
