// Points on opposite sides of a pivot cross every cone that meets one hyperplane of directions, so no halving can
// settle those cones. But a halfspace in general position holds just one of the two, so equal weights cancel.
import { Echelon } from "../../core/exact/echelon.js";
import type { PointSet } from "../../arrangement/points.js";

/** The points that are left, with the pivot last, and the weight that every halfspace at the pivot holds besides. */
export interface Cancelled {
  readonly points: PointSet;
  readonly count: number;
  readonly constant: number;
}

/** Some points on a line through the pivot: one from each side that has any, and each side's weight. */
class Line {
  readonly ends = [-1, -1];
  readonly weights = [0, 0];

  add(point: number, weight: number, isAhead: boolean): void {
    this.ends[+isAhead] = point;
    this.weights[+isAhead] += weight;
  }
}

/** Points whose slopes are this close are tested for a common line. One that is missed only stays as it was. */
const CLOSE = 1e-9;

/**
 * Leaves one point on each line through the pivot, even if it weighs nothing, so that the arrangement keeps its
 * vertices; `undefined` if no weight cancels. The pivot may be listed.
 */
export function cancelOpposites(points: PointSet, list: Int32Array, pivot: number): Cancelled | undefined {
  const lines: Line[] = [];
  const oblique = takeAxisLines(points, list, pivot, lines);
  // In the plane a line spoils only one direction, and other lines hold too few points to be worth finding.
  const left = points.dimension > 2 ? takeLines(points, oblique, pivot, lines) : oblique;
  const constant = lines.reduce((sum, { weights }) => sum + Math.min(...weights), 0);
  if (constant === 0) return undefined;

  const leftWeights = left.map((point) => points.weight(point));
  for (const { ends, weights } of lines) {
    left.push(ends[+(weights[1] > weights[0] || ends[0] < 0)]);
    leftWeights.push(Math.abs(weights[1] - weights[0]));
  }
  const rest = points.reweighed([...left, pivot], [...leftWeights, points.weight(pivot)]);
  return { points: rest, count: left.length, constant };
}

/** Adds the lines along which only one column varies, and returns the other points. */
function takeAxisLines(points: PointSet, list: Int32Array, pivot: number, lines: Line[]): number[] {
  const { columns } = points;
  const along: Line[] = [];
  const others: number[] = [];
  for (let i = 0; i < list.length; i++) {
    const point = list[i];
    let varying = 0;
    let axis = 0;
    for (let c = 0; c < columns.length; c++) {
      if (columns[c][point] === columns[c][pivot]) continue;
      varying++;
      axis = c;
    }
    if (varying === 1)
      (along[axis] ??= new Line()).add(
        point,
        points.weight(point),
        columns[axis][point] > columns[axis][pivot],
      );
    else if (point !== pivot) others.push(point);
  }
  along.forEach((line) => lines.push(line));
  return others;
}

/** Adds any lines with points on both sides, and returns the other points. */
function takeLines(points: PointSet, list: readonly number[], pivot: number, lines: Line[]): number[] {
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
  const others: number[] = [];
  const bySlope = new Map<number, number[]>();
  for (const point of list) {
    const ahead = heightOf(point, forward);
    const aside = heightOf(point, sideways);
    const slope = Math.round((Math.sign(ahead) * aside) / (Math.abs(ahead) + Math.abs(aside)) / CLOSE);
    if (Math.abs(ahead) <= 2 * d * (points.error(point) + points.error(pivot))) others.push(point);
    else if (!bySlope.get(slope)?.push(point)) bySlope.set(slope, [point]);
  }

  const isAhead = (point: number): boolean => heightOf(point, forward) > 0;
  for (const run of bySlope.values()) {
    const line = run.length > 1 && run.some(isAhead) && !run.every(isAhead) ? new Line() : undefined;
    for (const point of run) {
      if (line && (point === run[0] || isOnLine(points, pivot, run[0], point)))
        line.add(point, points.weight(point), isAhead(point));
      else others.push(point);
    }
    if (line) lines.push(line);
  }
  return others;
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
