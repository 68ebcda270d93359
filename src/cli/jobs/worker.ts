import { once } from "node:events";
import { serveQueue } from "../../batch/serve.js";
import { note } from "../input.js";
import { interruptibly } from "../interrupt.js";

export interface WorkerFlags {
  queue: string;
  workers?: number;
}

/** Serves a queue until it is told to stop. */
export async function run({ queue, workers }: WorkerFlags): Promise<void> {
  const service = await serveQueue(queue, workers, note);
  await interruptibly(async (signal) => {
    await once(signal, "abort");
    note("Finishing the jobs in hand. Interrupt again to leave them to other workers.");
    await service.close();
  }, "Stopped.");
}
