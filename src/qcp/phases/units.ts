// The default scale of 1 is only a guess. A program in nanometres is smaller than the search's tolerance, which shows
// in its answer: the point, or its value, is small. It is then solved again at the scale that the answer suggests.
import { maxNorm, norm, vectorOf } from "../../core/numeric/linear-algebra.js";
import { slopeOf } from "../program/differences.js";
import { DISTINCT, resolution, sizeAlong, type Outcome, type Task } from "../program/task.js";

/** An answer this much smaller than the scale has lost digits that matter. */
const SMALLER = 1e-3;
/** An answer of exactly zero always looks small, so below this scale only one that is distinct from zero is refined. */
const FINEST = 1e-10;

/** Solves a task whose scale was not given, at finer scales until one suits the answer. */
export function solveAtOwnScale(
  task: Task,
  start: number[],
  solve: (task: Task, start: number[]) => Outcome,
): Outcome {
  let outcome = solve(task, start);
  const canRefine = (): boolean => outcome.status !== "unbounded" && task.budget.used < task.budget.limit;

  // Seen from one scale away, a tiny scene is a dot, and its functions are level. Its halfspaces show where it is.
  const scene = outcome.unique ? 0 : furthestHalfspace(task, start);
  if (scene > 0 && scene < SMALLER ** 2 * task.scale && canRefine()) {
    const fine = { ...task, scale: scene };
    const close = solve(fine, start);
    if (close.status === "optimal" && (close.value < outcome.value || isOutside(fine, outcome.point)))
      return close;
  }
  while (task.scale > FINEST ** 2 && canRefine()) {
    const scale = sizeOfAnswer(task, start, outcome);
    if (!(scale < SMALLER * task.scale)) break;
    if (task.scale <= FINEST && maxNorm(outcome.point) <= DISTINCT * resolution(task, outcome.point)) break;
    task = { ...task, scale };
    outcome = solve(task, outcome.point);
  }
  return outcome;
}

/** Whether a point clearly breaks a halfspace, as it may if a tiny scene was taken for flat and thickened. */
function isOutside(task: Task, x: number[]): boolean {
  const room = DISTINCT * resolution(task, x);
  return task.constraints.some((term) => term.linear && term.evaluate(x) > room * norm(term.gradient(x)!));
}

function furthestHalfspace(task: Task, x: number[]): number {
  let furthest = 0;
  for (const term of task.constraints) {
    if (term.linear) furthest = Math.max(furthest, Math.abs(term.evaluate(x)) / norm(term.gradient(x)!));
  }
  return furthest;
}

/**
 * The least of these lengths that is not zero: the size of the point, that of the coordinates on which a term of the
 * basis depends, and the length over which an objective changes by its own value.
 */
function sizeOfAnswer(task: Task, start: number[], { point, value, basis, gradients }: Outcome): number {
  const sizes = vectorOf(point.length, (k) => Math.max(Math.abs(point[k]), Math.abs(start[k])));
  let least = Infinity;
  basis.forEach((term, i) => {
    const rates = gradients?.[i] ?? slopeOf(term, point, task.scale).rates;
    const size = sizeAlong(sizes, rates);
    const length = term.list === "objectives" ? Math.abs(value) / norm(rates) : 0;
    const blur = DISTINCT * resolution(task, point, rates);
    least = Math.min(least, size > blur ? size : Infinity, length > blur ? length : Infinity);
  });
  const blur = DISTINCT * resolution(task, point);
  return maxNorm(sizes) > blur || least === Infinity
    ? Math.min(least, Math.max(blur, maxNorm(sizes)))
    : least;
}
