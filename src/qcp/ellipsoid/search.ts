// The ellipsoid method over all of space: search a ball, and a larger one if the optimum is at its edge.
import { distance, norm } from "../../core/numeric/linear-algebra.js";
import { gradientOf } from "../program/differences.js";
import { Localization } from "./localize.js";
import { findLower } from "./plateau.js";
import type { Status } from "../program/program.js";
import {
  resolution,
  ROUNDING,
  valueAt,
  worstObjective,
  type Candidate,
  type Outcome,
  type Task,
} from "../program/task.js";

/** The radius, in scales, of the largest ball. What still improves at its edge has no optimum. */
const HORIZON = 1e15;

/** Minimises from a feasible point by the ellipsoid method. */
export function search(task: Task, start: number[]): Outcome {
  let best: Candidate = { point: start, value: valueAt(task, start) };
  let radius = task.scale;
  let lastGain = Infinity;
  for (;;) {
    const run = new Localization(task, best, radius);
    const finished = run.run();
    const home = best;
    const gain = home.value - run.best.value;
    const gained = gain > 0 && gain > insignificant(task, run.best);
    const atEdge = [run.best, run.last].some(({ point }) => distance(point, home.point) > radius / 2);
    // Far out, a gain within rounding is no reason to leave a point that is as good.
    if (gained || radius <= task.scale) best = flushed(task, run.best);
    const end = (status: Status): Outcome => ({ status, ...best, basis: run.basis() });

    if (best.value === -Infinity) return end("unbounded");
    if (best.value < task.target) return end("optimal");
    if (!finished) return end("out-of-iterations");

    // Without a normal, an infinite value does not show where finite ones might be.
    const settled = best.value < Infinity ? "optimal" : run.estimated ? "out-of-iterations" : "infeasible";
    const lower = run.flat && findLower(task, best);
    if (lower) best = lower;
    if (lower && !(atEdge && gained)) {
      radius = Math.max(radius, distance(lower.point, home.point));
    } else if (atEdge && (lower || !run.flat) && (gained || run.stepped)) {
      if (2 * radius >= HORIZON * task.scale) {
        if (!gained) return end(settled);
        return end(gain < lastGain / 2 ? "not-attained" : "unbounded");
      }
      // The first balls grow gently, since many functions overflow far from home.
      radius *= radius < 1e3 * task.scale ? 10 : 1e3;
      lastGain = gain;
    } else if (run.guessed) {
      // A guess may have cut the optimum away. Only a run without one proves anything.
      if (!gained) radius /= 16;
      if (radius < 1e3 * resolution(task, best.point)) return end("out-of-iterations");
    } else if (!(run.estimated && gained)) {
      // An estimate taken across a kink can be wrong, so such runs repeat until one gains nothing.
      return end(settled);
    }
  }
}

/** The change of value near a candidate that the tolerance and rounding can account for. */
export function insignificant(task: Task, { point, value }: Candidate): number {
  if (!Number.isFinite(value)) return 0;
  const gradient = gradientOf(worstObjective(task, point).term, point, task.scale);
  const size = point.reduce((sum, x, k) => sum + Math.abs(x * gradient[k]), Math.abs(value));
  return 4 * (norm(gradient) * task.tolerance * task.scale + ROUNDING * size);
}

/** Bisection toward zero ends in underflow without reaching it, which would hide a pole there. */
function flushed(task: Task, candidate: Candidate): Candidate {
  if (!candidate.point.some((x) => x !== 0 && Math.abs(x) < 1e-290)) return candidate;
  const point = candidate.point.map((x) => (Math.abs(x) < 1e-290 ? 0 : x));
  const value = valueAt(task, point);
  return value <= candidate.value ? { point, value } : candidate;
}
