import { distance, maxNorm, mean, normalize, subtract, zeros } from "../core/numeric/linear-algebra.js";
import { minimize, type QuasiconvexFunction, type Solution } from "../qcp/index.js";
import { ROUNDING } from "../qcp/program/task.js";
import type { Projection } from "./sets.js";

/** A largest distance below this part of the sets' spread is reported as zero. */
const CONTACT = 1e-11;

/** The point whose largest distance to any of the sets is least. */
export function meetingPoint(sets: Projection[], dimension: number): Solution {
  const first = sets[0](zeros(dimension));
  const anchors = sets.map((nearest) => nearest(first));
  const start = mean(anchors);
  const spread = anchors.reduce((most, anchor) => Math.max(most, distance(anchor, start)), 0);
  const scale = Math.max(spread, 1e-6 * maxNorm(start)) || 1;
  const solution = minimize({ dimension, objectives: sets.map(distanceTo) }, { start, scale, ties: "any" });
  const touching = solution.value <= CONTACT * scale + ROUNDING * maxNorm(solution.point);
  return touching ? { ...solution, value: 0 } : solution;
}

function distanceTo(nearest: Projection): QuasiconvexFunction {
  return { value: (x) => distance(x, nearest(x)), gradient: (x) => normalize(subtract(x, nearest(x))) };
}
