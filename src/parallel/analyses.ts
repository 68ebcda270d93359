// The analyses that a worker can be asked for by name. Pools, batches and the command all go through this list.
import type { Accuracy, Depths } from "../api/accuracy.js";
import type { DepthOptions } from "../api/depth.js";
import type { Median, MedianOptions } from "../api/median.js";
import type { Options } from "../api/options.js";
import type { NotionOptions } from "../stats/notions/data-depth.js";
import type { CheckedPoints, CheckedTable } from "../input/read.js";
import { type Units, unitsOf } from "../input/units.js";

/** Depths with their accuracy and units beside them, where a copy keeps those. */
export interface PlainDepths extends Accuracy, Units {
  depths: Float64Array;
}

/** What can be asked of a checked table, by name. Each is loaded on first use, so that a command starts fast. */
const LOADERS = {
  median: async () => {
    const { medianOfTable } = await import("../api/median.js");
    return (table: CheckedTable, options: MedianOptions) => medianOfTable(table, options);
  },
  verify: async () => {
    const { verifyOnTable } = await import("../api/median.js");
    return (table: CheckedTable, options: Options & { result: Median }) =>
      verifyOnTable(table, options.result, options);
  },
  depth: async () => {
    const { depthsOfTable } = await import("../api/depth.js");
    return (table: CheckedTable, options: Omit<DepthOptions, "at"> & { at?: CheckedPoints }) =>
      plain(depthsOfTable(table, options.at, options));
  },
  dataDepth: async () => {
    const { dataDepthsOfTable } = await import("../stats/notions/data-depth.js");
    return (table: CheckedTable, options: NotionOptions & { at?: CheckedPoints }) =>
      plain(dataDepthsOfTable(table, options.at, options));
  },
  region: async () => {
    const { regionOfTable } = await import("../api/regions.js");
    return (table: CheckedTable, options: Options & { level: number }) =>
      regionOfTable(table, options.level, options);
  },
  contours: async () => (await import("../api/regions.js")).contoursOfTable,
  bagplot: async () => (await import("../api/bagplot.js")).bagplotOfTable,
  outliers: async () => (await import("../stats/outliers/outliers.js")).outliersOfTable,
  findOutliers: async () => (await import("../robust/outliers.js")).findOutliersOfTable,
  resample: async () => (await import("./resample.js")).resampledMedians,
  weighBootstrap: async () => (await import("./resample.js")).weighBootstrap,
};

export type Kind = keyof typeof LOADERS;
type Loaded<K extends Kind> = Awaited<ReturnType<(typeof LOADERS)[K]>>;
export type ResultOf<K extends Kind> = ReturnType<Loaded<K>>;
export type Analysis = (table: CheckedTable, options: object) => unknown;

export const KINDS = Object.keys(LOADERS) as Kind[];

const loaded = new Map<Kind, Analysis>();

export async function loadAnalysis(kind: Kind): Promise<Analysis> {
  if (!loaded.has(kind)) loaded.set(kind, (await LOADERS[kind]()) as Analysis);
  return loaded.get(kind)!;
}

function plain(marked: Depths): PlainDepths {
  return {
    depths: marked.subarray(),
    exact: marked.exact,
    errs: marked.errs,
    ...unitsOf({ conversion: marked }),
  };
}
