// A crew for a job that the main thread leads, as the command does. It needs no pool and no event loop, which the job blocks.
import { Worker } from "node:worker_threads";
import { mostThreads, RESOURCE_LIMITS } from "./address-space.js";
import { ThreadCrew } from "./sharing/crew.js";
import { LOST, type Seat } from "./sharing/seat.js";

/** Its threads start only if the job proves long. */
export function loneCrew(size: number): ThreadCrew {
  return new ThreadCrew(Math.min(size, mostThreads()), startHelper);
}

function startHelper(seat: Seat): void {
  try {
    // The path holds from any folder of the package's own, wherever this is bundled.
    const worker = new Worker(new URL("../parallel/lone-helper.js", import.meta.url), {
      workerData: seat,
      transferList: [seat.port],
      resourceLimits: RESOURCE_LIMITS,
    });
    // The leader does a lost helper's tasks itself, and so meets any fault that lies in them.
    worker.on("error", () => {}).unref();
  } catch {
    Atomics.store(seat.state, 0, LOST);
  }
}
