// The ellipsoid method over all of space: search a ball, and a larger one if the optimum is at its edge.
import { distance, norm, type Vector } from "../../core/numeric/linear-algebra.js";
import { slopeOf } from "../program/differences.js";
import { Localization } from "./localize.js";
import { findLower } from "./plateau.js";
import type { Status } from "../program/program.js";
import {
  resolution,
  resolutionOfValue,
  ROUNDING,
  valueAt,
  worstObjective,
  type Candidate,
  type Outcome,
  type Task,
} from "../program/task.js";

/** A search leaves a ball this small, in scales, as soon as it has come to the edge. */
const SMALL = 1e3;

/** Minimises from a feasible point by the ellipsoid method. */
export function search(task: Task, start: number[]): Outcome {
  let best: Candidate = { point: start, value: valueAt(task, start) };
  let radius = task.scale;
  let lastGain = Infinity;
  let endless: Status | undefined;
  for (;;) {
    const run = new Localization(task, best, radius);
    const home = best;
    const hasLeft = (): boolean =>
      run.reach < SMALL * task.scale &&
      run.isAtEdge(run.best) &&
      run.best.value < home.value - insignificant(task, run.best);
    const finished = run.run(hasLeft);
    const gain = home.value - run.best.value;
    const gained = gain > 0 && gain > insignificant(task, run.best);
    const atEdge = run.isAtEdge(run.best) || run.isAtEdge(run.last);
    // Far out, a gain within rounding is no reason to leave a point that is as good.
    if (gained || radius <= task.scale || (gain > 0 && gain > errorOfSearch(task, run.best)))
      best = flushed(task, run.best);
    const end = (status: Status): Outcome => {
      const spread = run.flat || run.stepped ? undefined : run.spread();
      const enclosed = run.encloses && !run.estimated && spread?.every((length) => length < radius / SMALL);
      return { status, ...best, basis: run.basis(), spread, enclosed };
    };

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
      if (2 * run.reach >= task.horizon) {
        if (!gained) return end(settled);
        if (endless) return end(endless);
        // The optimum may happen to lie near the edge of the largest ball. One more ball, about that point, tells.
        endless = gain < lastGain / 2 ? "not-attained" : "unbounded";
        continue;
      }
      // The first balls grow gently, since many functions overflow far from home.
      radius *= run.reach < SMALL * task.scale ? 10 : 1e3;
      lastGain = gain;
    } else if (run.guesses > 0) {
      // A guess may have cut the optimum away. Only a run without one proves anything.
      if (!gained) radius /= 16;
      if (radius < 1e3 * resolution(task, best.point)) return end("out-of-iterations");
    } else if (!(run.estimated && run.encloses && gained)) {
      // An estimate taken across a kink can be wrong, so such runs repeat until one gains nothing.
      return end(settled);
    }
  }
}

/** The change of value near a candidate that the tolerance and rounding can account for. */
export function insignificant(task: Task, candidate: Candidate): number {
  return changeOver(task, candidate, (rates) => resolution(task, candidate.point, rates));
}

/** How far above the least value a search may end. It is less than `insignificant` near a value of zero. */
export function errorOfSearch(task: Task, candidate: Candidate): number {
  return changeOver(task, candidate, (rates) => resolutionOfValue(task, candidate, rates));
}

function changeOver(task: Task, { point, value }: Candidate, length: (rates: Vector) => number): number {
  if (!Number.isFinite(value)) return 0;
  const { rates } = slopeOf(worstObjective(task, point).term, point, task.scale);
  return 4 * (norm(rates) * length(rates) + ROUNDING * Math.abs(value));
}

/** Bisection toward zero ends in underflow without reaching it, which would hide a pole there. */
function flushed(task: Task, candidate: Candidate): Candidate {
  if (!candidate.point.some((x) => x !== 0 && Math.abs(x) < 1e-290)) return candidate;
  const point = candidate.point.map((x) => (Math.abs(x) < 1e-290 ? 0 : x));
  const value = valueAt(task, point);
  return value <= candidate.value ? { point, value } : candidate;
}
