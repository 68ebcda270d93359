import type { BagplotOptions } from "../api/bagplot.js";
import type { Median } from "../api/median.js";
import type { Options } from "../api/options.js";
import type { CheckedPoints, CheckedTable } from "../table/read.js";

/** What can be asked of a checked table, by name. Each is loaded on first use, so that a command starts fast. */
const LOADERS = {
  median: async () => (await import("../api/median.js")).medianOfTable,
  verify: async () => {
    const { verifyOnTable } = await import("../api/median.js");
    return (table: CheckedTable, options: Options & { claim: Median }) =>
      verifyOnTable(table, options.claim, options);
  },
  depth: async () => {
    const { depthsOfTable } = await import("../api/depth.js");
    return (table: CheckedTable, options: Options & { at?: CheckedPoints }) =>
      depthsOfTable(table, options.at, options);
  },
  region: async () => {
    const { regionOfTable } = await import("../api/regions.js");
    return (table: CheckedTable, options: Options & { level: number }) =>
      regionOfTable(table, options.level, options);
  },
  contours: async () => (await import("../api/regions.js")).contoursOfTable,
  bagplot: async () => (await import("../api/bagplot.js")).bagplotOfTable,
  outliers: async () => {
    const { bagplotOfTable } = await import("../api/bagplot.js");
    return (table: CheckedTable, options: BagplotOptions) => {
      const { outliers, distances } = bagplotOfTable(table, options);
      return { outliers, distances };
    };
  },
};

export type Kind = keyof typeof LOADERS;
type Loaded<K extends Kind> = Awaited<ReturnType<(typeof LOADERS)[K]>>;
export type OptionsOf<K extends Kind> = Parameters<Loaded<K>>[1];
export type ResultOf<K extends Kind> = ReturnType<Loaded<K>>;
export type Analysis<K extends Kind> = (table: CheckedTable, options: OptionsOf<K>) => ResultOf<K>;

export function loadAnalysis<K extends Kind>(kind: K): Promise<Analysis<K>> {
  return LOADERS[kind]() as Promise<unknown> as Promise<Analysis<K>>;
}
