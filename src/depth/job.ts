import type { Points, Sample } from "../core/sample.js";
import type { PointSet } from "../arrangement/points.js";
import type { Strategy } from "../implicit/solve.js";
import { type Cut, type CutTask, quarter } from "./program/partition.js";
import { type Answer, decide, type Question } from "./program/decide.js";
import { type Frame, frameOf, pointSetOf } from "./sample/frame.js";
import { HeavyPoints } from "./program/heavy.js";
import type { Extent } from "./estimates.js";
import { checkSetup } from "./work-limit.js";
import { type Merged, mergeRows } from "./sample/merge.js";
import type { Setting } from "./program/program.js";
import type { Meter } from "./progress.js";
import { inTurningOrder } from "./planar/turning-order.js";
import type { Task } from "./tasks.js";

/** A cell with a shorter list is quicker to cut than to send to another thread. */
const LONG_LIST = 4000;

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

/** A sample made ready for the engine. */
export class Job implements Setting, Extent {
  readonly points: PointSet;
  readonly size: number;
  readonly total: number;
  readonly dimension: number;
  private heavyPoints: HeavyPoints | undefined;

  constructor(
    readonly frame: Frame,
    readonly controls: Controls,
    /** The point that each row of the sample, and then of the queries, became; `null` if each is its own. */
    readonly pointOfRow: Int32Array | null = null,
  ) {
    this.points = pointSetOf(frame);
    this.size = frame.size;
    this.total = frame.total;
    this.dimension = frame.axes.length;
  }

  static of(sample: Sample, controls: Controls, queries?: Points): Job {
    return Job.ofMerged(mergeRows(sample, queries), controls);
  }

  static ofMerged(merged: Merged, controls: Controls): Job {
    checkSetup(merged, controls);
    const ordered = inTurningOrder(merged);
    return new Job(frameOf(ordered, controls.seed), controls, ordered.pointOfRow);
  }

  get heavy(): HeavyPoints {
    return (this.heavyPoints ??= new HeavyPoints(this));
  }

  get threads(): number {
    return this.controls.crew?.size ?? 1;
  }

  /** Performs tasks, with the crew if there is one. They fill the current step. */
  perform<Kind extends Task, Result>(tasks: readonly Kind[], perform: (task: Kind) => Result): Result[] {
    const { crew, meter } = this.controls;
    const part = 1 / tasks.length;
    if (!crew || tasks.length < 2)
      return tasks.map((task, i) => meter.step(i * part, (i + 1) * part, () => perform(task)));
    const quietly = (task: Kind): Result => meter.step(0, 0, () => perform(task));
    return crew.share(this.frame, tasks, quietly, (count) => meter.reach(count * part));
  }

  /** The same job, for a task that must not hand out tasks of its own. */
  alone(): Job {
    return this.controls.crew ? new Job(this.frame, { ...this.controls, crew: undefined }) : this;
  }

  answer(questions: readonly Question[], [from, to]: readonly [number, number]): Answer[] {
    return this.controls.meter.step(from, to, () =>
      this.perform(questions, (question) => decide(this.points, question, this.pulse)),
    );
  }

  cut(tasks: readonly CutTask[]): Cut[] {
    const cut = (task: CutTask): Cut => quarter(this, task);
    const isLong = tasks.every(({ part }) => part.cell.list.length >= LONG_LIST);
    return isLong ? this.controls.meter.step(0, 0, () => this.perform(tasks, cut)) : tasks.map(cut);
  }

  readonly pulse = (): void => this.controls.meter.pulse();
}
