// Makes an implicit program from a problem with one constraint for each k-tuple of its items.
import { checkFunction, checkInteger, checkObject } from "../core/check.js";
import type { ImplicitProgram, Optimum } from "./program.js";

/** Positions of items, in ascending order. */
export type Tuple = readonly number[];

/** A program with one constraint for each way to choose `k` of `n` items. */
export interface TupleProblem<Solution> {
  n: number;
  k: number;
  /** Solves the constraints of some tuples, perhaps none. `previous` is a warm start. */
  solve(tuples: readonly Tuple[], previous?: Solution): Solution;
  /** Some tuples of these `items` that the solution violates; none only if it satisfies them all. */
  decide(items: Tuple, solution: Solution): readonly Tuple[];
}

/** The most parts in a partition, or tuples in a list, unless `k + 1` is more. */
const FEW = 32;

/**
 * The implicit program of section 3.2 of the survey. A part is a set of items, and stands for all their tuples.
 * It is split into more than `k` groups, and since a tuple meets at most `k` of them, the unions of `k` groups cover it.
 */
export function tupleProgram<Solution extends Optimum<Tuple>>(
  problem: TupleProblem<Solution>,
): ImplicitProgram<Tuple, Tuple, Solution> {
  const n = checkInteger(checkObject(problem, "The problem").n, "n", 1);
  const k = checkInteger(problem.k, "k", 1, n);
  checkFunction(problem.solve, "solve");
  checkFunction(problem.decide, "decide");
  const groups = groupCount(k);
  return {
    roots: [Array.from({ length: n }, (_, i) => i)],
    solve: (tuples, previous) => problem.solve(tuples, previous),
    decide: (items, solution) => problem.decide(items, solution),
    list: (items) => (items.length <= groups ? choices(items, k) : undefined),
    partition: (items) =>
      choices(split(items, Math.min(groups, items.length)), k).map((chosen) => chosen.flat()),
  };
}

/** More groups make smaller parts, but more of them. */
function groupCount(k: number): number {
  let groups = k + 1;
  for (let ways = groups; (ways *= (groups + 1) / (groups + 1 - k)) <= FEW;) groups++;
  return groups;
}

function split(items: Tuple, count: number): Tuple[] {
  const start = (i: number): number => Math.floor((i * items.length) / count);
  return Array.from({ length: count }, (_, i) => items.slice(start(i), start(i + 1)));
}

/** Every way to choose `k` of at least as many items, in their order. */
function choices<Item>(items: readonly Item[], k: number): Item[][] {
  const found: Item[][] = [];
  const positions = Array.from({ length: k }, (_, i) => i);
  for (;;) {
    found.push(positions.map((position) => items[position]));
    const last = positions.findLastIndex((position, i) => position < items.length - k + i);
    if (last < 0) return found;
    positions[last]++;
    for (let i = last + 1; i < k; i++) positions[i] = positions[i - 1] + 1;
  }
}
