import { firstIntegers } from "../core/buffers.js";
import { allDepthsSeconds, cappedDepths, roughDepths } from "./all-depths.js";
import type { Job } from "./job.js";
import { refuseIfTooLarge } from "./limits.js";

/** The deepest level whose region holds some weight of the sample. */
export interface Holding {
  readonly level: number;
  /** The weight in its region, and in the next. */
  readonly within: number;
  readonly deeper: number;
}

/** Finds the level for each of some weights. Only the points whose depth is near it need their exact depth. */
export function levelsHolding(job: Job, weights: readonly number[]): Holding[] {
  const { points, size, controls } = job;
  refuseIfTooLarge("depths", job, allDepthsSeconds(job, size), controls.workLimit);
  const everyone = firstIntegers(size);
  const bounds = roughDepths(job, everyone, 16);
  const isExact = new Uint8Array(size);

  const holding = (weight: number): Holding => {
    const level = weightedQuantile(job, bounds, weight);
    let within = 0;
    let deeper = 0;
    for (let point = 0; point < size; point++) {
      if (bounds[point] >= level) within += points.weight(point);
      if (bounds[point] > level) deeper += points.weight(point);
    }
    return { level, within, deeper };
  };

  const settle = (weight: number): Holding => {
    // The bounds give a level that is too high. Points far above it need only be shown to stay there.
    const cap = holding(weight).level + 1;
    const isSettled = isExact.slice();
    for (let margin = Math.sqrt(job.total) / 2; ; margin *= 2) {
      const found = holding(weight);
      const open = everyone.filter((point) => !isSettled[point] && bounds[point] >= found.level - margin);
      if (open.every((point) => bounds[point] < found.level)) return found;
      cappedDepths(job, {
        queries: open,
        bounds: Float64Array.from(open, (point) => Math.min(cap, bounds[point])),
      }).forEach((depth, i) => {
        isSettled[open[i]] = 1;
        if (depth === cap) return;
        bounds[open[i]] = depth;
        isExact[open[i]] = 1;
      });
    }
  };
  return weights.map((weight, i) =>
    controls.meter.step(i / weights.length, (i + 1) / weights.length, () => settle(weight)),
  );
}

/** The greatest value such that the points with at least that value weigh `weight` or more. */
function weightedQuantile({ points, size, total }: Job, values: Float64Array, weight: number): number {
  const histogram = new Float64Array(1024);
  let low = 0;
  for (let step = 1024 ** Math.floor(Math.log2(total + 0.5) / 10); step >= 1; step /= 1024) {
    histogram.fill(0);
    for (let point = 0; point < size; point++) {
      if (values[point] >= low)
        histogram[Math.min(1023, Math.floor((values[point] - low) / step))] += points.weight(point);
    }
    let bucket = 1023;
    for (let held = histogram[bucket]; held < weight; held += histogram[bucket]) bucket--;
    low += bucket * step;
  }
  return low;
}
