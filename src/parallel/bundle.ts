// The unit of work that is sent to a thread, a bundle of requests, and the loop that runs it there.
import { CREW } from "../api/options.js";
import { kernelFailure } from "../arrangement/kernels/wasm.js";
import { InputError } from "../core/errors.js";
import type { Crew } from "../depth/job.js";
import type { Progress } from "../depth/progress.js";
import type { CheckedTable } from "../input/read.js";
import { type Kind, loadAnalysis } from "./analyses.js";
import { type Failure, failureOf, timedOut } from "./failure.js";

/** One analysis of one table. Plain data. */
export interface Request {
  readonly kind: Kind;
  readonly table: CheckedTable;
  readonly settings: object;
}

/** Requests that travel together, and that one thread works through. */
export interface Bundle {
  readonly requests: readonly Request[];
  /** The seconds that each may take. */
  readonly timeout?: number;
}

export type Outcome =
  { kind: "result"; result: unknown; seconds: number } | { kind: "error"; error: Failure };

export interface Hooks {
  readonly crew?: Crew;
  /** Hears of the whole bundle: at its start, at its end, and every so often while it makes headway. */
  readonly onProgress?: (progress: Progress) => void;
}

/** Milliseconds between reports. */
const INTERVAL = 40;

/** The options that choose the data or watch the job, and so stay on the calling thread. */
const LOCAL_OPTIONS = [
  "columns",
  "weights",
  "weightDigits",
  "log",
  "dates",
  "missing",
  "at",
  "signal",
  "onProgress",
];

/** A copy of the options that another thread needs. */
export function settingsOf(options: object): object {
  const entries = Object.entries(options).filter(
    ([name, value]) => value != null && !LOCAL_OPTIONS.includes(name),
  );
  return Object.fromEntries(entries.map(([name, value]) => [name, copyOf(name, value)]));
}

function copyOf(name: string, value: unknown): unknown {
  try {
    return typeof value === "number" || typeof value === "string" ? value : structuredClone(value);
  } catch {
    throw new InputError("bad-option", `\`${name}\` must be plain data, to be sent to a worker.`);
  }
}

/** Works through a bundle on this thread. A request that fails does not stop the others. */
export async function runBundle(
  { requests, timeout }: Bundle,
  { crew, onProgress }: Hooks,
): Promise<Outcome[]> {
  let reported = -Infinity;
  const outcomes: Outcome[] = [];
  for (const { kind, table, settings } of requests) {
    const analyse = await loadAnalysis(kind);
    const started = performance.now();
    const watch = (progress: Progress): void => {
      const now = performance.now();
      if (timeout !== undefined && now - started > 1000 * timeout) throw timedOut(timeout);
      const fraction = (outcomes.length + progress.fraction) / requests.length;
      if (fraction < 1 && now - reported < INTERVAL) return;
      reported = now;
      const failure = kernelFailure();
      onProgress?.({ ...progress, fraction, ...(failure !== undefined && { kernelFailure: failure }) });
    };
    const isWatched = onProgress !== undefined || timeout !== undefined;
    try {
      if (isWatched) watch({ rounds: 0, cells: 0, decisions: 0, fraction: 0 });
      const result = analyse(table, { ...settings, onProgress: isWatched ? watch : undefined, [CREW]: crew });
      outcomes.push({ kind: "result", result, seconds: (performance.now() - started) / 1000 });
    } catch (error) {
      outcomes.push({ kind: "error", error: failureOf(error) });
    }
  }
  return outcomes;
}
