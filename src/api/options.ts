import { checkChoice, checkFunction, checkPositive, checkSeed } from "../core/check.js";
import type { Controls, Crew } from "../depth/job.js";
import { DEFAULT_WORK_LIMIT } from "../depth/work-limit.js";
import { Meter, type Progress } from "../depth/progress.js";
import { strategies, type Strategy } from "../implicit/solve.js";
import type { TableOptions } from "../input/data.js";

export interface Options extends TableOptions {
  /** How the median is found; the result is the same. Default: "incremental". */
  strategy?: Strategy;
  /** Seeds the random choices, which change only the time taken. Default: 1. */
  seed?: number;
  /** Refuse an exact job that is expected to take more than this many seconds on one core. Default: 3600; Infinity lifts the limit. */
  workLimit?: number;
  /** Called about twenty times a second, and at the end. It may throw to stop the job. */
  onProgress?: (progress: Progress) => void;
}

/** The key under which a pool passes its crew among the options. */
export const CREW = Symbol.for("halfspace.crew");

export function controlsOf(options: Options & { [CREW]?: Crew }): Controls {
  const { strategy, seed, workLimit, onProgress } = options;
  if (onProgress != null) checkFunction(onProgress, "onProgress");
  return {
    strategy: checkChoice(strategy ?? "incremental", "strategy", strategies),
    seed: checkSeed(seed),
    workLimit:
      workLimit === Infinity ? workLimit : checkPositive(workLimit ?? DEFAULT_WORK_LIMIT, "workLimit"),
    meter: new Meter(onProgress),
    crew: options[CREW],
  };
}
