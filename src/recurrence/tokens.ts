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

/** LaTeX that only lays a formula out: delimiters, alignment, spaces, the sizes of brackets, and type styles. */
const LAYOUT =
  /[$&~]|\\[,;:! ()[\]]|\\(?:left|right)\.|\\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle|nonumber)(?![a-zA-Z])|\\(?:begin|end)\{(?:align|aligned|equation|eqnarray|gather)\*?\}/;
const TEXT = /\\(?:text|textrm|mbox|mathrm|mathcal|operatorname)\s*\{\s*/.source;
const CONDITION = /(?:if|for|when|otherwise)\b/.source;
// A condition runs to the end of its line, to a closing bracket, or to a comma that is followed by a call.
const REST_OF_CONDITION = /(?:[^\r\n;#}(),\\]|\\(?!\\|end|right|\})|\([^\r\n()]*\)|,(?![^,\r\n]*[([]))*/
  .source;

const PATTERNS = {
  skip: new RegExp(String.raw`[^\S\r\n]+|(?:#|\/\/).*|${LAYOUT.source}`),
  newline: /\r\n|\r|\n|\\\\/,
  number: /\d+(?:\.\d+)?|\.\d+/,
  condition: new RegExp(String.raw`(?:${TEXT}${CONDITION}[^{}]*\}|${CONDITION})${REST_OF_CONDITION}`),
  symbol:
    /<=|:=|\*\*|[-−–+*·⋅×/^=≤⩽≦,;.:()[\]{}]|\\[{}]|\\(?:begin|end)\{cases\}|\\(?:le|leq|leqslant|leqq|coloneqq|cdot|times|ast|lbrace|rbrace)(?![a-zA-Z])/,
  name: new RegExp(
    String.raw`${TEXT}\p{L}+\s*\}|\\(?:max|log|lg|ln|Theta)(?![a-zA-Z])|\p{L}(?:_\{\w+\}|[\p{L}\p{N}_'])*`,
    "u",
  ),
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
  "≦": "=",
  "\\le": "=",
  "\\leq": "=",
  "\\leqq": "=",
  "\\leqslant": "=",
  "\\coloneqq": "=",
  "\\cdot": "*",
  "\\times": "*",
  "\\ast": "*",
  "\\{": "{",
  "\\}": "}",
  "\\lbrace": "{",
  "\\rbrace": "}",
  "\\begin{cases}": "{",
  "\\end{cases}": "}",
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
      const [found] = /^(?:\\[a-zA-Z]+|.)/su.exec(source.slice(start))!;
      throw syntaxError(source, start, `unexpected "${found}".`);
    }
    const text = match[0];
    const group = GROUPS[match.indexOf(text, 1) - 1];
    const kind = group === "symbol" ? (PLAIN_SPELLINGS[text] ?? text) : group;
    const previous = tokens.at(-1)?.kind ?? "newline";
    if (previous === "newline" && CONTINUES.has(kind)) tokens.pop();
    if (kind !== "skip" && !(kind === "newline" && NEEDS_MORE.has(previous))) {
      tokens.push({ kind, text: kind === "name" ? plainName(text) : text, start, end: start + text.length });
    }
    start += text.length;
  }
  if (tokens.at(-1)?.kind === "newline") tokens.pop();
  const end = tokens.at(-1)?.end ?? 0;
  return [...tokens, { kind: "end", text: "", start: end, end }];
}

/** A name without its LaTeX: `\max`, `\mathrm{max}` and `max` are one, as are `n_{1}` and `n_1`. */
function plainName(text: string): string {
  return text.length === 1 ? text : text.replace(/^\\\w+\s*\{|[\\{}\s]/g, "");
}

/** An error at `offset` in `source`. Lines and columns count from one. */
export function syntaxError(source: string, offset: number, message: string): InputError {
  const lines = source.slice(0, offset).split(/\r\n|\r|\n/);
  const line = lines.length;
  const column = [...lines[line - 1].replace(/^\ufeff/, "")].length + 1;
  return new InputError("bad-recurrence", `Line ${line}, column ${column}: ${message}`, { line, column });
}
