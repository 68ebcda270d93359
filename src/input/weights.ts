// The weights of a table's rows.
import { InputError } from "../core/errors.js";
import { cellError, type Cells, cellsOf, FAULTS, isWeight, type Numbers } from "./cells.js";
import { cellsNamed, type Frame } from "./source.js";
import { counted, showValue } from "./messages.js";

/** A column of the table may have gaps like any other, but a separate array of weights must be complete. */
export function readWeights(frame: Frame, weights: string | ArrayLike<number>): Numbers {
  const isColumn = typeof weights === "string";
  const cells: Cells = isColumn ? cellsNamed(frame, weights) : cellsOf(weights);
  if (cells.length !== frame.rowCount) {
    const message = `\`weights\` has ${counted(cells.length, "value")}, but the data has ${counted(frame.rowCount, "row")}.`;
    throw new InputError("bad-weight", message, { value: cells.length });
  }
  const values = new Float64Array(cells.length);
  let hasMissing = false;
  for (let row = 0; row < values.length; row++) {
    const cell = cells[row] ?? NaN;
    values[row] = typeof cell === "number" || typeof cell === "bigint" ? Number(cell) : -1;
    if (isWeight(values[row])) continue;
    if (!isColumn) {
      const message = `Row ${row} of \`weights\`: ${showValue(cells[row])} ${FAULTS.weight.reason}.`;
      throw new InputError(FAULTS.weight.code, message, { row, value: cells[row] });
    }
    if (!Number.isNaN(cell)) throw cellError(FAULTS.weight, cell, row, weights, frame.source);
    hasMissing = true;
  }
  return { values, hasMissing };
}

/** The sum of some weights, which must be above zero and exact. */
export function checkedTotal(weights: Float64Array): number {
  let total = 0;
  for (let i = 0; i < weights.length; i++) total += weights[i];
  if (total === 0) throw new InputError("no-rows", "No row is left to use: all have weight zero.");
  if (Number.isSafeInteger(total)) return total;
  const message = `The weights add up to ${total}, but at most ${Number.MAX_SAFE_INTEGER} can be counted exactly.`;
  throw new InputError("bad-weight", message, { value: total });
}

/** Splits `rows` (`null`: all) into those of positive weight and those of none (`null`: no such row). */
export function splitByWeight(
  weights: Float64Array,
  rows: Int32Array | null,
): [Int32Array | null, Int32Array | null] {
  if (!weights.includes(0)) return [rows, null];
  const candidates = rows ?? new Int32Array(weights.length).map((_, row) => row);
  const zero = candidates.filter((row) => weights[row] === 0);
  return [candidates.filter((row) => weights[row] > 0), zero.length > 0 ? zero : null];
}
