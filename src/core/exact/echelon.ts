// Exact linear algebra on integer vectors: spans, ranks, orthogonal complements and determinants.
import { exactDot, type Integers, lowestTerms, negated } from "./integers.js";

/**
 * The span of some integer vectors, in reduced row echelon form. The elimination is fraction-free
 * (Bareiss): every entry is a minor of the vectors added, so entries stay short.
 */
export class Echelon {
  /** Row `i` holds `scale` in column `pivots[i]`, and zero in the other pivot columns. */
  private rows: bigint[][] = [];
  private scale = 1n;
  readonly pivots: number[] = [];

  constructor(
    readonly width: number,
    vectors: Iterable<Integers> = [],
  ) {
    for (const vector of vectors) if (this.rank < width) this.add(vector);
  }

  get rank(): number {
    return this.rows.length;
  }

  /** A multiple of what is left of `vector` outside the span. It is zero in the pivot columns. */
  remainder(vector: Integers): bigint[] {
    return vector.map((value, column) => {
      let rest = value * this.scale;
      for (let i = 0; i < this.rows.length; i++) rest -= vector[this.pivots[i]] * this.rows[i][column];
      return rest;
    });
  }

  /** Adds a vector, and tells whether it made the span larger. */
  add(vector: Integers): boolean {
    const rest = this.remainder(vector);
    const pivot = rest.findIndex((value) => value !== 0n);
    if (pivot < 0) return false;
    this.rows = this.rows.map((row) =>
      row.map((value, column) => (value * rest[pivot] - row[pivot] * rest[column]) / this.scale),
    );
    this.rows.push(rest);
    this.pivots.push(pivot);
    this.scale = rest[pivot];
    return true;
  }

  /** A basis of the vectors orthogonal to the span: one for each free column, where it is positive. */
  orthogonal(): Integers[] {
    const basis: Integers[] = [];
    for (let free = 0; free < this.width; free++) {
      if (this.pivots.includes(free)) continue;
      const vector = new Array<bigint>(this.width).fill(0n);
      vector[free] = this.scale;
      this.pivots.forEach((pivot, i) => (vector[pivot] = -this.rows[i][free]));
      basis.push(this.scale < 0n ? negated(vector) : vector);
    }
    return basis;
  }

  /** The same basis in lowest terms, which depends on the span alone. */
  equations(): Integers[] {
    return this.orthogonal().map(lowestTerms);
  }
}

/**
 * The cofactors of `n - 1` vectors of length `n`: orthogonal to them all, and zero if they are dependent.
 * Its product with a last row is the determinant; from ten columns on, only up to sign.
 */
export function cofactors(vectors: readonly Integers[]): Integers {
  const [a, b] = vectors;
  switch (vectors.length) {
    case 0:
      return [1n];
    case 1:
      return [-a[1], a[0]];
    case 2:
      return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
    case 3:
      return cofactorsOfThree(a, b, vectors[2]);
    default:
      return vectors.length < MOST_EXPANDED ? expandedCofactors(vectors) : eliminatedCofactors(vectors);
  }
}

function cofactorsOfThree(a: Integers, b: Integers, c: Integers): Integers {
  const m01 = a[0] * b[1] - a[1] * b[0];
  const m02 = a[0] * b[2] - a[2] * b[0];
  const m03 = a[0] * b[3] - a[3] * b[0];
  const m12 = a[1] * b[2] - a[2] * b[1];
  const m13 = a[1] * b[3] - a[3] * b[1];
  const m23 = a[2] * b[3] - a[3] * b[2];
  return [
    c[2] * m13 - c[1] * m23 - c[3] * m12,
    c[0] * m23 - c[2] * m03 + c[3] * m02,
    c[1] * m03 - c[0] * m13 - c[3] * m01,
    c[0] * m12 - c[1] * m02 + c[2] * m01,
  ];
}

/** Laplace's expansion takes exponentially many products, but no divisions, and so wins on small matrices. */
const MOST_EXPANDED = 9;

/** For each width, its sets of columns as bits, each with its size. */
const columnSets: { bits: number; size: number }[][] = [];

function expandedCofactors(vectors: readonly Integers[]): Integers {
  const width = vectors.length + 1;
  const all = 2 ** width - 1;
  const sets = (columnSets[width] ??= Array.from({ length: all }, (_, bits) => ({
    bits,
    size: bits.toString(2).replaceAll("0", "").length,
  })));
  // Invariant: `minors[bits]` is the determinant of the first `size` vectors in the columns `bits`. A set comes after
  // its subsets.
  const minors = new Array<bigint>(all);
  for (const { bits, size } of sets) {
    let minor: bigint | undefined;
    for (let rest = bits; rest > 0; rest &= rest - 1) {
      const bit = rest & -rest;
      const entry = vectors[size - 1][31 - Math.clz32(bit)];
      const term = size === 1 ? entry : entry * minors[bits ^ bit];
      minor = minor === undefined ? term : term - minor;
    }
    minors[bits] = minor ?? 1n;
  }
  return vectors[0].map((_, c) => ((width - c) % 2 === 1 ? minors[all ^ (1 << c)] : -minors[all ^ (1 << c)]));
}

function eliminatedCofactors(vectors: readonly Integers[]): Integers {
  const basis = new Echelon(vectors.length + 1, vectors).orthogonal();
  return basis.length === 1 ? basis[0] : vectors[0].map(() => 0n);
}

/** A vector orthogonal to all the given ones, if they leave exactly one such direction. */
export function soleOrthogonal(vectors: readonly Integers[], width: number): Integers | undefined {
  const first = cofactors(vectors.slice(0, width - 1));
  if (first.some((value) => value !== 0n)) return first;
  const span = new Echelon(width);
  for (const vector of vectors) if (span.add(vector) && span.rank === width - 1) return span.orthogonal()[0];
  return undefined;
}

/** The determinant of a square matrix, up to sign. */
export function unsignedDeterminant(rows: readonly Integers[]): bigint {
  const value = exactDot(cofactors(rows.slice(1)), rows[0]);
  return value < 0n ? -value : value;
}
