// Checked tables as the statistics use them.
import { InputError } from "../core/errors.js";
import { picked, type Points, type Sample, totalWeight } from "../core/sample.js";
import type { CheckedTable } from "../input/read.js";
import { type Conversion, conversionField } from "../input/units.js";

export { type Provenance, provenanceOf } from "../api/units.js";

export function pointAt({ columns }: Points, index: number): number[] {
  return columns.map((column) => column[index]);
}

/** A sample as a table of its own, whose rows are its points. */
export function tableOf(
  { columns, weights }: Sample,
  names: string[],
  conversion?: Conversion,
): CheckedTable {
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
    ...conversionField(conversion),
  };
}

/** The table of some of a table's points. */
export function subtable(
  { columns, weights, names, conversion }: CheckedTable,
  points: ArrayLike<number>,
): CheckedTable {
  const sample = {
    columns: columns.map((column) => picked(column, points)),
    weights: weights && picked(weights, points),
  };
  return tableOf(sample, names, conversion);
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
