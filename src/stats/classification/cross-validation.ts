import { type Accuracy, accuracyOf } from "../../api/accuracy.js";
import { firstIntegers } from "../../core/buffers.js";
import { checkInteger } from "../../core/check.js";
import { seededRandom, shuffle } from "../../core/random.js";
import { sizeOf, weightsOf } from "../../core/sample.js";
import { extentOf, steadyEstimate } from "../../depth/estimates.js";
import type { Data, Label } from "../../input/read.js";
import { ownWeight } from "../../input/weights.js";
import { type Classes, readClasses, refuseSmallClasses } from "./classes.js";
import { classifierOfTable, type ClassifierOptions, decideClasses } from "./classifier.js";
import { DepthMeasure } from "../notions/data-depth.js";
import { type Provenance, provenanceOf, subtable, within } from "../tables.js";

export interface CrossValidationOptions extends ClassifierOptions {
  /** Default: 10, or the number of rows if that is less. */
  folds?: number;
}

export interface CrossValidation extends Accuracy, Provenance {
  /** The share of the rows that got the wrong class while they were held out. */
  error: number;
  /** `confusion[i][j]` counts the rows of class `labels[i]` that were given `labels[j]`. */
  labels: Label[];
  confusion: number[][];
  /** The number of rows that had depth zero in every class. */
  outsiders: number;
  folds: number;
}

/** The error of `depthClassifier` on rows that it was not trained on. `seed` deals each class evenly into folds. */
export function crossValidate(data: Data, options: CrossValidationOptions): CrossValidation {
  const { table, classes } = readClasses(data, options);
  const measure = new DepthMeasure(options, table.names.length);
  const { controls, derived } = measure;
  refuseSmallClasses(table, classes);
  const size = sizeOf(table);
  const folds = checkInteger(options.folds ?? Math.min(10, size), "folds", 2, size);
  const { foldOf, classOf } = deal(classes, size, folds, controls.seed);
  const weights = weightsOf(table);
  const step = { ...options, onProgress: () => controls.meter.pulse() };
  const confusion = classes.map(() => classes.map(() => 0));
  let [wrong, outsiders] = [0, 0];

  const holdOut = (fold: number): void => {
    const held = firstIntegers(size).filter((point) => foldOf[point] === fold);
    const rest = firstIntegers(size).filter((point) => foldOf[point] !== fold);
    const restClasses = classes.map(({ label }, c) => ({
      label,
      points: firstIntegers(rest.length).filter((i) => classOf[rest[i]] === c),
    }));
    const { winners, depths } = within(`Without fold ${fold + 1} of ${folds}`, () =>
      decideClasses(classifierOfTable(subtable(table, rest), restClasses, step), subtable(table, held), step),
    );
    held.forEach((point, i) => {
      confusion[classOf[point]][winners[i]] += weights[point];
      if (winners[i] !== classOf[point]) wrong += weights[point];
      if (depths.every((own) => own[i] === 0)) outsiders += weights[point];
    });
    controls.meter.reach((fold + 1) / folds);
  };
  // Only the "dd" rule needs the depths of the training rows.
  const count = options.rule === "max-depth" ? Math.ceil(size / folds) : size;
  const each = classes.map(({ points }) => measure.seconds(extentOf(subtable(table, points)), count));
  const seconds = folds * each.reduce((sum, own) => sum + own);
  const estimate = steadyEstimate("cross-validation", seconds, "Choose fewer columns, rows or `folds`");
  measure.withinLimit(table, estimate, () => firstIntegers(folds).forEach(holdOut));
  controls.meter.finish();
  const labels = classes.map(({ label }) => label);
  return {
    error: wrong / table.n,
    labels,
    confusion: confusion.map((row) => row.map((weight) => ownWeight(table, weight))),
    outsiders: ownWeight(table, outsiders),
    folds,
    ...accuracyOf(derived),
    ...provenanceOf(table),
  };
}

/** Shuffles each class, and deals its points round the folds. */
export function deal(
  classes: Classes,
  size: number,
  folds: number,
  seed: number,
): { foldOf: Int32Array; classOf: Int32Array } {
  const random = seededRandom(seed);
  const [foldOf, classOf] = [new Int32Array(size), new Int32Array(size)];
  let dealt = 0;
  classes.forEach(({ points }, c) => {
    for (const point of shuffle(points.slice(), random))
      [foldOf[point], classOf[point]] = [dealt++ % folds, c];
  });
  return { foldOf, classOf };
}
