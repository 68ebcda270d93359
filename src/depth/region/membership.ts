// Exact tests of rows against the halfspaces of a result, which may have been stored and read back.
import { clearDecimals } from "../../core/exact/decimal.js";
import { InputError } from "../../core/errors.js";
import { Halfspace } from "../../core/exact/halfspace.js";
import { exactDot } from "../../core/exact/integers.js";
import type { Points } from "../../core/sample.js";
import type { RegionHalfspace } from "./region.js";

/** The exact halfspace that a result describes. */
export function parseHalfspace(halfspace: RegionHalfspace, dimension: number): Halfspace {
  const exact: unknown = halfspace?.exact;
  const isWhole = (term: unknown): boolean => typeof term === "string" && /^-?\d+$/.test(term);
  if (Array.isArray(exact) && exact.length === dimension + 1 && exact.every(isWhole)) {
    const terms = exact.map((term, i) => (i < dimension ? BigInt(term) : -BigInt(term)));
    if (terms.slice(0, -1).some((term) => term !== 0n)) return Halfspace.fromExact(terms);
  }
  throw new InputError(
    "bad-halfspace",
    `A halfspace in ${dimension} columns needs \`exact\`: ${dimension + 1} whole numbers as text.`,
    { value: exact },
  );
}

/** Whether a row, read as decimals, lies strictly outside a halfspace. */
export function isOutside({ columns }: Points, row: number, halfspace: Halfspace): boolean {
  let excess = -halfspace.offset;
  let size = 0;
  for (let c = 0; c < columns.length; c++) {
    excess += halfspace.normal[c] * columns[c][row];
    size += Math.abs(columns[c][row]);
  }
  // The halfspace's error bound is for a point of doubles. Its slope term is doubled to cover the gap between those
  // and the decimals.
  if (Math.abs(excess) > 2 * halfspace.slopeError * size + halfspace.offsetError) return excess > 0;
  return (
    exactDot(halfspace.exact, clearDecimals([...columns.map((column) => String(column[row])), "1"])) > 0n
  );
}
