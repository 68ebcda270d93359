import { checkFinite } from "../core/check.js";
import { InputError } from "../core/errors.js";
import { bagOf } from "../depth/bagplot/bagplot.js";
import { bagEstimate } from "../depth/estimates.js";
import { Job } from "../depth/job.js";
import { withinLimit } from "../depth/work-limit.js";
import { counted, showNames } from "../input/messages.js";
import { type CheckedTable, type Data, readTable } from "../input/read.js";
import { ownWeight } from "../input/weights.js";
import { controlsOf, type Options } from "./options.js";
import { scatter } from "./rows.js";
import { ownPoints, type Provenance, provenanceOf } from "./units.js";

export interface BagplotOptions extends Options {
  /** How many times larger than the bag the fence is; at least 1. Default: 3. */
  factor?: number;
}

export const DEFAULT_FACTOR = 3;

const CLASSES = ["bag", "loop", "outlier"] as const;

export interface Bagplot extends Provenance {
  /** The Tukey median, and its depth. */
  median: number[];
  depth: number;
  /** Convex polygons, counter-clockwise. With ties they may have only one or two corners. */
  bag: number[][];
  fence: number[][];
  loop: number[][];
  /** The rows strictly outside the fence. */
  outliers: number[];
  /** For each row; `null` for a dropped one. */
  classes: ((typeof CLASSES)[number] | null)[];
  /** For each row, the factor by which the bag must be scaled about the median to reach it: Infinity if none does, NaN if dropped. */
  distances: Float64Array;
}

/**
 * The bagplot of two columns (Rousseeuw, Ruts and Tukey, 1999), exactly and from all the rows.
 *
 * @example
 * bagplot([[0, 0], [2, 0], [0, 2], [2, 2], [1, 1], [1, 0], [0, 1], [30, 30]]).outliers; // [7]
 */
export function bagplot(data: Data, options: BagplotOptions = {}): Bagplot {
  return bagplotOfTable(readTable(data, options), options);
}

export function bagplotOfTable(table: CheckedTable, options: BagplotOptions): Bagplot {
  const { names, rowCount, weightless } = table;
  if (names.length !== 2) {
    const message = `A bagplot needs two columns, but got ${counted(names.length, "column")}: ${showNames(names)}. Choose two with \`columns\`.`;
    throw new InputError("wrong-dimension", message, { value: names.length });
  }
  const factor = checkFactor(options);

  const job = Job.of(table, controlsOf(options), weightless ?? undefined);
  const {
    distances: pointDistances,
    zones,
    ...shapes
  } = withinLimit(job, bagEstimate(job), () => bagOf(job, factor));
  const classes = new Array<Bagplot["classes"][number]>(rowCount).fill(null);
  const distances = new Float64Array(rowCount).fill(NaN);
  for (const [part, first] of weightless
    ? ([
        [table, 0],
        [weightless, table.columns[0].length],
      ] as const)
    : ([[table, 0]] as const)) {
    const pointOf = (i: number): number => job.pointOfRow?.[first + i] ?? i;
    scatter(part, classes, (i) => CLASSES[zones[pointOf(i)]]);
    scatter(part, distances, (i) => pointDistances[pointOf(i)]);
  }
  const outliers: number[] = [];
  classes.forEach((kind, row) => kind === "outlier" && outliers.push(row));
  job.controls.meter.finish();
  const [[median], bag, fence, loop] = [[shapes.median], shapes.bag, shapes.fence, shapes.loop].map(
    (points) => ownPoints(table, points),
  );
  const depth = ownWeight(table, shapes.depth);
  return { median, depth, bag, fence, loop, outliers, classes, distances, ...provenanceOf(table) };
}

/** The factor from the bag to the fence. */
export function checkFactor(options: Pick<BagplotOptions, "factor">): number {
  const factor = checkFinite(options.factor ?? DEFAULT_FACTOR, "factor");
  if (factor >= 1) return factor;
  throw new InputError("out-of-range", `The factor must be at least 1, not ${factor}.`, { value: factor });
}
