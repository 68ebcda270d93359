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
 * The vector of cofactors of `n - 1` vectors of length `n`, up to sign: orthogonal to them all, and
 * zero if they are dependent.
 */
export function cofactors(vectors: readonly Integers[]): Integers {
  const [a, b, c] = vectors;
  switch (vectors.length) {
    case 0:
      return [1n];
    case 1:
      return [-a[1], a[0]];
    case 2:
      return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
    case 3: {
      const minor = (i: number, j: number): bigint => a[i] * b[j] - a[j] * b[i];
      const [m01, m02, m03] = [minor(0, 1), minor(0, 2), minor(0, 3)];
      const [m12, m13, m23] = [minor(1, 2), minor(1, 3), minor(2, 3)];
      return [
        m13 * c[2] - m12 * c[3] - m23 * c[1],
        m02 * c[3] - m03 * c[2] + m23 * c[0],
        m03 * c[1] - m01 * c[3] - m13 * c[0],
        m01 * c[2] - m02 * c[1] + m12 * c[0],
      ];
    }
    default: {
      const basis = new Echelon(a.length, vectors).orthogonal();
      return basis.length === 1 ? basis[0] : a.map(() => 0n);
    }
  }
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
