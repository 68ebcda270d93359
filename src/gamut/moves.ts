// The ways in which a gamut can move while some of its corners are pinned, and the programs over those moves.
import type { Halfspace } from "../core/check.js";
import {
  add,
  addScaled,
  decompose,
  dot,
  maxNorm,
  norm,
  normalize,
  scale,
  subtract,
  zeros,
  type Vector,
} from "../core/numeric/linear-algebra.js";
import { minimize, type Constraint, type QuasiconvexFunction, type Solution } from "../qcp/index.js";
import { expectOptimal } from "../qcp/optimum.js";
import { gradientOf } from "../qcp/program/differences.js";
import { functionTerm } from "../qcp/program/term.js";
import { solveQuadratic } from "../qcp/smooth/quadratic.js";
import type { Metric } from "./distance.js";
import { BLACK, SIGNALS } from "./gamut.js";

/** Halfspaces with unit normals, and the eight ideal colours. Colours are of about unit size. */
export interface Fit {
  facets: readonly Halfspace[];
  ideal: readonly number[][];
  weights: readonly number[];
  /** Each corner's distance from its ideal, with its weight. */
  metrics: readonly Metric[];
}

/** A gamut's corners, and the modes that leave its pinned ones still. */
export interface Pinned {
  corners: number[][];
  modes: number[][];
}

/** A function of a gamut's corners, with its gradient in each of them. */
export type CornerFunction = (corners: number[][]) => { value: number; gradients: number[][] };

/** How far a corner may pass a facet in each step, which gives a flat set of gamuts an interior. */
export const SLACK = 1e-14;
/** How many walls join a program at a time. A few projectors have fewer in all, and need one round. */
const BATCH = 400;

/** A mode says how far each corner follows one displacement. The corners are an affine function of their signals. */
export const ALL_MODES = [
  SIGNALS.map(() => 1),
  ...[0, 1, 2].map((channel) => SIGNALS.map((signal) => signal[channel])),
];

/** The combinations of `modes` that leave `corner` still. Their entries stay exact, being halves of whole numbers. */
export function pin(modes: number[][], corner: number): number[][] {
  const pivot = modes.find((mode) => mode[corner] !== 0)!;
  return modes
    .filter((mode) => mode !== pivot)
    .map((mode) => addScaled(mode, -mode[corner] / pivot[corner], pivot));
}

/** The moves that the modes of a gamut allow. A move has three coordinates, X, Y and Z, for each mode. */
export class Moves {
  /** The corners that can move. */
  readonly loose: number[];
  /** The largest weighted distance of one of them from its ideal. */
  readonly worst: number;
  private readonly corners: number[][];
  /** How each corner follows each mode. The modes are made orthonormal in the corners' weighted positions. */
  private readonly shares: number[][];
  /** Each corner minus its ideal. */
  private readonly offsets: number[][];

  constructor(
    private readonly fit: Fit,
    { corners, modes }: Pinned,
  ) {
    this.corners = corners;
    const { ideal, weights, metrics } = fit;
    const axes: number[][] = [];
    for (const mode of modes) {
      const weighted = mode.map((value, c) => value * weights[c]);
      axes.push(normalize(decompose(axes, weighted).rest));
    }
    this.loose = [...corners.keys()].filter((c) => modes.some((mode) => mode[c] !== 0));
    this.shares = corners.map((_, c) =>
      axes.map((axis) => (this.loose.includes(c) ? axis[c] / weights[c] : 0)),
    );
    this.offsets = corners.map((corner, c) => subtract(corner, ideal[c]));
    this.worst = maxNorm(this.loose.map((c) => metrics[c].value(this.offsets[c])));
  }

  /** The corners with the least sum of squared weighted errors in XYZ: a start near the optimum. */
  leastSquares(): number[][] {
    const slope = this.loose
      .map((c) => this.lift(c, scale(this.offsets[c], this.fit.weights[c] ** 2)))
      .reduce(add);
    const walls = this.walls(Infinity, 1);
    const solution = solveQuadratic({
      rows: [slope, ...walls.map(({ a }) => a)],
      offsets: [0, ...walls.map(({ b }) => -b)],
      objectives: 1,
    });
    return solution ? this.moved(solution.z, 1) : this.corners;
  }

  /** The corners with the least largest distance, and the corner with the largest Lagrange multiplier. */
  minimax(): { corners: number[][]; decisive: number } {
    const { worst, loose } = this;
    const unit = this.unitFor(worst);
    const objectives = loose.map((c) => this.cost(c, worst, unit, 0));
    const walls = this.walls(worst, unit);
    const { point, value } = expectOptimal(this.minimize(objectives, [], walls));

    const terms = objectives.map((objective, i) => functionTerm(objective, "distance", i));
    const { support, weights } = solveQuadratic({
      rows: [...terms.map((term) => gradientOf(term, point, 1)), ...walls.map(({ a }) => a)],
      offsets: [
        ...terms.map((term) => term.evaluate(point) - value),
        ...walls.map(({ a, b }) => Math.min(0, dot(a, point) - b)),
      ],
      objectives: objectives.length,
    })!;
    const multipliers = support.map((row, j) => (row < loose.length ? weights[j] : 0));
    return {
      corners: this.moved(point, unit),
      decisive: loose[support[multipliers.indexOf(Math.max(...multipliers))]],
    };
  }

  /** The corners with black nearest its ideal, and no weighted distance above `level`, which must exceed `worst`. */
  bestBlack(level: number): number[][] {
    const unit = this.unitFor(level);
    const solution = this.minimize(
      [this.cost(BLACK, level, unit, 0)],
      this.within(level, unit),
      this.walls(level, unit),
    );
    return this.moved(expectOptimal(solution).point, unit);
  }

  /** The corners at a local maximum of `gain`, with no weighted distance above `level`, as in `bestBlack`. */
  climb(gain: CornerFunction, level: number): number[][] {
    const unit = this.unitFor(level);
    const loss = {
      value: (move: Vector) => -gain(this.moved(move, unit)).value,
      gradient: (move: Vector) =>
        gain(this.moved(move, unit))
          .gradients.map((slope, c) => this.lift(c, scale(slope, -unit)))
          .reduce(add),
    };
    // However the climb ends, it ends at a feasible point that is no worse.
    const { status, point } = this.minimize(
      [loss],
      this.within(level, unit),
      this.walls(level, unit),
      "smooth",
    );
    return status === "infeasible" ? this.corners : this.moved(point, unit);
  }

  /** Few of many walls matter, so the program begins with the nearest and takes in those that its optimum breaks. */
  private minimize(
    objectives: QuasiconvexFunction[],
    constraints: Constraint[],
    walls: Halfspace[],
    method?: "smooth",
  ): Solution {
    const dimension = 3 * this.shares[0].length;
    const start = zeros(dimension);
    // A caller's own distance need not be defined beyond the walls.
    const needsAll = this.loose.some((c) => !this.fit.metrics[c].gradient);
    const working = new Set(needsAll ? walls : tightest(walls, start));
    for (;;) {
      const solution = minimize(
        { dimension, objectives, constraints: [...working, ...constraints] },
        { start, scale: 1, tolerance: 1e-14, ties: "any", method },
      );
      const broken = walls.filter((wall) => dot(wall.a, solution.point) > wall.b && !working.has(wall));
      if (broken.length === 0) return solution;
      for (const wall of tightest(broken, solution.point)) working.add(wall);
    }
  }

  /** Moves are measured in the size of the errors, so that a near fit is as easy as any other. */
  private unitFor(level: number): number {
    const { metrics, weights } = this.fit;
    const lengths = this.loose.map((c) =>
      metrics[c].kind === "xyz" ? level : weights[c] * norm(this.offsets[c]),
    );
    return maxNorm(lengths) || 1;
  }

  /** Half the square of a corner's distance in multiples of `level`, less `allowed`. The square has no kink at zero. */
  private cost(corner: number, level: number, unit: number, allowed: number): QuasiconvexFunction {
    const { value, gradient } = this.fit.metrics[corner];
    const offset = (move: Vector): number[] =>
      addScaled(this.offsets[corner], unit, this.shift(corner, move));
    const slope = (at: number[]): number[] => scale(gradient!(at), (value(at) / level) * (unit / level));
    return {
      value: (move) => (value(offset(move)) / level) ** 2 / 2 - allowed,
      gradient: gradient && ((move) => this.lift(corner, slope(offset(move)))),
    };
  }

  private within(level: number, unit: number): Constraint[] {
    return this.loose.map((c) => this.cost(c, level, unit, 1 / 2));
  }

  /** The facets as constraints on a move, but for those that no corner within `level` of its ideal can reach. */
  private walls(level: number, unit: number): Halfspace[] {
    const { facets, ideal, weights, metrics } = this.fit;
    return this.loose.flatMap((c) => {
      const reach = metrics[c].kind === "xyz" ? (2 * level) / weights[c] : Infinity;
      return facets
        .filter(({ a, b }) => b - dot(a, ideal[c]) <= reach)
        .map(({ a, b }) => ({ a: this.lift(c, a), b: Math.max(SLACK, b - dot(a, this.corners[c])) / unit }));
    });
  }

  private moved(move: Vector, unit: number): number[][] {
    return this.corners.map((corner, c) => addScaled(corner, unit, this.shift(c, move)));
  }

  /** How far a move takes a corner. */
  private shift(corner: number, move: Vector): number[] {
    const shift = [0, 0, 0];
    const shares = this.shares[corner];
    for (let i = 0; i < move.length; i++) shift[i % 3] += shares[Math.floor(i / 3)] * move[i];
    return shift;
  }

  /** The gradient, in the move, of `direction . shift(corner, move)`. */
  private lift(corner: number, direction: Vector): number[] {
    const gradient: number[] = [];
    for (const share of this.shares[corner]) for (let k = 0; k < 3; k++) gradient.push(share * direction[k]);
    return gradient;
  }
}

/** The `BATCH` walls that `move` breaks by the most, or comes nearest to. */
function tightest(walls: Halfspace[], move: Vector): Halfspace[] {
  if (walls.length <= BATCH) return walls;
  const slacks = Float64Array.from(walls, ({ a, b }) => b - dot(a, move));
  const most = slacks.toSorted()[BATCH - 1];
  return walls.filter((_, i) => slacks[i] <= most);
}
