// What a reader should know about a robust estimate or a list of outliers, in plain sentences.
import type { Axis } from "../covariance/axes.js";
import { type Fit, HALF, TOO_MANY } from "../covariance/fit.js";
import { counted, showNames } from "../input/messages.js";
import type { CheckedTable } from "../input/read.js";

/** A column takes part in a linear relation if its coefficient, in standard units, is over this share of the largest. */
const TAKES_PART = 1e-4;

/** The names of some axes, in the table's order. */
export function variedNames({ names }: CheckedTable, axes: readonly Pick<Axis, "column">[]): string[] {
  return axes
    .map(({ column }) => column)
    .sort((a, b) => a - b)
    .map((column) => names[column]);
}

/** `Column "a" is` or `Columns "a", "b" are`. */
function subject(names: readonly string[], singular: string, plural: string): string {
  return names.length === 1
    ? `Column ${showNames(names)} ${singular}`
    : `Columns ${showNames(names)} ${plural}`;
}

function percent(share: number): string {
  return `${Number((100 * share).toPrecision(2))}%`;
}

export function constantNotes(table: CheckedTable, axes: readonly Axis[]): string[] {
  const varied = new Set(axes.map(({ column }) => column));
  const constant = table.names.filter((_, column) => !varied.has(column));
  return constant.length > 0
    ? [`${subject(constant, "is constant and was", "are constant and were")} left out.`]
    : [];
}

/** `support` is what the caller asked for. */
export function fitNotes(table: CheckedTable, fit: Fit, support?: number): string[] {
  const { axes, cloud, estimate } = fit;
  const notes = constantNotes(table, axes);
  if (fit.support !== (support ?? HALF)) {
    notes.push(
      `Over ${percent(TOO_MANY)} of the rows lie far from the tightest half, as happens with groups, curves or strong skew. ` +
        `So the estimate rests on ${percent(fit.support)} of the rows instead.`,
    );
  }
  if (cloud.shrinkage > 0) {
    const rows = counted(cloud.weights.length, "distinct row");
    notes.push(
      `${rows} are too few to fix the covariance of ${counted(cloud.d, "column")}, so it was regularised: ` +
        `${percent(cloud.shrinkage)} of it comes from each column's own spread, without correlations.`,
    );
    return notes;
  }
  const { raised, flat } = estimate.ellipsoid;
  const planes = flat.map((j) => relatedAxes(fit, j)).filter((related) => related.length > 1);
  if (planes.length > 0) {
    const related = showNames(variedNames(table, [...new Set(planes.flat())]));
    notes.push(
      `The bulk of the rows lie on an exact plane: among columns ${related}, ` +
        `${planes.length === 1 ? "one follows" : `${planes.length} follow`} from the others. ` +
        "A small variance was added across the plane, so a row that is clearly off it has a large distance.",
    );
  }
  const tied = raised
    .filter((j) => !flat.includes(j) || relatedAxes(fit, j).length === 1)
    .map((j) => axes[j]);
  if (tied.length > 0) {
    notes.push(
      `${subject(variedNames(table, tied), "has", "have")} many tied values. ` +
        "The variance was raised, so that one ordinary step from the usual value does not make an outlier.",
    );
  }
  return notes;
}

/** The axes in the linear relation that fixes the flat axis `j`, itself included. */
function relatedAxes({ axes, estimate }: Fit, j: number): Axis[] {
  const d = axes.length;
  const coefficients = estimate.ellipsoid.whitening.subarray(j * d, (j + 1) * d).map(Math.abs);
  const least = TAKES_PART * Math.max(...coefficients);
  return axes.filter((_, k) => k === j || coefficients[k] > least);
}

/** Whether so many are flagged that chance is no explanation: twice the expected number, and three deviations more. */
export function isExcess(flagged: number, count: number, alpha: number): boolean {
  const expected = alpha * count;
  return flagged > 2 * expected + 3 * Math.sqrt(expected) + 1;
}

export function excessNote(share: number, alpha: number): string {
  return (
    `${percent(share)} of the rows are flagged, where chance explains ${percent(alpha)}. ` +
    "They may be errors or a group of their own, or the table may be far from normal."
  );
}

export function skewNote(names: readonly string[]): string {
  return `${subject(names, "is", "are")} skewed, which gives false alarms in the long tail. Try the rule "skewed".`;
}

export function symmetryNote(names: readonly string[]): string {
  if (names.length === 0) return 'No column is clearly skewed, so the result is that of the rule "distance".';
  return `${subject(names, "was", "were")} brought near symmetry by a shifted logarithm.`;
}

export function flatBagNotes(distances: Float64Array): string[] {
  const infinite = distances.reduce((count, distance) => count + +(distance === Infinity), 0);
  if (infinite === 0) return [];
  return [
    `Ties make the bag flat or put the median on its edge, so the distance of ${counted(infinite, "row")} is infinite. ` +
      "Such a row is flagged however near it lies.",
  ];
}
