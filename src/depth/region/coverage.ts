// The levels whose regions hold given shares of the sample.
import { firstIntegers } from "../../core/buffers.js";
import { weightedQuantile } from "../../core/numeric/order-statistics.js";
import { cappedDepths, roughDepths } from "../point/all-depths.js";
import type { Job } from "../job.js";
import { interiorOf } from "../sample/interior.js";

/** From this many points in the plane, most of the deep ones are spared a search. */
const MANY = 2000;

/** The deepest level whose region holds some weight of the sample. */
export interface Holding {
  readonly level: number;
  /** The weight in its region, and in the next. */
  readonly within: number;
  readonly deeper: number;
}

/** Finds the level for each of some weights. Only the points whose depth is near it need their exact depth. */
export function levelsHolding(job: Job, wanted: readonly number[]): Holding[] {
  const { frame, points, size, total, controls } = job;
  const bounds = roughDepths(job, firstIntegers(size), 16);
  const isExact = new Uint8Array(size);

  const weights = new Float64Array(size);
  for (let point = 0; point < size; point++) weights[point] = points.weight(point);

  const holding = (weight: number): Holding => {
    const level = weightedQuantile(bounds, weights, total - weight + 1);
    let within = 0;
    let deeper = 0;
    for (let point = 0; point < size; point++) {
      within += +(bounds[point] >= level) * weights[point];
      deeper += +(bounds[point] > level) * weights[point];
    }
    return { level, within, deeper };
  };

  const settle = (weight: number): Holding => {
    // The bounds give a level that is too high. Points far above it need only be shown to stay there.
    const cap = holding(weight).level + 1;
    const isSettled = isExact.slice();
    const unsettled = (least: number, most = Infinity): number[] => {
      const open: number[] = [];
      for (let point = 0; point < size; point++)
        if (!isSettled[point] && bounds[point] >= least && bounds[point] <= most) open.push(point);
      return open;
    };
    const search = (open: number[]): void => {
      const caps = Float64Array.from(open, (point) => Math.min(cap, bounds[point]));
      cappedDepths(job, { queries: Int32Array.from(open), bounds: caps }).forEach((depth, i) => {
        isSettled[open[i]] = 1;
        if (depth === cap) return;
        bounds[open[i]] = depth;
        isExact[open[i]] = 1;
      });
    };

    const noise = Math.sqrt(total);
    if (frame.columns.length === 2 && size >= MANY) {
      // Regions are convex, so a ring of points that reach the cap vouches for all those inside it.
      const ring = unsettled(cap - noise / 2, cap + 2 * noise);
      search(ring);
      const isInside = interiorOf(
        frame,
        ring.filter((point) => bounds[point] >= cap),
        256,
      );
      for (const point of unsettled(cap)) isSettled[point] = +isInside(point);
    }
    // Invariant: no depth exceeds its bound, so the level found is never too low. It is right once no open point reaches it.
    for (let margin = noise / 2; ; margin *= 2) {
      const found = holding(weight);
      const open = unsettled(found.level - margin);
      if (open.every((point) => bounds[point] < found.level)) return found;
      search(open);
    }
  };
  return wanted.map((weight, i) =>
    controls.meter.step(i / wanted.length, (i + 1) / wanted.length, () => settle(weight)),
  );
}
