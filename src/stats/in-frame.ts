import { firstIntegers } from "../core/buffers.js";
import { type Points, type Sample, sizeOf } from "../core/sample.js";
import { type Controls, Job } from "../depth/job.js";
import { extremeRows, isInFlat } from "../depth/lattice.js";
import { picked } from "../depth/merge.js";

/**
 * Depths of a notion that is affine invariant, and zero outside the hull. `measure` gets the engine's job, in which
 * equal rows are merged and the sample is round and full-dimensional, and distinct points of its flat.
 */
export function depthsInFrame(
  sample: Sample,
  queries: Points,
  controls: Controls,
  measure: (job: Job, points: Int32Array) => Float64Array,
): Float64Array {
  const size = sizeOf(sample);
  const depths = new Float64Array(sizeOf(queries));
  const box = sample.columns.map((column) => extremeRows(column, size).map((row) => column[row]));
  const inBox = firstIntegers(depths.length).filter((i) =>
    box.every(([low, high], c) => low <= queries.columns[c][i] && queries.columns[c][i] <= high),
  );
  const job = Job.of(sample, controls, { columns: queries.columns.map((column) => picked(column, inBox)) });
  const pointOfQuery = (job.pointOfRow as Int32Array).subarray(size);
  const points = Int32Array.from(new Set(pointOfQuery)).filter(
    (point) => point < job.size || isInFlat(job.frame, point),
  );
  const byPoint = new Float64Array(sizeOf(job.frame));
  measure(job, points).forEach((depth, i) => (byPoint[points[i]] = depth));
  inBox.forEach((query, i) => (depths[query] = byPoint[pointOfQuery[i]]));
  return depths;
}
