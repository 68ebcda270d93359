import { InputError } from "../core/errors.js";
import { type Kind, loadAnalysis } from "../parallel/analyses.js";
import { type Failure, failureOf } from "../parallel/failure.js";
import type { CheckedGroup } from "../api/by-group.js";
import type { CheckedTable } from "../input/read.js";
import { Batch, type Means } from "./batch.js";
import type { Unit } from "./unit.js";
import type { Analysis, Results } from "./results.js";
import type { Runner } from "./runner.js";

/** One analysis of each of some groups. */
export interface GroupedJob<Name extends Analysis = Analysis> {
  readonly analysis: Name;
  readonly groups: readonly CheckedGroup[];
  /** The analysis's options, as plain data. */
  readonly settings: object;
}

export interface Arrangements<Result> extends Omit<Means, "runner" | "checkpoint"> {
  /** Called once the job has been checked. The runner is closed at the end. */
  start(): Promise<Runner>;
  readonly checkpoint?: string;
  /** Drops from each result, as it arrives, what is not needed. */
  readonly slim?: (result: Result) => Result;
}

export type Finished<Result> = CheckedGroup & ({ result: Result } | { error: Failure });

/** The errors that an option causes in any table. */
const OPTION_FAULTS = [
  "bad-option",
  "out-of-range",
  "unknown-choice",
  "not-finite",
  "not-a-list",
  "wrong-dimension",
];

const NO_ROWS = new InputError("no-rows", "No row is left to use: each has a missing value or weight zero.");

/** Each group with its result or its failure, in the order given. */
export async function runJob<Name extends Analysis>(
  job: GroupedJob<Name>,
  arrangements: Arrangements<Results[Name]>,
): Promise<Finished<Results[Name]>[]> {
  const { analysis, groups, settings } = job;
  const { signal, timeout, onProgress, onForecast, onNote, slim = (result) => result } = arrangements;
  const kind = kindOf(job);
  const tables = groups.map(({ table }) => table);
  const bootstrap = analysis === "bootstrap" && new (await import("./bootstrap.js")).BootstrapPlan(settings);
  if (groups.length > 1 || bootstrap || arrangements.checkpoint !== undefined)
    await checkSettings(
      kind,
      tables.find((table) => table !== null)!,
      settings,
    );
  signal?.throwIfAborted();

  const runner = await arrangements.start();
  let checkpoint: Means["checkpoint"];
  try {
    checkpoint = await openCheckpoint(job, arrangements);
    const parts = Int32Array.from(tables, (table) => (table && bootstrap ? bootstrap.partsOf(table) : 1));
    const batch = new Batch(parts, { runner, checkpoint, signal, timeout, onProgress, onForecast, onNote });
    tables.forEach((table, group) => table ?? batch.fail(group, failureOf(NO_ROWS)));

    const results = new Array<Results[Name]>(groups.length);
    const keep = (group: number, result: unknown): void =>
      void (results[group] = slim(result as Results[Name]));
    const unitOf = (table: CheckedTable | null, group: number): Unit | [] =>
      table ? { group, part: 0, request: { kind, table, settings } } : [];
    if (bootstrap) await bootstrap.run(batch, tables, keep);
    else await batch.run(tables.flatMap(unitOf), (unit, result) => keep(unit.group, result));
    batch.report(1);
    return groups.map(({ key, rows, table }, g) => {
      const error = batch.failures.get(g);
      return error ? { key, rows, table, error } : { key, rows, table, result: results[g] };
    });
  } finally {
    checkpoint?.close();
    await runner.close();
  }
}

function kindOf({ analysis, settings }: GroupedJob): Kind {
  if (analysis === "bootstrap") return "median";
  if (analysis === "outliers" && "rule" in settings) return "findOutliers";
  const isRobust = "covariance" in settings && settings.covariance === "robust";
  return analysis === "depth" && ("notion" in settings || isRobust) ? "dataDepth" : analysis;
}

/** Tries the options on a table of one row, so that a bad one is refused once, and not in each group. */
async function checkSettings(kind: Kind, like: CheckedTable, settings: object): Promise<void> {
  const columns = like.columns.map(() => new Float64Array(1));
  const table = { ...like, columns, weights: null, rows: null, weightless: null, n: 1, rowCount: 1 };
  try {
    (await loadAnalysis(kind))(table, { ...settings, at: undefined });
  } catch (error) {
    const { code, message, place } = error as InputError;
    if (OPTION_FAULTS.includes(code)) throw new InputError(code, message, place);
  }
}

async function openCheckpoint(
  job: GroupedJob,
  { checkpoint: path, onNote }: Pick<Arrangements<unknown>, "checkpoint" | "onNote">,
): Promise<Means["checkpoint"]> {
  if (path === undefined) return undefined;
  const checkpoint = await (await import("./checkpoint.js")).Checkpoint.open(path, job);
  const { size } = checkpoint;
  if (size > 0)
    onNote?.(`Carrying on from ${path}, which holds ${size} finished ${size > 1 ? "results" : "result"}.`);
  return checkpoint;
}
