import type { Median } from "../api/median.js";
import { ownPoints, type Provenance, provenanceOf, type Region } from "../api/units.js";
import { checkInteger, describeValue } from "../core/check.js";
import { InputError } from "../core/errors.js";
import { bootstrapEstimate, extentOf } from "../depth/estimates.js";
import { DEFAULT_WORK_LIMIT } from "../depth/work-limit.js";
import { MOST_REPLICATES } from "../parallel/resample.js";
import { pointAt, tableOf } from "../stats/tables.js";
import type { CheckedTable } from "../input/read.js";
import { refuseDecimalWeights } from "../input/weights.js";
import type { Batch } from "./batch.js";
import type { Unit } from "./unit.js";

export interface BootstrapSettings {
  /** The number of resamples. Default: 1000. */
  replicates?: number;
  /** The share of their medians that the region must hold. Default: 0.95. */
  confidence?: number;
}

/** The median of a table, with a confidence region for it. */
export interface Bootstrap extends Pick<Median, "point" | "depth">, Provenance {
  confidence: number;
  replicates: number;
  /** The deepest depth region of `medians` that holds at least the share `confidence` of them. */
  region: Region;
  /** The median of each resample. */
  medians: number[][];
}

export const DEFAULT_REPLICATES = 1000;
export const DEFAULT_CONFIDENCE = 0.95;

/** A block of replicates has about this many rows in all, divided by 10 for each column beyond two. */
const BLOCK_ROWS = 5000;

/** The parts of a group are its own median, the region, and then the blocks of replicates. */
const [MEDIAN, REGION, FIRST_BLOCK] = [0, 1, 2];

/** A bootstrap in two stages: the medians of the resamples, and then the region that holds most of them. */
export class BootstrapPlan {
  private readonly replicates: number;
  private readonly confidence: number;
  private readonly engine: { workLimit?: number };

  constructor(settings: BootstrapSettings & { method?: string; timeLimit?: number; workLimit?: number }) {
    const { replicates = DEFAULT_REPLICATES, confidence = DEFAULT_CONFIDENCE, ...engine } = settings;
    if (typeof confidence !== "number" || !(confidence > 0 && confidence < 1)) {
      const message = `\`confidence\` must be above 0 and below 1, not ${describeValue(confidence)}.`;
      throw new InputError("out-of-range", message, { value: confidence });
    }
    if (engine.method === "approximate" || engine.timeLimit !== undefined)
      throw new InputError(
        "bad-option",
        "A bootstrap takes exact medians: leave out `method` and `timeLimit`.",
      );
    this.replicates = checkInteger(replicates, "replicates", 1, MOST_REPLICATES);
    this.confidence = confidence;
    this.engine = engine;
  }

  partsOf(table: CheckedTable): number {
    return FIRST_BLOCK + Math.ceil(this.replicates / blockLength(table));
  }

  async run(
    batch: Batch,
    tables: readonly (CheckedTable | null)[],
    keep: (group: number, result: Bootstrap) => void,
  ): Promise<void> {
    const { replicates, confidence } = this;
    for (const table of tables) if (table) refuseDecimalWeights(table, "A bootstrap draws single rows");
    const centres: Pick<Median, "point" | "depth">[] = [];
    const clouds = tables.map((table) => table?.columns.map(() => new Float64Array(replicates)) ?? []);
    await batch.screen(tables.flatMap((table, group) => (table ? this.screening(table, group) : [])));
    // A group has now been judged as a whole, so none of its parts may be refused.
    const engine = { ...this.engine, workLimit: Infinity };
    const firstStage = tables.flatMap((table, group) =>
      table && !batch.failures.has(group) ? this.unitsOf(table, group, engine) : [],
    );
    const gather = ({ group, part }: Unit, result: unknown): void => {
      if (part === MEDIAN)
        centres[group] = { point: (result as Median).point, depth: (result as Median).depth };
      const start = (part - FIRST_BLOCK) * blockLength(tables[group]!);
      if (part !== MEDIAN)
        (result as Float64Array[]).forEach((column, c) => clouds[group][c].set(column, start));
    };
    await batch.run(firstStage, gather, 0, 0.97);

    const settings = { ...engine, coverage: [confidence] };
    const secondStage = tables.flatMap((table, group): Unit[] => {
      if (!table || batch.failures.has(group)) return [];
      const conversion = { ...table.conversion, weightPlaces: undefined };
      const cloud = tableOf({ columns: clouds[group], weights: null }, table.names, conversion);
      return [{ group, part: REGION, request: { kind: "contours", table: cloud, settings } }];
    });
    const finish = ({ group, request }: Unit, regions: unknown): void => {
      const table = tables[group]!;
      const [region] = regions as Region[];
      const points = Array.from({ length: replicates }, (_, i) => pointAt(request.table, i));
      const medians = ownPoints(table, points);
      keep(group, { ...centres[group], ...provenanceOf(table), confidence, replicates, region, medians });
    };
    await batch.run(secondStage, finish, 0.97, 1);
  }

  /** A request to judge a group against the work limit, unless it is plainly within it. */
  private screening(table: CheckedTable, group: number): Omit<Unit, "part"> | [] {
    const { replicates, engine } = this;
    const { seconds } = bootstrapEstimate({ ...extentOf(table), total: table.n }, replicates);
    if (seconds <= (engine.workLimit ?? DEFAULT_WORK_LIMIT)) return [];
    return { group, request: { kind: "weighBootstrap", table, settings: { ...engine, replicates } } };
  }

  private unitsOf(table: CheckedTable, group: number, engine: object): Unit[] {
    const units: Unit[] = [{ group, part: MEDIAN, request: { kind: "median", table, settings: engine } }];
    const length = blockLength(table);
    for (let from = 0; from < this.replicates; from += length) {
      const settings = { ...engine, from, to: Math.min(from + length, this.replicates) };
      units.push({
        group,
        part: FIRST_BLOCK + from / length,
        request: { kind: "resample", table, settings },
      });
    }
    return units;
  }
}

/** It depends on the table alone, so that a checkpoint serves any number of workers. To change it is to change their format. */
function blockLength({ columns }: CheckedTable): number {
  const rows = Math.max(100, columns[0].length) * 10 ** Math.max(0, columns.length - 2);
  return Math.max(1, Math.floor(BLOCK_ROWS / rows));
}
