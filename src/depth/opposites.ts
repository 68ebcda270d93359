// Points on opposite sides of a pivot cross every cone that meets one great circle, all along it, so no halving can
// settle those cones. But a halfspace in general position holds just one of the two, so equal weights cancel.
import { Echelon } from "../core/echelon.js";
import type { PointSet } from "../cutting/points.js";

/** The points that are left, with the pivot last, and the weight that every halfspace at the pivot holds besides. */
export interface Cancelled {
  readonly points: PointSet;
  readonly count: number;
  readonly constant: number;
}

/** Points whose slopes are this close are tested for a common line. One that is missed only stays as it was. */
const CLOSE = 1e-9;
const GONE = -1;

/**
 * Leaves one point on each line through the pivot that had some on both sides, even if it weighs nothing, so that the
 * arrangement keeps its vertices; `undefined` if no line had. The pivot is not listed.
 */
export function cancelOpposites(points: PointSet, list: Int32Array, pivot: number): Cancelled | undefined {
  const { dimension: d, records, stride } = points;
  // The heights along two arbitrary directions tell a point's side, and their ratio its line.
  const [forward, sideways] = [1, 2].map((turn) =>
    Array.from({ length: d }, (_, j) => Math.sin(turn * (j + 1))),
  );
  const heightOf = (point: number, direction: number[]): number => {
    let height = 0;
    for (let j = 0; j < d; j++)
      height += direction[j] * (records[point * stride + j] - records[pivot * stride + j]);
    return height;
  };
  const aheads = new Float64Array(list.length);
  const slopes = new Float64Array(list.length);
  const weights = new Float64Array(list.length);
  for (let i = 0; i < list.length; i++) {
    aheads[i] = heightOf(list[i], forward);
    const aside = heightOf(list[i], sideways);
    const isSure = Math.abs(aheads[i]) > 2 * d * (points.error(list[i]) + points.error(pivot));
    slopes[i] = isSure ? (Math.sign(aheads[i]) * aside) / (Math.abs(aheads[i]) + Math.abs(aside)) : NaN;
    weights[i] = points.weight(list[i]);
  }

  let constant = 0;
  for (const run of runsOf(slopes)) {
    const ahead = run.find((i) => aheads[i] > 0);
    const behind = run.find((i) => aheads[i] < 0);
    if (ahead === undefined || behind === undefined || !isOnLine(points, pivot, list[ahead], list[behind]))
      continue;
    const sums = [0, 0];
    for (const i of run) {
      if (i !== ahead && i !== behind && !isOnLine(points, pivot, list[ahead], list[i])) continue;
      sums[+(aheads[i] > 0)] += weights[i];
      weights[i] = GONE;
    }
    constant += Math.min(...sums);
    weights[sums[1] > sums[0] ? ahead : behind] = Math.abs(sums[1] - sums[0]);
  }
  if (constant === 0) return undefined;
  const places = [...list.keys()].filter((i) => weights[i] !== GONE);
  const left = [...places.map((i) => list[i]), pivot];
  return {
    points: points.reweighed(left, [...places.map((i) => weights[i]), points.weight(pivot)]),
    count: places.length,
    constant,
  };
}

/** The places of the values that are the same to within CLOSE, in runs of two or more. */
function runsOf(values: Float64Array): number[][] {
  const runs = new Map<number, number[]>();
  values.forEach((value, i) => {
    if (Number.isNaN(value)) return;
    const key = Math.round(value / CLOSE);
    if (!runs.get(key)?.push(i)) runs.set(key, [i]);
  });
  return [...runs.values()].filter((run) => run.length > 1);
}

function isOnLine(points: PointSet, pivot: number, a: number, b: number): boolean {
  const { dimension: d, records, stride } = points;
  const spoke = (point: number, j: number): number =>
    records[point * stride + j] - records[pivot * stride + j];
  const error = 2 * points.error(pivot) + points.error(a) + points.error(b);
  // This sum of the shadows of the area that they span, and of its error, is at least that area.
  let area = 0;
  for (let j = 0; j < d; j++) {
    for (let k = 0; k < j; k++) area += Math.abs(spoke(a, j) * spoke(b, k) - spoke(a, k) * spoke(b, j));
    area += 2 * d * error * (Math.abs(spoke(a, j)) + Math.abs(spoke(b, j)) + error);
  }
  return area < points.quanta[2] || new Echelon(d, points.exactSpokes([pivot, a, b])).rank < 2;
}
