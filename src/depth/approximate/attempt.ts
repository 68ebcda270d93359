// Runs the exact engine under a time limit. If it does not finish, what it has learned is handed to the approximate
// search.
import type { Sample } from "../../core/sample.js";
import { type Controls, Job } from "../job.js";
import { eliminationSeconds, type Extent, medianSeconds } from "../estimates.js";
import { findDeepest } from "../median/median.js";
import type { Deepest } from "../median/result.js";
import { mergeIfRepeated } from "../sample/merge.js";
import { zoomToDeepest } from "../median/zoom.js";
import { type Meter, OutOfTime } from "../progress.js";

/** What the exact engine had learned when it was stopped. */
export interface Headway {
  /** The dimension that the rows span. */
  readonly dimension?: number;
  /** No point is deeper than this. */
  readonly upper?: number;
}

/** The exact answer, or else what is known without it. */
export type Attempt =
  { readonly kind: "solved"; readonly deepest: Deepest } | ({ readonly kind: "unsolved" } & Headway);

/** The share of the time that the engine gets. The rest goes to finding a good point, and proving its depth. */
const ENGINE_SHARE = 0.8;
/**
 * Up to this dimension the engine looks at the clock often, so a job is tried even if its estimate is `WORTH_TRYING`
 * times too long.
 */
const MOST_PROMPT = 5;
const WORTH_TRYING = 10;
/** Rough seconds to prepare one value of the sample, and to visit one orthant of directions. */
const SECONDS_PER_VALUE = 5e-8;
const SECONDS_PER_ORTHANT = 3e-5;

export function secondsUntil(deadline: number): number {
  return (deadline - performance.now()) / 1000;
}

/** Rough seconds to make a sample ready for the engine, which cannot be interrupted. */
export function setupSeconds({ columns }: Sample): number {
  return SECONDS_PER_VALUE * columns[0].length * columns.length + eliminationSeconds(columns.length);
}

/** Rough seconds that one step of the engine can take, however few the rows are. */
export function leastEngineSeconds({ dimension }: Extent): number {
  return SECONDS_PER_ORTHANT * 2 ** dimension;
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
export function attemptExact(sample: Sample, controls: Controls, deadline: number): Attempt {
  const seconds = ENGINE_SHARE * secondsUntil(deadline);
  if (setupSeconds(sample) > seconds) return { kind: "unsolved" };
  const stop = performance.now() + 1000 * seconds;
  const unlimited = { ...controls, workLimit: Infinity };
  const merged = mergeIfRepeated(sample);
  const zoomed = beforeDeadline(controls.meter, stop, () => zoomToDeepest(merged, unlimited));
  if (zoomed) return { kind: "solved", deepest: zoomed };
  const job = Job.ofMerged(merged, unlimited);
  const { dimension } = job;
  const expected = medianSeconds(job) / (dimension <= MOST_PROMPT ? WORTH_TRYING : 1);
  if (expected + leastEngineSeconds(job) > seconds) return { kind: "unsolved", dimension };
  let upper = job.total;
  const deepest = beforeDeadline(controls.meter, stop, () =>
    findDeepest(job, (level) => (upper = Math.min(upper, level))),
  );
  return deepest ? { kind: "solved", deepest } : { kind: "unsolved", dimension, upper };
}
