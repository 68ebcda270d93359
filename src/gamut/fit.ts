// Section 4.5 of the survey: the parallelepiped, inside given halfspaces, whose corners are nearest their ideals.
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
import { minimize } from "../qcp/index.js";
import { expectOptimal } from "../qcp/optimum.js";
import { solveQuadratic } from "../qcp/smooth/quadratic.js";
import { SIGNALS } from "./gamut.js";

/** Halfspaces with unit normals, and the eight ideal colours with their weights. Colours are of about unit size. */
export interface Fit {
  facets: readonly Halfspace[];
  ideal: readonly number[][];
  weights: readonly number[];
}

/** How far a corner may pass a facet in each step, which gives a flat set of gamuts an interior. */
const SLACK = 1e-14;

/**
 * Minimises the largest weighted distance of a corner from its ideal, then the next largest, and so on.
 * `inside` is a colour that meets every facet.
 *
 * Distance is strictly convex, so a corner with a positive Lagrange multiplier is in the same place at every
 * optimum. Each round pins one such corner, and four that are not in one plane of the cube pin all eight.
 */
export function fitCorners(fit: Fit, inside: number[]): number[][] {
  let corners = SIGNALS.map(() => inside);
  // The corners of a parallelepiped are an affine function of their signals.
  let modes = [SIGNALS.map(() => 1), ...[0, 1, 2].map((channel) => SIGNALS.map((signal) => signal[channel]))];
  while (modes.length > 0) {
    corners = new Round(fit, corners, modes).leastSquares();
    const round = new Round(fit, corners, modes);
    if (round.worst <= SLACK) break;
    const optimum = round.minimax();
    corners = optimum.corners;
    modes = pin(modes, optimum.decisive);
  }
  return corners;
}

/** The combinations of `modes` that leave `corner` still. Their entries stay exact, being halves of whole numbers. */
function pin(modes: number[][], corner: number): number[][] {
  const pivot = modes.find((mode) => mode[corner] !== 0)!;
  return modes
    .filter((mode) => mode !== pivot)
    .map((mode) => addScaled(mode, -mode[corner] / pivot[corner], pivot));
}

/** The moves of a gamut that `modes` allow. A move has three coordinates, X, Y and Z, for each mode. */
class Round {
  /** The largest weighted distance of a corner that can move. */
  readonly worst: number;
  private readonly loose: number[];
  /** How each corner's weighted position follows each mode. The modes are made orthonormal in that measure. */
  private readonly shares: number[][];
  /** Each corner's weighted offset from its ideal. */
  private readonly errors: number[][];

  constructor(
    private readonly fit: Fit,
    private readonly corners: number[][],
    modes: number[][],
  ) {
    const { ideal, weights } = fit;
    const axes: number[][] = [];
    for (const mode of modes)
      axes.push(
        normalize(
          decompose(
            axes,
            mode.map((value, c) => value * weights[c]),
          ).rest,
        ),
      );
    this.loose = [...corners.keys()].filter((c) => modes.some((mode) => mode[c] !== 0));
    this.shares = corners.map((_, c) => axes.map((axis) => axis[c]));
    this.errors = corners.map((corner, c) => scale(subtract(corner, ideal[c]), weights[c]));
    this.worst = maxNorm(this.loose.map((c) => norm(this.errors[c])));
  }

  /** The corners with the least sum of squared errors: a start within a small factor of the optimum. */
  leastSquares(): number[][] {
    const slope = this.loose.map((c) => this.lift(c, this.errors[c])).reduce(add);
    const walls = this.walls(Infinity);
    const solution = solveQuadratic({
      rows: [slope, ...walls.map(({ a }) => a)],
      offsets: [0, ...walls.map(({ b }) => -b)],
      objectives: 1,
    });
    return solution ? this.moved(solution.z) : this.corners;
  }

  /** The corners with the least largest error, and the corner with the largest multiplier. */
  minimax(): { corners: number[][]; decisive: number } {
    const { worst, loose } = this;
    // Moves and errors are in units of the worst error, so that a near fit is as easy as any other.
    const errorAt = (c: number, move: Vector): number[] =>
      addScaled(this.shift(c, move), 1 / worst, this.errors[c]);
    const objectives = loose.map((c) => ({
      value: (move: Vector) => norm(errorAt(c, move)) ** 2 / 2,
      gradient: (move: Vector) => this.lift(c, errorAt(c, move)),
    }));
    const constraints = this.walls(worst).map(({ a, b }) => ({ a, b: b / worst }));
    const dimension = 3 * this.shares[0].length;
    const { point, value } = expectOptimal(
      minimize(
        { dimension, objectives, constraints },
        { start: zeros(dimension), tolerance: 1e-14, ties: "any" },
      ),
    );

    const { support, weights } = solveQuadratic({
      rows: [...objectives.map(({ gradient }) => gradient(point)), ...constraints.map(({ a }) => a)],
      offsets: [
        ...objectives.map((objective) => objective.value(point) - value),
        ...constraints.map(({ a, b }) => Math.min(0, dot(a, point) - b)),
      ],
      objectives: objectives.length,
    })!;
    const multipliers = support.map((row, j) => (row < loose.length ? weights[j] : 0));
    const decisive = loose[support[multipliers.indexOf(Math.max(...multipliers))]];
    return { corners: this.moved(scale(point, worst)), decisive };
  }

  /** The facets as constraints on a move, but for those that no corner within `error` of its ideal can reach. */
  private walls(error: number): Halfspace[] {
    const { facets, ideal, weights } = this.fit;
    return this.loose.flatMap((c) =>
      facets
        .filter(({ a, b }) => (b - dot(a, ideal[c])) * weights[c] <= 2 * error)
        .map(({ a, b }) => ({
          a: this.lift(c, a),
          b: weights[c] * Math.max(SLACK, b - dot(a, this.corners[c])),
        })),
    );
  }

  private moved(move: Vector): number[][] {
    return this.corners.map((corner, c) => addScaled(corner, 1 / this.fit.weights[c], this.shift(c, move)));
  }

  /** How far a move takes a corner, times its weight. */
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
