import { inverse } from "ml-matrix";
import { decompose, dot, norm, normalize, subtract } from "../../core/numeric/linear-algebra.js";
import { bisect } from "../../core/numeric/order-statistics.js";
import { type Random, randomIndex, seededRandom } from "../../core/random.js";
import type { Points } from "../../core/sample.js";
import type { PointSet } from "../../arrangement/points.js";
import type { Controls } from "../../depth/job.js";
import type { CheckedTable } from "../../input/read.js";
import { depthsInFrame } from "../../depth/point/depths.js";
import { checkCorners } from "./simplicial.js";
import { balancedWeight } from "./zonoid.js";

/** So many give a standard error of at most 0.005. */
const SIMPLICES = 10_000;
/** A point this near a simplex, relative to its size, counts as on it. */
const NEAR = 1e-9;

/** Simplicial depth estimated from random simplices. The share that have the point as a corner is known, and not estimated. */
export function estimatedSimplicialDepths(
  table: CheckedTable,
  queries: Points,
  controls: Controls,
): Float64Array {
  const count = checkCorners(table);
  return depthsInFrame(table, queries, controls, ({ points, size, total }, wanted) => {
    const random = seededRandom(controls.seed);
    const weightUpTo = new Float64Array(size);
    for (let row = 0, sum = 0; row < size; row++) weightUpTo[row] = sum += points.weight(row);
    const places = Array.from(wanted, (point) => placeOf(points, point));
    const [trials, hits] = [new Float64Array(wanted.length), new Float64Array(wanted.length)];
    for (let drawn = 0; drawn < SIMPLICES; drawn++) {
      const corners = drawRows(weightUpTo, count, random);
      const holds = membership(points, corners);
      wanted.forEach((point, i) => {
        if (corners.includes(point)) return;
        trials[i]++;
        hits[i] += +holds(point, places[i]);
      });
      controls.meter.reach(drawn / SIMPLICES);
    }
    return Float64Array.from(wanted, (point, i) => {
      let elsewhere = 1;
      for (let k = 0; k < count; k++) elsewhere *= Math.max(0, 1 - points.weight(point) / (total - k));
      return 1 - elsewhere + (elsewhere * hits[i]) / (trials[i] || 1);
    });
  });
}

function placeOf(points: PointSet, point: number): number[] {
  return points.located(point).slice(0, -1);
}

/** The distinct points among `count` rows drawn without replacement. */
function drawRows(weightUpTo: Float64Array, count: number, random: Random): Int32Array {
  const rows = new Set<number>();
  while (rows.size < count) rows.add(randomIndex(random, weightUpTo[weightUpTo.length - 1]));
  return Int32Array.from(new Set(Array.from(rows, (row) => bisect(weightUpTo, row))));
}

/** The test of whether a point lies in the hull of some corners. */
function membership(points: PointSet, corners: Int32Array): (point: number, place: number[]) => boolean {
  const [apex, ...others] = Array.from(corners, (corner) => placeOf(points, corner));
  const edges = others.map((corner) => subtract(corner, apex));
  const axes: number[][] = [];
  for (const edge of edges) {
    const { rest } = decompose(axes, edge);
    if (norm(rest) > NEAR * norm(edge)) axes.push(normalize(rest));
  }
  if (edges.length === 0) return () => false;
  if (axes.length < points.dimension || axes.length < edges.length) {
    return (point, place) => {
      const spoke = subtract(place, apex);
      return (
        norm(decompose(axes, spoke).rest) <= NEAR * norm(spoke) && balancedWeight(points, corners, point) > 0
      );
    };
  }
  // Each column of the inverse gives one barycentric coordinate.
  const forms = inverse(edges).transpose().to2DArray();
  const offsets = forms.map((form) => dot(form, apex));
  return (_, place) => {
    let sum = 0;
    for (let k = 0; k < forms.length; k++) {
      const share = dot(forms[k], place) - offsets[k];
      sum += share;
      if (share < -NEAR || sum > 1 + NEAR) return false;
    }
    return true;
  };
}
