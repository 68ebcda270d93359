import { InputError } from "../core/errors.js";

/** A stretch of the source text, as offsets. */
export interface Span {
  start: number;
  end: number;
}

/** `kind` is "number", "name", "condition", "newline", "end", or a symbol in its plain spelling. */
export interface Token extends Span {
  kind: string;
  text: string;
}

const TOKEN =
  /(?<skip>[^\S\r\n]+|(?:#|\/\/).*)|(?<newline>\r\n|\r|\n)|(?<number>\d+(?:\.\d+)?|\.\d+)|(?<condition>(?:if|for|when|otherwise)\b[^\r\n;#}]*)|(?<name>\p{L}[\p{L}\p{N}_']*)|(?<symbol><=|:=|\*\*|[-−–+*·⋅×/^=≤⩽,;.:()[\]{}])/uy;

const PLAIN_SPELLINGS: Record<string, string> = {
  "−": "-",
  "–": "-",
  "·": "*",
  "⋅": "*",
  "×": "*",
  "**": "^",
  "<=": "=",
  "≤": "=",
  "⩽": "=",
  ":=": "=",
};

// A line break next to one of these continues the line.
const NEEDS_MORE = new Set(["newline", "+", "-", "*", "/", "^", "=", "(", "[", "{"]);
const CONTINUES = new Set(["+", "*", ",", ")", "]", "}"]);

/** Splits `source` into tokens, without spaces, comments, or line breaks that fall inside a case. */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  for (let start = 0; start < source.length;) {
    TOKEN.lastIndex = start;
    const match = TOKEN.exec(source);
    if (!match) {
      throw syntaxError(source, start, `unexpected "${String.fromCodePoint(source.codePointAt(start)!)}".`);
    }
    const text = match[0];
    const group = Object.keys(match.groups!).find((name) => match.groups![name] !== undefined)!;
    const kind = group === "symbol" ? (PLAIN_SPELLINGS[text] ?? text) : group;
    const previous = tokens.at(-1)?.kind ?? "newline";
    if (previous === "newline" && CONTINUES.has(kind)) tokens.pop();
    if (kind !== "skip" && !(kind === "newline" && NEEDS_MORE.has(previous))) {
      tokens.push({ kind, text, start, end: start + text.length });
    }
    start += text.length;
  }
  if (tokens.at(-1)?.kind === "newline") tokens.pop();
  const end = tokens.at(-1)?.end ?? 0;
  return [...tokens, { kind: "end", text: "", start: end, end }];
}

/** An error at `offset` in `source`. Lines and columns count from one. */
export function syntaxError(source: string, offset: number, message: string): InputError {
  const lines = source.slice(0, offset).split(/\r\n|\r|\n/);
  const line = lines.length;
  const column = [...lines[line - 1].replace(/^\ufeff/, "")].length + 1;
  return new InputError("bad-recurrence", `Line ${line}, column ${column}: ${message}`, { line, column });
}
