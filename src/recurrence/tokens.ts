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

const PATTERNS = {
  skip: /[^\S\r\n]+|(?:#|\/\/).*/,
  newline: /\r\n|\r|\n/,
  number: /\d+(?:\.\d+)?|\.\d+/,
  // A condition runs to the end of its line, to a closing bracket, or to a comma that is followed by a call.
  condition: /(?:if|for|when|otherwise)\b(?:[^\r\n;#}(),]|\([^\r\n()]*\)|,(?![^,\r\n]*[([]))*/,
  name: /\p{L}[\p{L}\p{N}_']*/u,
  symbol: /<=|:=|\*\*|[-−–+*·⋅×/^=≤⩽,;.:()[\]{}]/,
};
const GROUPS = Object.keys(PATTERNS);
const TOKEN = new RegExp(
  Object.values(PATTERNS)
    .map(({ source }) => `(${source})`)
    .join("|"),
  "uy",
);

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
      const character = String.fromCodePoint(source.codePointAt(start)!);
      throw syntaxError(source, start, `unexpected ${JSON.stringify(character)}.`);
    }
    const text = match[0];
    const group = GROUPS[match.indexOf(text, 1) - 1];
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
