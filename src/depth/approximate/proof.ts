// Lower bounds on the greatest depth, from the depth of one point.
import type { Sample } from "../../core/sample.js";
import { Arrangement } from "../../arrangement/arrangement.js";
import { cappedDepths } from "../point/all-depths.js";
import { type Controls, Job } from "../job.js";
import { depthSeconds, type Extent } from "../estimates.js";
import { pointDepth } from "../point/point-depth.js";
import { OutOfTime } from "../progress.js";
import { beforeDeadline, leastEngineSeconds } from "./attempt.js";

/** The exact depth is tried outright if this many times its estimate fits in the time. */
const SAFETY = 10;
/**
 * Showing that a depth reaches a level costs more the nearer the level is to it. So each round leaves this share of
 * the bracket above its level: a small one up to `FEW_DIMENSIONS`, and a large one beyond.
 */
const FEW_DIMENSIONS = 4;
const LEFT_IN_FEW = 0.15;
const LEFT_IN_MANY = 0.6;

/** What is known of a point's depth: that it is at most `upper`, and at least `lower` or not worth proving. */
export interface Bracket {
  lower: number;
  upper: number;
}

/** Above this dimension no search of cones in reasonable time beats the centerpoint theorem. */
const MOST_FOR_CONES = 8;

/** Whether the exact depth of a point can be expected well within some seconds. */
function isQuick(extent: Extent, seconds: number): boolean {
  return SAFETY * depthSeconds(extent) + leastEngineSeconds(extent) / 10 < seconds;
}

export function isProvable(extent: Extent, seconds: number): boolean {
  return extent.dimension <= MOST_FOR_CONES || isQuick(extent, seconds);
}

/**
 * Narrows a bracket with about `seconds` of work, which is counted and not timed, and stops at the deadline.
 * If the rows are flat, it is about the point of their flat that agrees with `point` in the independent columns.
 */
export function proveDepth(
  sample: Sample,
  point: readonly number[],
  known: Bracket,
  controls: Controls,
  seconds: number,
  deadline: number,
): Bracket {
  const job = Job.of(
    sample,
    { ...controls, crew: undefined },
    { columns: point.map((x) => Float64Array.of(x)) },
  );
  const query = (job.pointOfRow as Int32Array).at(-1) as number;
  const bracket = { ...known };
  if (!isProvable(job, seconds)) return bracket;
  const spend = budgetOf(job, seconds);
  const isDirect = job.dimension <= 2 || isQuick(job, seconds);
  const left = isDirect ? 0 : job.dimension <= FEW_DIMENSIONS ? LEFT_IN_FEW : LEFT_IN_MANY;
  beforeDeadline(controls.meter, deadline, () => {
    // Invariant: the point's depth is at most `upper`, and the greatest depth is at least `lower`. Each round finds
    // the lesser of the point's depth and `level`, so it raises `lower` to the level or closes the bracket.
    while (bracket.lower < bracket.upper) {
      const level = bracket.upper - Math.floor(left * (bracket.upper - bracket.lower));
      const depth = isDirect
        ? cappedDepths(job, { queries: Int32Array.of(query), bounds: Float64Array.of(level) })[0]
        : pointDepth(job, query, level, { arrangement: new Arrangement(job.arrangement, spend) });
      bracket.lower = Math.max(bracket.lower, depth);
      if (depth < level) bracket.upper = depth;
    }
  });
  return bracket;
}

/** A pulse that throws when the work runs out. The engine pulses after about each millisecond of work, and at each orthant. */
function budgetOf(job: Job, seconds: number): () => void {
  let left = 1000 * seconds;
  return () => {
    job.pulse();
    if (left-- < 0) throw new OutOfTime();
  };
}
