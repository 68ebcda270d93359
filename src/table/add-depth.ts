import type { ColumnTable } from "arquero";
import { checkObject } from "../core/check.js";
import type { NotionOptions } from "../stats/notions/data-depth.js";
import { type OutlierOptions, outliersOfTable } from "../stats/outliers/outliers.js";
import { type GroupOptions, withProgressOf } from "../api/by-group.js";
import { depthRanks, rowDepths } from "./depths.js";
import { addColumns, type Cell, type Subject } from "./add-columns.js";
import type { Naming } from "./new-columns.js";
import type { Data } from "../input/read.js";

type Column = "depth" | "rank" | "distance" | "outlier" | "exact";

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
  const mayErr =
    options.method === "approximate" || options.notion === "projection" || options.covariance === "robust";
  const defaults = { depth: "depth", rank: "rank", distance: "bag_distance", outlier: "outlier" };
  return addColumns(data, options, { ...defaults, exact: mayErr && "exact" }, measure);
}

/** For each column that is wanted, its cell in each row of a group. */
function measure(
  { table, wanted }: Subject<Column>,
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
