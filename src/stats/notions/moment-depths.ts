// The notions that rest on a centre and a covariance.
import { InputError } from "../../core/errors.js";
import { inner } from "../../core/numeric/flat-vectors.js";
import { accumulate, dot, normalize } from "../../core/numeric/linear-algebra.js";
import { type Points, sizeOf, weightsOf } from "../../core/sample.js";
import type { Meter } from "../../depth/progress.js";
import type { CheckedTable } from "../../input/read.js";
import { robustSphering } from "../moments/robust-sphering.js";
import { ownWeight, wholeWeight } from "../../input/weights.js";
import { pooledSphering } from "../moments/sphering.js";
import type { Sphering } from "../moments/types.js";
import { pointAt } from "../tables.js";
import type { Covariance } from "./names.js";

/** Two sphered points that are nearer than this share of their distance from the mean have lost too many digits to subtract. */
const NEAR = 1e-5;

function spheringOf(table: CheckedTable, covariance: Covariance): Omit<Sphering, "map"> {
  return covariance === "robust"
    ? robustSphering(table)
    : pooledSphering([table], "The covariance of the data");
}

/** 1 / (1 + the squared Mahalanobis distance from the mean). */
export function mahalanobisDepths(
  table: CheckedTable,
  queries: Points,
  covariance: Covariance,
): Float64Array {
  const sphering = spheringOf(table, covariance);
  const correction = covariance === "robust" ? 1 : decimalCorrection(table);
  return queries.columns[0].map((_, i) => {
    const point = sphering.fromMean(pointAt(queries, i));
    // A distance that overflows may come out as NaN.
    return 1 / (1 + correction * dot(point, point)) || 0;
  });
}

/** The covariance divides by the total weight less that of one row, which is more than 1 once decimals are made whole. */
function decimalCorrection(table: CheckedTable): number {
  const [row, least] = [wholeWeight(table, 1), table.names.length + 1];
  if (table.n >= least * row) return (table.n - row) / (table.n - 1);
  const message =
    `Mahalanobis depth counts weights as rows, so they must add up to at least ${least}, not ${ownWeight(table, table.n)}. ` +
    "Scale them to add up to the number of rows.";
  throw new InputError("bad-weight", message);
}

/** 1 - the length of the mean of the unit vectors to the sphered rows. A row at the point itself adds a zero vector. */
export function spatialDepths(
  table: CheckedTable,
  queries: Points,
  covariance: Covariance,
  meter: Meter,
): Float64Array {
  const sphering = spheringOf(table, covariance);
  const d = sphering.fromMean(pointAt(table, 0)).length;
  const rows = new Float64Array(sizeOf(table) * d);
  for (let i = 0; i < sizeOf(table); i++) rows.set(sphering.fromMean(pointAt(table, i)), i * d);
  const weights = weightsOf(table);
  return queries.columns[0].map((_, q, all) => {
    meter.reach(q / all.length);
    const query = pointAt(queries, q);
    const point = Float64Array.from(sphering.fromMean(query));
    if (!(inner(point, point) < Infinity)) return 0;
    const { pull, near } = resultant(rows, weights, point);
    for (const i of near) {
      if (table.columns.every((column, c) => column[i] === query[c])) continue;
      accumulate(pull, weights[i], normalize(sphering.between(query, pointAt(table, i))));
    }
    return Math.max(0, 1 - Math.sqrt(inner(pull, pull)) / table.n);
  });
}

/** The sum of the unit vectors from a point to the rows, but for those that are too `near` it. */
function resultant(
  rows: Float64Array,
  weights: Float64Array,
  point: Float64Array,
): { pull: Float64Array; near: number[] } {
  const d = point.length;
  const pull = new Float64Array(d);
  const near: number[] = [];
  const least = NEAR ** 2 * (1 + inner(point, point));
  for (let i = 0; i < weights.length; i++) {
    let squares = 0;
    for (let j = 0; j < d; j++) squares += (rows[i * d + j] - point[j]) ** 2;
    if (squares < least) near.push(i);
    else {
      const share = weights[i] / Math.sqrt(squares);
      for (let j = 0; j < d; j++) pull[j] += share * (rows[i * d + j] - point[j]);
    }
  }
  return { pull, near };
}
