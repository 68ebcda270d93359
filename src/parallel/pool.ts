// The public pool. It checks and copies each table on the calling thread, and hands the work to the scheduler.
import { type Depths, marked } from "../api/accuracy.js";
import type { Bagplot, BagplotOptions } from "../api/bagplot.js";
import type { DepthOptions } from "../api/depth.js";
import type { ApproximateMedian, BoundedMedian, Median, MedianOptions } from "../api/median.js";
import type { Options } from "../api/options.js";
import type { ContourOptions } from "../api/regions.js";
import { readTableOf, type Region, wholeLevel } from "../api/units.js";
import { checkObject } from "../core/check.js";
import { type CheckedTable, type Data, readQueries, readTable } from "../input/read.js";
import { unitsOf } from "../input/units.js";
import type { Kind, ResultOf } from "./analyses.js";
import { settingsOf } from "./bundle.js";
import { errorOf } from "./failure.js";
import { checkWorkers, Scheduler } from "./scheduler.js";
import { shareable } from "./sharing/shared.js";
import { type Abortable, checkWatch } from "./watch.js";

export interface PoolOptions {
  /** The most threads to run. Default: one for each core. */
  workers?: number;
}

/** The functions of `halfspace`, with the same results, on worker threads. Any number of calls may be pending. */
export interface Pool {
  readonly workers: number;
  tukeyMedian(
    data: Data,
    options?: Options & Abortable & { method?: "exact"; timeLimit?: undefined },
  ): Promise<Median>;
  tukeyMedian(
    data: Data,
    options: MedianOptions & Abortable & { method: "approximate" },
  ): Promise<ApproximateMedian>;
  tukeyMedian(data: Data, options: MedianOptions & Abortable & { timeLimit: number }): Promise<BoundedMedian>;
  tukeyMedian(data: Data, options?: MedianOptions & Abortable): Promise<Median | ApproximateMedian>;
  verifyMedian(data: Data, result: Median, options?: Options & Abortable): Promise<boolean>;
  tukeyDepth(data: Data, options?: DepthOptions & Abortable): Promise<Depths>;
  depthRegion(data: Data, k: number, options?: Options & Abortable): Promise<Region>;
  depthContours(data: Data, options?: ContourOptions & Abortable): Promise<Region[]>;
  bagplot(data: Data, options?: BagplotOptions & Abortable): Promise<Bagplot>;
  /** Rejects the pending calls, and ends the threads. */
  close(): Promise<void>;
}

/** The threads behind each pool. */
export const schedulers = new WeakMap<Pool, Scheduler>();

/**
 * A pool of threads. One large job is spread over all of them. They start when first needed, and do not keep
 * the process alive while they are idle.
 *
 * @example
 * const pool = createPool({ workers: 2 });
 * (await pool.tukeyMedian([[0, 0], [4, 0], [0, 4], [4, 4]])).point; // [2, 2]
 * await pool.close();
 */
export function createPool(options: PoolOptions = {}): Pool {
  const scheduler = new Scheduler(checkWorkers(checkObject(options, "The options").workers));

  /** The table is copied before this returns, so the caller may go on to change it. */
  async function ask<K extends Kind>(
    kind: K,
    table: CheckedTable,
    options: Options & Abortable,
    more: object = {},
  ): Promise<ResultOf<K>> {
    const watch = checkWatch(options);
    const request = { kind, table: shareable(table), settings: { ...settingsOf(options), ...more } };
    const [outcome] = await scheduler.run({ requests: [request] }, watch);
    if (outcome.kind === "error") throw errorOf(outcome.error);
    return outcome.result as ResultOf<K>;
  }

  const pool: Pool = {
    workers: scheduler.size,
    tukeyMedian: (async (data: Data, options: MedianOptions = {}) =>
      ask("median", readTable(data, options), options)) as Pool["tukeyMedian"],
    async verifyMedian(data, result, options = {}) {
      return ask("verify", readTableOf(result, data, options), { ...options }, settingsOf({ result }));
    },
    async tukeyDepth(data, options = {}) {
      const table = readTable(data, options);
      const at = options.at == null ? undefined : shareable(readQueries(options.at, table));
      const { depths, errs } = await ask("depth", table, options, { at });
      return marked(depths, errs, unitsOf(table));
    },
    async depthRegion(data, level, options = {}) {
      const table = readTable(data, options);
      wholeLevel(table, level, "the level");
      return ask("region", table, options, { level });
    },
    depthContours: async (data, options = {}) => ask("contours", readTable(data, options), options),
    bagplot: async (data, options = {}) => ask("bagplot", readTable(data, options), options),
    close: () => scheduler.close(),
  };
  schedulers.set(pool, scheduler);
  return pool;
}
