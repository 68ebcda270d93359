// Assigns threads to jobs. Each job has one thread that leads it, and idle threads may join it as helpers (see
// sharing/seat.ts).
import { checkInteger } from "../core/check.js";
import type { Progress } from "../depth/progress.js";
import { mostThreads } from "./address-space.js";
import type { Bundle, Outcome } from "./bundle.js";
import { WorkerError } from "./failure.js";
import { dismiss, LEFT, LOST, OPEN, type Seat } from "./sharing/seat.js";
import { coreCount, Thread } from "./thread.js";
import { onAbort, type Watch } from "./watch.js";
import type { News, Order } from "./worker.js";

/** A bundle, from when it is handed in until its promise settles. */
interface Entry extends Watch<Progress> {
  readonly bundle: Bundle;
  attempts: number;
  /** The seats that its leader has offered and no thread has taken. */
  vacancies: Seat[];
  settle(outcomes: Outcome[] | { error: unknown }): void;
}

/** What a thread is doing: leading a job, or helping it from a seat. */
interface Duty {
  readonly entry: Entry;
  readonly seat?: Seat;
}

/** A larger number is taken for a mistake. */
const MOST_WORKERS = 1024;
/** A job whose thread dies is started once more. A second death suggests that the job is the cause. */
const MOST_ATTEMPTS = 2;

export function checkWorkers(workers: unknown): number {
  return checkInteger(workers ?? coreCount(), "workers", 1, MOST_WORKERS);
}

/** Gives each bundle a thread to lead it, and lends the idle threads to those that ask. Threads start when first needed. */
export class Scheduler {
  private readonly waiting: Entry[] = [];
  private readonly busy = new Map<Thread, Duty>();
  private idle: Thread[] = [];
  private readonly stopping = new Set<Promise<void>>();
  private isClosed = false;

  readonly size: number;

  constructor(workers: number) {
    this.size = Math.min(workers, mostThreads());
  }

  run(bundle: Bundle, { signal, onProgress }: Watch<Progress> = {}): Promise<Outcome[]> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      if (this.isClosed) throw closed();
      const forget = signal && onAbort(signal, () => this.cancel(entry, signal.reason));
      const settle: Entry["settle"] = (ending) => {
        forget?.();
        if (Array.isArray(ending)) resolve(ending);
        else reject(ending.error);
      };
      const entry: Entry = { bundle, onProgress, attempts: 0, vacancies: [], settle };
      this.waiting.push(entry);
      this.assign();
    });
  }

  /** Rejects the jobs that are not finished, and ends the threads. */
  async close(): Promise<void> {
    this.isClosed = true;
    const entries = [...this.waiting, ...Array.from(this.busy.values(), ({ entry }) => entry)];
    for (const entry of entries) this.cancel(entry, closed());
    for (const thread of this.idle.splice(0)) this.stop(thread);
    await Promise.all(this.stopping);
  }

  /** A waiting job comes before help for a running one. */
  private assign(): void {
    while (!this.isClosed && this.busy.size < this.size) {
      const wanting = [...this.busy.values()].find(({ entry }) => entry.vacancies.length > 0)?.entry;
      const entry = this.waiting.shift() ?? wanting;
      if (!entry) break;
      void (entry === wanting ? this.help(entry, entry.vacancies.pop()!) : this.lead(entry));
    }
    // If jobs still wait, enough helpers are dismissed to free a thread for each, counting those that are already
    // leaving.
    const seats = [...this.busy.values()].flatMap(({ seat }) => seat ?? []);
    const staying = seats.filter(({ state }) => Atomics.load(state, 0) === OPEN);
    const shortfall = this.waiting.length - (seats.length - staying.length);
    staying.slice(0, Math.max(0, shortfall)).forEach(dismiss);
  }

  private async lead(entry: Entry): Promise<void> {
    const { bundle, onProgress } = entry;
    let thread: Thread | undefined;
    try {
      thread = this.employ({ entry });
      // Requests travel together only if each is too small to share.
      const threads = bundle.requests.length > 1 ? 1 : this.size;
      const order: Order = { kind: "lead", bundle, threads, isWatched: onProgress !== undefined };
      entry.settle(await thread.run(order, (news) => this.busy.has(thread!) && this.hear(entry, news)));
    } catch (error) {
      if (thread && !this.busy.has(thread)) return; // It was cancelled.
      if (thread && ++entry.attempts < MOST_ATTEMPTS) this.waiting.unshift(entry);
      else entry.settle({ error });
      this.halt(entry);
    }
    for (const { port } of entry.vacancies.splice(0)) port.close();
    for (const duty of this.busy.values()) if (duty.entry === entry && duty.seat) dismiss(duty.seat);
    this.release(thread);
  }

  private async help(entry: Entry, seat: Seat): Promise<void> {
    let thread: Thread | undefined;
    try {
      thread = this.employ({ entry, seat });
      await thread.run({ kind: "help", seat });
      Atomics.store(seat.state, 0, LEFT);
    } catch {
      // The leader does the helper's tasks itself, and so meets any fault that lies in them.
      Atomics.store(seat.state, 0, LOST);
    }
    this.release(thread);
  }

  private hear(entry: Entry, news: News): void {
    if (news.kind === "seat") {
      entry.vacancies.push(news.seat);
      return this.assign();
    }
    try {
      entry.onProgress?.(news.progress);
    } catch (error) {
      this.cancel(entry, error);
    }
  }

  private cancel(entry: Entry, error: unknown): void {
    entry.settle({ error });
    if (this.waiting.includes(entry)) this.waiting.splice(this.waiting.indexOf(entry), 1);
    this.halt(entry);
    // Later, so that a signal that aborts many jobs starts no thread for those that are about to hear it.
    queueMicrotask(() => this.assign());
  }

  /** Ends every thread that works on a job. */
  private halt(entry: Entry): void {
    for (const { port } of entry.vacancies.splice(0)) port.close();
    for (const [thread, duty] of this.busy) if (duty.entry === entry) this.stop(thread);
  }

  private stop(thread: Thread): void {
    this.busy.delete(thread);
    const stopped = thread.stop().finally(() => this.stopping.delete(stopped));
    this.stopping.add(stopped);
  }

  private employ(duty: Duty): Thread {
    this.idle = this.idle.filter((thread) => thread.isAlive);
    const thread = this.idle.pop() ?? new Thread();
    this.busy.set(thread, duty);
    return thread;
  }

  private release(thread: Thread | undefined): void {
    if (!thread) return;
    const duty = this.busy.get(thread);
    this.busy.delete(thread);
    // The last to lead is the next to lead, so that one thread alone has to compile the leader's code.
    if (duty?.seat) this.idle.unshift(thread);
    else if (duty) this.idle.push(thread);
    this.assign();
  }
}

function closed(): WorkerError {
  return new WorkerError("pool-closed", "The pool is closed.");
}
