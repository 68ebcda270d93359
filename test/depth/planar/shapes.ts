import { tableOf } from "../../support/tables.js";

const shapes = {
  normal: ([x, y]) => [x, y],
  skewed: ([x, y]) => [Math.exp(x), Math.exp(y)],
  "heavy-tailed": ([x, y], i) => [x, y].map((z) => z / Math.sin(i + 1)),
  clustered: ([x, y], i) => [x + 3 * Math.sin(i % 5), y + 3 * Math.cos(3 * (i % 5))],
  "far apart": ([x, y], i) => [x + 9 * Math.sin(i % 5), y + 9 * Math.cos(3 * (i % 5))],
  correlated: ([x, y]) => [1e6 + x, x + y / 1000],
  "finely rounded": ([x, y]) => [x, y].map((z) => Math.round(1e4 * z) / 1e4),
  "tied in one column": ([x, y]) => [Math.round(3 * x), y],
};

export const sampleOf = (rows, weights) => ({
  columns: [0, 1].map((c) => Float64Array.from(rows, (row) => row[c])),
  weights: weights ? Float64Array.from(weights) : null,
});

/** A planar table of each shape. Every other one has weights. */
export function shapedTables(n) {
  return Object.entries(shapes).map(([name, shape], i) => {
    const rows = tableOf("normal", n, 2, i + 1).map(shape);
    return {
      name,
      seed: i + 1,
      rows,
      weights: i % 2 === 1 ? rows.map((_, row) => 1 + (row % 4)) : undefined,
    };
  });
}
