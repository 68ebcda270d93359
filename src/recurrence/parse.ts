import { InputError } from "../core/errors.js";
import type { Recurrence, Term } from "./recurrence.js";
import { parseSyntax, type Expression, type Statement } from "./syntax.js";
import { syntaxError, type Span } from "./tokens.js";

type Call = Extract<Expression, { kind: "call" }>;

/** Functions that keep a polynomial bounded by a polynomial. */
const TAME_FUNCTIONS = new Set(["O", "Θ", "Theta", "poly", "log", "lg", "ln", "sqrt"]);
/** A sum of maxima multiplies out, so a short text could otherwise fill the memory. */
const MOST_EXPANDED_CASES = 100_000;

/**
 * Reads a recurrence as people type it. The text is parsed, never run.
 *
 * @example
 * parseRecurrence("T(n,k) = max(2T(n-2,k-1), T(n-1,k) + T(n-4,k-1))").cases.length; // 2
 */
export function parseRecurrence(text: string): Recurrence {
  if (typeof text !== "string")
    throw new InputError("bad-recurrence", "A recurrence must be given as a string.");
  const { statements, conditions } = parseSyntax(text);
  const rules = statements.filter(({ right }) => firstCall(right));
  if (rules.length === 0) {
    const offset = statements[0]?.right.start ?? 0;
    throw syntaxError(text, offset, "expected a recurrence, such as T(n) = T(n-1) + T(n-2).");
  }
  const reader = new CaseReader(text, rules[0]);
  const cases = statements.flatMap((statement) => reader.read(statement));
  const ignored = [...reader.ignored, ...conditions].sort((a, b) => a.start - b.start);
  return {
    name: reader.name,
    variables: reader.variables,
    cases,
    ignored: [...new Set(ignored.map(({ start, end }) => text.slice(start, end).trim()))],
  };
}

/** Gives statements their meaning as cases of one recurrence. */
class CaseReader {
  readonly name: string;
  readonly variables: string[];
  readonly ignored: Span[] = [];

  /** The first rule names the function and its variables, on its left side or else in its first call. */
  constructor(
    private readonly text: string,
    { left, right }: Statement,
  ) {
    const head = left ?? firstCall(right)!;
    if (head.kind !== "call") this.fail(head, "expected a left side such as T(n).");
    this.name = head.name;
    this.variables = head.operands.map(
      (operand) => firstName(operand) ?? this.fail(operand, "expected a variable, such as n."),
    );
    const repeat = this.variables.findIndex((variable, i) => this.variables.indexOf(variable) < i);
    if (repeat >= 0)
      this.fail(head.operands[repeat], `the variable ${this.variables[repeat]} appears twice.`);
  }

  read(statement: Statement): Term[][] {
    const { left, right } = statement;
    if (left && (left.kind !== "call" || left.name !== this.name)) this.fail(left, `expected ${this.head}.`);
    if (left && !firstCall(right)) {
      this.ignoreWork(right, statement);
      return [];
    }
    // T(n+2) = T(n+1) + T(n) is a recurrence too.
    const origin = left && this.decreaseOf(left);
    // In max(1, 2T(n-1)), the first part is a base case.
    const cases = this.casesOf(right).filter((terms) => terms.length > 0);
    return cases.map((terms) =>
      terms.map(({ count, decrease }) => {
        if (!(count >= 1 && count < Infinity)) {
          this.fail(right, `a coefficient counts calls, so it must be finite and at least 1, not ${count}.`);
        }
        return { count, decrease: decrease.map((value, i) => value - (origin?.[i] ?? 0)) };
      }),
    );
  }

  private get head(): string {
    return `${this.name}(${this.variables})`;
  }

  /** The expression as a maximum of sums of terms. */
  private casesOf(node: Expression): Term[][] {
    if (!firstCall(node)) {
      this.ignoreWork(node, node);
      return [[]];
    }
    switch (node.kind) {
      case "call":
        return [[{ count: 1, decrease: this.decreaseOf(node) }]];
      case "max":
        return node.operands.flatMap((operand) => this.casesOf(operand));
      case "sum":
        return node.operands.reduce<Term[][]>((cases, operand) => this.add(cases, operand), [[]]);
      case "product":
        return this.multiply(node.operands);
      case "negation":
        return this.fail(node, "calls can only be added, not subtracted.");
      default:
        return this.fail(node, "a call can only be multiplied by a number.");
    }
  }

  private add(cases: Term[][], node: Expression): Term[][] {
    const others = this.casesOf(node);
    if (cases.length * others.length > MOST_EXPANDED_CASES) {
      this.fail(node, `these maxima multiply out to more than ${MOST_EXPANDED_CASES} cases.`);
    }
    const sums: Term[][] = [];
    for (const terms of cases) for (const more of others) sums.push([...terms, ...more]);
    return sums;
  }

  private multiply(factors: Expression[]): Term[][] {
    const calls = factors.find(firstCall)!;
    let scale = 1;
    for (const factor of factors.filter((factor) => factor !== calls)) {
      const value = constantOf(factor);
      if (Number.isNaN(value)) this.fail(factor, "a call can only be multiplied by a number.");
      if (value < 0) this.fail(factor, "calls can only be added, not subtracted.");
      scale *= value;
    }
    return this.casesOf(calls).map((terms) => terms.map((term) => ({ ...term, count: term.count * scale })));
  }

  private decreaseOf(call: Call): number[] {
    if (call.name !== this.name) this.fail(call, `unknown function "${call.name}"; expected ${this.name}.`);
    if (call.operands.length !== this.variables.length) {
      this.fail(call, `expected as many arguments as in ${this.head}, but found ${call.operands.length}.`);
    }
    return call.operands.map((operand, i) => {
      const variable = this.variables[i];
      const shift = shiftOf(operand, variable);
      if (!Number.isFinite(shift)) {
        this.fail(
          operand,
          `expected ${variable} plus or minus a number, but found "${this.quote(operand)}".`,
        );
      }
      return 0 - shift;
    });
  }

  /** Polynomial work changes the solution by a polynomial factor at most. Other work might outgrow it. */
  private ignoreWork(work: Expression, span: Span): void {
    if (!isPolynomial(work, this.variables)) {
      this.fail(work, `"${this.quote(work)}" is neither a call of ${this.head} nor polynomial work.`);
    }
    this.ignored.push(span);
  }

  private quote({ start, end }: Span): string {
    return this.text.slice(start, Math.min(end, start + 60));
  }

  private fail({ start }: Span, message: string): never {
    throw syntaxError(this.text, start, message);
  }
}

/** The first call in `node` of anything but a tame function. */
function firstCall(node: Expression): Call | undefined {
  if (node.kind === "call" && !TAME_FUNCTIONS.has(node.name)) return node;
  return firstAmongOperands(node, firstCall);
}

function firstName(node: Expression): string | undefined {
  if (node.kind === "name") return node.name;
  return firstAmongOperands(node, firstName);
}

function firstAmongOperands<Found>(
  node: Expression,
  find: (node: Expression) => Found | undefined,
): Found | undefined {
  if (node.kind === "number" || node.kind === "name") return undefined;
  for (const operand of node.operands) {
    const found = find(operand);
    if (found) return found;
  }
  return undefined;
}

/** The value of an expression of numbers alone, else NaN. */
function constantOf(node: Expression): number {
  if (node.kind === "number") return node.value;
  if (node.kind === "name" || node.kind === "call") return NaN;
  const values = node.operands.map(constantOf);
  switch (node.kind) {
    case "sum":
      return values.reduce((a, b) => a + b);
    case "product":
      return values.reduce((a, b) => a * b);
    case "max":
      return values.reduce((a, b) => Math.max(a, b));
    case "power":
      return values[0] ** values[1];
    case "negation":
      return -values[0];
    case "inverse":
      return 1 / values[0];
  }
}

/** The number c if `node` is `variable` + c, else NaN. */
function shiftOf(node: Expression, variable: string): number {
  if (node.kind === "name") return node.name === variable ? 0 : NaN;
  if (node.kind !== "sum") return NaN;
  const shifted = node.operands.find(firstName);
  if (!shifted) return NaN;
  return node.operands.reduce(
    (sum, operand) => sum + (operand === shifted ? shiftOf(operand, variable) : constantOf(operand)),
    0,
  );
}

/** Whether `node` is bounded by a polynomial in `variables`. A lone letter, as in "+ c", is a constant. */
function isPolynomial(node: Expression, variables: readonly string[]): boolean {
  if (node.kind === "number") return true;
  if (node.kind === "name") {
    return variables.includes(node.name) || TAME_FUNCTIONS.has(node.name) || /^[a-zC]$/.test(node.name);
  }
  if (node.kind === "power" && Number.isNaN(constantOf(node.operands[1]))) return false;
  return node.operands.every((operand) => isPolynomial(operand, variables));
}
