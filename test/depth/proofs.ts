// Has the checker prove what the public functions give, and asserts that the engine's fast paths gave it.
import { expect } from "chai";
import { proveDepths, proveMedian, proveRegion } from "../support/checker/index.js";
import { watch, watched } from "../support/copies.js";
import { tableOf } from "../support/tables.js";

const { depthContours, tukeyDepth, tukeyMedian } = watched;

export const weightings = {
  unweighted: () => undefined,
  "with small weights": (rows) => rows.map((_, i) => (i * i) % 5),
  "with uneven weights": (rows) => rows.map((_, i) => 1 + ((i * i) % 1009)),
  "with one heavy row": (rows) => rows.map((_, i) => (i === 7 ? rows.length >> 2 : 1)),
  "with weights past 32 bits": (rows) => rows.map((_, i) => 2 ** 32 + ((i * i) % 1009) * 1e6),
};

export function weighted(rows, weighting) {
  return { rows, weights: weightings[weighting](rows) };
}

/** Normal rows round five centres, to three decimals. */
function clusteredRows(n, d, seed) {
  const centre = (i, c) => 9 * Math.sin((i % 5) * (2 * c + 1));
  return tableOf("normal", n, d, seed).map((row, i) => row.map((z, c) => +(z + centre(i, c)).toFixed(3)));
}

export const rowsOf = (kind, n, d, seed) =>
  kind === "clustered" ? clusteredRows(n, d, seed) : tableOf(kind, n, d, seed);

/** Proves the median, which must have come by way of cells and the vector kernels. */
export function expectProvenMedian(table, { kernels: wanted = ["screen", "sieve"], ...options } = {}) {
  const { result: median, kernels } = watch(() =>
    tukeyMedian(table.rows, { ...options, weights: table.weights }),
  );
  proveMedian(table, median);
  // A sample that is taken whole has one cell for each face of a cube at most.
  expect(median.effort.cells, "cells").to.be.above(2 * table.rows[0].length);
  expect(kernels, "kernels").to.include.members(wanted);
  return median;
}

/** Proves the regions of some shares of the greatest depth. */
export function expectProvenRegions(table, { depth }, shares) {
  const levels = shares.map((share) => Math.ceil(share * depth));
  const regions = depthContours(table.rows, { weights: table.weights, levels });
  expect(regions.map((region) => region.depth)).to.deep.equal(levels);
  for (const region of regions) proveRegion(table, region);
}

/** Proves `count` of the depths of all rows, the deepest among them, and those of points that rounding leaves near ties. */
export function expectProvenDepths(table, { point, region }, count) {
  const { rows, weights } = table;
  const depths = tukeyDepth(rows, { weights });
  const byDepth = [...rows.keys()].sort((a, b) => depths[b] - depths[a]);
  const chosen = Array.from({ length: count }, (_, i) => byDepth[Math.floor((i * rows.length) / count)]);
  const midpoint = rows[0].map((x, c) => x / 2 + rows[1][c] / 2);
  const at = [point, region.vertices.at(-1), midpoint];
  proveDepths(
    table,
    [...chosen.map((i) => rows[i]), ...at],
    [...chosen.map((i) => depths[i]), ...tukeyDepth(rows, { weights, at })],
  );
}

/** Proves the median of a large planar table and some depths, which must all have come from a condensed sample. */
export function expectProvenCondensed(table) {
  const { rows, weights } = table;
  const median = watch(() => tukeyMedian(rows, { weights }));
  const at = [median.result.point, rows[0]];
  const depths = watch(() => tukeyDepth(rows, { weights, at }));
  proveMedian(table, median.result);
  proveDepths(table, at, depths.result);
  for (const { kernels, mostRows } of [median, depths]) {
    expect(kernels, "kernels").to.include("gather");
    expect(mostRows, "rows in the engine").to.be.below(rows.length / 2);
  }
}
