// Lower bounds on the greatest depth, from the depth of one point.
import { firstIntegers } from "../../core/buffers.js";
import type { Sample } from "../../core/sample.js";
import { orthant } from "../../cutting/cone.js";
import { heightsOf } from "../../cutting/candidates.js";
import { sieveOf } from "../../cutting/kernels.js";
import { OutOfTime } from "../progress.js";
import { cappedDepths } from "../all-depths.js";
import { type Controls, Job } from "../job.js";
import { depthSeconds } from "../limits.js";
import { beforeDeadline, secondsUntil } from "./attempt.js";

/** Above this dimension no proof in reasonable time beats the centerpoint theorem. */
export const MOST_PROVED = 8;

/** What is known of a point's depth: that it is at least `lower` or not worth proving, and at most `upper`. */
export interface Bracket {
  lower: number;
  upper: number;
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
  if (job.dimension > MOST_PROVED) return known;
  if (job.dimension <= 2 || 2 * depthSeconds(job) < seconds) {
    const task = { queries: Int32Array.of(query), bounds: Float64Array.of(known.upper) };
    const depth = beforeDeadline(controls.meter, deadline, () => cappedDepths(job, task)[0]);
    return depth === undefined ? known : { lower: Math.max(known.lower, depth), upper: depth };
  }

  // A proof costs more the nearer its level is to the depth, so the level climbs while the work lasts.
  const tries = 5;
  const proves = (level: number): boolean =>
    provesDepth(job, query, level, 1000 * Math.min(seconds / tries, secondsUntil(deadline) / 4));
  let { lower, upper: ceiling } = known;
  for (let attempt = 0; attempt < 2 * tries && lower < ceiling; attempt++) {
    const level = Math.ceil((lower + ceiling) / 2);
    if (proves(level)) lower = level;
    else ceiling = level - 1;
  }
  return { lower, upper: known.upper };
}

/** Whether the sieve shows a point to have some depth within a number of its pulses, each about a millisecond. */
function provesDepth(job: Job, query: number, limit: number, pulses: number): boolean {
  const { points, dimension } = job;
  const list = firstIntegers(job.size);
  const spent = new OutOfTime();
  const pulse = (): void => {
    job.pulse();
    if (--pulses < 0) throw spent;
  };
  const question = {
    doubt: points.error(query),
    omitted: query,
    limit,
    tolerance: 0,
    scouting: Number.EPSILON,
    shortList: 0,
    pulse,
  };
  try {
    for (let signs = 0; signs < 2 ** dimension; signs++) {
      const sieve = sieveOf(points);
      if (!sieve || (pulses -= 1e-6 * dimension * job.size) < 0) return false;
      const cone = orthant(dimension, signs);
      sieve.open({ cone, list, above: points.weight(query) });
      const { least, unsettled } = sieve.ask({
        ...question,
        heights: heightsOf(points.located(query), 0, cone),
      });
      if (least < limit || unsettled?.length !== 0) return false;
    }
    return true;
  } catch (error) {
    if (error === spent) return false;
    throw error;
  }
}
