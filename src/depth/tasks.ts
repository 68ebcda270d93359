// The pieces of a job that other threads can take on.
import { cutCell } from "../arrangement/cut-cell.js";
import { Job } from "./job.js";
import { depthsOfBatch, type DepthTask } from "./point/shared-search.js";
import { decide, type Question } from "./program/decide.js";
import type { CutTask } from "./program/partition.js";
import { Meter } from "./progress.js";
import { type LevelsTask, plainRegionsOfBand } from "./region/contours.js";
import type { Frame } from "./sample/frame.js";

export type AnyTask = Question | CutTask | DepthTask | LevelsTask;

/** What a helping thread does with the tasks of a frame. `onPulse` is called now and then, and may throw to stop one. */
export function performer(frame: Frame, onPulse?: () => void): (task: AnyTask) => unknown {
  const job = new Job(frame, {
    strategy: "incremental",
    seed: frame.seed,
    workLimit: Infinity,
    meter: new Meter(onPulse),
  });
  return (task) => {
    switch (task.kind) {
      case "decide":
        return decide(job.arrangement, task);
      case "cut":
        return cutCell(job.arrangement, task);
      case "depths":
        return depthsOfBatch(job, task);
      case "levels":
        return plainRegionsOfBand(job, task);
    }
  };
}
