// The hashes by which a checkpoint is known to belong to a batch. They are part of its format.
import { createHash } from "node:crypto";
import { DEFAULT_FACTOR } from "../api/bagplot.js";
import type { CheckedGroup } from "../api/by-group.js";
import type { CheckedPoints } from "../input/read.js";
import { DEFAULT_CONFIDENCE, DEFAULT_REPLICATES } from "./bootstrap.js";
import { encode } from "./codec.js";
import type { Analysis } from "./results.js";

/** What decides the results of a batch. */
export interface Identity {
  analysis: Analysis;
  groups: readonly CheckedGroup[];
  settings: object;
}

type Setting = [name: string, value: unknown];

/** Settings that give the same result as leaving them out. List the default of each new option here. */
const COMMON_DEFAULTS = { strategy: "incremental", method: "exact" };
const DEFAULTS: Record<Analysis, object> = {
  median: {},
  depth: { covariance: "sample" },
  contours: {},
  bagplot: { factor: DEFAULT_FACTOR },
  outliers: { factor: DEFAULT_FACTOR, notion: "tukey", alpha: 0.01 },
  bootstrap: { replicates: DEFAULT_REPLICATES, confidence: DEFAULT_CONFIDENCE },
};

export function dataHash({ groups }: Identity): string {
  const data = createHash("sha256");
  for (const { key, rows, table } of groups) {
    const labels = Object.entries(key).map(([name, label]) => [
      name,
      typeof label,
      label instanceof Date ? +label : `${label}`,
    ]);
    const { columns = [], weights, rows: used, weightless, names, conversion } = table ?? {};
    const arrays = [rows, used, weights, ...columns, weightless?.rows, ...(weightless?.columns ?? [])];
    data.update(JSON.stringify([labels, names, arrays.map((array) => array?.length)]));
    // A table without units hashes as it always has.
    if (conversion)
      data.update(
        JSON.stringify([conversion.log, conversion.dates, conversion.weightDigits, conversion.weightPlaces]),
      );
    for (const array of arrays) if (array) data.update(array);
  }
  return data.digest("hex");
}

/**
 * Every hash that stands for these settings. The first, which leaves out the defaults, is the one to write.
 * The others include some defaults, as halfspace 0.1.0 did when they were typed out.
 */
export function settingsHashes({ analysis, settings }: Identity): string[] {
  const defaults: Setting[] = Object.entries({ ...COMMON_DEFAULTS, ...DEFAULTS[analysis] });
  const isDefault = ([name, value]: Setting): boolean =>
    defaults.some((own) => own[0] === name && own[1] === value);
  // A limit on work only ever turns a result into a failure, and failures are not kept.
  const chosen = Object.entries({ seed: 1, ...settings })
    .filter((setting) => setting[0] !== "workLimit" && setting[1] !== undefined && !isDefault(setting))
    .map(([name, value]: Setting): Setting => [name, name === "at" ? bare(value as CheckedPoints) : value]);
  const spellings = defaults
    .filter(([name]) => !chosen.some(([other]) => other === name))
    .reduce((lists, setting) => [...lists, ...lists.map((list) => [...list, setting])], [chosen]);
  return spellings.map((list) =>
    createHash("sha256")
      .update(encode(list.toSorted(([a], [b]) => (a < b ? -1 : 1))))
      .digest("hex"),
  );
}

/** The fields are named in a fixed order, so that a change to checked points changes no hash. */
function bare({ columns, rowCount, rows }: CheckedPoints): object {
  return { columns, rowCount, rows };
}
