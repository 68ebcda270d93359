// Two samples of the same columns.
import { InputError } from "../../core/errors.js";
import { joined, weightsOf } from "../../core/sample.js";
import { frameOf } from "../../input/source.js";
import { counted, showNames } from "../../input/messages.js";
import { type CheckedTable, type Data, readTable, type TableOptions } from "../../input/read.js";
import { type Units, unitsOf } from "../../input/units.js";
import { ownWeight } from "../../input/weights.js";
import type { Notion } from "../notions/names.js";
import { tableOf, within } from "../tables.js";

/** What a result says of two samples. */
export interface PairProvenance extends Units {
  notion: Notion;
  /** For each sample, the number of rows used, counting weights, and of rows dropped for a missing value. */
  n: [number, number];
  dropped: [number, number];
  columns: string[];
}

export function pairProvenance(first: CheckedTable, second: CheckedTable, notion: Notion): PairProvenance {
  return {
    notion,
    n: [ownWeight(first, first.n), ownWeight(second, second.n)],
    dropped: [first.dropped, second.dropped],
    columns: first.names,
    ...unitsOf(second),
    ...unitsOf(first),
  };
}

/** Checks two samples of the same columns, matched by name if both have names, else by position. */
export function readPair(first: Data, second: Data, options: TableOptions): [CheckedTable, CheckedTable] {
  if (options?.weights != null && typeof options.weights !== "string")
    throw new InputError("bad-option", "With two samples, `weights` must name a column that both have.");
  const a = within("The first sample", () => readTable(first, options));
  const b = within("The second sample", () => {
    const isNamed = a.unnamedWidth === null && frameOf(second, "the data").named;
    if (isNamed) return readTable(second, { ...options, columns: a.names, log: a.conversion?.log });
    // The columns go by position, so their names may differ from those that `log` has.
    const plain = readTable(second, { ...options, log: false });
    const log = plain.names.filter((_, c) => a.conversion?.log?.includes(a.names[c]));
    return log.length > 0 ? readTable(second, { ...options, log }) : plain;
  });
  if (a.names.length === b.names.length) return [a, b];
  throw new InputError(
    "wrong-dimension",
    `The first sample has ${counted(a.names.length, "column")} (${showNames(a.names)}), ` +
      `but the second has ${b.names.length} (${showNames(b.names)}).`,
  );
}

/** The points of one table, then those of another. */
export function pooled(first: CheckedTable, second: CheckedTable): CheckedTable {
  const columns = first.columns.map((column, c) => joined(column, second.columns[c]));
  const weights = first.weights || second.weights ? joined(weightsOf(first), weightsOf(second)) : null;
  return tableOf({ columns, weights }, first.names);
}
