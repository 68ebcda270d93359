// Zonoid depth. Its linear program is solved in doubles, and again in integers unless that answer can be confirmed.
import { firstIntegers } from "../../core/buffers.js";
import { exactDifference } from "../../core/exact/integers.js";
import { type BoxedProgram, type BoxedSolution, solveBoxed } from "../../core/numeric/boxed-lp.js";
import { inverseCholesky } from "../../core/numeric/cholesky.js";
import { inner, project } from "../../core/numeric/flat-vectors.js";
import { accumulate, norm, zeros } from "../../core/numeric/linear-algebra.js";
import type { Points, Sample } from "../../core/sample.js";
import type { Controls, Job } from "../../depth/job.js";
import { depthsInFrame } from "../../depth/point/depths.js";
import { axisMultiples } from "../../depth/sample/lattice.js";
import { exactBalance } from "./exact-balance.js";

/** The most error that a depth from doubles may have. The solver's own nudges come to a tenth of it. */
const MOST_ERROR = 1e-9;
/** A change of the prices, relative to their size, that is well above their rounding and well below `MOST_ERROR`. */
const RETREAT = 1e-11;

/** The solver wants unit vectors, so each variable is the weight taken from a row times that row's distance. */
interface Balance extends BoxedProgram {
  /** A bound on the error of each vector. */
  readonly errors: Float64Array;
}

/** The greatest share of the sample, taking parts of rows if need be, whose mean is the point (Koshevoy and Mosler, 1997). */
export function zonoidDepths(sample: Sample, queries: Points, controls: Controls): Float64Array {
  return depthsInFrame(sample, queries, controls, (job, wanted) => {
    const rows = firstIntegers(job.size);
    return Float64Array.from(wanted, (query, i) => {
      controls.meter.reach(i / wanted.length);
      // Rounded to twelve digits, so that points of equal depth tie.
      return Math.min(1, Number((balancedWeight(job, rows, query) / job.total).toPrecision(12)));
    });
  });
}

/** The most weight that can be taken from some rows so that it balances on a point: zero outside their hull. */
export function balancedWeight(job: Job, rows: Int32Array, query: number): number {
  const { points, frame } = job;
  const others = rows.filter((row) => row !== query);
  const own = others.length < rows.length ? points.weight(query) : 0;
  if (others.length === 0) return own;
  const balance = balanceOf(job, others, query);
  const solution = solveBoxed(balance);
  if (solution) {
    const weight = -inner(solution.amounts, balance.costs);
    // A point on a side of the hull is balanced within that side, which is mostly where some columns are constant.
    const varies = (c: number): boolean =>
      others.some((row, i) => solution.amounts[i] > 0 && frame.columns[c][row] !== frame.columns[c][query]);
    const lower = weight && weight * (1 - correction(balance, solution, frame.axes.filter(varies).length));
    const tolerance = MOST_ERROR * job.total;
    if (dualBound(balance, solution, tolerance) - lower <= tolerance) return own + weight;
  }
  const weights = Array.from(others, (row) => BigInt(points.weight(row)));
  const centre = axisMultiples(frame, query);
  const spokes = Array.from(others, (row) => exactDifference(axisMultiples(frame, row), centre));
  return own + exactBalance(spokes, weights, solution?.basis ?? []);
}

function balanceOf({ points }: Job, rows: Int32Array, query: number): Balance {
  const { dimension: d, records, stride } = points;
  const vectors = new Float64Array(rows.length * d);
  const [costs, caps, errors] = Array.from({ length: 3 }, () => new Float64Array(rows.length));
  const spoke = zeros(d);
  for (let i = 0; i < rows.length; i++) {
    for (let j = 0; j < d; j++) spoke[j] = records[rows[i] * stride + j] - records[query * stride + j];
    const error = d * (points.error(rows[i]) + points.error(query));
    const length = norm(spoke) || error;
    for (let j = 0; j < d; j++) vectors[i * d + j] = spoke[j] / length;
    costs[i] = -1 / length;
    caps[i] = points.weight(rows[i]) * length;
    errors[i] = error / length + d * Number.EPSILON;
  }
  return { vectors, target: zeros(d), costs, caps, errors };
}

/** No more weight than this can balance. That holds for any prices, by weak duality. */
function dualBound(
  { vectors, costs, caps, errors }: Balance,
  solution: BoxedSolution,
  tolerance: number,
): number {
  const prices = solution.prices.slice();
  const size = norm(prices);
  // A far row in the basis would multiply the rounding of its profit by a huge cap, so the prices back away from it.
  for (const i of solution.basis) {
    const vector = vectors.subarray(i * prices.length, (i + 1) * prices.length);
    if (caps[i] * size * errors[i] > tolerance / 100) accumulate(prices, -RETREAT * size, vector);
  }
  const heights = new Float64Array(costs.length);
  project(vectors, prices, heights);
  let bound = 0;
  for (let i = 0; i < costs.length; i++)
    bound += caps[i] * Math.max(0, heights[i] - costs[i] + size * errors[i]);
  return bound;
}

/**
 * A bound on the share by which the amounts must change to balance exactly; not finite if they may be unable to.
 * The vectors in use lie in a space of `rank` dimensions. With M the sum of amount * v v', changing each amount by the
 * share v' M^-1 r cancels an imbalance r. Working coordinates are turned at random, so the first `rank` serve.
 */
function correction({ vectors, target, errors }: Balance, { amounts }: BoxedSolution, rank: number): number {
  const d = target.length;
  const moments = new Float64Array(rank * rank);
  const imbalance = new Float64Array(rank);
  let error = 0;
  for (let i = 0; i < amounts.length; i++) {
    if (amounts[i] === 0) continue;
    error += amounts[i] * errors[i];
    for (let j = 0; j < rank; j++) {
      const term = amounts[i] * vectors[i * d + j];
      imbalance[j] += term;
      for (let k = 0; k <= j; k++) moments[j * rank + k] += term * vectors[i * d + k];
    }
  }
  const gain = norm(inverseCholesky(moments, rank)) ** 2;
  return 2 * gain * (norm(imbalance) + error);
}
