import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { JobsOptions, Queue } from "bullmq";
import { InputError } from "../core/errors.js";
import type { Progress } from "../depth/progress.js";
import type { Bundle, Outcome } from "../parallel/bundle.js";
import { failureOf, WorkerError } from "../parallel/failure.js";
import { onAbort, type Watch } from "../parallel/watch.js";
import { type Payload, payloadOf, readOutcomes } from "./payload.js";
import { complainer, findServer, QUEUE, type Server } from "./redis.js";
import type { Runner } from "./runner.js";

/** Results that nobody collects are dropped after a day. */
const KEPT = { age: 86_400 };
const JOB_OPTIONS: JobsOptions = {
  attempts: 3,
  backoff: { type: "exponential", delay: 1000 },
  removeOnComplete: KEPT,
  removeOnFail: KEPT,
};

/** BullMQ copies each result into its stream of events, which nothing here reads, and by default keeps 10,000. */
const NO_EVENTS = { events: { maxLen: 0 } };

/** The most bytes of columns that one job may hold, and that are in the queue before the next job must wait. */
const MOST_BYTES = 2 ** 28;
/** Milliseconds: the longest pause between looks at a job; and the waits for workers, and for Redis when closing. */
const LONGEST_PAUSE = 1000;
const WORKERS_PATIENCE = 3000;
const CLOSING_PATIENCE = 1000;

/**
 * Runs bundles as BullMQ jobs. Retries, and the jobs of workers that vanish, are left to BullMQ. Each job is asked
 * after until it ends, which misses no event while Redis is down, and finds the jobs that Redis has forgotten.
 */
export class QueueRunner implements Runner {
  readonly lanes = 256;
  readonly grain = 1;
  private readonly queue: Queue<Payload, string>;
  private readonly unfinished = new Set<string>();
  private readonly complain: (error: Error) => void;
  private readonly reminder: NodeJS.Timeout;
  private bytes = 0;

  private constructor(server: Server, onNote?: (text: string) => void) {
    this.complain = complainer(server, onNote);
    this.queue = new server.bullmq.Queue<Payload, string>(QUEUE, {
      connection: server.connection,
      streams: NO_EVENTS,
    });
    this.queue.on("error", this.complain);
    const remind = (workers: number): void => {
      if (workers === 0)
        onNote?.(`Waiting for a worker on ${server.name}. Start one with: halfspace worker --queue URL`);
    };
    this.reminder = setTimeout(() => this.queue.getWorkersCount().then(remind, () => {}), WORKERS_PATIENCE);
  }

  static async open(url: string, onNote?: (text: string) => void): Promise<QueueRunner> {
    return new QueueRunner(await findServer(url), onNote);
  }

  async run(bundle: Bundle, { signal }: Watch<Progress>): Promise<Outcome[]> {
    const bytes = bundle.requests.reduce(
      (sum, { table }) => sum + 8 * table.rowCount * (table.columns.length + 1),
      0,
    );
    if (bytes > MOST_BYTES) {
      const error = new InputError(
        "too-large",
        "The group is too large to send through a queue. Run it on threads.",
      );
      return bundle.requests.map(() => ({ kind: "error", error: failureOf(error) }));
    }
    while (this.bytes + bytes > MOST_BYTES) await unlessAborted(sleep(100), signal);
    this.bytes += bytes;
    try {
      return await this.follow(bundle, signal);
    } finally {
      this.bytes -= bytes;
    }
  }

  /** Takes back the jobs that no worker has begun, if Redis is there to hear it. */
  async close(): Promise<void> {
    clearTimeout(this.reminder);
    const removals = Promise.allSettled(Array.from(this.unfinished, (id) => this.queue.remove(id)));
    const patience = sleep(CLOSING_PATIENCE, undefined, { ref: false });
    await Promise.race([removals.then(() => this.queue.close()), patience]);
    await Promise.race([this.queue.disconnect(), patience]).catch(() => {});
  }

  private async follow(bundle: Bundle, signal: AbortSignal | undefined): Promise<Outcome[]> {
    const payload = payloadOf(bundle);
    // A job is named by its contents, so adding it twice does no harm.
    const id = `bundle-${createHash("sha256").update(JSON.stringify(payload)).digest("hex")}`;
    this.unfinished.add(id);
    for (let pause = 10; ; pause = Math.min(1.3 * pause, LONGEST_PAUSE)) {
      const look = this.look(id, payload, bundle.requests.length).catch((error: Error) => this.excuse(error));
      const outcomes = await unlessAborted(look, signal);
      if (outcomes) return outcomes;
      await unlessAborted(sleep(pause), signal);
    }
  }

  /** The job's outcomes if it has ended. If Redis does not know it, it is added. */
  private async look(id: string, payload: Payload, count: number): Promise<Outcome[] | undefined> {
    const state = await this.queue.getJobState(id);
    if (state === "unknown") await this.queue.add("bundle", payload, { ...JOB_OPTIONS, jobId: id });
    const job = state === "completed" || state === "failed" ? await this.queue.getJob(id) : undefined;
    if (!job?.finishedOn) return undefined;
    await this.queue.remove(id);
    this.unfinished.delete(id);
    if (job.returnvalue) return readOutcomes(job.returnvalue, count);
    const error = failureOf(new WorkerError("queue-failed", `The queue gave up: ${job.failedReason}`));
    return Array.from({ length: count }, () => ({ kind: "error", error }));
  }

  /** A server that is away, starting or short of memory may recover. Any other refusal stops the batch. */
  private excuse(error: Error): undefined {
    const isRefusal =
      error.name === "ReplyError" && !/LOADING|BUSY|OOM|READONLY|TRYAGAIN/.test(error.message);
    if (isRefusal || error instanceof InputError)
      throw new WorkerError("queue-failed", `The queue cannot be used: ${error.message}`);
    this.complain(error);
  }
}

function unlessAborted<Result>(promise: Promise<Result>, signal: AbortSignal | undefined): Promise<Result> {
  return new Promise((resolve, reject) => {
    const forget = signal && onAbort(signal, () => reject(signal.reason));
    promise.then(resolve, reject).finally(forget);
    signal?.throwIfAborted();
  });
}
