import type { Sample } from "../../core/sample.js";
import { type Controls, Job } from "../job.js";
import { medianSeconds } from "../limits.js";
import { type Deepest, findDeepest } from "../median.js";
import { type Meter, OutOfTime } from "../progress.js";

/** What the exact engine had learned when it was stopped. */
export interface Headway {
  /** The dimension that the rows span. */
  readonly dimension?: number;
  /** No point is deeper than this. */
  readonly upper?: number;
}

/** The share of the time that the engine gets. The rest goes to finding a good point, and proving its depth. */
const ENGINE_SHARE = 0.8;
/** A job is not begun if it is expected to take this many times too long: it could not even be stopped in time. */
const HOPELESS = 10;

export function secondsUntil(deadline: number): number {
  return (deadline - performance.now()) / 1000;
}

/** Rough seconds to make a sample ready for the engine, which cannot be interrupted. */
export function setupSeconds({ columns }: Sample): number {
  return 2e-8 * columns[0].length * columns.length + 2e-9 * columns.length ** 5;
}

/** The result of a step of the engine; none if the deadline stopped it. */
export function beforeDeadline<Result>(
  meter: Meter,
  deadline: number,
  step: () => Result,
): Result | undefined {
  meter.deadline = deadline;
  try {
    return step();
  } catch (error) {
    if (error instanceof OutOfTime) return undefined;
    throw error;
  } finally {
    meter.deadline = Infinity;
  }
}

/** Runs the exact engine for most of the time until the deadline, by `performance.now()`. */
export function attemptExact(
  sample: Sample,
  controls: Controls,
  deadline: number,
): Headway | { job: Job; deepest: Deepest } {
  const seconds = ENGINE_SHARE * secondsUntil(deadline);
  if (setupSeconds(sample) > seconds) return {};
  const stop = performance.now() + 1000 * seconds;
  const job = Job.of(sample, { ...controls, workLimit: Infinity });
  const { dimension } = job;
  if (medianSeconds(job) > HOPELESS * seconds) return { dimension };
  let upper = job.total;
  const deepest = beforeDeadline(controls.meter, stop, () =>
    findDeepest(job, ({ level }) => (upper = Math.min(upper, level))),
  );
  return deepest ? { job, deepest } : { dimension, upper };
}
