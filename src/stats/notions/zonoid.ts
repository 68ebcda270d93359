import { solveBoxed } from "../../core/numeric/boxed-lp.js";
import { firstIntegers } from "../../core/buffers.js";
import { zeros } from "../../core/numeric/linear-algebra.js";
import type { Points, Sample } from "../../core/sample.js";
import type { PointSet } from "../../arrangement/points.js";
import type { Controls } from "../../depth/job.js";
import { depthsInFrame } from "../../depth/point/depths.js";

/** The greatest share of the sample, taking parts of rows if need be, whose mean is the point (Koshevoy and Mosler, 1997). */
export function zonoidDepths(sample: Sample, queries: Points, controls: Controls): Float64Array {
  return depthsInFrame(sample, queries, controls, ({ points, size, total }, wanted) => {
    const rows = firstIntegers(size);
    return Float64Array.from(wanted, (query, i) => {
      controls.meter.reach(i / wanted.length);
      // Rounded to twelve digits, so that points of equal depth tie.
      return Math.min(1, Number((balancedWeight(points, rows, query) / total).toPrecision(12)));
    });
  });
}

/** The most weight that can be taken from some rows so that it balances on a point: zero outside their hull. */
export function balancedWeight(points: PointSet, rows: Int32Array, query: number): number {
  const { dimension: d, records, stride } = points;
  const others = rows.filter((row) => row !== query);
  const vectors = new Float64Array(others.length * d);
  const costs = new Float64Array(others.length);
  const caps = new Float64Array(others.length);
  // The solver wants unit vectors, so each variable is the weight taken times the row's distance.
  for (let i = 0; i < others.length; i++) {
    let squares = 0;
    for (let j = 0; j < d; j++)
      squares += (vectors[i * d + j] = records[others[i] * stride + j] - records[query * stride + j]) ** 2;
    const length = Math.sqrt(squares) || 1;
    for (let j = 0; j < d; j++) vectors[i * d + j] /= length;
    costs[i] = -1 / length;
    caps[i] = points.weight(others[i]) * length;
  }
  const solution = solveBoxed({ vectors, target: zeros(d), costs, caps });
  if (!solution) throw new Error("The linear program of a zonoid depth did not converge.");
  const own = others.length < rows.length ? points.weight(query) : 0;
  return solution.amounts.reduce((sum, amount, i) => sum - amount * costs[i], own);
}
