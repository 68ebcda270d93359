// Progress reports and deadlines. Long loops call `pulse`, which is also where a job can be stopped.
import type { Effort } from "../implicit/program.js";

/** How far a job has come. */
export interface Progress extends Effort {
  /** An estimate of the share that is done. It never falls, and the last report gives 1. */
  fraction: number;
  /** The epsilon-cuttings made so far, where the exact engine reports. */
  cuttings?: number;
  /** While long work runs, the seconds that it was expected to take on one core. */
  expectedSeconds?: number;
  /** From a pool: why WebAssembly could not start on the thread, which then runs slower code. */
  kernelFailure?: string;
}

/** Milliseconds between reports. */
const INTERVAL = 50;
/** Work that is expected to take fewer seconds than this does not report its estimate. */
const BRIEF = 1;
/** Only the last report gives a greater fraction than this. */
const NEARLY_DONE = 0.99;

/** Thrown by a meter whose time is up. */
export class OutOfTime extends Error {}

/** Follows a job's progress, and reports it every so often. */
export class Meter {
  effort: Effort = { rounds: 0, cells: 0, decisions: 0 };
  /** The epsilon-cuttings made so far. */
  cuttings = 0;
  /** The time, by `performance.now()`, after which `pulse` throws. */
  deadline = Infinity;
  private fraction = 0;
  private from = 0;
  private span = 1;
  private reported = -Infinity;
  /**
   * The running work that the work limit has accepted. If it has no estimate yet, `trial` is asked for one at each
   * pulse.
   */
  private work: { seconds?: number; trial?: () => number | undefined } | undefined;

  constructor(private readonly onProgress?: (progress: Progress) => void) {}

  /** Runs a step that takes up the shares from `from` to `to` of the current one. */
  step<Result>(from: number, to: number, run: () => Result): Result {
    const outer = { from: this.from, span: this.span };
    this.from += from * this.span;
    this.span *= to - from;
    const result = run();
    this.reach(1);
    Object.assign(this, outer);
    return result;
  }

  /** Whether the running work has been weighed against the work limit, so that its steps need not be. */
  get isJudged(): boolean {
    return this.work !== undefined;
  }

  /**
   * Runs work that fills the current step and is expected to take `seconds`. If that is unknown, each pulse calls
   * `trial` with the share that is done, until it returns an estimate.
   */
  judged<Result>(
    seconds: number | undefined,
    trial: ((share: number) => number | undefined) | undefined,
    run: () => Result,
  ): Result {
    const { from, span } = this;
    this.work = { seconds, trial: trial && (() => trial(span && Math.max(0, this.fraction - from) / span)) };
    try {
      return run();
    } finally {
      this.work = undefined;
    }
  }

  /** Notes that a share of the current step is done. */
  reach(share: number): void {
    this.fraction = Math.max(this.fraction, Math.min(NEARLY_DONE, this.from + share * this.span));
    this.pulse();
  }

  /** Reports if a report is due. It throws if the deadline has passed, or if the trial or the listener throws. */
  pulse(): void {
    const { work } = this;
    if (work?.trial) work.seconds ??= work.trial();
    if (!this.onProgress && this.deadline === Infinity) return;
    const now = performance.now();
    if (now > this.deadline) throw new OutOfTime();
    if (now - this.reported < INTERVAL) return;
    this.reported = now;
    const expectedSeconds = work?.seconds ?? 0;
    this.onProgress?.({
      ...this.effort,
      cuttings: this.cuttings,
      fraction: this.fraction,
      ...(expectedSeconds > BRIEF && { expectedSeconds }),
    });
  }

  finish(): void {
    this.onProgress?.({ ...this.effort, cuttings: this.cuttings, fraction: 1 });
  }
}
