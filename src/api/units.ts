// The way out of an analysis. It has worked on logarithms and whole weights, and its result is in the caller's units.
import { checkInteger, checkPositive } from "../core/check.js";
import type { Region as PlainRegion } from "../depth/region/region.js";
import { restorer } from "../input/logs.js";
import { type CheckedTable, type Data, readTable, type TableOptions } from "../input/read.js";
import { type Units, unitsOf, type Converted } from "../input/units.js";
import { ownWeight, wholeWeight } from "../input/weights.js";

type Table = Pick<CheckedTable, "names" | "conversion">;

/** What a result says of the table that it came from. */
export interface Provenance extends Units {
  /** The number of rows used, counting weights, and of rows dropped for a missing value. */
  n: number;
  dropped: number;
  columns: string[];
}

/**
 * The points of at least some depth: a convex polytope, which may be flat or empty. With `log` it is a polytope
 * in the logarithms, to which its halfspaces and its volume belong; its vertices and centroid are in the columns' units.
 */
export interface Region extends PlainRegion, Units {
  /** The names of the coordinates, if `log` or `dates` refers to them. */
  columns?: string[];
}

export function provenanceOf(table: Table & Pick<CheckedTable, "n" | "dropped">): Provenance {
  return { n: ownWeight(table, table.n), dropped: table.dropped, columns: table.names, ...unitsOf(table) };
}

export function ownPoint({ names, conversion }: Table, point: readonly number[]): number[] {
  return restorer(names, conversion?.log)(point);
}

export function ownPoints({ names, conversion }: Table, points: number[][]): number[][] {
  return conversion?.log ? points.map(restorer(names, conversion.log)) : points;
}

export function ownRegion(table: Table, region: PlainRegion): Region {
  const units = unitsOf(table);
  return {
    ...region,
    depth: ownWeight(table, region.depth),
    vertices: ownPoints(table, region.vertices),
    centroid: region.centroid && ownPoint(table, region.centroid),
    ...((units.log || units.dates) && { columns: table.names }),
    ...units,
  };
}

/** Checks a depth that the caller names, and gives the level of the table's whole weights that has the same region. */
export function wholeLevel(table: Converted, level: unknown, name: string): number {
  if (table.conversion?.weightPlaces === undefined) return checkInteger(level, name, 1);
  // Any level above the total weight has the empty region.
  return Math.min(wholeWeight(table, checkPositive(level, name)), Number.MAX_SAFE_INTEGER);
}

/** Reads a table as a result says that it was read, unless the options say otherwise. */
export function readTableOf(result: Provenance, data: Data, options: TableOptions): CheckedTable {
  const [columns, log, dates] = [result?.columns, result?.log, result?.dates].map((names) =>
    Array.isArray(names) ? names : undefined,
  );
  return readTable(data, {
    ...options,
    columns: options?.columns ?? columns,
    log: options?.log ?? log,
    dates: options?.dates ?? dates,
    weightDigits: options?.weightDigits ?? result?.weightDigits,
  });
}
