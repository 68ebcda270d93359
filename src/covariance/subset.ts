// Subsets of a given weight, and two moves that lower the determinant of one.
import { inner } from "../core/numeric/flat-vectors.js";
import { weightedQuantile } from "../core/numeric/order-statistics.js";
import { type Cloud, rowOf } from "./cloud.js";
import { type Ellipsoid, ellipsoidOf, squaredDistances, whitened } from "./ellipsoid.js";

export interface Subset {
  /** How much of each row's weight is in it. */
  readonly shares: Float64Array;
  readonly ellipsoid: Ellipsoid;
}

/** Logarithms of determinants that differ by less than this are equal but for rounding, which changes with the units. */
export const SAME = 1e-7;

/** An exchange is sought among this many of the farthest rows inside, and as many of the nearest outside. */
const EXCHANGE_ROWS = 12;

export function subsetOf(cloud: Cloud, shares: Float64Array): Subset {
  return { shares, ellipsoid: ellipsoidOf(cloud, shares) };
}

/** The rows with the least `squares`, up to the weight `h`. It rounds them in place, so that ties fall the same way in any units. */
export function nearestRows({ weights, total }: Cloud, squares: Float64Array, h: number): Float64Array {
  for (let i = 0; i < squares.length; i++)
    squares[i] = squares[i] < Infinity ? Math.fround(squares[i]) : Infinity;
  const edge = weightedQuantile(squares, total === weights.length ? null : weights, h);
  const shares = new Float64Array(weights.length);
  let room = h;
  for (let i = 0; i < shares.length; i++) room -= shares[i] = +(squares[i] < edge) * weights[i];
  for (let i = 0; room > 0 && i < shares.length; i++) {
    if (squares[i] === edge) room -= shares[i] = Math.min(room, weights[i]);
  }
  return shares;
}

/** Rousseeuw and Van Driessen's concentration step: the rows nearest to an ellipsoid have no greater determinant than its own rows. */
export function concentrated(cloud: Cloud, ellipsoid: Ellipsoid, h: number): Subset {
  return subsetOf(cloud, nearestRows(cloud, squaredDistances(ellipsoid, cloud.values), h));
}

/** Concentrates for up to `steps` steps. Where that gains nothing, it tries an exchange of two rows, as Hawkins does. */
export function improved(cloud: Cloud, subset: Subset, h: number, steps: number): Subset {
  const gains = (next: Subset): boolean =>
    next.ellipsoid.logDeterminant < subset.ellipsoid.logDeterminant - SAME;
  for (let step = 0; step < steps; step++) {
    const squares = squaredDistances(subset.ellipsoid, cloud.values);
    const shares = nearestRows(cloud, squares, h);
    let next = isSame(shares, subset.shares) ? subset : subsetOf(cloud, shares);
    if (!gains(next)) next = exchanged(cloud, subset, squares, h);
    if (!gains(next)) break;
    subset = next;
  }
  return subset;
}

function isSame(a: Float64Array, b: Float64Array): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** The subset after the most promising exchange of a row inside for one outside; itself if none promises a gain. */
function exchanged(cloud: Cloud, subset: Subset, squares: Float64Array, h: number): Subset {
  const { shares, ellipsoid } = subset;
  const { weights } = cloud;
  const offsetsOf = (rows: number[]): { row: number; offset: Float64Array }[] =>
    rows.map((row) => ({ row, offset: whitened(ellipsoid, rowOf(cloud, row)) }));
  const inside = offsetsOf(leastRows(shares.length, (i) => (shares[i] > 0 ? -squares[i] : Infinity)));
  const outside = offsetsOf(
    leastRows(shares.length, (i) => (shares[i] < weights[i] ? squares[i] : Infinity)),
  );
  let best = { ratio: 1, from: 0, to: 0, weight: 0 };
  for (const { row: from, offset: u } of inside) {
    for (const { row: to, offset: v } of outside) {
      // The covariance changes by a matrix of rank two, so the ratio of determinants needs only three inner products.
      const weight = Math.min(shares[from], weights[to] - shares[to]);
      const t = weight / h;
      const a = t * inner(u, u);
      const b = t * inner(v, v);
      const c = t * inner(u, v);
      const ratio = 1 - (1 + t) * a + (1 - t) * b + 2 * t * c - a * b + c * c;
      if (ratio < best.ratio - SAME) best = { ratio, from, to, weight };
    }
  }
  if (best.weight === 0) return subset;
  const next = shares.slice();
  next[best.from] -= best.weight;
  next[best.to] += best.weight;
  return subsetOf(cloud, next);
}

/** The few rows with the least finite keys. */
function leastRows(size: number, keyOf: (row: number) => number): number[] {
  const rows: number[] = [];
  let limit = Infinity;
  for (let row = 0; row < size; row++) {
    const key = keyOf(row);
    if (!(key < limit)) continue;
    let at = Math.min(rows.length, EXCHANGE_ROWS - 1);
    for (; at > 0 && keyOf(rows[at - 1]) > key; at--) rows[at] = rows[at - 1];
    rows[at] = row;
    if (rows.length === EXCHANGE_ROWS) limit = keyOf(rows[EXCHANGE_ROWS - 1]);
  }
  return rows;
}
