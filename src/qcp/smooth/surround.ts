import { addScaled, axisVector, norm, normalize, zeros } from "../../core/numeric/linear-algebra.js";
import { gradientOf } from "../program/differences.js";
import { solveQuadratic } from "./quadratic.js";
import {
  brokenConstraint,
  resolution,
  undefinedAsInfinite,
  valueAt,
  worstObjective,
  type Candidate,
  type Task,
} from "../program/task.js";
import type { Term } from "../program/term.js";

/**
 * At the smooth minimum of a lone function, no gradients are there to cancel. But those just around it point
 * every way, while the value hardly changes. Returns the terms that so surround a point, if any do.
 */
export function surroundingTerms(task: Task, candidate: Candidate): Term[] | null {
  const wide = Math.sqrt(task.scale * resolution(task, candidate.point));
  const change = 100 * task.tolerance * Math.max(unitOfValue(task, candidate), Math.abs(candidate.value));
  return surroundAt(task, candidate, wide, change) ?? surroundAt(task, candidate, wide / 100, change);
}

/** How much the value rises over one scale, if that is less than 1. Else a kink among tiny values would pass for smooth. */
function unitOfValue(task: Task, { point, value }: Candidate): number {
  if (Math.abs(value) >= 1) return 1;
  const lenient = undefinedAsInfinite(task);
  let rise = 0;
  for (let axis = 0; axis < point.length && rise < 1; axis++) {
    for (const side of [task.scale, -task.scale]) {
      const there = valueAt(lenient, addScaled(point, side, axisVector(point.length, axis)));
      if (there < Infinity) rise = Math.max(rise, there - value);
    }
  }
  return Math.min(1, rise || 1);
}

function surroundAt(task: Task, { point, value }: Candidate, radius: number, change: number): Term[] | null {
  const terms: Term[] = [];
  const rows: number[][] = [];
  for (let axis = 0; axis < point.length; axis++) {
    for (const side of [radius, -radius]) {
      const x = addScaled(point, side, axisVector(point.length, axis));
      if (brokenConstraint(task, x)) return null;
      const worst = worstObjective(task, x);
      if (!(Math.abs(worst.value - value) <= change)) return null;
      const gradient = gradientOf(worst.term, x, task.scale);
      if (norm(gradient) === 0 || radius * norm(gradient) > 2 * change) return null;
      terms.push(worst.term);
      rows.push(normalize(gradient));
    }
  }
  const { z, support } = solveQuadratic({ rows, offsets: zeros(rows.length), objectives: rows.length })!;
  return norm(z) <= task.tolerance ? support.map((i) => terms[i]) : null;
}
