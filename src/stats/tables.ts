// Checked tables as the statistics use them.
import { InputError } from "../core/errors.js";
import type { Points, Sample } from "../core/sample.js";
import { frameOf, gather } from "../table/frame.js";
import { counted, showNames } from "../table/messages.js";
import { type CheckedTable, type Data, readTable, type TableOptions } from "../table/read.js";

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

export function sizeOf({ columns }: Points): number {
  return columns[0].length;
}

export function pointAt({ columns }: Points, index: number): number[] {
  return columns.map((column) => column[index]);
}

/** The weight of each point, written out. */
export function weightsOf(sample: Sample): Float64Array {
  return sample.weights ?? new Float64Array(sizeOf(sample)).fill(1);
}

/** A sample as a table of its own, whose rows are its points. */
export function tableOf({ columns, weights }: Sample, names: string[]): CheckedTable {
  const rowCount = columns[0].length;
  const n = weights ? weights.reduce((sum, weight) => sum + weight, 0) : rowCount;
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
    columns: columns.map((column) => gather(column, points)),
    weights: weights && gather(weights, points),
  };
  return tableOf(sample, names);
}

/** The points of one table, then those of another. */
export function pooled(first: CheckedTable, second: CheckedTable): CheckedTable {
  const join = (a: Float64Array, b: Float64Array): Float64Array => Float64Array.from([...a, ...b]);
  const columns = first.columns.map((column, c) => join(column, second.columns[c]));
  const weights = first.weights || second.weights ? join(weightsOf(first), weightsOf(second)) : null;
  return tableOf({ columns, weights }, first.names);
}

/** Checks two samples of the same columns, matched by name if both have names, else by position. */
export function readPair(first: Data, second: Data, options: TableOptions): [CheckedTable, CheckedTable] {
  if (options?.weights != null && typeof options.weights !== "string")
    throw new InputError("bad-option", "With two samples, `weights` must name a column that both have.");
  const a = within("The first sample", () => readTable(first, options));
  const b = within("The second sample", () => {
    const isNamed = a.unnamedWidth === null && frameOf(second, "the data").named;
    return readTable(second, isNamed ? { ...options, columns: a.names } : options);
  });
  if (a.names.length === b.names.length) return [a, b];
  throw new InputError(
    "wrong-dimension",
    `The first sample has ${counted(a.names.length, "column")} (${showNames(a.names)}), ` +
      `but the second has ${b.names.length} (${showNames(b.names)}).`,
  );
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
