// The entry of a Web Worker. It works through each bundle alone, since most pages may not share memory.
import type { Progress } from "../../depth/progress.js";
import { type Bundle, type Outcome, runBundle } from "../bundle.js";

export interface Order {
  bundle: Bundle;
  isWatched: boolean;
}

export type Message =
  { kind: "ready" } | { kind: "progress"; progress: Progress } | { kind: "done"; outcomes: Outcome[] };

const say = (message: Message): void => postMessage(message);

addEventListener("message", ({ data: { bundle, isWatched } }: MessageEvent<Order>) => {
  const report = (progress: Progress): void => say({ kind: "progress", progress });
  // A rejection in a worker would not reach the page, but an error that is reported does.
  runBundle(bundle, { onProgress: isWatched ? report : undefined })
    .then((outcomes) => say({ kind: "done", outcomes }))
    .catch(reportError);
});
say({ kind: "ready" });
