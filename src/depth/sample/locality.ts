// Renumbers the points of a large planar sample so that neighbours lie together in memory. The depths of all its rows
// read each point hundreds of times, in lists of neighbours.
import { spreadPlace } from "../../arrangement/arrangement.js";
import { mortonPlaces } from "../../core/morton.js";
import { bisect } from "../../core/numeric/order-statistics.js";
import { picked } from "../../core/sample.js";
import type { Merged } from "./merge.js";

/** From this many points, their records outgrow the processor's cache. */
const MANY = 1 << 15;

/** Each column is divided at so many of its quantiles. */
const BITS = 7;
const SIDE = 1 << BITS;

/** The same points, which must include no queries, in Morton order. A small sample, or one of other than two columns, stays as it is. */
export function withNeighboursTogether(merged: Merged): Merged {
  const { columns, weights, size, pointOfRow } = merged;
  if (columns.length !== 2 || size < MANY) return merged;
  const quantiles = columns.map((column) =>
    Float64Array.from({ length: SIDE - 1 }, (_, k) => column[spreadPlace(k, SIDE, size)]).sort(),
  );
  const places = mortonPlaces(size, 2, BITS, (point, c) => bisect(quantiles[c], columns[c][point]));
  const order = new Int32Array(size);
  for (let point = 0; point < size; point++) order[places[point]] = point;
  return {
    size,
    columns: columns.map((column) => picked(column, order)),
    weights: weights && picked(weights, order),
    pointOfRow: pointOfRow?.map((point) => places[point]) ?? places,
  };
}
