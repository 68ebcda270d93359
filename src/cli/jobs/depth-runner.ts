import { availableParallelism } from "node:os";
import { estimate } from "../../batch/cost.js";
import type { Runner } from "../../batch/runner.js";
import type { Progress } from "../../depth/progress.js";
import { type Bundle, type Outcome, runBundle } from "../../parallel/bundle.js";
import { loneCrew } from "../../parallel/lone-crew.js";
import type { Watch } from "../../parallel/watch.js";

/** Threads start cold, so they pay only for a job that takes longer than this many seconds. */
const SMALL_JOB = 0.4;
/** That is longer by this for each value of the table: threads need copies, and do not share the passes over it. */
const SECONDS_PER_VALUE = 1e-6;

/** Works on this thread, with no pool loaded. Helpers join it for a large request, and many requests move to a pool once they look long. */
export class ThriftyRunner implements Runner {
  readonly lanes: number;
  readonly grain = 0.1;
  private readonly started = performance.now();
  private turn = Promise.resolve<Outcome[] | undefined>(undefined);
  private pending = 0;
  private threads: Promise<Runner> | undefined;

  constructor(private readonly workers = availableParallelism()) {
    this.lanes = 2 * workers;
  }

  async run(bundle: Bundle, watch: Watch<Progress>): Promise<Outcome[]> {
    this.pending++;
    const outcomes = await (this.turn = this.turn.then(() => this.tryHere(bundle, watch)));
    this.pending--;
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
    if (!this.threads && this.pending === 1 && requests.length === 1) {
      const crew = loneCrew(this.workers);
      return runBundle(bundle, { onProgress, crew }).finally(() => crew.close());
    }
    const { columns } = requests[0].table;
    const copying = SECONDS_PER_VALUE * columns.length * columns[0].length;
    if (this.seconds + estimate(requests[0]) > SMALL_JOB + copying) this.startThreads();
    return this.threads ? undefined : runBundle(bundle, { onProgress });
  }

  private startThreads(): void {
    this.threads ??= import("../../batch/threads.js").then(
      ({ ThreadRunner }) => new ThreadRunner(this.workers),
    );
  }
}
