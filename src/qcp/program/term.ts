import {
  checkFunction,
  checkHalfspace,
  checkObject,
  describeValue,
  isList,
  isPoint,
} from "../../core/check.js";
import { InputError } from "../../core/errors.js";
import { addScaled, dot, maxNorm, scale, zeros, type Vector } from "../../core/numeric/linear-algebra.js";
import type { Constraint, QuasiconvexFunction } from "./program.js";

/** An objective or a constraint, in the one form that the solvers use. */
export interface Term {
  /** The list of the program that it came from, and its position there. */
  readonly list: string;
  readonly index: number;
  readonly linear: boolean;
  /** The size of any constant that was subtracted, whose rounding error the value carries. */
  readonly offset: number;
  /** May be NaN, which matters only at points that the solver relies on: see `valueOf`. */
  evaluate(x: readonly number[]): number;
  /** A finite gradient or outward normal, or `null` if it has to be estimated. */
  gradient(x: readonly number[]): Vector | null;
}

/** The value of a term at a point where it has to be defined. */
export function valueOf(term: Term, x: readonly number[]): number {
  const value = term.evaluate(x);
  if (typeof value === "number" && !Number.isNaN(value)) return value;
  throw badResult(`${term.list}[${term.index}]`, describeValue(value), x);
}

function badResult(source: string, result: string, x: readonly number[]): InputError {
  return new InputError("bad-function-result", `${source} returned ${result} at (${x.join(", ")}).`);
}

/** The term `a . x - b`. */
export class LinearTerm implements Term {
  readonly linear = true;
  readonly offset = 0;

  constructor(
    readonly list: string,
    readonly index: number,
    private readonly a: Vector,
    private readonly b: number,
  ) {}

  evaluate(x: readonly number[]): number {
    return dot(this.a, x) - this.b;
  }

  gradient(): Vector {
    return this.a;
  }
}

/** A caller's function, whose gradients are checked as they arrive. */
class FunctionTerm implements Term {
  readonly linear = false;
  readonly offset = 0;

  constructor(
    readonly list: string,
    readonly index: number,
    private readonly source: Extract<QuasiconvexFunction, { value: unknown }>,
  ) {}

  evaluate(x: readonly number[]): number {
    return this.source.value(x);
  }

  gradient(x: readonly number[]): Vector | null {
    if (!this.source.gradient) return null;
    const gradient = this.source.gradient(x);
    if (gradient?.length !== x.length) {
      const found = isList(gradient) ? `a vector of dimension ${gradient.length}` : describeValue(gradient);
      throw badResult(this.gradientName(), found, x);
    }
    // The copy lets the caller reuse one array.
    const copy = new Array<number>(x.length);
    let finite = true;
    for (let k = 0; k < copy.length; k++) {
      const entry = (copy[k] = 1 * gradient[k]);
      if (!Number.isFinite(entry)) finite = false;
    }
    return finite ? copy : this.singularGradient(x, copy);
  }

  /** A formula such as (x - p) / |x - p| fails at a lone point, where the gradient next to it will serve. */
  private singularGradient(x: readonly number[], gradient: number[]): Vector {
    if (!gradient.some(Number.isNaN)) return gradient.map((g) => (Number.isFinite(g) ? 0 : Math.sign(g)));
    const offset = x.map((_, k) => (4 * Number.EPSILON * (maxNorm(x) || 1)) / Math.sqrt(k + 1));
    for (const side of [1, -1]) {
      const nearby = scale(this.source.gradient!(addScaled(x, side, offset)), 1);
      if (Number.isFinite(maxNorm(nearby))) return nearby;
    }
    throw badResult(this.gradientName(), "NaN", x);
  }

  private gradientName(): string {
    return `The gradient of ${this.list}[${this.index}]`;
  }
}

/** Checks a caller's function. */
export function functionTerm(source: QuasiconvexFunction, list: string, index: number): Term {
  if (typeof source === "function") return new FunctionTerm(list, index, { value: source });
  if (typeof source?.value !== "function" || !["function", "undefined"].includes(typeof source.gradient)) {
    const name = `${list}[${index}]`;
    if (typeof source !== "object" || source === null) checkFunction(source, name);
    checkFunction(checkObject(source, name).value, `${name}.value`);
    checkFunction(source.gradient, `${name}.gradient`);
  }
  return new FunctionTerm(list, index, source);
}

/** Checks a caller's constraint. */
export function constraintTerm(source: Constraint, list: string, index: number, dimension: number): Term {
  if (typeof source !== "object" || source === null || "value" in source)
    return functionTerm(source, list, index);
  const sound = isPoint(source.a, dimension) && Number.isFinite(source.b);
  const { a, b } = sound ? source : checkHalfspace(source, `${list}[${index}]`, dimension);
  return new LinearTerm(list, index, a, b);
}

/** The term `factor * term - shift(x)`, for a positive factor and a shift too nearly constant to have a slope. */
export function adjusted(term: Term, factor: number, shift: (x: readonly number[]) => number): Term {
  return {
    list: term.list,
    index: term.index,
    linear: term.linear,
    offset: term.offset,
    evaluate: (x) => factor * term.evaluate(x) - shift(x),
    gradient(x) {
      const gradient = term.gradient(x);
      return gradient && factor !== 1 ? scale(gradient, factor) : gradient;
    },
  };
}

/** The constraint that an objective is at most `level`. */
export function atMost(term: Term, level: number): Term {
  return { ...adjusted(term, 1, () => level), linear: false, offset: Math.abs(level) };
}

/** The term, with the value `Infinity` and no normal wherever it has no value. */
export function extended(term: Term): Term {
  if (term.linear) return term;
  function evaluate(x: readonly number[]): number {
    const value = term.evaluate(x);
    return Number.isNaN(value) ? Infinity : value;
  }
  const { list, index, linear, offset } = term;
  return {
    list,
    index,
    linear,
    offset,
    evaluate,
    gradient: (x) => (evaluate(x) < Infinity ? term.gradient(x) : null),
  };
}

/** The value of its coordinate at which one of a program's `bounds` is tight. */
export function boundOf(bound: Term, dimension: number): number {
  const origin = zeros(dimension);
  return 0 - bound.evaluate(origin) / bound.gradient(origin)![bound.index];
}
