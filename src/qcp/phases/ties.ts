// The lexicographic optimum of section 1.3: among the optimal points, minimise each coordinate in turn.
import { addScaled, axisVector, dot, maxNorm, normalize, scale } from "../../core/numeric/linear-algebra.js";
import { gradientOf } from "../program/differences.js";
import { insignificant, search } from "../ellipsoid/search.js";
import { resolution, ROUNDING, valueAt, type Outcome, type Task } from "../program/task.js";
import { atMost, LinearTerm, type Term } from "../program/term.js";

/** Moves an optimum to the lexicographically least one. A coordinate that has no least value is left free. */
export function breakTies(task: Task, optimum: Outcome): Outcome {
  if (optimum.unique && optimum.basis.every((term) => rises(task, term, optimum.point))) return optimum;
  const optima = new OptimalSet(task, optimum);
  const d = optimum.point.length;
  // Two searches along a slanted line show that an optimum is alone, which is the usual case.
  const slanted = normalize(optimum.point.map((_, k) => Math.sqrt(k + Math.PI) * (k % 2 ? -1 : 1)));
  const alone = d > 2 && !optima.reach(slanted) && !optima.reach(scale(slanted, -1));
  const basis = [...optimum.basis];

  for (let axis = 0; axis < d && !alone; axis++) {
    const direction = axisVector(d, axis);
    const least = optima.reach(direction);
    if (least && least.status !== "optimal") continue;
    if (least) basis.push(...least.basis);
    optima.confine(direction, least?.point);
  }
  const status = task.budget.used < task.budget.limit ? "optimal" : "out-of-iterations";
  return { status, point: optima.point, value: valueAt(task, optima.point), basis };
}

/** Whether a term grows along its gradient, as it would not on a step. */
function rises(task: Task, term: Term, x: number[]): boolean {
  const uphill = addScaled(x, 1e3 * resolution(task, x), normalize(gradientOf(term, x, task.scale)));
  return term.evaluate(uphill) > term.evaluate(x);
}

/** The feasible points that are as good as the optimum, but for a slack that gives the set an interior. */
class OptimalSet {
  point: number[];
  private readonly slack: number;
  private readonly walls: { direction: number[]; height: number }[] = [];

  constructor(
    private readonly task: Task,
    private readonly optimum: Outcome,
  ) {
    this.point = optimum.point;
    this.slack = insignificant(task, optimum) + 16 * ROUNDING * Math.abs(optimum.value);
  }

  /** The least optimum along a unit vector, or `null` if `point` is as low as any. */
  reach(direction: number[]): Outcome | null {
    const { task, point } = this;
    const height = dot(direction, point);
    const least = this.minimize(direction, 1);
    const drop = height - least.value;
    if (drop <= Math.sqrt(resolution(task, point) * Math.max(task.scale, maxNorm(point)))) return null;

    if (least.status !== "optimal") return least;
    // An endless set seems to end where rounding swamps the value.
    const { value } = this.optimum;
    const noise = insignificant(task, { point: least.point, value });
    if (noise > 1e4 * (this.slack + task.tolerance * Math.abs(value)))
      return { ...least, status: "unbounded" };
    // Slack lets even a lone optimum slide. A slide grows with the slack, and a tie does not.
    return height - this.minimize(direction, 256).value < 1.25 * drop ? least : null;
  }

  /** Moves to `point`, and from now on allows nothing higher along `direction`. */
  confine(direction: number[], point = this.point): void {
    this.point = point;
    this.walls.push({ direction, height: dot(direction, point) });
  }

  private minimize(direction: number[], looseness: number): Outcome {
    const { task, point } = this;
    const room = looseness * 16 * resolution(task, point);
    const walls = this.walls.map((wall, i) => new LinearTerm("walls", i, wall.direction, wall.height + room));
    const levels = task.objectives.map((term) => atMost(term, this.optimum.value + looseness * this.slack));
    const objectives = [new LinearTerm("direction", 0, direction, 0)];
    return search({ ...task, objectives, constraints: [...walls, ...task.constraints, ...levels] }, point);
  }
}
