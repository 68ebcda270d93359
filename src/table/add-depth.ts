import { type ColumnTable, from, table as arqueroTable } from "arquero";
import { checkObject } from "../core/check.js";
import type { NotionOptions } from "../stats/notions/data-depth.js";
import { type OutlierOptions, outliersOfTable } from "../stats/outliers/outliers.js";
import { type GroupOptions, readGroups, withProgressOf } from "../api/by-group.js";
import { depthRanks, rowDepths } from "./depths.js";
import { frameOf } from "../input/source.js";
import { nameColumns, type Naming } from "./new-columns.js";
import type { CheckedTable, Data } from "../input/read.js";

type Column = "depth" | "rank" | "distance" | "outlier" | "exact";
type Cell = number | boolean | null;

export interface AddDepthOptions extends NotionOptions, GroupOptions, Pick<OutlierOptions, "factor"> {
  /** Other names for the new columns; `false` leaves one out, and saves its work. */
  as?: Naming<Column>;
}

/**
 * The table with each row's `depth`, `rank` (1 is the deepest), `bag_distance` and `outlier` within its group.
 * They are `null` for a dropped row. An Arquero table keeps its groups, its filter and its order.
 *
 * @example
 * addDepth(penguins.groupby("species"), { columns: ["bill_length_mm", "body_mass_g"] }).filter((d) => d.outlier);
 */
export function addDepth(data: Data, options: AddDepthOptions = {}): ColumnTable {
  checkObject(options, "the options");
  const { groups } = readGroups(data, options);
  const source = asArquero(data);
  const mayErr = options.method === "approximate" || options.notion === "projection";
  const defaults = { depth: "depth", rank: "rank", distance: "bag_distance", outlier: "outlier" };
  const names = nameColumns<Column>(
    { ...defaults, exact: mayErr && "exact" },
    options.as,
    source.columnNames(),
  );

  // New columns run along the backing rows, like those that the table has.
  const backing = source.indices();
  const added = new Map(
    [...names.keys()].map((column) => [column, new Array<Cell>(source.totalRows()).fill(null)]),
  );
  groups.forEach(({ rows, table }, g) => {
    if (!table) return;
    const values = measure(table, names, withProgressOf(options, g, groups.length));
    for (const [column, cells] of added) rows.forEach((row, i) => (cells[backing[row]] = values[column](i)));
  });
  const columns = Object.fromEntries([...names].map(([column, name]) => [name, added.get(column) as Cell[]]));
  return source.create({
    data: { ...source.data(), ...columns },
    names: [...source.columnNames(), ...names.values()],
  });
}

/** For each column that is wanted, its cell in each row of a group. */
function measure(
  table: CheckedTable,
  wanted: ReadonlyMap<Column, string>,
  options: AddDepthOptions,
): Record<Column, (row: number) => Cell> {
  const needsDepths = wanted.has("depth") || wanted.has("rank");
  const needsBag = wanted.has("distance") || wanted.has("outlier");
  const steps = Number(needsDepths) + Number(needsBag);
  const depths = needsDepths ? rowDepths(table, withProgressOf(options, 0, steps)) : undefined;
  const ranks = depths && depthRanks(table, depths);
  const bagOptions = { ...withProgressOf(options, steps - 1, steps), notion: undefined };
  const bag = needsBag ? outliersOfTable(table, bagOptions) : undefined;
  const outliers = new Set(bag?.outliers);

  const isDropped = (row: number): boolean => Number.isNaN((depths ?? bag?.distances)?.[row]);
  const unlessDropped = (cellOf: (row: number) => Cell | undefined) => (row: number) =>
    isDropped(row) ? null : (cellOf(row) ?? null);
  return {
    depth: unlessDropped((row) => depths?.[row]),
    rank: unlessDropped((row) => ranks?.[row]),
    distance: unlessDropped((row) => bag?.distances[row]),
    outlier: unlessDropped((row) => outliers.has(row)),
    exact: unlessDropped(() => depths?.exact !== false && bag?.exact !== false),
  };
}

/** An Arquero table is known by its methods, since it may come from the caller's own copy of the library. */
function asArquero(data: Data): ColumnTable {
  if (typeof (data as ColumnTable).columnNames === "function") return data as ColumnTable;
  const { names, named, cells } = frameOf(data, "the data");
  // A frame would turn each `null` among the numbers of objects into NaN.
  if (named && Array.isArray(data)) return from(data, [...names]);
  return arqueroTable(Object.fromEntries(names.map((name, c) => [name, Array.from(cells(c))])), [...names]);
}
