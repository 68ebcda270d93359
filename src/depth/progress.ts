import type { Effort } from "../implicit/program.js";

/** How far a job has come. */
export interface Progress extends Effort {
  /** An estimate of the share that is done. It never falls, and the last report gives 1. */
  fraction: number;
}

const INTERVAL = 50;

/** Thrown by a meter whose time is up. */
export class OutOfTime extends Error {}

/** Follows a job's progress, and reports it every so often. */
export class Meter {
  effort: Effort = { rounds: 0, cells: 0, decisions: 0 };
  /** The time, by `performance.now()`, after which `pulse` throws. */
  deadline = Infinity;
  private fraction = 0;
  private from = 0;
  private span = 1;
  private reported = -Infinity;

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

  /** Notes that a share of the current step is done. */
  reach(share: number): void {
    this.fraction = Math.max(this.fraction, Math.min(0.99, this.from + share * this.span));
    this.pulse();
  }

  pulse(): void {
    if (!this.onProgress && this.deadline === Infinity) return;
    const now = performance.now();
    if (now > this.deadline) throw new OutOfTime();
    if (now - this.reported < INTERVAL) return;
    this.reported = now;
    this.onProgress?.({ ...this.effort, fraction: this.fraction });
  }

  finish(): void {
    this.onProgress?.({ ...this.effort, fraction: 1 });
  }
}
