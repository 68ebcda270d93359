// The lowest step of an objective may only touch the feasible set, as that of ceil(x) touches x >= 12. No search
// lands on a set without an interior. So the steps are widened, that program is solved, and its optimum is put back
// exactly on the steps' edge. Only a feasible point at which the caller's own functions are lower is accepted.
import {
  add,
  addScaled,
  decompose,
  dot,
  maxNorm,
  norm,
  normalize,
  scale,
} from "../../core/numeric/linear-algebra.js";
import { randomNormal, seededRandom } from "../../core/random.js";
import { rises } from "../program/differences.js";
import { resolution, ROUNDING, valueAt, type Candidate, type Outcome, type Task } from "../program/task.js";
import type { Term } from "../program/term.js";

/** By how many resolutions a step is widened. */
const WIDENING = 64;
/** How many points of a slanted face are tried, each of which rounds in its own way. */
const TRIES = 64;

/** The optimum on a lower step that only touches the feasible set or another step, if there is one. */
export function findTouchingStep(
  task: Task,
  found: Outcome,
  solve: (task: Task, start: number[]) => Outcome,
): Outcome | null {
  const { point: x } = found;
  // A term is widened along its normal, so one that has none, or is at its least, stays as it is.
  const isStep = (term: Term, i: number): boolean =>
    term.list === "objectives" &&
    !rises(task, term, x, found.gradients?.[i]) &&
    norm(term.gradient(x) ?? []) > 0 &&
    !isFootOfBowl(task, term, x);
  if (!found.basis.some(isStep)) return null;
  const wide = solve(
    { ...task, objectives: task.objectives.map((term) => widened(task, term)) },
    found.point,
  );
  if (wide.status !== "optimal" || !(wide.value < found.value)) return null;
  let best: Candidate = found;
  for (const point of exactPointsNear(task, wide.point)) {
    const value = valueAt(task, point);
    if (value < best.value) best = { point, value };
    if (value <= wide.value) break;
  }
  return best === found ? null : { status: "optimal", ...best, basis: wide.basis };
}

/** Whether a term is level only because `x` is its smooth minimum: a little way downhill it curves up again. */
function isFootOfBowl(task: Task, term: Term, x: number[]): boolean {
  const length = WIDENING * Math.sqrt(task.scale * resolution(task, x));
  const move = scale(normalize(term.gradient(x)!), -length);
  const beyond = add(x, move);
  const rise = term.evaluate(beyond) - term.evaluate(x);
  // A parabola rises by half of what its last slope predicts, and a flight of steps by about all of it.
  return rise > 0 && rise < Infinity && rise < 0.75 * dot(term.gradient(beyond) ?? [], move);
}

/** The term with each of its level sets a little larger. */
function widened(task: Task, term: Term): Term {
  function evaluate(x: readonly number[]): number {
    const value = term.evaluate(x);
    // Outside its domain a term need have no normal.
    const normal = Number.isFinite(value) && term.gradient(x);
    const inner = normal
      ? term.evaluate(addScaled(x, -WIDENING * resolution(task, x), normalize(normal)))
      : value;
    return inner < value ? inner : value;
  }
  const { list, index, linear, offset } = term;
  return { list, index, linear, offset, evaluate, gradient: (x) => term.gradient(x) };
}

/** Points near `x` at which steps and halfspaces may meet exactly: round numbers, and points of the nearest face. */
function* exactPointsNear(task: Task, x: number[]): Iterable<number[]> {
  const reach = 16 * WIDENING * resolution(task, x);
  const walls = task.constraints.filter(
    (term) => term.linear && term.evaluate(x) > -reach * norm(term.gradient(x)!),
  );
  const finest = Math.ceil(Math.log10(reach));
  // Curved sets that touch fix their point only to the square root of the widening.
  for (let place = finest; 10 ** place < 1e3 * Math.sqrt(reach * Math.max(task.scale, maxNorm(x))); place++) {
    const round = x.map((xk) => Number(`${Math.round(xk / 10 ** place)}e${place}`));
    yield round;
    yield ontoWalls(walls, round);
  }
  const random = seededRandom();
  for (let attempt = 0; attempt < TRIES && walls.length > 0; attempt++) {
    yield ontoWalls(
      walls,
      x.map((xk) => xk + attempt * ROUNDING * xk * randomNormal(random)),
    );
  }
}

/** The nearest point to `x` at which the halfspaces are tight, to within rounding. */
function ontoWalls(walls: readonly Term[], x: number[]): number[] {
  const axes: number[][] = [];
  let point = x;
  for (const wall of walls) {
    const normal = wall.gradient(x)!;
    const { rest } = decompose(axes, normal);
    if (norm(rest) <= 1e-9 * norm(normal)) continue;
    point = addScaled(point, -wall.evaluate(point) / dot(rest, normal), rest);
    axes.push(normalize(rest));
  }
  return point;
}
