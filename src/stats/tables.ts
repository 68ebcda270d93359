// Checked tables as the statistics use them.
import { InputError } from "../core/errors.js";
import { picked, type Points, type Sample, totalWeight } from "../core/sample.js";
import type { CheckedTable } from "../input/read.js";

/** What a result says of the table that it came from. */
export interface Provenance {
  /** The number of rows used, counting weights, and of rows dropped for a missing value. */
  n: number;
  dropped: number;
  columns: string[];
}

export function provenanceOf({ n, dropped, names }: CheckedTable): Provenance {
  return { n, dropped, columns: names };
}

export function pointAt({ columns }: Points, index: number): number[] {
  return columns.map((column) => column[index]);
}

/** A sample as a table of its own, whose rows are its points. */
export function tableOf({ columns, weights }: Sample, names: string[]): CheckedTable {
  const rowCount = columns[0].length;
  const n = totalWeight({ columns, weights });
  return {
    columns,
    weights,
    names,
    n,
    rowCount,
    rows: null,
    dropped: 0,
    unnamedWidth: null,
    weightless: null,
  };
}

/** The table of some of a table's points. */
export function subtable({ columns, weights, names }: CheckedTable, points: ArrayLike<number>): CheckedTable {
  const sample = {
    columns: columns.map((column) => picked(column, points)),
    weights: weights && picked(weights, points),
  };
  return tableOf(sample, names);
}

/** Runs a step on one of several samples, and names that sample in any complaint about the input. */
export function within<Result>(sample: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    if (error instanceof InputError)
      throw new InputError(error.code, `${sample}: ${error.message}`, error.place);
    throw error;
  }
}
