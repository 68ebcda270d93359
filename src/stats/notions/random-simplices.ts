import { inverse } from "ml-matrix";
import { decompose, dot, norm, normalize } from "../../core/numeric/linear-algebra.js";
import { bisect, typicalSize } from "../../core/numeric/order-statistics.js";
import { type Random, randomIndex, seededRandom } from "../../core/random.js";
import type { Points } from "../../core/sample.js";
import type { Controls, Job } from "../../depth/job.js";
import type { CheckedTable } from "../../input/read.js";
import { depthsInFrame } from "../../depth/point/depths.js";
import { checkCorners } from "./simplicial.js";
import { balancedWeight } from "./zonoid.js";

/** So many give a standard error of at most 0.005. */
const SIMPLICES = 10_000;
/** A point this near a simplex, as an angle between rays, counts as on it. */
const NEAR = 1e-9;

/** Simplicial depth estimated from random simplices. The share that have the point as a corner is known, and not estimated. */
export function estimatedSimplicialDepths(
  table: CheckedTable,
  queries: Points,
  controls: Controls,
): Float64Array {
  const count = checkCorners(table);
  return depthsInFrame(table, queries, controls, (job, wanted) => {
    const { points, size, total } = job;
    const random = seededRandom(controls.seed);
    const weightUpTo = new Float64Array(size);
    for (let row = 0, sum = 0; row < size; row++) weightUpTo[row] = sum += points.weight(row);
    const rayOf = raysOf(job);
    const rays = Array.from(wanted, rayOf);
    const [trials, hits] = [new Float64Array(wanted.length), new Float64Array(wanted.length)];
    for (let drawn = 0; drawn < SIMPLICES; drawn++) {
      const corners = drawRows(weightUpTo, count, random);
      const holds = membership(job, corners, Array.from(corners, rayOf));
      wanted.forEach((point, i) => {
        if (corners.includes(point)) return;
        trials[i]++;
        hits[i] += +holds(point, rays[i]);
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

/**
 * Each point as a unit vector with one more coordinate. It lies in a simplex if its ray is a positive combination
 * of the corners' rays, and that test keeps its digits however far away a corner is.
 */
function raysOf({ points, size }: Job): (point: number) => number[] {
  const placeOf = (point: number): number[] => points.located(point).slice(0, -1);
  const unit = typicalSize(Array.from({ length: size }, (_, row) => norm(placeOf(row)))) || 1;
  return (point) => normalize([...placeOf(point), unit]);
}

/** The distinct points among `count` rows drawn without replacement. */
function drawRows(weightUpTo: Float64Array, count: number, random: Random): Int32Array {
  const rows = new Set<number>();
  while (rows.size < count) rows.add(randomIndex(random, weightUpTo[weightUpTo.length - 1]));
  return Int32Array.from(new Set(Array.from(rows, (row) => bisect(weightUpTo, row))));
}

/** The test of whether a point lies in the hull of some corners. */
function membership(
  job: Job,
  corners: Int32Array,
  rays: number[][],
): (point: number, ray: number[]) => boolean {
  const axes: number[][] = [];
  for (const ray of rays) {
    const { rest } = decompose(axes, ray);
    if (norm(rest) > NEAR) axes.push(normalize(rest));
  }
  if (rays.length === 1) return () => false;
  if (axes.length <= job.dimension || axes.length < rays.length)
    return (point, ray) => norm(decompose(axes, ray).rest) <= NEAR && balancedWeight(job, corners, point) > 0;
  // Each column of the inverse gives one corner's share.
  const forms = inverse(rays).transpose().to2DArray();
  // The share of a corner that is all but at infinity can be too small to have a sign.
  const hasFarCorner = rays.some((ray) => ray[job.dimension] < Math.sqrt(NEAR));
  return (point, ray) => {
    let least = Infinity;
    for (let k = 0; k < forms.length && least >= -NEAR; k++) least = Math.min(least, dot(forms[k], ray));
    return least > NEAR || (least >= -NEAR && (!hasFarCorner || balancedWeight(job, corners, point) > 0));
  };
}
