import type { BagplotOptions } from "../api/bagplot.js";
import type { MedianOptions } from "../api/median.js";
import type { Options } from "../api/options.js";
import type { ContourOptions } from "../api/regions.js";
import { checkChoice, checkFunction, checkObject, checkPositive, describeValue } from "../core/check.js";
import { InputError } from "../core/errors.js";
import { settingsOf } from "../parallel/bundle.js";
import { errorOf } from "../parallel/failure.js";
import { type Pool, schedulers } from "../parallel/pool.js";
import { checkWorkers } from "../parallel/scheduler.js";
import { shareable, sharedAllocator } from "../parallel/sharing/shared.js";
import { checkWatch, type Watch } from "../parallel/watch.js";
import type { FindOutliersOptions } from "../robust/outliers.js";
import type { Rule } from "../robust/rules.js";
import type { DataDepthOptions } from "../stats/notions/data-depth.js";
import type { OutlierOptions } from "../stats/outliers/outliers.js";
import { type GroupOptions, readGroups } from "../api/by-group.js";
import { type Data, readQueries } from "../input/read.js";
import type { BatchProgress } from "./batch.js";
import type { Bootstrap, BootstrapSettings } from "./bootstrap.js";
import { type Finished, runJob } from "./job.js";
import {
  ANALYSES,
  type Analysis,
  type GroupOutliers,
  groupResult,
  type GroupResult,
  type Results,
} from "./results.js";
import type { Runner } from "./runner.js";
import { ThreadRunner } from "./threads.js";

/** Where and how a batch runs. None of this changes the result of a group that finishes. */
export interface RunOptions extends Watch<BatchProgress> {
  /** The number of threads to start for this call. Default: one for each core. */
  workers?: number;
  /** A pool whose threads to use instead. It is left open. */
  pool?: Pool;
  /** The URL of a Redis server whose workers to use instead. */
  queue?: string;
  /** The seconds after which a group is given up. Default: none. */
  timeout?: number;
  /** A file that keeps finished results, so that the same call can carry on after it has been stopped. */
  checkpoint?: string;
  /** Hears of things that a person might want to know, such as a queue without workers. */
  onNote?: (text: string) => void;
}

interface AnalysisOptions {
  median: MedianOptions;
  depth: DataDepthOptions;
  contours: ContourOptions;
  bagplot: BagplotOptions;
  outliers: OutlierOptions;
  bootstrap: Options & BootstrapSettings;
}

export type BatchOptions<Name extends Analysis> = Omit<AnalysisOptions[Name], "onProgress"> &
  GroupOptions &
  RunOptions;

export type BootstrapOptions = Omit<BatchOptions<"bootstrap">, "by">;

/** With a `rule`, the outliers of each group are those of `findOutliers`. */
export function byGroup(
  analysis: "outliers",
  data: Data,
  options: Omit<FindOutliersOptions, "onProgress"> & { rule: Rule } & GroupOptions & RunOptions,
): Promise<GroupOutliers[]>;
/**
 * One analysis of each group of rows, on worker threads or a queue, in order of first appearance.
 * A group that fails has an `error` in place of its result, and does not stop the others.
 *
 * @example
 * const rows = [{ g: "a", x: 1 }, { g: "b", x: 5 }, { g: "a", x: 3 }];
 * (await byGroup("median", rows, { by: "g" })).map(({ group, point }) => [group.g, point]); // [["a", [2]], ["b", [5]]]
 */
export function byGroup<Name extends Analysis>(
  analysis: Name,
  data: Data,
  options: BatchOptions<Name>,
): Promise<GroupResult<Name>[]>;
export async function byGroup(
  analysis: Analysis,
  data: Data,
  options: GroupOptions & RunOptions,
): Promise<object[]> {
  const finished = await run(checkChoice(analysis, "The analysis", ANALYSES), data, options ?? {});
  const hasQueries = (options as DataDepthOptions | undefined)?.at != null;
  return finished.map((ending) => groupResult(analysis, ending, hasQueries));
}

/**
 * The median of a table, and a confidence region for it from the medians of resamples. The result depends on
 * `seed`, but not on the order of the rows or the number of workers.
 *
 * @example
 * (await bootstrapMedian([1, 2, 3, 4, 5, 6, 7, 8, 9], { confidence: 0.9 })).region.vertices; // [[3], [7]]
 */
export async function bootstrapMedian(data: Data, options: BootstrapOptions = {}): Promise<Bootstrap> {
  if (checkObject(options, "The options").by != null)
    throw new InputError("bad-option", 'For groups, call byGroup("bootstrap", data, { by }).');
  const [ending] = await run("bootstrap", data, { ...options, by: [] });
  if ("error" in ending) throw errorOf(ending.error);
  return ending.result;
}

async function run<Name extends Analysis>(
  analysis: Name,
  data: Data,
  options: GroupOptions & RunOptions & { at?: Data },
): Promise<Finished<Results[Name]>[]> {
  checkObject(options, "The options");
  const { by, at, workers, pool, queue, timeout, checkpoint, onNote, ...rest } = options;
  const start = starter({ workers, pool, queue, onNote });
  if (checkpoint != null) checkText(checkpoint, "`checkpoint`", "the path of a file");
  if (onNote != null) checkFunction(onNote, "onNote");
  const arrangements = {
    ...checkWatch(options),
    start,
    onNote,
    checkpoint: checkpoint ?? undefined,
    timeout: timeout == null || timeout === Infinity ? undefined : checkPositive(timeout, "timeout"),
  };

  // Everything is copied before the first wait, so that the caller may go on to change it.
  const { whole, groups } = readGroups(data, { ...rest, by }, [], sharedAllocator());
  if (groups.length === 1) groups[0].table = shareable(whole);
  const queries = analysis === "depth" && at != null && { at: shareable(readQueries(at, whole)) };
  return runJob({ analysis, groups, settings: { ...settingsOf(rest), ...queries } }, arrangements);
}

function starter({ workers, pool, queue, onNote }: RunOptions): () => Promise<Runner> {
  if ([workers, pool, queue].filter((choice) => choice != null).length > 1)
    throw new InputError("bad-option", "Give only one of `workers`, `pool` and `queue`.");
  if (queue != null) {
    checkText(queue, "`queue`", "the URL of a Redis server");
    return async () => (await import("./queue.js")).QueueRunner.open(queue, onNote);
  }
  const threads = pool == null ? checkWorkers(workers) : schedulers.get(pool);
  if (threads === undefined) throw new InputError("bad-option", "`pool` must come from createPool.");
  return async () => new ThreadRunner(threads);
}

function checkText(value: unknown, name: string, wanted: string): void {
  if (typeof value === "string" && value !== "") return;
  throw new InputError("bad-option", `${name} must be ${wanted}, not ${describeValue(value)}.`);
}
