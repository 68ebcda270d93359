// One worker thread of Node, as the scheduler sees it. web/thread.ts takes this file's place in a browser.
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { MessageChannel, type MessagePort, type Worker } from "node:worker_threads";
import type { Outcome } from "./bundle.js";
import { RESOURCE_LIMITS } from "./address-space.js";
import { WorkerError } from "./failure.js";
import type { Message, News, Order } from "./worker.js";

const { StaticPool } = createRequire(import.meta.url)(
  "node-worker-threads-pool",
) as typeof import("node-worker-threads-pool");

const ENTRY = fileURLToPath(new URL("./entry.cjs", import.meta.url));

export function coreCount(): number {
  return availableParallelism();
}

/**
 * One worker, in a library pool of its own, since the library cannot stop or address one among several.
 * Unlike there, every order settles, no error reaches the process, and an idle thread does not keep it alive.
 */
export class Thread {
  private readonly pool = new StaticPool<(order: Order & { channel?: MessagePort }) => unknown>({
    size: 1,
    task: ENTRY,
    resourceLimits: RESOURCE_LIMITS,
  });
  // The library's "worker-ready" event would come too late to hear of a worker that cannot start.
  private readonly worker = (this.pool as unknown as { workers: Worker[] }).workers[0];
  private readonly channel: MessagePort;
  /** The worker's end of the channel, until it is sent with the first order. */
  private workerEnd: MessagePort | undefined;
  private current:
    { onNews(news: News): void; resolve(outcomes: Outcome[]): void; reject(error: Error): void } | undefined;
  private stopped: Promise<void> | undefined;

  constructor() {
    ({ port1: this.channel, port2: this.workerEnd } = new MessageChannel());
    const hear = (message: Message): void =>
      message.kind === "done" ? this.current?.resolve(message.outcomes) : this.current?.onNews(message);
    this.channel.on("message", hear).unref();
    this.worker.on("error", (error) => void this.stop(error));
    // This must come before the library's listener, which would start a worker that nobody listens to.
    this.worker.prependListener("exit", (code) => void this.stop(new Error(`exit code ${code}`)));
  }

  get isAlive(): boolean {
    return !this.stopped;
  }

  /** Rejects with a `WorkerError` if the thread dies or is stopped first. */
  async run(order: Order, onNews: (news: News) => void = () => {}): Promise<Outcome[]> {
    const channel = this.workerEnd;
    this.workerEnd = undefined;
    const ports = [channel, order.kind === "help" ? order.seat.port : undefined].filter(
      (port) => port !== undefined,
    );
    this.worker.ref();
    try {
      return await new Promise<Outcome[]>((resolve, reject) => {
        this.current = { onNews, resolve, reject };
        const executor = this.pool.createExecutor().setTransferList(ports);
        executor.exec({ ...order, channel }).catch((error) => this.stop(error));
      });
    } finally {
      this.current = undefined;
      if (this.isAlive) this.worker.unref();
    }
  }

  stop(cause: Error = new Error("it was stopped")): Promise<void> {
    this.current?.reject(
      new WorkerError("worker-died", `A worker thread died: ${cause.message}.`, { cause }),
    );
    this.channel.close();
    return (this.stopped ??= this.pool.destroy());
  }
}
