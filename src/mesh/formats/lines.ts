import { describeValue } from "../../core/check.js";
import { InputError } from "../../core/errors.js";
import { counted } from "../../input/messages.js";
import type { ParsedMesh } from "../mesh.js";

/** A mesh, and where the text holds it: the line on which each vertex starts, and the count of words before its x. */
export interface Reading {
  mesh: ParsedMesh;
  vertexLines: number[];
  wordsBeforeX: number;
}

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Reads a text as lines of words, and makes errors that name the current line. */
export class LineReader {
  /** The line last read, counting from one, and the first of the lines that it continues. */
  line = 0;
  firstLine = 0;
  private readonly lines: string[];

  /** With `continues`, a line that ends in a backslash goes on in the next. */
  constructor(
    text: string,
    private readonly continues = false,
  ) {
    this.lines = text.split(/\r\n|\r|\n/);
  }

  /** The words of the next line that has any before a `#`, or `null` at the end. */
  next(): string[] | null {
    while (this.line < this.lines.length) {
      let content = this.takeLine();
      this.firstLine = this.line;
      while (this.continues && content.endsWith("\\"))
        content = `${content.slice(0, -1)} ${this.takeLine()}`.trim();
      if (content !== "") return content.split(/\s+/);
    }
    return null;
  }

  /** The words of the next line, which must hold `what`. */
  expect(what: string): string[] {
    return this.next() ?? this.fail(`the file ends where ${what} should be.`);
  }

  /** The three coordinates that start at `words[from]`. */
  point(words: string[], from: number): number[] {
    if (words.length < from + 3) this.fail("a vertex needs three coordinates.");
    return [this.number(words[from]), this.number(words[from + 1]), this.number(words[from + 2])];
  }

  /** The whole number that `word` spells. `what` says what it stands for. */
  whole(word: string | undefined, what: string): number {
    if (word !== undefined && /^\d{1,15}$/.test(word)) return Number(word);
    return this.fail(`expected ${what}, but found ${word === undefined ? "nothing" : describeValue(word)}.`);
  }

  fail(message: string, line = this.line): never {
    throw new InputError("bad-mesh-file", `Line ${line}: ${message}`, { line });
  }

  private takeLine(): string {
    const text = this.lines[this.line++] ?? "";
    const comment = text.indexOf("#");
    return (comment < 0 ? text : text.slice(0, comment)).trim();
  }

  private number(word: string): number {
    const value = DECIMAL.test(word) ? Number(word) : NaN;
    if (Number.isFinite(value)) return value;
    const hint = word.includes(",") ? " Write decimals with a point, and part numbers with spaces." : "";
    return this.fail(`the coordinate ${describeValue(word)} is not a finite number.${hint}`);
  }
}

/** A mesh with nothing in it yet. */
export function emptyMesh(): ParsedMesh {
  const numbering = { vertices: [], elements: [], lines: [] };
  return { vertices: [], faces: [], tetrahedra: [], regions: [], fixed: [], numbering };
}

/** Adds the vertex that the file calls `id`. */
export function addVertex({ mesh, vertexLines }: Reading, point: number[], id: number, line: number): void {
  mesh.vertices.push(point);
  mesh.numbering.vertices.push(id);
  vertexLines.push(line);
}

/** Records the region, the number and the line of the next element. */
export function labelElement(mesh: ParsedMesh, region: number, id: number, line?: number): void {
  mesh.regions.push(region);
  mesh.numbering.elements.push(id);
  if (line !== undefined) mesh.numbering.lines.push(line);
}

/** Returns a function that numbers names from zero, in the order in which it first sees them. */
export function regionNumberer(): (name: string) => number {
  const numbers = new Map<string, number>();
  return (name) => {
    if (!numbers.has(name)) numbers.set(name, numbers.size);
    return numbers.get(name)!;
  };
}

/** A vertex as three words, which read back as the same doubles. */
export function formatPoint([x, y, z = 0]: readonly number[]): string {
  return `${x} ${y} ${z}`;
}

/** "1 vertex" or "2 vertices". */
export function countedVertices(count: number): string {
  return counted(count, "vertex").replace("vertexs", "vertices");
}
