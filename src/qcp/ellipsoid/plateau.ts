// A zero slope may be a minimum, an inflection or a step. Only values nearby can tell which.
import { addScaled, axisVector, normalize, scale } from "../../core/numeric/linear-algebra.js";
import { randomNormal, seededRandom } from "../../core/random.js";
import { ROUNDING, valueAt, type Candidate, type Task } from "../program/task.js";
import { boundOf } from "../program/term.js";

/** The shortest and longest probes, in scales. */
const NEAR = 1e-6;
const FAR = 1e6;
const CHORDS_PER_AXIS = 100;

/**
 * Looks for a point lower than one that has no slope: along each axis, and then, if the point is on a plateau,
 * along chords of it. Each chord starts from the middle of the last, since a lower step is seldom at the rim.
 */
export function findLower(task: Task, from: Candidate, chords = CHORDS_PER_AXIS): Candidate | null {
  const d = from.point.length;
  const random = seededRandom();
  let { point } = from;
  let widest = 0;
  for (let chord = 0; chord < (1 + chords) * d; chord++) {
    if (chord === d && widest < 1e3 * NEAR * task.scale) break;
    const direction = chord < d ? axisVector(d, chord) : normalize(point.map(() => randomNormal(random)));
    const ahead = walk(task, { point, value: from.value }, direction);
    if (typeof ahead !== "number") return ahead;
    const behind = walk(task, { point, value: from.value }, scale(direction, -1));
    if (typeof behind !== "number") return behind;
    widest = Math.max(widest, ahead + behind);
    if (Math.max(ahead, behind) < FAR * task.scale) point = addScaled(point, (ahead - behind) / 2, direction);
  }
  return null;
}

/** A lower point along a ray, or else about how far the value stays level. */
function walk(task: Task, from: Candidate, direction: number[]): Candidate | number {
  const lower = from.value - (Number.isFinite(from.value) ? 1e3 * ROUNDING * Math.abs(from.value) : 0);
  let [level, higher] = [0, Infinity];
  for (let length = NEAR * task.scale; level < FAR * task.scale && higher - level > level / 64;) {
    const point = addScaled(from.point, length, direction);
    const value = valueAt(task, point);
    if (value < lower) return { point, value };
    // A lower step may begin just at a bound.
    const edge = value === Infinity && withinBounds(task, point);
    if (edge && valueAt(task, edge) < lower) return { point: edge, value: valueAt(task, edge) };
    if (value <= from.value) level = length;
    else if (level === 0) break;
    else higher = length;
    length = Math.min(2 * level, (level + higher) / 2);
  }
  return level;
}

/** The nearest point to `x` that meets the bounds, or `null` if that is `x` itself. */
function withinBounds(task: Task, x: number[]): number[] | null {
  const broken = task.constraints.filter((term) => term.list === "bounds" && term.evaluate(x) > 0);
  if (broken.length === 0) return null;
  const point = x.slice();
  for (const bound of broken) point[bound.index] = boundOf(bound, x.length);
  return point;
}
