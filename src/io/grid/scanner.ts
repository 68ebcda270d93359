import { InputError } from "../../core/errors.js";

/** Delimiters of aligned text: any run of spaces and tabs, or only runs wider than the space within a label. */
export const GAPS = " ";
export const WIDE_GAPS = "  ";

/** How a quoted cell writes the quotes within it: doubled, as is standard, or after a backslash, as R does. */
const Escape = { none: 0, doubled: 1, backslash: 2 } as const;
type Escape = (typeof Escape)[keyof typeof Escape];

const [TAB, LF, CR, SPACE, QUOTE, BACKSLASH] = [0x09, 0x0a, 0x0d, 0x20, 0x22, 0x5c];
const INCOMPLETE = -1;
const NOT_QUOTED = -2;
const MAX_RECORD_LENGTH = 1 << 24;

/**
 * Cuts delimited text into records, a piece of the file at a time. Cells are ranges of `text`, without their
 * quotes or padding: making no string for each cell is what lets large files be read quickly.
 */
export class Scanner {
  text = "";
  /** The current record: its first line, its number of cells, and where each starts and ends. */
  line = 0;
  count = 0;
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  /** How each cell escapes its quotes. Unless that is zero, its range is not its value. */
  readonly escapes: Escape[] = [];
  readonly isAligned: boolean;

  private position = 0;
  private isLast = false;
  private linesInQuotes = 0;
  private readonly delimiterCode: number;

  constructor(
    private readonly delimiter: string,
    private readonly file: string,
    private nextLine = 1,
  ) {
    this.delimiterCode = delimiter.charCodeAt(0);
    this.isAligned = this.delimiterCode === SPACE;
  }

  /** Adds a piece of text to what has not been read yet. */
  feed(piece: string, isLast: boolean): void {
    const rest = this.text.slice(this.position);
    if (rest.length > MAX_RECORD_LENGTH)
      throw this.endless("is over 16 MB long, or has a quote that never closes");
    // `join` makes a flat string, which is faster to index than the rope that `+` makes.
    this.text = [rest, piece, isLast ? "\n" : ""].join("");
    this.position = 0;
    this.isLast = isLast;
  }

  /** Moves to the next record; false if more text must be fed first, or there is none. */
  next(): boolean {
    const { text } = this;
    this.count = this.linesInQuotes = 0;
    let i = this.scanCells(this.position);
    if (i === INCOMPLETE) return false;
    // Writing CRLF to a Windows text stream gives CR CR LF, which is one line end too.
    let last = i;
    while (last < text.length && last < i + 2 && text.charCodeAt(last) === CR) last++;
    if (last === text.length) return false;
    if (text.charCodeAt(last) === LF) i = last;
    this.position = i + 1;
    this.line = this.nextLine;
    this.nextLine += 1 + this.linesInQuotes;
    return true;
  }

  cell(index: number): string {
    const text = this.text.slice(this.starts[index], this.ends[index]);
    const escape = this.escapes[index];
    return (
      escape === Escape.none ? text : text.replaceAll(escape === Escape.doubled ? '""' : '\\"', '"')
    ).trim();
  }

  cells(): string[] {
    return Array.from({ length: this.count }, (_, index) => this.cell(index));
  }

  /** Whether the cells from `index` on are all empty. */
  isEmptyFrom(index: number): boolean {
    for (let c = index; c < this.count; c++) if (this.ends[c] > this.starts[c]) return false;
    return true;
  }

  /** Reads the cells that begin at `i`, and gives the position of the line end after them. */
  private scanCells(i: number): number {
    const { text, isAligned } = this;
    for (;;) {
      i = this.skipPadding(i);
      if (i === text.length) return INCOMPLETE;
      const code = text.charCodeAt(i);
      if (isAligned && isLineEnd(code)) return i;
      let end = code === QUOTE ? this.scanQuoted(i) : NOT_QUOTED;
      if (end === NOT_QUOTED) end = isAligned ? this.scanWord(i) : this.scanPlain(i);
      if (end === INCOMPLETE || end === text.length) return INCOMPLETE;
      if (isLineEnd(text.charCodeAt(end))) return end;
      i = end + 1;
    }
  }

  private scanPlain(start: number): number {
    const { text, delimiterCode } = this;
    let i = start;
    for (; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code === delimiterCode || (code <= CR && isLineEnd(code))) break;
    }
    let end = i;
    while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
    this.addCell(start, end, Escape.none);
    return i;
  }

  private scanWord(start: number): number {
    const { text } = this;
    const keepsSingleSpaces = this.delimiter === WIDE_GAPS;
    let i = start;
    for (; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > SPACE || !(isBlank(code) || isLineEnd(code))) continue;
      if (!(keepsSingleSpaces && code === SPACE && text.charCodeAt(i + 1) > SPACE)) break;
    }
    this.addCell(start, i, Escape.none);
    return i;
  }

  /** A cell that goes on after its closing quote, such as `"Big" Jim`, was not quoted after all. */
  private scanQuoted(open: number): number {
    const { text, isAligned } = this;
    let escape: Escape = Escape.none;
    let lines = 0;
    for (let i = open + 1; i < text.length - 1; i++) {
      const code = text.charCodeAt(i);
      if (code === LF || (code === CR && text.charCodeAt(i + 1) !== LF)) lines++;
      if (code !== QUOTE) continue;
      if (escape === Escape.none && lines === 0 && text.charCodeAt(i - 1) === BACKSLASH) {
        const rest = /^[^\r\n]*(?=[\r\n])/.exec(text.slice(open))?.[0];
        if (rest === undefined) return INCOMPLETE;
        const length = backslashedLength(rest, this.delimiter);
        if (length > 0) [escape, i] = [Escape.backslash, open + length - 1];
      }
      if (text.charCodeAt(i + 1) === QUOTE) {
        escape = Escape.doubled;
        i++;
        continue;
      }
      const end = isAligned ? i + 1 : this.skipPadding(i + 1);
      if (end === text.length) return INCOMPLETE;
      const after = text.charCodeAt(end);
      if (!(after === this.delimiterCode || isLineEnd(after) || (isAligned && after === TAB)))
        return NOT_QUOTED;
      this.addCell(open + 1, i, escape);
      this.linesInQuotes += lines;
      return end;
    }
    if (this.isLast) throw this.endless("has a quote that never closes");
    return INCOMPLETE;
  }

  private skipPadding(i: number): number {
    const { text } = this;
    for (; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code !== SPACE && (code !== TAB || this.delimiterCode === TAB)) break;
    }
    return i;
  }

  private addCell(start: number, end: number, escape: Escape): void {
    this.starts[this.count] = start;
    this.ends[this.count] = end;
    this.escapes[this.count++] = escape;
  }

  private endless(reason: string): InputError {
    const { file, nextLine: line } = this;
    return new InputError("bad-quote", `${file}, line ${line}: this row ${reason}.`, { file, line });
  }
}

/**
 * The length of the quoted cell with which `line` starts, if backslashes escape its quotes; else zero. They do if
 * only that reading leaves no stray quote in the line, so "C:\" stays a path.
 */
function backslashedLength(line: string, delimiter: string): number {
  const gap =
    delimiter[0] === GAPS ? "[ \\t]" : `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const cells = (quote: string): RegExp =>
    new RegExp(`(?<=(?:^|${gap}) *)"[^"]*(?:${quote}[^"]*)*"(?= *(?:${gap}|$))`, "g");
  const [doubled, backslashed] = [cells('""'), cells('(?<=\\\\)"')];
  const explains = (quoted: RegExp): boolean => !line.replace(quoted, "").includes('"');
  return !explains(doubled) && explains(backslashed) ? backslashed.exec(line)![0].length : 0;
}

function isLineEnd(code: number): boolean {
  return code === LF || code === CR;
}

function isBlank(code: number): boolean {
  return code === SPACE || code === TAB;
}
