// A sample as exact integers. Each value means the decimal that it prints as, and so is a whole multiple of its
// column's unit.
import { type DecimalUnit, decimalUnit, exactMultiple } from "../../core/exact/decimal.js";
import { Echelon } from "../../core/exact/echelon.js";
import { exactDifference, exactDot, type Integers } from "../../core/exact/integers.js";
import type { Merged } from "./merge.js";

/** The rows as whole multiples of a decimal unit for each column, and the flat that they span. Plain data. */
export interface Lattice {
  readonly columns: readonly Float64Array[];
  readonly units: readonly DecimalUnit[];
  /** The first columns that are independent; the others follow from them. */
  readonly axes: readonly number[];
  /** Homogeneous equations of the flat. */
  readonly equations: readonly Integers[];
  /** Points that span the flat, among them those with the least and greatest value of each column. */
  readonly landmarks: readonly number[];
}

/** A point's coordinates, each in its column's unit. */
export function multiplesOf({ columns, units }: Pick<Lattice, "columns" | "units">, point: number): bigint[] {
  return columns.map((column, c) => exactMultiple(column[point], units[c]));
}

export function latticeOf({ columns, size, units = columns.map(decimalUnit) }: Merged): Lattice {
  const grid = { columns, units };
  const ends = columns.map((column) => extremeRows(column, size));
  const varying = ends.filter(([least, greatest]) => least !== greatest).length;
  const landmarks = new Set([0, ...ends.flat()]);

  const anchor = multiplesOf(grid, 0);
  const span = new Echelon(columns.length);
  const tryPoint = (point: number): void => {
    if (span.rank < varying && span.add(exactDifference(multiplesOf(grid, point), anchor)))
      landmarks.add(point);
  };
  // Invariant: `span` is that of the differences between point 0 and the points tried. Its rank cannot pass the
  // number of columns that vary, so the search may stop there. The extreme rows go first, since they usually reach
  // that rank.
  landmarks.forEach(tryPoint);
  for (let point = 1; point < size && span.rank < varying; point++) tryPoint(point);

  const equations = span.equations().map((normal) => [...normal, -exactDot(normal, anchor)]);
  return { ...grid, axes: span.pivots.toSorted((a, b) => a - b), equations, landmarks: [...landmarks] };
}

/** Whether a point lies in the flat of the sample. */
export function isInFlat(lattice: Lattice, point: number): boolean {
  if (lattice.equations.length === 0) return true;
  const homogeneous = [...multiplesOf(lattice, point), 1n];
  return lattice.equations.every((equation) => exactDot(equation, homogeneous) === 0n);
}

/** The first rows with the least and the greatest of a column's first `size` values. */
export function extremeRows(column: Float64Array, size: number): [number, number] {
  let least = 0;
  let greatest = 0;
  let low = column[0];
  let high = column[0];
  for (let i = 1; i < size; i++) {
    const value = column[i];
    if (value < low) {
      low = value;
      least = i;
    } else if (value > high) {
      high = value;
      greatest = i;
    }
  }
  return [least, greatest];
}

/** A point's multiples in the independent columns. */
export function axisMultiples({ axes, columns, units }: Lattice, point: number): Integers {
  return axes.map((c) => exactMultiple(columns[c][point], units[c]));
}
