// Robust skewness, scale and fences of one column.
import { scatter } from "../api/rows.js";
import { ownPoint, type Provenance, provenanceOf } from "../api/units.js";
import { InputError } from "../core/errors.js";
import { bisect, weightedQuantile } from "../core/numeric/order-statistics.js";
import { totalWeight } from "../core/sample.js";
import { distinctRows } from "../covariance/distinct-rows.js";
import { counted, showNames, showValue } from "../input/messages.js";
import { type CheckedTable, type Data, readTable, type TableOptions } from "../input/read.js";
import { refuseDecimalWeights } from "../input/weights.js";
import { PairMatrix, type Values } from "./pairs.js";

export interface QnOptions extends TableOptions {
  /** Whether to remove the bias of small normal samples. Default: true. */
  correction?: boolean;
}

export interface AdjustedBoxplot extends Provenance {
  median: number;
  /** Tukey's hinges: the medians of the lower and the upper half. */
  quartiles: [number, number];
  medcouple: number;
  fences: [number, number];
  /** The least and the greatest value within the fences. */
  whiskers: [number, number];
  /** The rows strictly beyond a fence, ascending. */
  outliers: number[];
  exact: true;
}

/** Makes Qn estimate the standard deviation of a normal distribution. */
const QN_FACTOR = 2.21914;
/** The small-sample factors of Qn for 2 to 12 values, as R's robustbase has them. */
const QN_CORRECTIONS = [
  0.399356, 0.99365, 0.51321, 0.84401, 0.6122, 0.85877, 0.66993, 0.87344, 0.72014, 0.88906, 0.75743,
];

/**
 * A robust measure of skewness, from -1 to 1. With median m, it is the median of (a + b - 2m) / (a - b) over the
 * pairs of values a >= m >= b. Among k values tied at m, numbered from 1, the pair (i, j) scores sign(i + j - 1 - k).
 *
 * @example
 * medcouple([1, 2, 3, 5, 9]); // 0.3333333333333333
 */
export function medcouple(values: Data, options: TableOptions = {}): number {
  return medcoupleOf(sortedColumn(readColumn(values, options, "medcouple")));
}

/**
 * Rousseeuw and Croux's robust standard deviation: 2.21914 times the C(floor(n / 2) + 1, 2)-th least distance between
 * two values. It needs no centre, so it suits skewed values too.
 *
 * @example
 * qnScale([1, 2, 4, 8, 1000], { correction: false }); // 6.65742
 */
export function qnScale(values: Data, options: QnOptions = {}): number {
  const table = readColumn(values, options, "qnScale");
  refuseDecimalWeights(table, "Qn counts pairs of rows");
  const column = sortedColumn(table);
  const correction = options.correction ?? true;
  if (typeof correction !== "boolean") {
    throw new InputError("bad-option", `\`correction\` must be true or false, not ${showValue(correction)}.`);
  }
  const { n } = column;
  if (n < 2) throw new InputError("too-few", "qnScale needs at least 2 values, but the data has 1.");
  const h = Math.floor(n / 2) + 1;
  // Among all n^2 differences, the distances follow the n zeros of the diagonal and their own negatives.
  const rank = (n * (n + 1)) / 2 + (h * (h - 1)) / 2;
  const distance = new PairMatrix(column, column, (a, b) => b - a).select(rank);
  return QN_FACTOR * distance * (correction ? qnCorrection(n) : 1);
}

/** Above 12 values, robustbase's fit in powers of 1 / n. */
function qnCorrection(n: number): number {
  const terms = n % 2 === 1 ? [1, 1.60188, -2.1284, -5.172] : [1, 3.67561, 1.9654, 6.987, -77];
  return QN_CORRECTIONS[n - 2] ?? 1 / terms.reduce((sum, term, power) => sum + term / n ** power, 0);
}

/**
 * Hubert and Vandervieren's boxplot for skewed values. With medcouple M >= 0, the fences lie 1.5 exp(-4M) interquartile
 * ranges below the box and 1.5 exp(3M) above it. For M < 0 they are mirrored.
 *
 * @example
 * adjustedBoxplot([2, 2, 3, 4, 6, 9, 14, 30, 200]).outliers; // [8]
 */
export function adjustedBoxplot(values: Data, options: TableOptions = {}): AdjustedBoxplot {
  const table = readColumn(values, options, "adjustedBoxplot");
  const column = sortedColumn(table);
  const skew = medcoupleOf(column);
  const hinge = (Math.ceil(column.n / 2) + 1) / 2;
  const [lower, median, upper] = [hinge, (column.n + 1) / 2, column.n + 1 - hinge].map((rank) => {
    const [a, b] = valuesAround(column, rank);
    return a === b ? a : a / 2 + b / 2;
  });
  const [below, above] = (skew >= 0 ? [-4, 3] : [-3, 4]).map(
    (rate) => 1.5 * Math.exp(rate * skew) * (upper - lower),
  );
  const fences: [number, number] = [lower - below, upper + above];
  const sorted = column.values;
  const own = (value: number): number => ownPoint(table, [value])[0];
  return {
    median: own(median),
    quartiles: [own(lower), own(upper)],
    medcouple: skew,
    fences: [own(fences[0]), own(fences[1])],
    whiskers: [own(sorted[bisect(sorted, fences[0], true)]), own(sorted[bisect(sorted, fences[1]) - 1])],
    outliers: rowsWhere(table, (value) => value < fences[0] || value > fences[1]),
    exact: true,
    ...provenanceOf(table),
  };
}

function rowsWhere(table: CheckedTable, test: (value: number) => boolean): number[] {
  const passes = new Uint8Array(table.rowCount);
  for (const points of [table, table.weightless]) {
    if (points) scatter(points, passes, (i) => +test(points.columns[0][i]));
  }
  return Array.from(passes.keys()).filter((row) => passes[row]);
}

function readColumn(data: Data, options: TableOptions, caller: string): CheckedTable {
  const table = readTable(data, options);
  const { names } = table;
  if (names.length === 1) return table;
  const message = `${caller} takes one column, but the data has ${counted(names.length, "column")}: ${showNames(names)}. Choose one with \`columns\`.`;
  throw new InputError("wrong-dimension", message, { value: names.length });
}

interface Column extends Values {
  /** The total weight. */
  readonly n: number;
}

function sortedColumn(table: CheckedTable): Column {
  const { columns, weights } = distinctRows(table);
  return { values: columns[0], weights, n: totalWeight(table) };
}

/** The values at the whole ranks on either side of `rank`. */
function valuesAround({ values, weights }: Column, rank: number): number[] {
  return [Math.floor(rank), Math.ceil(rank)].map((whole) => weightedQuantile(values, weights, whole));
}

/**
 * A pair's score is (r - 1) / (r + 1), where r is the ratio of its two distances from the median. The ratios are
 * ranked rather than the scores, since rounding keeps their order.
 */
function medcoupleOf(column: Column): number {
  const { values, weights, n } = column;
  const [low, high] = valuesAround(column, (n + 1) / 2);
  const [start, end] = [bisect(values, high, true), bisect(values, low)];
  // Twice each distance, which spares rounding the median; an eighth if that could overflow.
  const shrink = values[values.length - 1] - values[0] < Number.MAX_VALUE / 2 ? 1 : 1 / 16;
  const distances = values.map((value) =>
    Math.abs(value * shrink - low * shrink + (value * shrink - high * shrink)),
  );
  const lower = { values: distances.slice(0, start).reverse(), weights: weights.slice(0, start).reverse() };
  const upper = { values: distances.subarray(end), weights: weights.subarray(end) };
  const ratios = new PairMatrix(lower, upper, (below, above) => above / below);

  const tied = start < end ? weights[start] : 0;
  const lowerWeight = lower.weights.reduce((sum, weight) => sum + weight, 0);
  const upperWeight = n - tied - lowerWeight;
  // In order, the scores are: -1 for pairs with a tied value, the ratios under 1, a 0 for each tied value, the other ratios, and 1.
  const minusOnes = tied * lowerWeight + (tied * (tied - 1)) / 2;
  const negative = tied > 0 ? ratios.weightUpTo(1, true) : 0;
  let ratio: number | undefined;
  const scoreAt = (place: number): number => {
    let rank = place - minusOnes;
    if (rank <= 0) return -1;
    if (rank > negative && (rank -= tied) <= negative) return 0;
    if (rank > lowerWeight * upperWeight) return 1;
    ratio = ratio === undefined ? ratios.select(rank) : ratios.selectNext(rank, ratio);
    return ratio === Infinity ? 1 : (ratio - 1) / (ratio + 1);
  };
  const middle = ((lowerWeight + tied) * (upperWeight + tied) + 1) / 2;
  return (scoreAt(Math.floor(middle)) + scoreAt(Math.ceil(middle))) / 2;
}
