import { note } from "./input.js";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/**
 * Runs a job that Ctrl-C or SIGTERM asks to stop. When it has tidied up and thrown, the process ends by that same
 * signal, as a shell expects. A second signal ends it at once.
 */
export async function interruptibly<Result>(
  job: (signal: AbortSignal) => Promise<Result>,
  farewell: string,
): Promise<Result> {
  const controller = new AbortController();
  const unlisten = (): void => SIGNALS.forEach((name) => process.off(name, stop));
  const stop = (name: NodeJS.Signals): void => {
    unlisten();
    controller.abort(name);
  };
  SIGNALS.forEach((name) => process.on(name, stop));
  try {
    return await job(controller.signal);
  } catch (error) {
    if (!controller.signal.aborted) throw error;
    note(farewell);
    process.kill(process.pid, controller.signal.reason as NodeJS.Signals);
    return await new Promise(() => setTimeout(() => process.exit(130), 1000));
  } finally {
    unlisten();
  }
}
