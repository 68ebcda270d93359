import { type MessagePort, parentPort } from "node:worker_threads";
import type { Progress } from "../depth/progress.js";
import { type Bundle, type Outcome, runBundle } from "./bundle.js";
import { ThreadCrew } from "./sharing/crew.js";
import { help } from "./sharing/helper.js";
import type { Seat } from "./sharing/seat.js";

/** Work for a thread: to lead a bundle, with up to `threads - 1` helpers, or to help with another's. */
export type Order = { bundle: Bundle; threads: number; isWatched: boolean } | { seat: Seat };

/** What a leader says while it works. The library would take any message on its own port for the result. */
export type News = { progress: Progress } | { seat: Seat };

let line: MessagePort;

parentPort!.on("message", async (order: Order & { line?: MessagePort }) => {
  line ??= order.line!;
  parentPort!.postMessage("seat" in order ? serve(order.seat) : await lead(order));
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
