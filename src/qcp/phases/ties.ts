// The lexicographic optimum of section 1.3: among the optimal points, minimise each coordinate in turn.
import {
  addScaled,
  axisVector,
  dot,
  maxNorm,
  norm,
  normalize,
  scale,
  subtract,
} from "../../core/numeric/linear-algebra.js";
import { insignificant, search } from "../ellipsoid/search.js";
import { rises } from "../program/differences.js";
import {
  resolution,
  ROUNDING,
  undefinedAsInfinite,
  valueAt,
  type Outcome,
  type Task,
} from "../program/task.js";
import { atMost, boundOf, LinearTerm } from "../program/term.js";

/** At this many times the size of the point, a search for other optima pauses to see whether they ever end. */
const FAR = 100;

/** Moves an optimum to the lexicographically least one. A coordinate that has no least value is left free. */
export function breakTies(task: Task, optimum: Outcome): Outcome {
  const loose = looseAxes(task, optimum);
  if (loose.length === 0) return optimum;
  const optima = new OptimalSet(task, optimum);
  const d = optimum.point.length;
  const basis = [...optimum.basis];
  let tied = loose.length <= 2;

  for (const axis of loose) {
    const direction = axisVector(d, axis);
    const bound = optima.slideToBound(axis);
    if (!bound && !(tied ||= optima.hasOthers())) break;
    if (optima.isEndless(axis)) continue;
    const least = bound ?? optima.reach(direction);
    if (least && least.status !== "optimal") continue;
    if (least) basis.push(...least.basis);
    optima.confine(direction, least?.point);
  }
  const status = task.budget.used < task.budget.limit ? "optimal" : "out-of-iterations";
  return { status, point: optima.point, value: valueAt(task, optima.point), basis };
}

/** The axes along which other optima may lie. */
function looseAxes(task: Task, { point, basis, unique, spread }: Outcome): number[] {
  const axes = [...point.keys()];
  if (!(unique || spread) || !basis.every((term) => rises(task, term, point))) return axes;
  return unique ? [] : axes.filter((axis) => spread![axis] > shortestTie(task, point));
}

/** Values fix a smooth optimum only this closely. */
function shortestTie(task: Task, x: number[]): number {
  return Math.sqrt(resolution(task, x) * Math.max(task.scale, maxNorm(x)));
}

/** The feasible points that are as good as the optimum, but for a slack that gives the set an interior. */
class OptimalSet {
  point: number[];
  private readonly slack: number;
  private readonly walls: { direction: number[]; height: number }[] = [];
  /** Unit vectors along which the set has been found to have no end. */
  private readonly rays: number[][] = [];

  constructor(
    private readonly task: Task,
    private readonly optimum: Outcome,
  ) {
    this.point = optimum.point;
    this.slack = insignificant(task, optimum) + 16 * ROUNDING * Math.abs(optimum.value);
  }

  /** Two searches along a slanted line show whether an optimum is alone, which is the usual case. */
  hasOthers(): boolean {
    const slanted = normalize(this.point.map((_, k) => Math.sqrt(k + Math.PI) * (k % 2 ? -1 : 1)));
    return (this.reach(slanted) ?? this.reach(scale(slanted, -1))) !== null;
  }

  /** Whether a known ray leads down an axis, and through no wall. */
  isEndless(axis: number): boolean {
    return this.rays.some(
      (ray) => ray[axis] < -1e-6 && this.walls.every(({ direction }) => dot(direction, ray) < 1e-9),
    );
  }

  /** The optimum with one coordinate at its lower bound and the others as they are, if that is one. */
  slideToBound(axis: number): Outcome | null {
    const { task } = this;
    const bound = task.constraints.find((term) => term.list === "bounds" && term.gradient([])![axis] < 0);
    if (!bound) return null;
    const point = this.point.slice();
    point[axis] = boundOf(bound, point.length);
    const value = valueAt(task, point);
    return value <= this.optimum.value + this.slack
      ? { status: "optimal", point, value, basis: [bound] }
      : null;
  }

  /** The least optimum along a unit vector, or `null` if `point` is as low as any. */
  reach(direction: number[]): Outcome | null {
    const { task, point } = this;
    const height = dot(direction, point);
    const far = height - FAR * Math.max(task.scale, maxNorm(point));
    let least = this.minimize(direction, 1, far);
    const drop = (): number => height - least.value;
    if (drop() <= shortestTie(task, point)) return null;
    const move = subtract(least.point, point);
    if (this.noteRay(move)) {
      this.noteRay(scale(move, -1));
      return { ...least, status: "unbounded" };
    }
    if (least.value < far) least = this.minimize(direction, 1, -Infinity, least.point);

    // An endless set seems to end where rounding swamps the value.
    const { value } = this.optimum;
    const noise = insignificant(task, { point: least.point, value });
    if (noise > 1e4 * (this.slack + task.tolerance * Math.abs(value)))
      return { ...least, status: "unbounded" };
    if (least.status !== "optimal") return least;
    // Slack lets even a lone optimum slide. A slide grows with the slack, and a tie does not.
    const further = height - 1.25 * drop();
    return this.minimize(direction, 256, further).value > further ? least : null;
  }

  /** Moves to `point`, and from now on allows nothing higher along `direction`. */
  confine(direction: number[], point = this.point): void {
    this.point = point;
    this.walls.push({ direction, height: dot(direction, point) });
  }

  /** Whether a move to another optimum can be repeated without end, but for the slack that each repeat may use. */
  private noteRay(move: number[]): boolean {
    const { task, point, optimum, slack } = this;
    if (norm(move) < task.scale) return false;
    const lenient = undefinedAsInfinite(task);
    const isOptimal = (times: number): boolean =>
      valueAt(lenient, addScaled(point, times, move)) <= optimum.value + 4 * times * slack;
    if (![1e3, 1e6, 1e9, 1e12].every(isOptimal)) return false;
    this.rays.push(normalize(move));
    return true;
  }

  private minimize(direction: number[], looseness: number, target: number, start = this.point): Outcome {
    const { task, point } = this;
    const room = looseness * 16 * resolution(task, point);
    const walls = this.walls.map((wall, i) => new LinearTerm("walls", i, wall.direction, wall.height + room));
    const levels = task.objectives.map((term) => atMost(term, this.optimum.value + looseness * this.slack));
    const objectives = [new LinearTerm("direction", 0, direction, 0)];
    return search(
      { ...task, objectives, constraints: [...walls, ...task.constraints, ...levels], target },
      start,
    );
  }
}
