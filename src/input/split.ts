import { picked } from "../core/sample.js";
import { InputError } from "../core/errors.js";
import type { CheckedPoints, CheckedTable } from "./read.js";
import { conversionField } from "./units.js";
import { partOfWeights } from "./weights.js";

/** Makes the columns of the parts. */
export type Allocator = (length: number) => Float64Array;

/** Gives the part of some checked points that lies in given rows of the input, as if those were the whole input. */
function pointSplitter(points: CheckedPoints): (rows: Int32Array) => CheckedPoints {
  const select = selector(points);
  return (rows) => pointsAt(points, select(rows), rows.length);
}

/** Likewise for a table. Throws for a part in which no row can be used. */
export function tableSplitter(table: CheckedTable, allocate?: Allocator): (rows: Int32Array) => CheckedTable {
  const select = selector(table);
  const splitWeightless =
    table.weightless && pointSplitter({ ...table.weightless, rowCount: table.rowCount });
  return (rows) => {
    const chosen = select(rows);
    const count = chosen.points.length;
    if (count === 0) {
      const cause = table.weightless ? "a missing value or weight zero" : "a missing value";
      throw new InputError("no-rows", `No row is left to use: each has ${cause}.`);
    }
    const {
      weights,
      n,
      places: weightPlaces,
    } = table.weights
      ? partOfWeights(picked(table.weights, chosen.points), table.conversion?.weightPlaces)
      : { weights: null, n: count, places: table.conversion?.weightPlaces };
    const idle = splitWeightless?.(rows);
    const idleCount = idle?.columns[0].length ?? 0;
    const { columns, rows: places, rowCount } = pointsAt(table, chosen, rows.length, allocate);
    return {
      columns,
      rows: places,
      rowCount,
      weights,
      names: table.names,
      unnamedWidth: table.unnamedWidth,
      dropped: rows.length - count - idleCount,
      n,
      weightless: idle?.rows && idleCount > 0 ? { columns: idle.columns, rows: idle.rows } : null,
      ...conversionField({ ...table.conversion, weightPlaces }),
    };
  };
}

/** The points that some rows became, and where each is among those rows (`null`: every row became one). */
interface Selection {
  points: Int32Array;
  places: Int32Array | null;
}

function selector({ rows: kept, rowCount }: CheckedPoints): (rows: Int32Array) => Selection {
  if (!kept) return (rows) => ({ points: rows, places: null });
  const pointOfRow = new Int32Array(rowCount).fill(-1);
  kept.forEach((row, point) => (pointOfRow[row] = point));
  return (rows) => {
    const places = rows.map((_, place) => place).filter((place) => pointOfRow[rows[place]] >= 0);
    const points = places.map((place) => pointOfRow[rows[place]]);
    return { points, places: places.length < rows.length ? places : null };
  };
}

function pointsAt(
  { columns }: CheckedPoints,
  { points, places }: Selection,
  rowCount: number,
  allocate?: Allocator,
): CheckedPoints {
  return {
    columns: columns.map((column) => picked(column, points, allocate?.(points.length))),
    rows: places,
    rowCount,
  };
}
