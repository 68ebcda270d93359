// Linear programs with few equations and many bounded variables, in floating point. The solver of exact-lp.ts is too
// slow for the tens of dimensions and thousands of programs that approximate and zonoid depths need.
import { project } from "./flat-vectors.js";
import { norm } from "./linear-algebra.js";
import { weightedQuantile } from "./order-statistics.js";

/** Minimise the sum of `costs[i] * x[i]`, where the sum of `x[i]` times vector `i` is `target`, and `0 <= x[i] <= caps[i]`. */
export interface BoxedProgram {
  /** One after another, each as long as `target`. They should be of about unit length. */
  readonly vectors: Float64Array;
  readonly target: readonly number[];
  readonly costs: Float64Array;
  readonly caps: Float64Array;
}

export interface BoxedSolution {
  readonly amounts: Float64Array;
  /** The dual solution: a variable is at its cap if `prices . vector` is above its cost, and at zero if below. */
  readonly prices: Float64Array;
  /** The variables that need not be at a bound. */
  readonly basis: Int32Array;
}

/** How far a variable may stray from its bounds, relative to the terms that it is worked out from. */
const FEASIBLE = 1e-12;
/** The least size of a pivot, relative to its row. */
const PIVOT = 1e-10;
/** Costs are raised by up to this share of their size, each differently, so that ties cannot make the method cycle. */
const NUDGE = 1e-10;
/** Its multiples fall evenly between 0 and 1, which gives each cost its own nudge. */
const GOLDEN_SECTION = 0.618034;
/** A run that takes this many steps for each equation is taken to be cycling because of rounding. */
const MOST_STEPS_PER_ROW = 200;

/** The optimum, by the dual simplex method with long steps; none if the program is infeasible or rounding defeats it. */
export function solveBoxed(program: BoxedProgram): BoxedSolution | undefined {
  const simplex = new DualSimplex(program);
  // Invariant: the basis is dual feasible, so it is optimal as soon as no basic variable is outside its bounds.
  for (let steps = MOST_STEPS_PER_ROW * (program.target.length + 1); steps > 0; steps--) {
    const row = simplex.worstRow();
    if (row < 0) return simplex.solution();
    if (!simplex.step(row)) return undefined;
  }
  return undefined;
}

/** Every variable outside the basis is at the bound that its reduced cost favours, so a feasible basis is optimal. */
class DualSimplex {
  private readonly width: number;
  /** The variable of each row; -1 for the slack that the row starts with, which must end at zero. */
  private readonly basis: Int32Array;
  private readonly inverse: Float64Array;
  private readonly values: Float64Array;
  private readonly prices: Float64Array;
  private readonly reduced: Float64Array;
  /** The way that each variable is free to move: 1 from zero, -1 from its cap, 0 in the basis. */
  private readonly moves: Int8Array;
  /** What is left of the target for the basis, and the size of the terms that went into that. */
  private readonly rest: Float64Array;
  private termSize = 0;
  // Scratch for one step: the pivot row, and the variables that can bring its own variable back within bounds.
  private readonly slopes: Float64Array;
  private readonly candidates: Int32Array;
  private readonly ratios: Float64Array;
  private readonly effects: Float64Array;

  constructor(private readonly program: BoxedProgram) {
    const { target, costs } = program;
    const width = (this.width = target.length);
    this.basis = new Int32Array(width).fill(-1);
    this.inverse = new Float64Array(width * width);
    for (let row = 0; row < width; row++) this.inverse[row * width + row] = 1;
    this.values = new Float64Array(width);
    this.prices = new Float64Array(width);
    this.reduced = costs.map((cost, i) => cost + NUDGE * Math.abs(cost) * ((i * GOLDEN_SECTION) % 1));
    this.moves = new Int8Array(costs.length).map((_, i) => (this.reduced[i] < 0 ? -1 : 1));
    this.rest = new Float64Array(width);
    this.slopes = new Float64Array(costs.length);
    this.candidates = new Int32Array(costs.length);
    this.ratios = new Float64Array(costs.length);
    this.effects = new Float64Array(costs.length);
  }

  /** Works out the basic variables afresh, and gives the row that is farthest from its bounds; -1 if none is outside. */
  worstRow(): number {
    const { width, inverse, rest, values } = this;
    this.sumRest();
    let worst = -1;
    let most = FEASIBLE * this.termSize;
    for (let row = 0; row < width; row++) {
      values[row] = 0;
      for (let j = 0; j < width; j++) values[row] += inverse[row * width + j] * rest[j];
      const distance = Math.abs(this.excess(row)) / this.rowLength(row);
      if (distance > most) [worst, most] = [row, distance];
    }
    return worst;
  }

  /** Moves the prices until a row's variable can leave the basis; false if it never can. */
  step(row: number): boolean {
    const { width, moves, reduced, slopes, candidates, ratios, effects } = this;
    const excess = this.excess(row);
    const sign = Math.sign(excess);
    const count = this.findCandidates(row, sign);
    // Variables flip to their other bound, cheapest first, until one can take up what is left of the excess.
    const needed = Math.abs(excess) - FEASIBLE * this.termSize * this.rowLength(row);
    let available = 0;
    for (let k = 0; k < count; k++) available += effects[k];
    if (count === 0 || available < needed) return false;
    const length = weightedQuantile(ratios.subarray(0, count), effects, needed);
    let entering = -1;
    for (let k = 0; k < count; k++) {
      const i = candidates[k];
      if (ratios[k] < length) moves[i] = -moves[i];
      else if (ratios[k] === length && (entering < 0 || Math.abs(slopes[i]) > Math.abs(slopes[entering])))
        entering = i;
    }

    for (let i = 0; i < reduced.length; i++) reduced[i] -= sign * length * slopes[i];
    for (let j = 0; j < width; j++) this.prices[j] += sign * length * this.inverse[row * width + j];
    if (this.basis[row] >= 0) moves[this.basis[row]] = -sign;
    moves[entering] = reduced[entering] = 0;
    this.pivot(row, entering);
    return true;
  }

  solution(): BoxedSolution {
    const { caps } = this.program;
    const amounts = caps.map((cap, i) => (this.moves[i] < 0 ? cap : 0));
    this.basis.forEach((i, row) => {
      const isZero = this.values[row] <= FEASIBLE * this.termSize * this.rowLength(row);
      if (i >= 0 && !isZero) amounts[i] = Math.min(caps[i], this.values[row]);
    });
    return { amounts, prices: this.prices, basis: this.basis.filter((i) => i >= 0) };
  }

  private sumRest(): void {
    const { width, moves, rest } = this;
    const { vectors, caps, target } = this.program;
    rest.set(target);
    let termSize = norm(target);
    for (let i = 0; i < moves.length; i++) {
      if (moves[i] >= 0) continue;
      for (let j = 0; j < width; j++) rest[j] -= caps[i] * vectors[i * width + j];
      termSize += caps[i];
    }
    this.termSize = termSize;
  }

  private excess(row: number): number {
    const value = this.values[row];
    const cap = this.basis[row] < 0 ? 0 : this.program.caps[this.basis[row]];
    return value < 0 ? value : Math.max(0, value - cap);
  }

  private rowLength(row: number): number {
    let squares = 0;
    for (let at = row * this.width; at < (row + 1) * this.width; at++) squares += this.inverse[at] ** 2;
    return Math.sqrt(squares);
  }

  /** Lists the variables whose move would lessen a row's excess, with the step at which each flips and its effect. */
  private findCandidates(row: number, sign: number): number {
    const { width, moves, reduced, slopes, candidates, ratios, effects } = this;
    const { vectors, caps } = this.program;
    project(vectors, this.inverse.subarray(row * width, (row + 1) * width), slopes);
    const least = PIVOT * this.rowLength(row);
    let count = 0;
    for (let i = 0; i < moves.length; i++) {
      const slope = sign * moves[i] * slopes[i];
      candidates[count] = i;
      ratios[count] = Math.abs(reduced[i]) / slope;
      effects[count] = slope * caps[i];
      count += +(slope > least);
    }
    return count;
  }

  private pivot(row: number, entering: number): void {
    const { width, inverse, values: column } = this;
    project(inverse, this.program.vectors.subarray(entering * width, (entering + 1) * width), column);
    for (let j = 0; j < width; j++) inverse[row * width + j] /= column[row];
    for (let other = 0; other < width; other++) {
      if (other === row) continue;
      for (let j = 0; j < width; j++) inverse[other * width + j] -= column[other] * inverse[row * width + j];
    }
    this.basis[row] = entering;
  }
}
