// The one quadratic program behind improving directions, nearest points and enclosing balls.
import {
  accumulate,
  decompose,
  dot,
  norm,
  scale,
  subtract,
  type Matrix,
  type Vector,
} from "../../core/numeric/linear-algebra.js";

/**
 * Minimise `|z|^2 / 2 + level`, where `rows[i] . z + offsets[i]` is at most `level` for the first
 * `objectives` rows (one or more), and at most zero for the others.
 */
export interface QuadraticProgram {
  rows: Matrix;
  offsets: Vector;
  objectives: number;
}

/**
 * The optimum, with the rows that fix it and their multipliers: `z` is minus the weighted sum of those rows.
 * The first is an objective, and the objectives' weights sum to one.
 */
export interface QuadraticSolution {
  z: number[];
  level: number;
  support: number[];
  weights: number[];
}

const ROUNDING = 8 * Number.EPSILON;

/**
 * Solves the program by the dual active-set method of Goldfarb and Idnani; `null` if the constraints conflict.
 * Should rounding make the method cycle, it ends at the optimum of the current support.
 */
export function solveQuadratic(program: QuadraticProgram): QuadraticSolution | null {
  const active = new ActiveSet(program);
  const limit = 50 + 20 * program.rows[0].length + 2 * Math.min(program.rows.length, 1000);
  for (let step = 0; step < limit; step++) {
    const row = active.mostViolated();
    if (row < 0) break;
    if (!active.enter(row)) return null;
  }
  return { z: active.z, level: active.level(), support: active.support, weights: active.weights };
}

/**
 * The optimum of a few rows, all tight and with weights of at least zero. The first, the reference, stands
 * for the level, so each other row is an equation in z alone. Their normals are kept in QR form.
 */
class ActiveSet {
  readonly support: number[];
  readonly weights = [1];
  z: number[];
  private axes: number[][] = [];
  /** `triangle[j]` holds the coordinates, along `axes`, of the normal of `support[j + 1]`. */
  private triangle: number[][] = [];

  constructor(private readonly program: QuadraticProgram) {
    const { rows, offsets, objectives } = program;
    let highest = 0;
    for (let i = 1; i < objectives; i++) if (offsets[i] > offsets[highest]) highest = i;
    this.support = [highest];
    this.z = scale(rows[highest], -1);
  }

  level(): number {
    return this.height(this.support[0]);
  }

  /** The row that is furthest from holding, beyond rounding, or -1. */
  mostViolated(): number {
    const { rows, offsets, objectives } = this.program;
    const { support, z } = this;
    const level = this.level();
    const reach = norm(z);
    const reference = norm(rows[support[0]]);
    let worst = -1;
    let furthest = 0;
    for (let i = 0; i < rows.length; i++) {
      const excess = dot(rows[i], z) + offsets[i] - (i < objectives ? level : 0);
      if (excess <= 0) continue;
      const length = norm(rows[i]) + (i < objectives ? reference : 0);
      if (excess <= ROUNDING * (length * reach + Math.abs(offsets[i])) || support.includes(i)) continue;
      if (excess > furthest * length) {
        worst = i;
        furthest = excess / length;
      }
    }
    return worst;
  }

  /** Raises the weight of a violated row until it is tight, dropping each row whose weight runs out. */
  enter(row: number): boolean {
    const { support, weights } = this;
    const { rows } = this.program;
    for (let weight = 0; ;) {
      const { coordinates, rest } = decompose(this.axes, this.normal(row));
      const rates = this.rates(row, coordinates);
      const height = norm(rest);
      const independent = height > ROUNDING * (norm(rows[row]) + this.share(row) * norm(rows[support[0]]));
      let step = independent ? Math.max(0, this.excess(row)) / height / height : Infinity;
      let leaving = -1;
      for (let j = 0; j < support.length; j++) {
        if (rates[j] > 0 && weights[j] < step * rates[j]) {
          step = weights[j] / rates[j];
          leaving = j;
        }
      }
      if (step === Infinity) return false;

      if (independent) accumulate(this.z, -step, rest);
      for (let j = 0; j < weights.length; j++) weights[j] = Math.max(0, weights[j] - step * rates[j]);
      weight += step;
      if (leaving < 0) {
        support.push(row);
        weights.push(weight);
        this.extend(coordinates, rest);
        break;
      }
      if (this.drop(leaving, row, weight)) break;
    }
    this.tighten();
    return true;
  }

  /** Removes a row of the support. Returns true if the entering row had to become the reference. */
  private drop(position: number, entering: number, weight: number): boolean {
    const { support, weights } = this;
    let source = position;
    if (position === 0) {
      source = support.findIndex((row, j) => j > 0 && this.share(row) === 1);
      support[0] = source < 0 ? entering : support[source];
      weights[0] = source < 0 ? weight : weights[source];
    }
    if (source > 0) {
      support.splice(source, 1);
      weights.splice(source, 1);
    }
    const kept = Math.max(0, position - 1);
    this.axes = this.axes.slice(0, kept);
    this.triangle = this.triangle.slice(0, kept);
    for (let j = kept + 1; j < support.length; j++) {
      const { coordinates, rest } = decompose(this.axes, this.normal(support[j]));
      this.extend(coordinates, rest);
    }
    return source < 0;
  }

  private extend(coordinates: number[], rest: number[]): void {
    const height = norm(rest);
    coordinates.push(height);
    this.triangle.push(coordinates);
    this.axes.push(scale(rest, 1 / height));
  }

  /** How fast each weight of the support falls as that of `row` rises. */
  private rates(row: number, coordinates: number[]): number[] {
    const { triangle, support } = this;
    const rates = new Array<number>(support.length);
    rates[0] = this.share(row);
    for (let j = triangle.length - 1; j >= 0; j--) {
      let sum = coordinates[j];
      for (let k = j + 1; k < triangle.length; k++) sum -= triangle[k][j] * rates[k + 1];
      rates[j + 1] = sum / triangle[j][j];
      rates[0] -= this.share(support[j + 1]) * rates[j + 1];
    }
    return rates;
  }

  /** Puts z back on the support's equations, which cancellation has left it slightly off. */
  private tighten(): void {
    for (let j = 0; j < this.axes.length; j++) {
      accumulate(this.z, -this.excess(this.support[j + 1]) / this.triangle[j][j], this.axes[j]);
    }
  }

  private share(row: number): number {
    return row < this.program.objectives ? 1 : 0;
  }

  private normal(row: number): Vector {
    const { rows } = this.program;
    return this.share(row) ? subtract(rows[row], rows[this.support[0]]) : rows[row];
  }

  private height(row: number): number {
    return dot(this.program.rows[row], this.z) + this.program.offsets[row];
  }

  private excess(row: number): number {
    return this.share(row) ? this.height(row) - this.level() : this.height(row);
  }
}
