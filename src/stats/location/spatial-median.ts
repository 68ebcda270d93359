import {
  accumulate,
  addScaled,
  dot,
  maxNorm,
  norm,
  solveLinear,
  zeros,
} from "../../core/numeric/linear-algebra.js";
import { columnMedians } from "../../core/numeric/order-statistics.js";
import { type Sample, sizeOf, totalWeight, weightsOf } from "../../core/sample.js";
import { pointAt } from "../tables.js";

const MOST_STEPS = 500;
/** Values are scaled until the largest lies between 1 and 2 to this power. No sum of distances can then overflow. */
const MOST_BITS = 960;

/** The sum of the distances to the rows, as seen from one point. Rows at the point itself count only in `resting`. */
interface View {
  /** The sum of the unit vectors to the rows: the way down. */
  readonly pull: number[];
  readonly resting: number;
  /** The sum of the reciprocal distances, and the Hessian. */
  readonly closeness: number;
  readonly curvature: number[][];
  readonly nearest: number;
}

/** The point with the least sum of distances to the rows. Collinear rows can have a segment of such points, and then it gives the middle. */
export function fermatWeberPoint(sample: Sample): number[] {
  const bits = Math.ceil(Math.log2(maxNorm(sample.columns.map(maxNorm))));
  // A power of two changes no digit.
  const factor = 2 ** (bits > MOST_BITS ? MOST_BITS - bits : Math.min(MOST_BITS, Math.max(0, -bits)));
  const columns = sample.columns.map((column) => column.map((x) => x * factor));
  return descend({ columns, weights: sample.weights }).map((x) => x / factor);
}

/** Newton's method, with Weiszfeld's step where that fails. */
function descend(sample: Sample): number[] {
  let point = columnMedians(sample);
  for (let step = 0; step < MOST_STEPS; step++) {
    const view = viewFrom(sample, point);
    if (isLeast(sample, view)) break;
    // The sum has a corner at each row, which steps would only creep up on.
    const row = pointAt(sample, view.nearest);
    const fromRow = viewFrom(sample, row);
    if (isLeast(sample, fromRow)) return row;

    const newton = view.resting === 0 ? solveLinear(view.curvature, view.pull) : null;
    const trials = [
      weiszfeld(point, view),
      weiszfeld(row, fromRow),
      ...(newton ? [1, 1 / 4, 1 / 32].map((share) => addScaled(point, share, newton)) : []),
    ];
    const gains = trials.map((trial) => gainOf(sample, point, trial) || 0);
    const most = Math.max(...gains);
    if (most <= 0) break;
    point = trials[gains.indexOf(most)];
  }
  return point;
}

/** Whether the pull is no more than the rows at the point can hold, or than rounding can account for. */
function isLeast(sample: Sample, { pull, resting }: View): boolean {
  return norm(pull) <= resting + 16 * Number.EPSILON * totalWeight(sample);
}

/** Vardi and Zhang's form of the step, which also leaves a row. */
function weiszfeld(point: number[], { pull, resting, closeness }: View): number[] {
  return addScaled(point, (1 - resting / norm(pull)) / closeness, pull);
}

function viewFrom(sample: Sample, point: number[]): View {
  const [weights, d] = [weightsOf(sample), point.length];
  const [pull, spoke] = [zeros(d), zeros(d)];
  const curvature = point.map(() => zeros(d));
  let [resting, closeness, nearest, least] = [0, 0, 0, Infinity];
  for (let i = 0; i < sizeOf(sample); i++) {
    for (let c = 0; c < d; c++) spoke[c] = sample.columns[c][i] - point[c];
    const length = norm(spoke);
    if (length < least) [nearest, least] = [i, length];
    if (length === 0) {
      resting += weights[i];
      continue;
    }
    for (let c = 0; c < d; c++) spoke[c] /= length;
    accumulate(pull, weights[i], spoke);
    closeness += weights[i] / length;
    for (let c = 0; c < d; c++) accumulate(curvature[c], (-weights[i] / length) * spoke[c], spoke);
  }
  curvature.forEach((row, c) => (row[c] += closeness));
  return { pull, resting, closeness, curvature, nearest };
}

/** How much the sum falls in a move. It is found without subtracting distances, so that small gains are not lost. */
function gainOf(sample: Sample, from: number[], to: number[]): number {
  const [weights, d] = [weightsOf(sample), from.length];
  const move = addScaled(to, -1, from);
  const [before, after] = [zeros(d), zeros(d)];
  let gain = 0;
  for (let i = 0; i < sizeOf(sample); i++) {
    for (let c = 0; c < d; c++) {
      before[c] = sample.columns[c][i] - from[c];
      after[c] = sample.columns[c][i] - to[c];
    }
    const lengths = norm(before) + norm(after);
    for (let c = 0; c < d; c++) before[c] = (before[c] + after[c]) / lengths;
    gain += weights[i] * dot(move, before);
  }
  return gain;
}
