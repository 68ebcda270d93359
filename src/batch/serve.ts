import { InputError } from "../core/errors.js";
import type { Bundle } from "../parallel/bundle.js";
import { checkWorkers } from "../parallel/scheduler.js";
import { encode } from "./codec.js";
import { readPayload } from "./payload.js";
import { complainer, findServer, QUEUE } from "./redis.js";
import { slownessWatcher } from "./slowness.js";
import { ThreadRunner } from "./threads.js";

/** Milliseconds. The threads leave the event loop free to renew locks, so a lapsed one means a lost worker. */
const LOCK_DURATION = 10_000;
const STALLED_INTERVAL = 5000;
/** How often a job may lose its worker before it fails. */
const MOST_STALLS = 5;

export interface Service {
  /** Takes no more jobs, and resolves when those in hand are done. */
  close(): Promise<void>;
}

/** Takes jobs from a queue, and runs them on threads. */
export async function serveQueue(
  url: string,
  workers: number | undefined,
  onNote: (text: string) => void,
): Promise<Service> {
  const threads = checkWorkers(workers);
  const server = await findServer(url);
  const { Worker, UnrecoverableError } = server.bullmq;
  const runner = new ThreadRunner(threads);
  const onProgress = slownessWatcher(onNote);
  const check = (data: unknown): Bundle => {
    try {
      return readPayload(data);
    } catch (error) {
      throw error instanceof InputError ? new UnrecoverableError(error.message) : error;
    }
  };
  const worker = new Worker(QUEUE, async (job) => encode(await runner.run(check(job.data), { onProgress })), {
    connection: server.connection,
    concurrency: threads,
    lockDuration: LOCK_DURATION,
    stalledInterval: STALLED_INTERVAL,
    maxStalledCount: MOST_STALLS,
    runRetryDelay: 1000,
  });
  worker.on("error", complainer(server, onNote));
  worker.on("failed", (_, error) => onNote(`A job failed: ${error.message}`));
  await worker.waitUntilReady();
  onNote(`Taking jobs from ${server.name}, on ${threads} ${threads > 1 ? "threads" : "thread"}.`);
  return { close: () => worker.close().then(() => runner.close()) };
}
