import { checkObject } from "../core/check.js";
import { type ImplicitOptions, solveImplicit, type Tuple, tupleProgram } from "../implicit/index.js";
import { minimize, type QuasiconvexFunction } from "../qcp/index.js";
import { expectOptimal } from "../qcp/optimum.js";

/** The implicit solver's settings. */
export type CenterOptions = Pick<ImplicitOptions, "strategy" | "seed">;

/** Minimise, over centres, the largest of a positive cost of each `k` of `n` sites. Lengths are near 1. */
export interface TupleCosts {
  n: number;
  k: number;
  start: number[];
  cost(tuple: Tuple): Extract<QuasiconvexFunction, { value: unknown }>;
  /** The costliest tuple of these items at `x`. It may be left out if its cost is not above `floor`. */
  costliest(items: Tuple, x: number[], floor: number): Tuple | undefined;
}

/** The best centre for some tuples. */
export interface Center {
  point: number[];
  value: number;
  basis: readonly Tuple[];
}

/** A cost within this part of the value does not violate it. */
const TOLERANCE = 1e-13;

/** Finds the centre by the implicit solver, which lists only the few tuples that some candidate makes costliest. */
export function findCenter(costs: TupleCosts, options: CenterOptions): Center {
  const { n, k, start } = costs;

  function solve(tuples: readonly Tuple[], previous: Center = { point: start, value: 0, basis: [] }): Center {
    if (tuples.length === 0) return previous;
    const program = { dimension: start.length, objectives: tuples.map(costs.cost) };
    const { point, value, basis } = expectOptimal(minimize(program, { start: previous.point, ties: "any" }));
    // Tuples go only when the value has clearly risen, so neither ties nor rounding can bring a basis back.
    const risen = value > previous.value * (1 + 1e4 * TOLERANCE);
    return { point, value, basis: risen ? basis.objectives.map((i) => tuples[i]) : [...tuples] };
  }

  function decide(items: Tuple, { point, value }: Center): Tuple[] {
    const ceiling = value * (1 + TOLERANCE);
    const tuple = costs.costliest(items, point, ceiling);
    return tuple && costs.cost(tuple).value(point) > ceiling ? [tuple] : [];
  }

  checkObject(options, "options");
  return solveImplicit(tupleProgram({ n, k, solve, decide }), options).solution;
}
