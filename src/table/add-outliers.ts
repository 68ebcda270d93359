import type { ColumnTable } from "arquero";
import type { GroupOptions } from "../api/by-group.js";
import { checkFunction, checkObject } from "../core/check.js";
import { InputError } from "../core/errors.js";
import { showValue } from "../input/messages.js";
import type { Data } from "../input/read.js";
import { checkRule, findOutliersOfTable, type FindOutliersOptions } from "../robust/outliers.js";
import { addColumns, type Cell, type Subject } from "./add-columns.js";
import type { Naming } from "./new-columns.js";

type Column = "distance" | "outlier" | "why";

export interface AddOutliersOptions extends FindOutliersOptions, GroupOptions {
  /** Other names for the new columns; `false` leaves one out. */
  as?: Naming<Column>;
  /** Hears each note of `findOutliers`, after the labels of its group. */
  onNote?: (text: string) => void;
}

/**
 * The table with each row's `robust_distance`, whether it is an `outlier` within its group, and `why`, as `findOutliers`
 * gives them. They are `null` for a dropped row, and in a group that is too small to judge.
 *
 * @example
 * addOutliers(penguins.groupby("species")).filter((d) => d.outlier);
 */
export function addOutliers(data: Data, options: AddOutliersOptions = {}): ColumnTable {
  checkObject(options, "the options");
  if (options.onNote != null) checkFunction(options.onNote, "onNote");
  const distance = checkRule(options) === "bag" ? "bag_distance" : "robust_distance";
  return addColumns(data, options, { distance, outlier: "outlier", why: "why" }, measure);
}

function measure(
  { table, key }: Subject<Column>,
  options: AddOutliersOptions,
): Record<Column, (row: number) => Cell> {
  const labels = Object.values(key).map(showValue).join(", ");
  const note = (text: string): void => options.onNote?.(labels ? `${labels}: ${text}` : text);
  try {
    const { distances, reasons, notes } = findOutliersOfTable(table, options);
    notes.forEach(note);
    const whys = new Map(reasons.map(({ row, why }) => [row, why]));
    return {
      distance: (row) => (Number.isNaN(distances[row]) ? null : distances[row]),
      outlier: (row) => (Number.isNaN(distances[row]) ? null : whys.has(row)),
      why: (row) => whys.get(row) ?? null,
    };
  } catch (error) {
    if (!(labels && error instanceof InputError && error.code === "too-few")) throw error;
    note(error.message);
    return { distance: () => null, outlier: () => null, why: () => null };
  }
}
