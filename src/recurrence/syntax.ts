import { syntaxError, tokenize, type Span, type Token } from "./tokens.js";

/** An expression as it was typed. A difference is a sum with a negation; a quotient, a product with an inverse. */
export type Expression = Span &
  (
    | { kind: "number"; value: number }
    | { kind: "name"; name: string }
    | { kind: "call"; name: string; operands: Expression[] }
    | { kind: "max" | "sum" | "product" | "power" | "negation" | "inverse"; operands: Expression[] }
  );

/** `left = right`, or a case on its own. */
export interface Statement extends Span {
  left: Expression | null;
  right: Expression;
}

/** The statements of a text, and the conditions in it, such as "for n > 1". */
export interface Syntax {
  statements: Statement[];
  conditions: Span[];
}

const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };
const SEPARATORS = ["newline", ",", ";"];
const DEEPEST_NESTING = 100;

/** Parses `source` by recursive descent. It knows nothing of what makes a recurrence. */
export function parseSyntax(source: string): Syntax {
  return new Parser(source).parse();
}

class Parser {
  private readonly tokens: Token[];
  private readonly conditions: Span[] = [];
  private position = 0;
  private depth = 0;

  constructor(private readonly source: string) {
    this.tokens = tokenize(source);
  }

  parse(): Syntax {
    const statements: Statement[] = [];
    while (!this.at("end")) {
      statements.push(this.statement());
      if (!this.at("end") && !this.skip(...SEPARATORS, ".", "condition")) this.fail(`"+" or a new case`);
    }
    return { statements, conditions: this.conditions };
  }

  private statement(): Statement {
    const first = this.sum();
    if (!this.take("=")) return { left: null, right: first, ...this.since(first) };
    let right = this.sum();
    // Base cases come in chains, as in T(0) = T(1) = 1.
    while (right.kind === "call" && right.operands.every(({ kind }) => kind === "number") && this.take("=")) {
      right = this.sum();
    }
    return { left: first, right, ...this.since(first) };
  }

  private sum(): Expression {
    const operands = [this.product()];
    while (this.at("+", "-")) {
      this.take("+");
      operands.push(this.product());
    }
    return operands.length === 1 ? operands[0] : { kind: "sum", operands, ...this.since(operands[0]) };
  }

  /** Factors may simply stand side by side, as in 2T(n-1), but nothing follows a call in that way. */
  private product(): Expression {
    const operands = [this.factor()];
    for (;;) {
      const operator = this.next;
      if (this.take("/")) {
        operands.push({ kind: "inverse", operands: [this.factor()], ...this.since(operator) });
      } else if (this.take("*") || (this.at("name", "(") && operands.at(-1)!.kind !== "call")) {
        operands.push(this.factor());
      } else break;
    }
    return operands.length === 1 ? operands[0] : { kind: "product", operands, ...this.since(operands[0]) };
  }

  private factor(): Expression {
    const first = this.next;
    if (++this.depth > DEEPEST_NESTING)
      throw syntaxError(this.source, first.start, "this is nested too deeply.");
    let factor: Expression;
    if (this.take("-")) {
      factor = { kind: "negation", operands: [this.factor()], ...this.since(first) };
    } else {
      factor = this.atom();
      if (this.take("^")) factor = { kind: "power", operands: [factor, this.factor()], ...this.since(first) };
    }
    this.depth--;
    return factor;
  }

  private atom(): Expression {
    const token = this.next;
    if (this.take("number")) return { kind: "number", value: Number(token.text), ...this.since(token) };
    if (this.at("(", "[", "{")) {
      const closer = this.open();
      const inner = this.sum();
      if (!this.take(closer)) this.fail(`"${closer}"`);
      return { ...inner, ...this.since(token) };
    }
    if (!this.take("name")) this.fail("a number or a name");
    if (token.text.toLowerCase() === "max") return this.maximum(token);
    if (!this.at("(", "[")) return { kind: "name", name: token.text, ...this.since(token) };
    const closer = this.open();
    const operands = [this.sum()];
    while (this.take(",")) {
      this.skip("newline");
      operands.push(this.sum());
    }
    if (!this.take(closer)) this.fail(`"," or "${closer}"`);
    return { kind: "call", name: token.text, operands, ...this.since(token) };
  }

  /** After a bare `max` at the end of a line, the cases are the lines that follow. */
  private maximum(word: Token): Expression {
    this.take(":");
    const endsLine = this.take("newline");
    if (!this.at("(", "[", "{")) return endsLine ? this.sum() : this.fail(`"(" or "{"`);
    const closer = this.open();
    const operands: Expression[] = [];
    do {
      operands.push(this.sum());
      if (!this.skip(...SEPARATORS, "condition") && !this.at(closer)) this.fail(`"+", "," or "${closer}"`);
      if (this.at("end")) this.fail(`"${closer}"`);
    } while (!this.take(closer));
    return { kind: "max", operands, ...this.since(word) };
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  private at(...kinds: string[]): boolean {
    return kinds.includes(this.next.kind);
  }

  private take(kind: string): boolean {
    if (!this.at(kind)) return false;
    if (kind === "condition") this.conditions.push(this.next);
    this.position++;
    return true;
  }

  /** Takes a run of tokens of these kinds, and says whether there were any. */
  private skip(...kinds: string[]): boolean {
    const before = this.position;
    while (this.at(...kinds)) this.take(this.next.kind);
    return this.position > before;
  }

  /** Takes an opening bracket, and returns the one that closes it. */
  private open(): string {
    return CLOSERS[this.tokens[this.position++].kind];
  }

  /** From the start of `first` to the end of the last token taken. */
  private since(first: Span): Span {
    return { start: first.start, end: this.tokens[this.position - 1].end };
  }

  private fail(expected: string): never {
    const { kind, text, start } = this.next;
    const found = { end: "the end of the text", newline: "the end of the line" }[kind] ?? `"${text}"`;
    throw syntaxError(this.source, start, `expected ${expected}, but found ${found}.`);
  }
}
