// From a table to a spec: these check, compute by group, and hand the results to be drawn.
import { type BagplotOptions, bagplotOfTable } from "../api/bagplot.js";
import { medianOfTable } from "../api/median.js";
import type { Options } from "../api/options.js";
import { type ContourOptions, contoursOfTable } from "../api/regions.js";
import { checkObject } from "../core/check.js";
import { InputError } from "../core/errors.js";
import type { NotionOptions } from "../stats/notions/data-depth.js";
import { type GroupOptions, readGroups, withProgressOf } from "../api/by-group.js";
import { isMissing } from "../input/cells.js";
import { rowDepths } from "../table/depths.js";
import { cellsNamed, frameOf } from "../input/source.js";
import { counted, showNames } from "../input/messages.js";
import type { CheckedTable, Data, Label } from "../input/read.js";
import { type BagplotLook, drawBagplotMatrix, drawBagplots } from "./bagplot.js";
import { drawContours } from "./contours.js";
import { drawDepths } from "./depths.js";
import { checkLook, type Look } from "./look.js";
import { type Analysed, pairsOf, showLabel } from "./scene.js";
import type { Spec } from "./spec.js";

export interface PlotOptions extends Options, GroupOptions, Look {}

export interface BagplotSpecOptions extends PlotOptions, BagplotOptions, Pick<BagplotLook, "fence"> {
  /** A column that names the rows, for the tooltips of outliers. */
  label?: string;
}

export interface ContourSpecOptions extends PlotOptions, ContourOptions {}

export interface DepthSpecOptions extends PlotOptions, NotionOptions {}

/**
 * The bagplot of two columns, computed from all the rows.
 *
 * @example
 * bagplotSpec(penguins, { columns: ["bill_length_mm", "bill_depth_mm"], by: "species" });
 */
export function bagplotSpec(data: Data, options: BagplotSpecOptions = {}): Spec {
  const look = bagplotLook(data, options);
  return drawBagplots(analyse(data, options, bagplotOfTable), look);
}

/** The bagplot of each pair of columns. A row that lacks any of the columns is dropped from them all. */
export function bagplotMatrixSpec(data: Data, options: BagplotSpecOptions = {}): Spec {
  const look = bagplotLook(data, options);
  const analyses = analyse(data, options, (table, own) => {
    if (table.names.length < 2) throw wrongColumns("A matrix of bagplots needs two columns or more", table);
    return pairsOf(table.names.length).map((pair, p, { length }) => {
      const pick = <Item>(items: readonly Item[]): Item[] => pair.map((column) => items[column as number]);
      const two = { ...table, columns: pick(table.columns), names: pick(table.names), weightless: null };
      return bagplotOfTable(two, withProgressOf(own, p, length));
    });
  });
  return drawBagplotMatrix(analyses, look);
}

/** Filled depth contours of two columns, with the rows and the median. Levels are chosen as in `depthContours`. */
export function contourSpec(data: Data, options: ContourSpecOptions = {}): Spec {
  const analyses = analyse(data, options, (table, own) => {
    if (table.names.length !== 2) throw wrongColumns("A contour plot needs two columns", table);
    const regions = contoursOfTable(table, withProgressOf(own, 0, 2));
    return { regions, median: medianOfTable(table, withProgressOf(own, 1, 2)).point };
  });
  return drawContours(analyses, options);
}

/** The rows, coloured by their depth in all the chosen columns. Above two columns it is a scatter matrix. */
export function depthSpec(data: Data, options: DepthSpecOptions = {}): Spec {
  return drawDepths(analyse(data, options, rowDepths), options);
}

/** A result for each group that has a row to use. */
export function analyse<Own extends PlotOptions & { label?: string }, Result>(
  data: Data,
  options: Own,
  compute: (table: CheckedTable, options: Own) => Result,
): Analysed<Result>[] {
  checkLook(checkObject(options, "the options"));
  const { groups } = readGroups(data, options, options.label == null ? [] : [options.label]);
  return groups.flatMap(({ key, rows, table }, g) =>
    table ? [{ key, rows, table, result: compute(table, withProgressOf(options, g, groups.length)) }] : [],
  );
}

/** The look that some options ask for, with the labels of the rows read from the data. */
export function bagplotLook(data: Data, options: BagplotLook & { label?: string }): BagplotLook {
  if (options?.label == null) return options;
  const labels = cellsNamed(frameOf(data, "the data"), String(options.label));
  return { ...options, labelOf: (row) => showLabel(isMissing(labels[row]) ? null : (labels[row] as Label)) };
}

export function wrongColumns(need: string, { names }: CheckedTable): InputError {
  const message = `${need}, but got ${counted(names.length, "column")}: ${showNames(names)}. Choose them with \`columns\`.`;
  return new InputError("wrong-dimension", message, { value: names.length });
}
