import { checkInteger, checkList, checkObject } from "../core/check.js";
import { axisVector, dot, norm, scale } from "../core/numeric/linear-algebra.js";
import { minimize, type MinimizeOptions, type QuasiconvexFunction, type Solution } from "../qcp/index.js";

import { Chart } from "./chart.js";
import { checkModel, checkModelPoint, modelNear, type Model } from "./models.js";

/** Like a `Program`, but its functions take points of `model`, and their level sets are hyperbolically convex. */
export interface HyperbolicProgram {
  /** Of the space, so one less than the number of hyperboloid coordinates. */
  dimension: number;
  /** Default `"poincare"`. Gradients are with respect to the model's own coordinates. */
  model?: Model;
  objectives: readonly QuasiconvexFunction[];
  /** Functions that must be at most zero. */
  constraints?: readonly QuasiconvexFunction[];
}

/** As for `minimize`, with `start` a point of the program's model. */
export type HyperbolicOptions = Pick<
  MinimizeOptions,
  "start" | "tolerance" | "method" | "maxIterations" | "seed"
>;

/** The hyperbolic radius of the part of a chart that is searched, and of the part in which it is most accurate. */
const REACH = 4;
const CORE = 1;

const withinReach: QuasiconvexFunction = {
  value: (klein) => dot(klein, klein) - Math.tanh(REACH) ** 2,
  gradient: (klein) => scale(klein, 2),
};

/**
 * Solves a hyperbolic quasiconvex program in the Klein model (section 2.3 of the survey). That model crowds
 * distant points together, so it is centred afresh on each point found, until the optimum is near its middle.
 * If the best points run off to the ideal boundary, the status is `"not-attained"` or `"unbounded"`.
 */
export function minimizeHyperbolic(program: HyperbolicProgram, options: HyperbolicOptions = {}): Solution {
  const dimension = checkInteger(checkObject(program, "The program").dimension, "dimension", 1);
  const name = checkModel(program.model);
  const { objectives, constraints = [] } = program;
  checkList(objectives, "objectives");
  checkList(constraints, "constraints");
  const { start, maxIterations, tolerance, method, seed } = checkObject(
    options,
    "options",
  ) as HyperbolicOptions;
  const first = start && checkModelPoint(start, "start", name, dimension + (name === "hyperboloid" ? 1 : 0));
  const model = modelNear(name, first);
  let center = first ? model.lift(first) : axisVector(dimension + 1, dimension);

  let iterations = 0;
  const values: number[] = [];
  for (;;) {
    const chart = new Chart(center, model);
    const found = minimize(
      {
        dimension,
        objectives: objectives.map((source, i) => chart.pullBack(source, "objectives", i)),
        constraints: [
          ...constraints.map((source, i) => chart.pullBack(source, "constraints", i)),
          withinReach,
        ],
      },
      {
        scale: 0.5,
        ties: "any",
        tolerance,
        method,
        seed,
        maxIterations: maxIterations && maxIterations - iterations,
      },
    );
    iterations += found.iterations;
    values.push(found.value);
    const { lifted, point } = chart.locate(found.point);
    const basis = {
      ...found.basis,
      constraints: found.basis.constraints.filter((i) => i < constraints.length),
    };
    const solution = { ...found, point, basis, iterations };

    const moved = Math.atanh(norm(found.point));
    if (found.status === "out-of-iterations" || found.status === "unbounded") return solution;
    const outward =
      Math.acosh(lifted[dimension]) + REACH > model.horizon && lifted[dimension] > center[dimension];
    const stuck = found.status === "optimal" && found.value >= values.at(-2)!;
    if (moved < CORE || stuck || (outward && moved < REACH - CORE)) {
      return found.status === "optimal" && fadesOut(values)
        ? { ...solution, status: "not-attained" }
        : solution;
    }
    if (outward || values.length > 4 * model.horizon) return atInfinity(solution, values);
    center = lifted;
  }
}

/** The verdict on a search that reached the horizon, from its values after equal strides. */
function atInfinity(solution: Solution, values: number[]): Solution {
  if (solution.status === "infeasible") return solution;
  const [first, second, third] = values.slice(-3);
  const steady = second - third >= 0.9 * (first - second);
  return steady
    ? { ...solution, status: "unbounded", value: -Infinity }
    : { ...solution, status: "not-attained" };
}

/** Whether the gains of several strides shrank away into rounding, as they do toward a limit at infinity. */
function fadesOut(values: number[]): boolean {
  const gains = values.slice(1).map((value, i) => values[i] - value);
  const fading = gains.filter((gain, i) => gain > 1e-13 * Math.abs(values[i]) && gain < gains[i - 1] / 100);
  return fading.length >= 2 && gains.at(-1)! <= 1e-13 * Math.abs(values.at(-1)!);
}
