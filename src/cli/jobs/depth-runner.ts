import { availableParallelism } from "node:os";
import { estimate } from "../../batch/cost.js";
import type { Runner } from "../../batch/runner.js";
import type { Progress } from "../../depth/progress.js";
import { type Bundle, type Outcome, runBundle } from "../../parallel/bundle.js";
import type { Watch } from "../../parallel/watch.js";

/** Threads start cold, so they pay only for a job that takes longer than this many seconds. */
const SMALL_JOB = 0.4;
/** A single request is begun again on the threads if it takes this many seconds, and is not half done. */
const MISJUDGED = 1;
/** Both are longer by this for each value of the table: threads need copies, and do not share the passes over it. */
const SECONDS_PER_VALUE = 1e-6;

/** Works on this thread, with no pool loaded, for as long as the job looks small; and then on worker threads. */
export class ThriftyRunner implements Runner {
  readonly lanes: number;
  readonly grain = 0.1;
  private readonly started = performance.now();
  private turn = Promise.resolve<Outcome[] | undefined>(undefined);
  private threads: Promise<Runner> | undefined;

  constructor(private readonly workers = availableParallelism()) {
    this.lanes = 2 * workers;
  }

  async run(bundle: Bundle, watch: Watch<Progress>): Promise<Outcome[]> {
    const outcomes = await (this.turn = this.turn.then(() => this.tryHere(bundle, watch)));
    if (outcomes) return outcomes;
    return (await this.threads!).run(bundle, watch);
  }

  async close(): Promise<void> {
    await (await this.threads)?.close();
  }

  private get seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  private async tryHere(bundle: Bundle, { onProgress }: Watch<Progress>): Promise<Outcome[] | undefined> {
    if (this.workers === 1) return runBundle(bundle, { onProgress });
    const { requests } = bundle;
    const { columns } = requests[0].table;
    const copying = SECONDS_PER_VALUE * columns.length * columns[0].length;
    if (this.seconds + estimate(requests[0]) > SMALL_JOB + copying) this.startThreads();
    if (this.threads) return undefined;

    // To begin again would overrun a time limit.
    const mayMove = !("timeLimit" in requests[0].settings);
    const outcomes = await runBundle(bundle, {
      onProgress: (progress) => {
        if (mayMove && this.seconds > MISJUDGED + copying && progress.fraction < 0.5) this.startThreads();
        if (this.threads) throw new Error("The job has moved to the threads.");
        onProgress?.(progress);
      },
    });
    return this.threads ? undefined : outcomes;
  }

  private startThreads(): void {
    this.threads ??= import("../../batch/threads.js").then(
      ({ ThreadRunner }) => new ThreadRunner(this.workers),
    );
  }
}
