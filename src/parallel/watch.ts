// How a caller follows and stops a job on other threads: progress callbacks and abort signals.
import { checkFunction, describeValue } from "../core/check.js";
import { InputError } from "../core/errors.js";

export interface Abortable {
  /** Stops the job at once, and rejects its promise with the signal's reason. */
  signal?: AbortSignal;
}

/** How a caller follows and stops a job. If `onProgress` throws, the job stops with that error. */
export interface Watch<Report> extends Abortable {
  onProgress?: (progress: Report) => void;
}

/** Checks a caller's options. The fraction that it hears never falls, even if the job starts again. */
export function checkWatch<Report extends { fraction: number }>({
  signal,
  onProgress,
}: Watch<Report>): Watch<Report> {
  if (signal != null && typeof signal.throwIfAborted !== "function") {
    const message = `\`signal\` must be an AbortSignal, not ${describeValue(signal)}.`;
    throw new InputError("bad-option", message);
  }
  if (onProgress == null) return { signal };
  checkFunction(onProgress, "onProgress");
  let fraction = 0;
  return {
    signal,
    onProgress: (progress) =>
      onProgress({ ...progress, fraction: (fraction = Math.max(fraction, progress.fraction)) }),
  };
}

const listeners = new WeakMap<AbortSignal, Set<() => void>>();

/** Listens to a signal until the returned function is called. Node would warn of a leak if each job added its own listener. */
export function onAbort(signal: AbortSignal, listener: () => void): () => void {
  if (!listeners.has(signal)) {
    const all = new Set<() => void>();
    listeners.set(signal, all);
    signal.addEventListener("abort", () => all.forEach((each) => each()), { once: true });
  }
  listeners.get(signal)!.add(listener);
  return () => listeners.get(signal)!.delete(listener);
}

/** A controller that also aborts when `signal` does, until `release` is called. */
export function follower(signal: AbortSignal | undefined): { controller: AbortController; release(): void } {
  const controller = new AbortController();
  const abort = (): void => controller.abort(signal!.reason);
  if (signal?.aborted) abort();
  return { controller, release: signal ? onAbort(signal, abort) : () => {} };
}
