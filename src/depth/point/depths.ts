// The depths of a sample's own rows, and of other points.
import { firstIntegers } from "../../core/buffers.js";
import { picked, type Points, type Sample, sizeOf } from "../../core/sample.js";
import { depthsOf } from "./all-depths.js";
import { condenseAround } from "../planar/condense.js";
import { type Controls, Job } from "../job.js";
import { extremeRows, isInFlat } from "../sample/lattice.js";
import { withNeighboursTogether } from "../sample/locality.js";
import { mergeRows } from "../sample/merge.js";

/** The depth of each row of a sample. */
export function sampleDepths(sample: Sample, controls: Controls): Float64Array {
  const job = Job.ofMerged(withNeighboursTogether(mergeRows(sample)), controls);
  const depths = depthsOf(job, firstIntegers(job.size));
  return job.pointOfRow ? picked(depths, job.pointOfRow) : depths;
}

/** From this many rows in the plane, for up to this many queries, it pays to condense the rows round each. */
const MANY_ROWS = 1 << 15;
const FEW_QUERIES = 16;

/** The depth of each query in a sample. */
export function queryDepths(sample: Sample, queries: Points, controls: Controls): Float64Array {
  const [xs, ys] = queries.columns;
  if (sample.columns.length !== 2 || sample.columns[0].length < MANY_ROWS || xs.length > FEW_QUERIES) {
    return depthsInFrame(sample, queries, controls, depthsOf);
  }
  return xs.map((x, i) => {
    const query = { columns: [Float64Array.of(x), Float64Array.of(ys[i])] };
    return controls.meter.step(
      i / xs.length,
      (i + 1) / xs.length,
      () => depthsInFrame(condenseAround(sample, [x, ys[i]]), query, controls, depthsOf)[0],
    );
  });
}

/**
 * Depths of a notion that is affine invariant, and zero outside the hull. `measure` gets the engine's job, in which
 * equal rows are merged and the sample is full-dimensional, and distinct points of its flat.
 */
export function depthsInFrame(
  sample: Sample,
  queries: Points,
  controls: Controls,
  measure: (job: Job, points: Int32Array) => Float64Array,
): Float64Array {
  const size = sizeOf(sample);
  const depths = new Float64Array(sizeOf(queries));
  // A query outside the bounding box has depth zero, and must not stretch the frame.
  const box = sample.columns.map((column) => extremeRows(column, size).map((row) => column[row]));
  const inBox = firstIntegers(depths.length).filter((i) =>
    box.every(([low, high], c) => low <= queries.columns[c][i] && queries.columns[c][i] <= high),
  );
  if (inBox.length === 0) return depths;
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
