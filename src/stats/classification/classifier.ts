import { type Accuracy, accuracyOf } from "../../api/accuracy.js";
import type { Options } from "../../api/options.js";
import { scatter } from "../../api/rows.js";
import { ownPoint } from "../../api/units.js";
import { firstIntegers } from "../../core/buffers.js";
import { checkChoice, checkList, checkObject, describeValue } from "../../core/check.js";
import { InputError } from "../../core/errors.js";
import { norm } from "../../core/numeric/linear-algebra.js";
import { type Points, sizeOf, weightsOf } from "../../core/sample.js";
import { type CheckedTable, type Data, type Label, readQueries, readTable } from "../../input/read.js";
import { ownWeight } from "../../input/weights.js";
import { type Classes, className, readClasses, refuseSmallClasses } from "./classes.js";
import { DepthMeasure, type NotionOptions } from "../notions/data-depth.js";
import { meanOf } from "../moments/moments.js";
import { pooledSphering } from "../moments/sphering.js";
import type { SpheringMap } from "../moments/types.js";
import type { Notion } from "../notions/names.js";
import { separatingSlope } from "./separator.js";
import { pointAt, type Provenance, provenanceOf, subtable, within } from "../tables.js";

const RULES = ["dd", "max-depth"] as const;
const COVARIANCE = "The pooled covariance of the classes";

/**
 * The formats of a saved classifier. Add one when an older version of the package would misread it: one that reads
 * only the first would take no logarithms of the points to classify, and would use the sample covariance.
 */
const FORMATS = { plain: 1, extended: 2 };

export interface ClassifierOptions extends NotionOptions {
  /** The column that holds each row's class, or one class for each row. */
  labels: string | ArrayLike<Label | undefined>;
  /** "max-depth" picks the class in which a point is deepest. "dd", the default, fits a line to each pair's DD-plot. */
  rule?: (typeof RULES)[number];
}

/** A trained classifier. It is plain data, and holds a copy of its training rows. */
export interface Classifier extends Accuracy, Provenance {
  /** The format in which it is saved. A classifier without one has version 1. */
  version?: number;
  /** In order of first appearance. With `log`, `rows` holds the logarithms. */
  classes: { label: Label; rows: number[][]; weights: number[] | null; mean: number[] }[];
  /** Class `second` beats class `first` where its depth is more than `slope` times the other's. */
  separators: { first: number; second: number; slope: number }[];
  rule: (typeof RULES)[number];
  notion: Notion;
  /** Absent for the sample covariance. */
  covariance?: "robust";
  method: "exact" | "approximate";
  seed: number;
  /** The map that makes the pooled covariance within the classes the identity. */
  sphering: SpheringMap;
  /** The width of the training rows if their columns had no names. */
  unnamedWidth: number | null;
}

export interface Classification extends Accuracy {
  /** The class of each row; `null` for one with a missing value. */
  labels: Label[];
  /** The rows of depth zero in every class. Each went to the class with the nearest mean, by Mahalanobis distance. */
  outsiders: number[];
  /** For each class of the classifier, the depth of each row in it. */
  depths: Float64Array[];
}

/**
 * Trains a classifier on the depth of each point in each class. `classify` applies it.
 *
 * @example
 * const classifier = depthClassifier([1, 2, 3, 7, 8, 9], { labels: ["a", "a", "a", "b", "b", "b"] });
 * classify(classifier, [2.5, 20]).labels; // ["a", "b"]
 */
export function depthClassifier(data: Data, options: ClassifierOptions): Classifier {
  const { table, classes } = readClasses(data, options);
  return classifierOfTable(table, classes, options);
}

export function classifierOfTable(
  table: CheckedTable,
  classes: Classes,
  options: Omit<ClassifierOptions, "labels">,
): Classifier {
  const rule = checkChoice(options.rule ?? "dd", "rule", RULES);
  const measure = new DepthMeasure(options, table.names.length);
  refuseSmallClasses(table, classes);
  const tables = classes.map(({ points }) => subtable(table, points));
  const sphering = pooledSphering(tables, COVARIANCE).map;
  const depths = rule === "dd" && depthsByClass(measure, tables, classes, table);

  const weights = weightsOf(table);
  const separators = classes.flatMap((a, first) =>
    classes.slice(first + 1).map((b, later) => {
      const second = first + 1 + later;
      const slope = depths ? separatingSlope(depths[first], depths[second], weights, a.points, b.points) : 1;
      return { first, second, slope };
    }),
  );
  measure.controls.meter.finish();
  return {
    version: table.conversion?.log || measure.covariance === "robust" ? FORMATS.extended : FORMATS.plain,
    classes: tables.map((own, c) => ({
      label: classes[c].label,
      rows: Array.from(own.columns[0], (_, i) => pointAt(own, i)),
      weights:
        own.weights || own.conversion?.weightPlaces
          ? Array.from(weightsOf(own), (weight) => ownWeight(own, weight))
          : null,
      mean: ownPoint(own, meanOf(own, weightsOf(own))),
    })),
    separators,
    rule,
    notion: measure.notion,
    ...(measure.covariance === "robust" && { covariance: measure.covariance }),
    method: measure.errs === "never" ? "exact" : "approximate",
    seed: measure.controls.seed,
    sphering,
    unnamedWidth: table.unnamedWidth,
    ...accuracyOf(measure.derived),
    ...provenanceOf(table),
  };
}

/**
 * The class of each point: the one that beats the most others. Ties, and points of depth zero in every class,
 * go to the nearest mean by Mahalanobis distance, in the pooled covariance of the classes.
 */
export function classify(
  classifier: Classifier,
  points: Data,
  options: Pick<Options, "workLimit" | "onProgress"> = {},
): Classification {
  checkClassifier(classifier);
  const { columns: names, unnamedWidth, log, dates } = classifier;
  const queries = readQueries(points, { names, unnamedWidth, conversion: { log, dates } });
  const { winners, depths, errs } = decideClasses(classifier, queries, options);
  const labels = new Array<Label>(queries.rowCount).fill(null);
  scatter(queries, labels, (i) => classifier.classes[winners[i]].label);
  const byRow = depths.map((own) => {
    const values = new Float64Array(queries.rowCount).fill(NaN);
    scatter(queries, values, (i) => own[i]);
    return values;
  });
  const outsiders = labels.flatMap((_, row) => (byRow.every((own) => own[row] === 0) ? [row] : []));
  return { labels, outsiders, depths: byRow, ...accuracyOf(errs) };
}

function checkClassifier(classifier: Classifier): void {
  const { version = 1, classes } = checkObject(classifier, "the classifier");
  if (!Object.values(FORMATS).includes(version as number)) {
    const message =
      `The classifier has format version ${describeValue(version)}, but this halfspace reads versions ${Object.values(FORMATS).join(" and ")}. ` +
      "Upgrade halfspace, or train the classifier again.";
    throw new InputError("bad-option", message, { value: version });
  }
  checkList(classes, "the classifier's classes", 2);
}

/** For each of some checked points, the number of its class and its depths. */
export function decideClasses(
  classifier: Classifier,
  queries: Points,
  options: Pick<Options, "workLimit" | "onProgress">,
): { winners: number[]; depths: Float64Array[]; errs: Accuracy["errs"] } {
  const { classes, separators, notion, covariance, method, seed, columns: names } = classifier;
  const measure = new DepthMeasure({ ...options, notion, covariance, method, seed }, names.length);
  const tables = trainingTables(classifier);
  const depths = depthsByClass(measure, tables, classes, queries);
  // The saved map is rounded, which loses too much if the columns are nearly dependent.
  const sphering = pooledSphering(tables, COVARIANCE);

  const winners = Array.from({ length: sizeOf(queries) }, (_, i) => {
    const wins = classes.map(() => 0);
    for (const { first, second, slope } of separators) {
      const lead = depths[second][i] - slope * depths[first][i];
      if (lead !== 0) wins[lead > 0 ? second : first]++;
    }
    const most = Math.max(...wins);
    const leaders = wins.flatMap((count, c) => (count === most ? [c] : []));
    const distanceTo = (c: number): number => norm(sphering.fromMean(pointAt(queries, i), c));
    return leaders.reduce((a, b) => (distanceTo(b) < distanceTo(a) ? b : a));
  });
  measure.controls.meter.finish();
  return { winners, depths, errs: measure.derived };
}

/** The table of each class. They are read as one, so that weights with decimals are made whole on one scale. */
function trainingTables({ classes, columns: names }: Classifier): CheckedTable[] {
  const isWeighted = classes.some(({ weights }) => weights);
  const all = readTable(
    classes.flatMap(({ rows }) => rows),
    {
      missing: "error",
      weights: isWeighted ? classes.flatMap(({ rows, weights }) => weights ?? rows.map(() => 1)) : undefined,
    },
  );
  const points = firstIntegers(sizeOf(all));
  let start = 0;
  return classes.map(({ rows }) =>
    subtable({ ...all, names }, points.subarray(start, (start += rows.length))),
  );
}

function depthsByClass(
  measure: DepthMeasure,
  tables: CheckedTable[],
  classes: readonly { label: Label }[],
  queries: Points,
): Float64Array[] {
  return tables.map((table, c) =>
    measure.controls.meter.step(c / tables.length, (c + 1) / tables.length, () =>
      within(className(classes[c].label), () => measure.depths(table, queries)),
    ),
  );
}
