import {
  checkChoice,
  checkInteger,
  checkList,
  checkObject,
  checkPoint,
  checkPositive,
} from "../core/check.js";
import { InputError } from "../core/errors.js";
import { axisVector, zeros } from "../core/numeric/linear-algebra.js";
import { expectOptimal } from "./optimum.js";
import { confirmed } from "./phases/confirm.js";
import { findFeasible } from "./phases/feasible.js";
import { searchByBases } from "./lp-type/numeric-basis.js";
import type {
  Constraint,
  MinimizeOptions,
  Program,
  QuasiconvexFunction,
  Solution,
} from "./program/program.js";
import { recedes } from "./phases/recession.js";
import { errorOfSearch, search } from "./ellipsoid/search.js";
import { descend } from "./smooth/descend.js";
import type { Method, Outcome, Task } from "./program/task.js";
import { constraintTerm, functionTerm, LinearTerm, type Term } from "./program/term.js";
import { findTouchingStep } from "./phases/steps.js";
import { solveAtOwnScale } from "./phases/units.js";
import { breakTies } from "./phases/ties.js";

/** A value may be off by this many tolerances, relative to its size, through rounding inside its function. */
const NOISY = 10;

/** The smooth method is the quickest where it works at all, and soon shows whether it does. */
const automatic: Method = (task, start) => {
  const outcome = descend(task, start, 40 + 10 * start.length);
  if (outcome.status === "optimal") return outcome;
  const found = search(task, outcome.point);
  if (found.status !== "optimal" || found.value < task.target) return found;
  // Where the optimum is smooth after all, gradients place it more closely than values can, and pick its basis.
  const polished = descend(task, found.point, 10 + 2 * start.length);
  if (polished.status === "optimal") return { ...polished, spread: found.spread };
  // For the same reason, a gain that rounding can account for is no cause to leave the smooth method's point.
  const noise = errorOfSearch(task, found) + NOISY * task.tolerance * Math.abs(found.value);
  const gained = outcome.value - found.value > noise;
  return gained || found.value === Infinity
    ? found
    : { ...found, point: outcome.point, value: outcome.value };
};

const methods = {
  auto: automatic,
  smooth: (task, start) => descend(task, start, 1000 * (1 + start.length)),
  ellipsoid: search,
  "lp-type": (task, start, seed) => searchByBases(task, start, automatic, seed),
} satisfies Record<string, (task: Task, start: number[], seed?: number) => Outcome>;
const methodNames = Object.keys(methods) as (keyof typeof methods)[];

/**
 * Minimises the largest of some quasiconvex functions, in floating point.
 *
 * @example
 * minimize({ dimension: 1, objectives: [([x]) => Math.sqrt(x)], bounds: [[1, 2]] }).value; // 1
 */
export function minimize(program: Program, options: MinimizeOptions = {}): Solution {
  const task = checkTask(program, options);
  const method = methods[checkChoice(options.method ?? "auto", "method", methodNames)];
  const ties = checkChoice(options.ties ?? "lexicographic", "ties", ["lexicographic", "any"]);
  const start = options.start ? checkPoint(options.start, "start", program.dimension) : defaultStart(program);

  const search = confirmed((task, from) => method(task, from, options.seed));
  const phases = (task: Task, from: number[]): Outcome => solve(task, from, search, ties);
  return report(
    task,
    options.scale === undefined ? solveAtOwnScale(task, start, phases) : phases(task, start),
  );
}

/**
 * Any optimum of one of this package's own programs, which is known to have one. Its functions have exact gradients
 * and no steps, and its lengths are near its scale, so the checks that `minimize` makes of a caller's have nothing to find.
 */
export function minimizeWellPosed(
  program: Program,
  options: Pick<MinimizeOptions, "scale" | "tolerance"> & { start: number[] },
): Solution {
  const task = checkTask(program, options);
  const feasible = findFeasible(task, options.start, automatic);
  return expectOptimal(
    report(task, "status" in feasible ? feasible : automatic(feasible.task, feasible.point)),
  );
}

/** All the phases, at one scale. */
function solve(given: Task, start: number[], search: Method, ties: "lexicographic" | "any"): Outcome {
  const feasible = findFeasible(given, start, confirmed(automatic));
  if ("status" in feasible) return feasible;
  const { task, point } = feasible;
  const settle = (task: Task, outcome: Outcome): Outcome =>
    outcome.status === "optimal" && ties === "lexicographic" ? breakTies(task, outcome) : outcome;

  const outcome = search(task, point);
  if (outcome.status !== "optimal") return outcome;
  if (recedes(task, point, outcome)) return { ...outcome, status: "not-attained" };
  return (
    findTouchingStep(task, outcome, (wide, from) => settle(wide, search(wide, from))) ?? settle(task, outcome)
  );
}

function checkTask(program: Program, options: MinimizeOptions): Task {
  checkObject(program, "The program");
  checkObject(options, "options");
  const d = checkInteger(program.dimension, "dimension", 1);
  const objectives: Term[] = [];
  for (const source of checkList(program.objectives, "objectives", 1)) {
    objectives.push(functionTerm(source as QuasiconvexFunction, "objectives", objectives.length));
  }
  const constraints: Term[] = [];
  for (const source of checkList(program.constraints ?? [], "constraints")) {
    constraints.push(constraintTerm(source as Constraint, "constraints", constraints.length, d));
  }
  const limit = options.maxIterations ?? 100_000 + 1000 * d * d * (d + 1);
  return {
    objectives,
    constraints: program.bounds ? boundTerms(program.bounds, d).concat(constraints) : constraints,
    scale: checkPositive(options.scale ?? 1, "scale"),
    horizon: 1e15 * (options.scale ?? 1),
    tolerance: checkPositive(options.tolerance ?? 1e-12, "tolerance"),
    target: -Infinity,
    budget: { used: 0, limit: checkInteger(limit, "maxIterations") },
  };
}

function boundTerms(bounds: NonNullable<Program["bounds"]>, dimension: number): Term[] {
  if (checkList(bounds, "bounds").length !== dimension) {
    const message = `Mixed dimensions: bounds has ${bounds.length} pairs, where ${dimension} are expected.`;
    throw new InputError("mixed-dimensions", message);
  }
  return Array.from(bounds).flatMap((pair, axis) => {
    const [least, most] = checkList(pair, `bounds[${axis}]`);
    if (typeof least !== "number" || typeof most !== "number" || !(least < Infinity && most > -Infinity)) {
      throw new InputError("bad-bounds", `bounds[${axis}] must be two numbers, [least, most].`);
    }
    const terms: Term[] = [];
    if (least > -Infinity)
      terms.push(new LinearTerm("bounds", axis, axisVector(dimension, axis, -1), -least));
    if (most < Infinity) terms.push(new LinearTerm("bounds", axis, axisVector(dimension, axis), most));
    return terms;
  });
}

function defaultStart({ dimension, bounds }: Program): number[] {
  if (!bounds) return zeros(dimension);
  return bounds.map(([least, most]) =>
    Number.isFinite(most - least) ? (least + most) / 2 : Math.min(Math.max(0, least), most),
  );
}

function report(task: Task, { status, value, point, basis }: Outcome): Solution {
  return {
    status,
    value: status === "unbounded" ? -Infinity : value,
    point,
    basis: { objectives: positions(basis, "objectives"), constraints: positions(basis, "constraints") },
    iterations: task.budget.used,
  };
}

function positions(terms: readonly Term[], list: string): number[] {
  const found: number[] = [];
  for (const { list: own, index } of terms) {
    if (own !== list || found.includes(index)) continue;
    // A basis is short, and `sort` takes longer to begin than this takes to finish.
    let at = found.length;
    for (; at > 0 && found[at - 1] > index; at--) found[at] = found[at - 1];
    found[at] = index;
  }
  return found;
}
