// A value such as 1 + exp(-x) stops changing in floating point long before x reaches infinity, so a search ends as
// if at an optimum. What gives it away is how the level sets retreat as the level nears that value.
import { addScaled, distance, dot, maxNorm, normalize, subtract } from "../../core/numeric/linear-algebra.js";
import { insignificant, search } from "../ellipsoid/search.js";
import { valueAt, type Outcome, type Task } from "../program/task.js";
import { atMost, LinearTerm, type Term } from "../program/term.js";

/** An optimum that the search has confined to this many scales is not on its way anywhere. */
const ISOLATED = 1e-4;

/** Whether the value at `found`, where a search from `start` ended, is only a limit at infinity. */
export function recedes(task: Task, start: number[], found: Outcome): boolean {
  if (found.unique || found.spread?.every((length) => length < ISOLATED * task.scale)) return false;
  const journey = distance(start, found.point);
  const near = journey < 8 * task.scale;
  if (
    journey === 0 ||
    (near && valueAt(task, addScaled(found.point, 1, subtract(found.point, start))) > found.value)
  ) {
    return false;
  }

  const size = Math.max(Math.abs(found.value), Math.min(1, valueAt(task, start) - found.value));
  const least = Math.max(1e-12 * size, insignificant(task, found));
  const within = (slack: number): Term[] => [
    ...task.constraints,
    ...task.objectives.map((term) => atMost(term, found.value + slack)),
  ];
  const back = normalize(subtract(start, found.point));
  const scale = Math.max(task.scale, 1e-6 * journey);
  const wide = { ...task, scale, horizon: Math.max(task.horizon, 1e9 * journey) };
  const onward = { ...wide, objectives: [new LinearTerm("direction", 0, back, dot(back, start))] };
  // The constraints alone go first, since there may be thousands of objectives.
  if (search(onward, found.point).status !== "unbounded") return false;
  const target = -100 * Math.max(journey, task.scale, maxNorm(found.point));
  if (search({ ...onward, constraints: within(1e6 * least), target }, found.point).value >= target)
    return false;

  // Toward a minimum of any finite order, each thousandth of the slack is a much shorter stride than the last.
  const nearest = (factor: number): number =>
    search({ ...wide, objectives: [distanceTerm(start)], constraints: within(factor * least) }, found.point)
      .value;
  const first = nearest(1e6);
  const isStride = (to: number): boolean => to - first > Math.max(1e-3 * to, 1e-6 * task.scale);
  if (!isStride(journey)) return false;
  const second = nearest(1e3);
  return isStride(second) && nearest(1) - second > 0.6 * (second - first);
}

function distanceTerm(origin: number[]): Term {
  return {
    list: "distance",
    index: 0,
    linear: false,
    offset: 0,
    evaluate: (x) => distance(x, origin),
    gradient: (x) => normalize(subtract(x, origin)),
  };
}
