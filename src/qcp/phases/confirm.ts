// No point is called optimal on the word of the search that found it. A search looks near its point and trusts slopes,
// so it can stop in a long valley whose fall is lost in rounding. The checks here look far, and at values alone.
import { maxNorm, scale } from "../../core/numeric/linear-algebra.js";
import { hasManyVariables, Localization } from "../ellipsoid/localize.js";
import { findLower } from "../ellipsoid/plateau.js";
import { insignificant, search } from "../ellipsoid/search.js";
import {
  undefinedAsInfinite,
  type Candidate,
  type Method,
  type Outcome,
  type Task,
} from "../program/task.js";

/** Each ball of the wide search is this many times as large as the last. */
const WIDER = 1e6;
/** A point this many scales from the origin is far off. */
const FAR = 1e3;
/** A gain of this many tolerances, relative to the value, overturns an optimum. */
const GAIN = 100;

/** The method, begun again from any better point that the checks find. */
export function confirmed(method: Method): Method {
  return (task, start) => {
    for (let outcome = method(task, start); ;) {
      if (outcome.status !== "optimal" || outcome.value < task.target || isProven(task, outcome))
        return outcome;
      const better = findBetter(task, start, outcome);
      if (task.budget.used >= task.budget.limit)
        return { ...outcome, ...better, status: "out-of-iterations" };
      if (!better) return outcome;
      const next = method(task, better.point);
      // A method that gives most of the gain back, as noise, would be sent round again without end.
      outcome = next.value > (outcome.value + better.value) / 2 ? { ...next, ...better } : next;
    }
  };
}

/**
 * The caller's own gradients prove a point by cancelling. Those of a far-off scene all but cancel at any point, so
 * far from the origin they must also block every direction.
 */
function isProven(task: Task, { point, gradients, unique }: Outcome): boolean {
  return gradients !== undefined && (unique === true || maxNorm(point) < FAR * task.scale);
}

function findBetter(given: Task, start: number[], found: Outcome): Candidate | null {
  const task = undefinedAsInfinite(given);
  const bar = found.value - insignificant(task, found) - GAIN * task.tolerance * Math.abs(found.value);
  const isBetter = (other: Candidate): boolean =>
    other.value < bar && other.value + insignificant(task, other) < bar;
  const probed = findLower(task, found, 0);
  const from = probed && isBetter(probed) ? probed : found;
  const wide = from === found && found.enclosed ? found : searchWidely(task, start, from, isBetter);
  const best = isBetter(wide) ? wide : searchClosely(task, from);
  return isBetter(best) ? best : null;
}

/** A ball that reaches a far-off point is too large to be cut as finely as rounding allows there. A small one is not. */
function searchClosely(task: Task, found: Candidate): Candidate {
  const radius = maxNorm(found.point) / WIDER;
  if (radius < task.scale / FAR) return found;
  const run = new Localization(task, found, radius);
  run.run(() => false);
  return run.best;
}

/** The best point of a far larger ball, and of larger ones still while the value is level out to their edge. */
function searchWidely(
  task: Task,
  start: number[],
  found: Candidate,
  isBetter: (other: Candidate) => boolean,
): Candidate {
  // The r-algorithm proves nothing and minds the variables' units. It begins afresh, in those that the point suggests.
  const many = hasManyVariables(found.point);
  const sizes = found.point.map((x) => Math.max(Math.abs(x), task.scale));
  const size = maxNorm(sizes);
  const first = many ? 4 * size : Math.max(WIDER * task.scale, 1e3 * size);
  for (let radius = first; ; radius *= WIDER) {
    const run = new Localization(task, found, Math.min(radius, task.horizon), scale(sizes, 1 / size));
    // Once an ellipsoid confines the better points to the ball that the search has covered, there is no more to learn.
    run.run(() => !many && run.isWithin(task.scale));
    if (isBetter(run.best)) return run.best;
    // In a corner of a function's domain every axis may lead outside, and show no slope. From the start there is room.
    if (run.flat && run.estimated && run.last.point === found.point && found.point !== start) {
      const { point, value } = search(task, start);
      return { point, value };
    }
    const level = run.last.value <= found.value && run.isAtEdge(run.last);
    if (!level || radius >= task.horizon) return found;
  }
}
