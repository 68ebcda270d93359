// What runs on a worker thread of Node: it takes one order at a time, and reports back.
import { type MessagePort, parentPort } from "node:worker_threads";
import type { Progress } from "../depth/progress.js";
import { type Bundle, type Outcome, runBundle } from "./bundle.js";
import { ThreadCrew } from "./sharing/crew.js";
import { help } from "./sharing/helper.js";
import type { Seat } from "./sharing/seat.js";

/** Work for a thread: to lead a bundle, with up to `threads - 1` helpers, or to help with another's. */
export type Order =
  { kind: "lead"; bundle: Bundle; threads: number; isWatched: boolean } | { kind: "help"; seat: Seat };

/** What a leader says while it works. */
export type News = { kind: "progress"; progress: Progress } | { kind: "seat"; seat: Seat };

/**
 * What a thread says on its own channel. The library takes any message on `parentPort` for a result, and under
 * `node --watch` Node itself posts there, so that port carries only the word that the thread is free.
 */
export type Message = News | { kind: "done"; outcomes: Outcome[] };

let channel: MessagePort;
/** The milliseconds that this thread has spent on orders. */
let worked = 0;

parentPort!.on("message", async (order: Order & { channel?: MessagePort }) => {
  channel ??= order.channel!;
  const started = performance.now();
  const outcomes = order.kind === "help" ? serve(order.seat) : await lead(order);
  worked += performance.now() - started;
  parentPort!.postMessage(null);
  channel.postMessage({ kind: "done", outcomes } satisfies Message);
});

function serve(seat: Seat): Outcome[] {
  help(seat);
  seat.port.close();
  return [];
}

async function lead({ bundle, threads, isWatched }: Extract<Order, { kind: "lead" }>): Promise<Outcome[]> {
  const offer = (seat: Seat): void => channel.postMessage({ kind: "seat", seat } satisfies News, [seat.port]);
  const report = (progress: Progress): void =>
    channel.postMessage({ kind: "progress", progress } satisfies News);
  const crew = threads > 1 ? new ThreadCrew(threads, offer, worked) : undefined;
  const outcomes = await runBundle(bundle, { crew, onProgress: isWatched ? report : undefined });
  crew?.close();
  return outcomes;
}
