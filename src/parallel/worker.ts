import { type MessagePort, parentPort } from "node:worker_threads";
import type { Progress } from "../depth/progress.js";
import { type Bundle, type Outcome, runBundle } from "./bundle.js";
import { ThreadCrew } from "./sharing/crew.js";
import { help } from "./sharing/helper.js";
import type { Seat } from "./sharing/seat.js";

/** Work for a thread: to lead a bundle, with up to `threads - 1` helpers, or to help with another's. */
export type Order = { bundle: Bundle; threads: number; isWatched: boolean } | { seat: Seat };

/** What a leader says while it works. */
export type News = { progress: Progress } | { seat: Seat };

/**
 * What a thread says on its own line. The library takes any message on `parentPort` for a result, and under
 * `node --watch` Node itself posts there, so that port carries only the word that the thread is free.
 */
export type Message = News | { outcomes: Outcome[] };

let line: MessagePort;

parentPort!.on("message", async (order: Order & { line?: MessagePort }) => {
  line ??= order.line!;
  const outcomes = "seat" in order ? serve(order.seat) : await lead(order);
  parentPort!.postMessage(null);
  line.postMessage({ outcomes } satisfies Message);
});

function serve(seat: Seat): Outcome[] {
  help(seat);
  seat.port.close();
  return [];
}

async function lead({ bundle, threads, isWatched }: Exclude<Order, { seat: Seat }>): Promise<Outcome[]> {
  const offer = (seat: Seat): void => line.postMessage({ seat } satisfies News, [seat.port]);
  const report = (progress: Progress): void => line.postMessage({ progress } satisfies News);
  const crew = threads > 1 ? new ThreadCrew(threads, offer) : undefined;
  const outcomes = await runBundle(bundle, { crew, onProgress: isWatched ? report : undefined });
  crew?.close();
  return outcomes;
}
