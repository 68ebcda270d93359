// Adds columns to a table, working out each group's cells by themselves.
import { type ColumnTable, from, table as arqueroTable } from "arquero";
import { type GroupOptions, readGroups, withProgressOf } from "../api/by-group.js";
import type { Options } from "../api/options.js";
import type { CheckedTable, Data, Group } from "../input/read.js";
import { frameOf } from "../input/source.js";
import { nameColumns, type Naming } from "./new-columns.js";

export type Cell = number | boolean | string | null;

/** A group with a complete row, and the names of the columns that are wanted for it. */
export interface Subject<Column extends string> {
  readonly key: Group["key"];
  readonly table: CheckedTable;
  readonly wanted: ReadonlyMap<Column, string>;
}

/** For each column, its cell in each row of a group. */
type Measure<Column extends string, Settings> = (
  subject: Subject<Column>,
  options: Settings,
) => Record<Column, (row: number) => Cell>;

/** `defaults` names the new columns. An Arquero table keeps its groups, its filter and its order. */
export function addColumns<
  Column extends string,
  Settings extends Options & GroupOptions & { as?: Naming<Column> },
>(
  data: Data,
  options: Settings,
  defaults: Record<Column, string | false>,
  measure: Measure<Column, Settings>,
): ColumnTable {
  const { groups } = readGroups(data, options);
  const source = asArquero(data);
  const names = nameColumns(defaults, options.as, source.columnNames());

  // New columns run along the backing rows, like those that the table has.
  const backing = source.indices();
  const added = new Map(
    [...names.keys()].map((column) => [column, new Array<Cell>(source.totalRows()).fill(null)]),
  );
  groups.forEach(({ key, rows, table }, g) => {
    if (!table) return;
    const values = measure({ key, table, wanted: names }, withProgressOf(options, g, groups.length));
    for (const [column, cells] of added) rows.forEach((row, i) => (cells[backing[row]] = values[column](i)));
  });
  const columns = Object.fromEntries([...names].map(([column, name]) => [name, added.get(column) as Cell[]]));
  return source.create({
    data: { ...source.data(), ...columns },
    names: [...source.columnNames(), ...names.values()],
  });
}

/** An Arquero table is known by its methods, since it may come from the caller's own copy of the library. */
function asArquero(data: Data): ColumnTable {
  if (typeof (data as ColumnTable).columnNames === "function") return data as ColumnTable;
  const { names, named, cells } = frameOf(data, "the data");
  // A frame would turn each `null` among the numbers of objects into NaN.
  if (named && Array.isArray(data)) return from(data, [...names]);
  return arqueroTable(Object.fromEntries(names.map((name, c) => [name, Array.from(cells(c))])), [...names]);
}
