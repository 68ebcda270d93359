import { firstIntegers } from "../core/buffers.js";
import type { Points, Sample } from "../core/sample.js";
import { depthsOf } from "./all-depths.js";
import { condenseAround } from "./condense.js";
import { type Controls, Job } from "./job.js";
import { extremeRows } from "./lattice.js";
import { picked } from "./merge.js";

/** The depth of each row of a sample. */
export function sampleDepths(sample: Sample, controls: Controls): Float64Array {
  const job = Job.of(sample, controls);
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
    return depthsInOneFrame(sample, queries, controls);
  }
  return xs.map((x, i) => {
    const query = { columns: [Float64Array.of(x), Float64Array.of(ys[i])] };
    return controls.meter.step(
      i / xs.length,
      (i + 1) / xs.length,
      () => depthsInOneFrame(condenseAround(sample, x, ys[i]), query, controls)[0],
    );
  });
}

function depthsInOneFrame(sample: Sample, queries: Points, controls: Controls): Float64Array {
  const n = sample.columns[0].length;
  const depths = new Float64Array(queries.columns[0].length);
  // A query outside the bounding box has depth zero, and must not stretch the frame.
  const box = sample.columns.map((column) => extremeRows(column, n).map((row) => column[row]));
  const inBox = firstIntegers(depths.length).filter((i) =>
    box.every(([low, high], c) => low <= queries.columns[c][i] && queries.columns[c][i] <= high),
  );
  if (inBox.length === 0) return depths;

  const job = Job.of(sample, controls, { columns: queries.columns.map((column) => picked(column, inBox)) });
  const pointOfQuery = (job.pointOfRow as Int32Array).subarray(n);
  const wanted = Int32Array.from(new Set(pointOfQuery));
  const depthOfPoint = new Float64Array(job.frame.columns[0].length);
  depthsOf(job, wanted).forEach((depth, i) => (depthOfPoint[wanted[i]] = depth));
  inBox.forEach((query, i) => (depths[query] = depthOfPoint[pointOfQuery[i]]));
  return depths;
}
