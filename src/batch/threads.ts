import { InputError } from "../core/errors.js";
import type { Progress } from "../depth/progress.js";
import type { Bundle, Outcome } from "../parallel/bundle.js";
import { failureOf, timedOut, WorkerError } from "../parallel/failure.js";
import { Scheduler } from "../parallel/scheduler.js";
import { follower, type Watch } from "../parallel/watch.js";
import type { Runner } from "./runner.js";

/** Milliseconds that a thread has, after a timeout, to notice it and stop by itself. */
const GRACE = 500;
const LONGEST_TIMER = 2 ** 31 - 1;
/** When threads die this often in a row, the fault is not in the groups. */
const MOST_DEATHS = 10;

/** Runs bundles on a pool's threads, or on so many of its own. A request that kills or hangs a thread fails alone. */
export class ThreadRunner implements Runner {
  readonly lanes: number;
  readonly grain = 0.1;
  private readonly scheduler: Scheduler;
  private deaths = 0;

  constructor(private readonly threads: Scheduler | number) {
    this.scheduler = typeof threads === "number" ? new Scheduler(threads) : threads;
    this.lanes = 2 * this.scheduler.size;
  }

  async run(bundle: Bundle, watch: Watch<Progress>): Promise<Outcome[]> {
    try {
      const outcomes = await this.runInTime(bundle, watch);
      this.deaths = 0;
      return outcomes;
    } catch (error) {
      const hasDied = error instanceof WorkerError && error.code === "worker-died";
      const hasHung = error instanceof InputError && error.code === "timeout";
      if (watch.signal?.aborted || !(hasHung || (hasDied && ++this.deaths < MOST_DEATHS))) throw error;
      if (bundle.requests.length === 1) return [{ kind: "error", error: failureOf(error) }];
    }
    const outcomes: Outcome[] = [];
    for (const request of bundle.requests)
      outcomes.push(...(await this.run({ ...bundle, requests: [request] }, { signal: watch.signal })));
    return outcomes;
  }

  async close(): Promise<void> {
    if (typeof this.threads === "number") await this.scheduler.close();
  }

  /** A thread looks at the clock whenever it reports. This stops one that has gone too long without doing so. */
  private async runInTime(bundle: Bundle, watch: Watch<Progress>): Promise<Outcome[]> {
    const { timeout, requests } = bundle;
    if (timeout === undefined) return this.scheduler.run(bundle, watch);
    const { controller, release } = follower(watch.signal);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const onProgress = (progress: Progress): void => {
      // Each of several requests has the whole timeout.
      if (requests.length > 1) timer = void clearTimeout(timer);
      timer ??= setTimeout(
        () => controller.abort(timedOut(timeout)),
        Math.min(1000 * timeout + GRACE, LONGEST_TIMER),
      );
      watch.onProgress?.(progress);
    };
    try {
      return await this.scheduler.run(bundle, { signal: controller.signal, onProgress });
    } finally {
      clearTimeout(timer);
      release();
    }
  }
}
