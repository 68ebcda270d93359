// How the thread that leads a job and the threads that help it talk. They need nothing of the main thread but
// to be given their seats, and to have a seat marked when its helper is gone.
//
//     main  <-- seats --  leader  -- notices -->  helper
//       \                   ^------ deliveries ----'  ^
//        '--------------------- a seat ---------------'
import type { MessagePort } from "node:worker_threads";
import type { Frame } from "../../depth/sample/frame.js";
import type { Task } from "../../depth/job.js";

/** A place for one helper in a job. */
export interface Seat {
  readonly port: MessagePort;
  /** One number: `OPEN`, `DISMISSED`, `LEFT` or `LOST`. */
  readonly state: Int32Array;
  /** One number for the whole crew, which goes up whenever a helper has reason to look round. */
  readonly bell: Int32Array;
}

export const OPEN = 0;
/** The helper is to leave once it has delivered what it holds. */
export const DISMISSED = 1;
export const LEFT = 2;
/** The helper died or failed, and may never deliver what it held. */
export const LOST = 3;

/** Announces a call: some tasks of one frame, in chunks. */
export interface Notice {
  readonly call: number;
  /** Sent only when it is new to the seat. */
  readonly frame?: Frame;
  /** Indexed by `CLAIMED`, `DELIVERED` and `ENDED`. */
  readonly counters: Int32Array;
  readonly chunks: readonly Task[][];
}

export const [CLAIMED, DELIVERED, ENDED] = [0, 1, 2];

/** The results of one chunk. */
export interface Delivery {
  readonly call: number;
  readonly chunk: number;
  readonly results: unknown[];
}

/** Takes the next chunk for this thread; -1 if there is none. */
export function claim({ counters, chunks }: Notice): number {
  if (Atomics.load(counters, ENDED) || Atomics.load(counters, CLAIMED) >= chunks.length) return -1;
  const chunk = Atomics.add(counters, CLAIMED, 1);
  return chunk < chunks.length ? chunk : -1;
}

/** Raises a number, and wakes the threads that wait on it. */
export function ring(numbers: Int32Array, index = 0): void {
  Atomics.add(numbers, index, 1);
  Atomics.notify(numbers, index);
}

export function dismiss({ state, bell }: Omit<Seat, "port">): void {
  Atomics.compareExchange(state, 0, OPEN, DISMISSED);
  ring(bell);
}
