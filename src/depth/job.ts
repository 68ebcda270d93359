// A sample made ready for the engine, with the threads and the limits under which it is worked on.
import { Arrangement } from "../arrangement/arrangement.js";
import type { PointSet } from "../arrangement/points.js";
import type { Integers } from "../core/exact/integers.js";
import type { Points, Sample } from "../core/sample.js";
import type { Strategy } from "../implicit/solve.js";
import type { Extent } from "./estimates.js";
import type { Meter } from "./progress.js";
import { type TiedNormals, tiedNormals, whitenedNormals } from "./sample/directions.js";
import { type Frame, frameOf, sitesOf } from "./sample/frame.js";
import { type Merged, mergeRows } from "./sample/merge.js";
import { whitenedPointsOf } from "./sample/whitened.js";
import { checkSetup } from "./work-limit.js";

/** A piece of a job that any thread can do, given the job's frame. Tasks and their results are plain data. */
export interface Task {
  readonly kind: string;
}

/** Other threads that lend a hand with one job. */
export interface Crew {
  /** The number of threads, this one included. */
  readonly size: number;

  /**
   * The results of the tasks, in order. Each comes from `perform` on this thread, or from
   * `performer(frame)` on another. `onDone` hears now and then how many are finished.
   */
  share<Kind extends Task, Result>(
    frame: Frame,
    tasks: readonly Kind[],
    perform: (task: Kind) => Result,
    onDone: (count: number) => void,
    seconds?: number,
  ): Result[];
}

/** How to run a job. Nothing here changes its result. */
export interface Controls {
  readonly strategy: Strategy;
  readonly seed: number;
  /** Jobs that are expected to take more than this many seconds are refused. */
  readonly workLimit: number;
  readonly meter: Meter;
  readonly crew?: Crew;
}

export class Job implements Extent {
  readonly size: number;
  readonly total: number;
  readonly dimension: number;
  /** Each is made when it is first wanted. */
  private readonly made: {
    arrangement?: Arrangement;
    normals?: Integers[];
    tiedNormals?: TiedNormals;
    points?: PointSet;
  } = {};

  constructor(
    readonly frame: Frame,
    readonly controls: Controls,
    /** The point that each row of the sample, and then of the queries, became; `null` if each is its own. */
    readonly pointOfRow: Int32Array | null = null,
  ) {
    this.size = frame.size;
    this.total = frame.total;
    this.dimension = frame.axes.length;
  }

  static of(sample: Sample, controls: Controls, queries?: Points): Job {
    return Job.ofMerged(mergeRows(sample, queries), controls);
  }

  static ofMerged(merged: Merged, controls: Controls): Job {
    checkSetup(merged, controls);
    return new Job(frameOf(merged, controls.seed), controls, merged.pointOfRow);
  }

  get arrangement(): Arrangement {
    return (this.made.arrangement ??= new Arrangement(sitesOf(this.frame), this.pulse));
  }

  /** The normals of the orthants from which searches start. */
  get normals(): Integers[] {
    return (this.made.normals ??= whitenedNormals(this.arrangement, this.frame.seed));
  }

  /** The normals of the orthants for points at which halving stalls. */
  get tiedNormals(): TiedNormals {
    return (this.made.tiedNormals ??= tiedNormals(this.arrangement, this.frame.seed));
  }

  /** The points in whitened coordinates. */
  get points(): PointSet {
    return (this.made.points ??= whitenedPointsOf(this.frame));
  }

  get threads(): number {
    return this.controls.crew?.size ?? 1;
  }

  /** Performs tasks, with the crew if there is one. They fill the current step. Long ones come with the `seconds` that they should take in all. */
  perform<Kind extends Task, Result>(
    tasks: readonly Kind[],
    perform: (task: Kind) => Result,
    seconds?: number,
  ): Result[] {
    const { crew, meter } = this.controls;
    const part = 1 / tasks.length;
    if (!crew || tasks.length < 2)
      return tasks.map((task, i) => meter.step(i * part, (i + 1) * part, () => perform(task)));
    const quietly = (task: Kind): Result => meter.step(0, 0, () => perform(task));
    return crew.share(this.frame, tasks, quietly, (count) => meter.reach(count * part), seconds);
  }

  /** The same job, for a task that must not hand out tasks of its own. */
  alone(): Job {
    return this.controls.crew ? new Job(this.frame, { ...this.controls, crew: undefined }) : this;
  }

  readonly pulse = (): void => this.controls.meter.pulse();
}
