// Smooth quasiconvex programming (section 3.3 of the survey): gather the gradients, find a direction that improves
// all the worst objectives at once, and search along it. Directions are measured in a metric learnt by BFGS
// updates, which turns the linear convergence of the plain method into a superlinear one.
import {
  accumulate,
  addScaled,
  combine,
  distance,
  dot,
  identity,
  maxNorm,
  multiply,
  norm,
  scale,
  subtract,
  vectorOf,
  zeros,
  type Vector,
} from "../../core/numeric/linear-algebra.js";
import { estimateGradient } from "../program/differences.js";
import { solveQuadratic, type QuadraticProgram, type QuadraticSolution } from "./quadratic.js";
import { surroundingTerms } from "./surround.js";
import {
  absoluteDot,
  resolution,
  ROUNDING,
  spend,
  type Candidate,
  type Outcome,
  type Task,
} from "../program/task.js";
import { valueOf, type Term } from "../program/term.js";

/** A point, and the value of each term there, objectives first. `value` is infinite if it is not feasible. */
interface Trial extends Candidate {
  readonly values: number[];
}

/** A feasible point with the gradient of each term, and the relative error of each gradient. */
interface Iterate extends Trial {
  readonly gradients: Vector[];
  readonly errors: number[];
}

/** Beyond this many scales from the start, the program may be unbounded, which this method cannot decide. */
const FURTHEST = 1e9;

/** Descends for at most `steps` steps. The outcome is optimal only if its gradients prove that. */
export function descend(task: Task, start: number[], steps: number): Outcome {
  const terms = task.objectives.concat(task.constraints);
  const first = evaluate(task, terms, start);
  if (!Number.isFinite(first.value)) return stalled(first);
  let here = linearize(task, terms, first);
  const steepness = norm(here.gradients[here.values.indexOf(here.value)]);

  // A step is a combination of these axes. The first step is at most one scale long.
  const axes = identity(start.length, Math.sqrt(task.scale / (steepness || 1)));

  for (let step = 0, idle = 0; step < steps && idle < 3 && spend(task); step++) {
    const model = localModel(task, here, axes);
    const direction = solveQuadratic(model);
    if (!direction) break;
    if (isStationary(task, here, direction)) {
      const { support, weights } = direction;
      const unique = support.length > start.length && weights.every((weight) => weight > 1e-9);
      return {
        status: "optimal",
        point: here.point,
        value: here.value,
        basis: support.map((i) => terms[i]),
        unique,
        gradients: support.every((i) => here.errors[i] === 0)
          ? support.map((i) => here.gradients[i])
          : undefined,
      };
    }

    const trial = lineSearch(task, terms, here, axes, model, direction);
    if (!trial) break;
    if (trial.value < task.target)
      return { status: "optimal", point: trial.point, value: trial.value, basis: [] };
    if (trial.value === -Infinity || distance(trial.point, start) > FURTHEST * task.scale)
      return stalled(first);
    const next = linearize(task, terms, trial);
    idle = distance(next.point, here.point) <= resolution(task, here.point) ? idle + 1 : 0;
    updateMetric(axes, trial.move, here, next, direction);
    here = next;
  }
  const basis = surroundingTerms(task, here);
  return basis ? { status: "optimal", point: here.point, value: here.value, basis } : stalled(here);
}

function stalled({ point, value }: Candidate): Outcome {
  return { status: "out-of-iterations", point, value, basis: [] };
}

/** Evaluates each term whose domain holds the point; the others are left at minus infinity. */
function evaluate(task: Task, terms: readonly Term[], point: number[]): Trial {
  const count = task.objectives.length;
  const values = vectorOf(terms.length, () => -Infinity);
  let broken: Term | undefined;
  for (let i = count; i < terms.length && !(broken?.linear && !terms[i].linear); i++) {
    values[i] = valueOf(terms[i], point);
    if (values[i] > 0) broken ??= terms[i];
  }
  if (broken) return { point, value: Infinity, values };
  let value = -Infinity;
  for (let i = 0; i < count; i++) {
    values[i] = valueOf(terms[i], point);
    if (values[i] > value) value = values[i];
  }
  return { point, value, values };
}

function linearize(task: Task, terms: readonly Term[], { point, value, values }: Trial): Iterate {
  const errors = zeros(terms.length);
  const gradients = new Array<Vector>(terms.length);
  for (let i = 0; i < terms.length; i++) {
    const given = values[i] === -Infinity ? zeros(point.length) : terms[i].gradient(point);
    if (given) {
      gradients[i] = given;
    } else {
      const { gradient, reliable } = estimateGradient(terms[i], point, task.scale);
      gradients[i] = gradient;
      errors[i] = reliable ? 1e-9 : Infinity;
    }
  }
  return { point, value, values, gradients, errors };
}

/** The program for the next direction. It stays a rounding error inside each constraint. */
function localModel(task: Task, here: Iterate, axes: number[][]): QuadraticProgram {
  const objectives = task.objectives.length;
  const { point, value, values, gradients } = here;
  const rows = new Array<Vector>(values.length);
  const offsets = zeros(values.length);
  for (let i = 0; i < values.length; i++) {
    const gradient = gradients[i];
    rows[i] = multiply(axes, gradient);
    offsets[i] =
      values[i] +
      (i < objectives ? -value : ROUNDING * (norm(gradient) * task.scale + absoluteDot(gradient, point)));
  }
  return { rows, offsets, objectives };
}

/**
 * Whether the supporting terms are tight and their gradients cancel. Then every direction leaves the level
 * set of one of them, and by quasiconvexity never returns. The test does not rely on the metric, and it is
 * relative to the gradients' lengths, so a function that merely flattens out does not pass.
 */
function isStationary(task: Task, here: Iterate, { support, weights }: QuadraticSolution): boolean {
  const residual = zeros(here.point.length);
  let total = 0;
  let slack = 0;
  let blur = 0;
  let shortfall = 0;
  let error = 0;
  for (let j = 0; j < support.length; j++) {
    const i = support[j];
    const isObjective = i < task.objectives.length;
    const pull = weights[j] * norm(here.gradients[i]);
    accumulate(residual, weights[j], here.gradients[i]);
    total += pull;
    blur += pull * resolution(task, here.point, here.gradients[i]);
    slack += weights[j] * ((isObjective ? here.value : 0) - here.values[i]);
    // Next to a singularity, an objective far below the top can pull hard with hardly any weight.
    if (isObjective) shortfall += pull * (here.value - here.values[i]);
    error = Math.max(error, here.errors[i]);
  }
  return (
    error < Infinity &&
    norm(residual) < (100 * task.tolerance + error) * total &&
    slack <= 2 * blur + ROUNDING * Math.abs(here.value) &&
    Math.max(slack, shortfall / total) <= 100 * task.tolerance * Math.max(1, Math.abs(here.value)) &&
    // A variable in very large units has tiny derivatives, which must cancel too.
    residual.every((rest, k) => {
      const negligible = (task.tolerance / 100 + error) * total;
      if (Math.abs(rest) <= negligible) return true;
      const gross = support.reduce((sum, i, j) => sum + weights[j] * Math.abs(here.gradients[i][k]), 0);
      return Math.abs(rest) <= 1e-3 * gross + negligible;
    })
  );
}

/** Backtracks to a feasible point that gains a fair part of what the model promised. */
function lineSearch(
  task: Task,
  terms: readonly Term[],
  here: Iterate,
  axes: number[][],
  model: QuadraticProgram,
  { z, level, support }: QuadraticSolution,
): (Trial & { move: number[] }) | null {
  const noise = ROUNDING * (Math.abs(here.value) + norm(here.gradients[support[0]]) * maxNorm(here.point));
  let bend: number[] | undefined;
  for (let length = 1; length > 1e-9;) {
    const move = scale(z, length);
    if (bend) accumulate(move, length * length, bend);
    const point = addScaled(here.point, 1, combine(axes, move));
    if (!Number.isFinite(maxNorm(point))) return null;
    const { value, values } = evaluate(task, terms, point);
    if (value <= here.value + 0.1 * length * Math.min(level, 0) + noise)
      return { point, value, values, move };
    if (bend) length /= 2;
    else bend = correction(model, z, subtract(values, here.values));
  }
  return null;
}

/** How the step should bend to follow curved ridges and boundaries, given the `changes` that the straight one made. */
function correction(model: QuadraticProgram, z: number[], changes: number[]): number[] {
  const offsets = model.rows.map((row, i) => {
    const curvature = changes[i] - dot(row, z);
    if (!Number.isFinite(curvature)) return model.offsets[i];
    // Bending a little too far keeps the step inside a constraint.
    return model.offsets[i] + (i < model.objectives ? curvature : 1.25 * Math.max(0, curvature));
  });
  const bent = solveQuadratic({ rows: model.rows, offsets, objectives: model.objectives });
  return bent && distance(bent.z, z) < norm(z) ? subtract(bent.z, z) : zeros(z.length);
}

/** The BFGS update in product form, with Powell's damping, since a quasiconvex function may curve downward. */
function updateMetric(
  axes: number[][],
  move: number[],
  before: Iterate,
  after: Iterate,
  { support, weights }: QuadraticSolution,
): void {
  const turn = zeros(move.length);
  for (let j = 0; j < support.length; j++) {
    accumulate(turn, weights[j], after.gradients[support[j]]);
    accumulate(turn, -weights[j], before.gradients[support[j]]);
  }
  let change = multiply(axes, turn);
  const square = dot(move, move);
  if (dot(move, change) < 0.2 * square) {
    const kept = (0.8 * square) / (square - dot(move, change));
    change = addScaled(scale(change, kept), 1 - kept, move);
  }
  const curvature = dot(move, change);
  const factors = addScaled(scale(change, -1 / curvature), 1 / Math.sqrt(curvature * square), move);
  if (!Number.isFinite(maxNorm(factors))) return;
  const step = combine(axes, move);
  for (let k = 0; k < axes.length; k++) accumulate(axes[k], factors[k], step);
}
