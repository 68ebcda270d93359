import { checkFinite, checkList, checkObject, checkPoint, isList } from "../core/check.js";
import { InputError } from "../core/errors.js";
import { dot, maxNorm, vectorOf } from "../core/numeric/linear-algebra.js";
import { findExponents, isPlainStep } from "./exponents.js";
import { parseRecurrence } from "./parse.js";
import type { Recurrence, Term } from "./recurrence.js";

/** How fast a recurrence grows along a target. Cases are named by their zero-based positions. */
export interface Growth {
  /**
   * - `"optimal"`: some weights give the bound `lambda`.
   * - `"not-attained"`: weights come as near to `lambda` as one likes, but only by growing without limit.
   * - `"unbounded"`: no sequence of calls leads from the target to the origin, and `lambda` is 0.
   * - `"infeasible"`: the recursion can branch for ever, and `lambda` is `Infinity`.
   */
  status: "optimal" | "not-attained" | "unbounded" | "infeasible";
  /** T(N * target) grows as lambda^N, up to a polynomial factor. */
  lambda: number;
  /** T(x) is O(lambda^(weights . x)), and `weights . target` is 1. `null` unless optimal with lambda above 1. */
  weights: number[] | null;
  /** Whether no other weights are as good. */
  weightsUnique: boolean;
  /** The cases that hold with equality at every optimum; if infeasible, those that branch without progress. */
  criticalCases: number[];
  /** The critical cases that are a single call, made once, which does not lower `weights . x`. */
  zeroDecreaseCases: number[];
}

/**
 * The growth rate of a backtracking recurrence along `target`, which has one entry for each variable and is
 * [1] by default if there is only one.
 *
 * @example
 * solveRecurrence("T(n) = T(n-1) + T(n-2)").lambda; // 1.618...
 */
export function solveRecurrence(
  recurrence: string | Pick<Recurrence, "variables" | "cases">,
  options: { target?: ArrayLike<number> } = {},
): Growth {
  const { variables, cases } = checkRecurrence(recurrence);
  const target = checkTarget(checkObject(options, "options").target, variables);

  // Each variable is measured in its own largest step, so that the angles between decreases mean something.
  const calls = cases.flat();
  const units = variables.map((_, k) => maxNorm(calls.map(({ decrease }) => decrease[k])) || 1);
  const inUnits = (vector: number[]): number[] => vectorOf(vector.length, (k) => vector[k] / units[k]);
  const found = findExponents(
    cases.map((terms) => terms.map(({ count, decrease }) => ({ count, decrease: inUnits(decrease) }))),
    inUnits(target),
  );

  const blank = { weights: null, weightsUnique: false, criticalCases: [], zeroDecreaseCases: [] };
  if (found.status === "unbounded") return { status: found.status, lambda: 0, ...blank };
  if (found.status === "infeasible") {
    return { status: found.status, lambda: Infinity, ...blank, criticalCases: found.stuck };
  }
  const u = inUnits(found.u);
  const logLambda = found.polynomial ? 0 : dot(u, target);
  if (Math.exp(logLambda) === Infinity) {
    throw new InputError(
      "out-of-range",
      "The growth along this target is too large for a number. Shorten the target.",
    );
  }
  const hasWeights = found.status === "optimal" && !found.polynomial;
  return {
    status: found.status,
    lambda: Math.exp(logLambda),
    weights: hasWeights ? u.map((value) => value / logLambda + 0) : null,
    weightsUnique: hasWeights && found.unique,
    criticalCases: found.critical,
    zeroDecreaseCases: found.critical.filter((i) => isPlainStep(cases[i])),
  };
}

function checkRecurrence(recurrence: unknown): Pick<Recurrence, "variables" | "cases"> {
  if (typeof recurrence !== "object" || recurrence === null || isList(recurrence)) {
    return parseRecurrence(recurrence as string);
  }
  const fields = checkObject(recurrence, "The recurrence");
  const variables = checkList(fields.variables, "variables", 1).map(String);
  const cases = Array.from(checkList(fields.cases, "cases", 1), (terms, i) =>
    Array.from(checkList(terms, `cases[${i}]`, 1), (term, j) =>
      checkTerm(term, `cases[${i}][${j}]`, variables),
    ),
  );
  return { variables, cases };
}

function checkTerm(term: unknown, name: string, variables: string[]): Term {
  const fields = checkObject(term, name);
  const count = checkFinite(fields.count, `${name}.count`);
  if (count < 1) throw new InputError("out-of-range", `${name}.count must be at least 1, not ${count}.`);
  return { count, decrease: checkPoint(fields.decrease, `${name}.decrease`, variables.length) };
}

function checkTarget(value: unknown, variables: string[]): number[] {
  if (value === undefined && variables.length === 1) return [1];
  const target = value === undefined ? [] : checkPoint(value, "target");
  if (target.length !== variables.length) {
    const message = `The target must give one number for each variable (${variables.join(", ")})`;
    throw new InputError("bad-target", `${message}: the growth is that of T(N * target).`);
  }
  if (maxNorm(target) === 0) throw new InputError("bad-target", "The target must not be zero.");
  return target;
}
