import { checkList } from "../core/check.js";
import { meetingPoint } from "../convex/meeting.js";
import { checkConvexSet, type ConvexSet, type Projection } from "../convex/sets.js";
import { expectOptimal } from "../qcp/optimum.js";
import type { EnclosingBall } from "./ball.js";

/** `feasible` is false if a set is empty. `attained` is false if unbounded sets come closest only at infinity. */
export type TouchingBall = { feasible: false } | ({ feasible: true; attained: boolean } & EnclosingBall);

/**
 * A smallest ball that has a point in each of the sets (section 2.2 of the survey).
 *
 * @example
 * touchingBall([{ center: [0, 0], radius: 1 }, { vertices: [[5, -1], [5, 1]] }]); // radius 2 about [3, 0]
 */
export function touchingBall(sets: readonly ConvexSet[]): TouchingBall {
  const projections: Projection[] = [];
  let dimension: number | undefined;
  for (const [i, set] of checkList(sets, "sets", 1).entries()) {
    const body = checkConvexSet(set, `sets[${i}]`, dimension);
    dimension = body.dimension;
    if (body.nearest) projections.push(body.nearest);
  }
  if (projections.length < sets.length) return { feasible: false };
  const solution = meetingPoint(projections, dimension!);
  const attained = solution.status !== "not-attained";
  const { point, value, basis } = attained ? expectOptimal(solution) : solution;
  return { feasible: true, attained, center: point, radius: value, basis: basis.objectives };
}
