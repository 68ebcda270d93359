// The notions that rest on the mean and the sample covariance.
import { inner } from "../../core/numeric/flat-vectors.js";
import { dot } from "../../core/numeric/linear-algebra.js";
import { type Points, weightsOf } from "../../core/sample.js";
import type { Meter } from "../../depth/progress.js";
import type { CheckedTable } from "../../input/read.js";
import { allSphered, pooledSphering, sphered } from "../moments.js";
import { pointAt } from "../tables.js";

const COVARIANCE = "The covariance of the data";

/** 1 / (1 + the squared Mahalanobis distance from the mean). */
export function mahalanobisDepths(table: CheckedTable, queries: Points): Float64Array {
  const sphering = pooledSphering([table], COVARIANCE);
  return queries.columns[0].map((_, i) => {
    const point = sphered(sphering, pointAt(queries, i));
    // A distance that overflows may come out as NaN.
    return 1 / (1 + dot(point, point)) || 0;
  });
}

/** 1 - the length of the mean of the unit vectors to the sphered rows. A row at the point itself adds a zero vector. */
export function spatialDepths(table: CheckedTable, queries: Points, meter: Meter): Float64Array {
  const sphering = pooledSphering([table], COVARIANCE);
  const rows = allSphered(sphering, table);
  const weights = weightsOf(table);
  return queries.columns[0].map((_, i, all) => {
    meter.reach(i / all.length);
    const point = Float64Array.from(sphered(sphering, pointAt(queries, i)));
    if (!(inner(point, point) < Infinity)) return 0;
    const pull = resultant(rows, weights, point);
    return Math.max(0, 1 - Math.sqrt(inner(pull, pull)) / table.n);
  });
}

function resultant(rows: Float64Array, weights: Float64Array, point: Float64Array): Float64Array {
  const d = point.length;
  const pull = new Float64Array(d);
  for (let i = 0; i < weights.length; i++) {
    let squares = 0;
    for (let j = 0; j < d; j++) squares += (rows[i * d + j] - point[j]) ** 2;
    if (squares === 0) continue;
    const share = weights[i] / Math.sqrt(squares);
    for (let j = 0; j < d; j++) pull[j] += share * (rows[i * d + j] - point[j]);
  }
  return pull;
}
