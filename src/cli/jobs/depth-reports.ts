import type { Cell } from "../../io/format.js";
import type { ResultOf } from "../../parallel/analyses.js";

export type DepthCommand = "median" | "depth" | "contours" | "bagplot" | "outliers";

/** The rows that a result speaks of: those of its group, in the table or in `--at`. */
export interface Subject {
  /** The input row at a place among them. */
  rowAt(place: number): number;
  valuesOf(row: number): Cell[];
}

/** How one kind of result becomes lines of a table. Each has the fields `before`, the data's columns, and `after`. */
export interface Report<Result> {
  before: string[];
  after: string[];
  lines(result: Result, subject: Subject): Iterable<Cell[]>;
}

export const REPORTS: { [Command in DepthCommand]: Report<ResultOf<Command>> } = {
  median: {
    before: [],
    after: ["depth", "n"],
    lines: ({ point, depth, n }) => [[...point, depth, n]],
  },
  depth: {
    before: ["row"],
    after: ["depth"],
    *lines(depths, { rowAt, valuesOf }) {
      for (let i = 0; i < depths.length; i++) yield [rowAt(i), ...valuesOf(rowAt(i)), depths[i]];
    },
  },
  contours: {
    before: ["depth", "vertex"],
    after: [],
    *lines(regions) {
      for (const { depth, vertices } of regions) yield* vertices.map((vertex, i) => [depth, i, ...vertex]);
    },
  },
  bagplot: {
    before: ["part", "row"],
    after: [],
    *lines(plot, { rowAt, valuesOf }) {
      yield ["median", null, ...plot.median];
      for (const part of ["bag", "loop", "fence"] as const) yield* plot[part].map((p) => [part, null, ...p]);
      yield* plot.outliers.map(rowAt).map((row) => ["outlier", row, ...valuesOf(row)]);
    },
  },
  outliers: {
    before: ["row"],
    after: ["distance"],
    lines: ({ outliers, distances }, { rowAt, valuesOf }) =>
      outliers.map((i) => [rowAt(i), ...valuesOf(rowAt(i)), distances[i]]),
  },
};
