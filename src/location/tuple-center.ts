import { checkObject } from "../core/check.js";
import { type ImplicitOptions, solveImplicit, type Tuple, tupleProgram } from "../implicit/index.js";
import type { QuasiconvexFunction } from "../qcp/index.js";
import { minimizeWellPosed } from "../qcp/minimize.js";

/** The implicit solver's settings. */
export type CenterOptions = Pick<ImplicitOptions, "strategy" | "seed">;

/** A function of the centre, with its gradient. */
export type Cost = Extract<QuasiconvexFunction, { value: unknown }>;

/** Minimise, over centres, the largest of a positive cost of each `k` of `n` sites. Lengths are near 1. */
export interface TupleCosts {
  n: number;
  k: number;
  start: number[];
  cost(tuple: Tuple): Cost;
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
  const known = new WeakMap<Tuple, Cost>();

  function costOf(tuple: Tuple): Cost {
    if (!known.has(tuple)) known.set(tuple, costs.cost(tuple));
    return known.get(tuple)!;
  }

  function solve(tuples: readonly Tuple[], previous: Center = { point: start, value: 0, basis: [] }): Center {
    if (tuples.length === 0) return previous;
    // A cost may take long to evaluate, so old tuples that are not in the basis come back only when they are violated.
    const working = new Set([...previous.basis, ...tuples.slice(-start.length - 1)]);
    for (let center = previous; ;) {
      center = solveListed([...working], center.point, previous.value);
      const violated = tuples.filter((tuple) => !working.has(tuple) && violates(center, tuple));
      if (violated.length === 0) return center;
      for (const tuple of violated) working.add(tuple);
    }
  }

  function solveListed(tuples: Tuple[], from: number[], before: number): Center {
    const program = { dimension: start.length, objectives: tuples.map(costOf) };
    const { point, value, basis } = minimizeWellPosed(program, { start: from });
    // Tuples go only when the value has clearly risen, so neither ties nor rounding can bring a basis back.
    const risen = value > before * (1 + 1e4 * TOLERANCE);
    return { point, value, basis: risen ? basis.objectives.map((i) => tuples[i]) : tuples };
  }

  function violates({ point, value }: Center, tuple: Tuple): boolean {
    return costOf(tuple).value(point) > value * (1 + TOLERANCE);
  }

  function decide(items: Tuple, center: Center): Tuple[] {
    const tuple = costs.costliest(items, center.point, center.value);
    return tuple && violates(center, tuple) ? [tuple] : [];
  }

  checkObject(options, "options");
  return solveImplicit(tupleProgram({ n, k, solve, decide }), options).solution;
}
