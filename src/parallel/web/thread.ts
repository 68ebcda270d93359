// Takes the place of ../thread.ts in a browser, by the `browser` field of package.json.
import type { Progress } from "../../depth/progress.js";
import type { Outcome } from "../bundle.js";
import { WorkerError } from "../failure.js";
import type { Message, Order } from "./worker.js";

type Listener = (news: { progress: Progress }) => void;

export function coreCount(): number {
  return navigator.hardwareConcurrency || 1;
}

/** One Web Worker. */
export class Thread {
  private readonly worker = startWorker();
  private current:
    { onNews: Listener; resolve(outcomes: Outcome[]): void; reject(error: Error): void } | undefined;
  private stopped: Promise<void> | undefined;

  constructor() {
    const listen = (worker: Worker): void => {
      worker.onmessage = ({ data }: MessageEvent<Message>) => {
        if (data.kind === "progress") this.current?.onNews(data);
        if (data.kind === "done") this.current?.resolve(data.outcomes);
      };
      worker.onerror = (event) => {
        event.preventDefault();
        void this.stop(new Error(event.message));
      };
    };
    this.worker.then(listen, (error) => this.stop(error));
  }

  get isAlive(): boolean {
    return !this.stopped;
  }

  /** Rejects with a `WorkerError` if the worker dies or is stopped first. */
  run(order: Order, onNews: Listener = () => {}): Promise<Outcome[]> {
    return new Promise((resolve, reject) => {
      this.current = { onNews, resolve, reject };
      this.worker.then((worker) => worker.postMessage(order)).catch((error) => this.stop(error));
    });
  }

  stop(cause: Error = new Error("it was stopped")): Promise<void> {
    this.current?.reject(new WorkerError("worker-died", `A Web Worker died: ${cause.message}.`, { cause }));
    return (this.stopped ??= this.worker.then(
      (worker) => worker.terminate(),
      () => {},
    ));
  }
}

/**
 * A page can start a worker only from its own origin. That fails for a copy of the package on a CDN, or one that
 * a bundler has moved, so those make the worker from its text.
 */
async function startWorker(): Promise<Worker> {
  try {
    return await whenReady(
      new Worker(new URL("../../browser/worker.js", import.meta.url), { type: "module" }),
    );
  } catch {
    const { default: text } = await import("../../browser/worker-text.js");
    const url = URL.createObjectURL(new Blob([text], { type: "text/javascript" }));
    return whenReady(new Worker(url, { type: "module" })).finally(() => URL.revokeObjectURL(url));
  }
}

function whenReady(worker: Worker): Promise<Worker> {
  return new Promise((resolve, reject) => {
    worker.onmessage = () => resolve(worker);
    worker.onerror = (event) => {
      event.preventDefault();
      reject(
        new Error("it could not start. A content security policy must allow worker-src 'self' or blob:"),
      );
    };
  });
}
