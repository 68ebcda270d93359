import { type LevelsTask, plainRegionsOfBand } from "./region/contours.js";
import { type CutTask, quarter } from "./program/partition.js";
import { decide, type Question } from "./program/decide.js";
import type { Frame } from "./sample/frame.js";
import { Job } from "./job.js";
import { Meter } from "./progress.js";
import { depthsOfBatch, type DepthTask } from "./point/shared-search.js";

/** A piece of a job that any thread can do, given the job's frame. Tasks and their results are plain data. */
export type Task = Question | CutTask | DepthTask | LevelsTask;

/** What a helping thread does with the tasks of a frame. `onPulse` is called now and then, and may throw to stop one. */
export function performer(frame: Frame, onPulse?: () => void): (task: Task) => unknown {
  const job = new Job(frame, {
    strategy: "incremental",
    seed: 1,
    workLimit: Infinity,
    meter: new Meter(onPulse),
  });
  return (task) => {
    if ("focus" in task) return quarter(job, task);
    if ("queries" in task) return depthsOfBatch(job, task);
    return "levels" in task ? plainRegionsOfBand(job, task) : decide(job.points, task, job.pulse);
  };
}
