// From a table to the spec of its bagplot, its contours or its depths.
import { type Bagplot, type BagplotOptions, bagplotOfTable } from "../api/bagplot.js";
import { withProgressOf } from "../api/by-group.js";
import { medianOfTable } from "../api/median.js";
import { type ContourOptions, contoursOfTable } from "../api/regions.js";
import type { CheckedTable, Data } from "../input/read.js";
import type { NotionOptions } from "../stats/notions/data-depth.js";
import { rowDepths } from "../table/depths.js";
import { analyse, type PlotOptions, wrongColumns } from "./analyse.js";
import { type BagplotLook, drawBagplotMatrix, drawBagplots } from "./bagplot.js";
import { type Contours, drawContours } from "./contours.js";
import { drawDepths } from "./depths.js";
import { pairsOf } from "./scene.js";
import type { FigureSpec, SingleSpec } from "./spec.js";

export interface BagplotSpecOptions extends PlotOptions, BagplotOptions, Pick<BagplotLook, "fence"> {}

export interface ContourSpecOptions extends PlotOptions, ContourOptions {}

export interface DepthSpecOptions extends PlotOptions, NotionOptions {}

/** Options under which a picture of two columns has one panel, unless the table is a grouped one of Arquero's. */
type OnePanel = { by?: undefined } | { layout: "colors" };

/**
 * The bagplot of two columns, computed from all the rows.
 *
 * @example
 * bagplotSpec(penguins, { columns: ["bill_length_mm", "bill_depth_mm"], by: "species" });
 */
export function bagplotSpec(data: Data, options?: BagplotSpecOptions & OnePanel): SingleSpec;
export function bagplotSpec(data: Data, options?: BagplotSpecOptions): FigureSpec;
export function bagplotSpec(data: Data, options: BagplotSpecOptions = {}): FigureSpec {
  return drawBagplots(...analyse(data, options, bagplotOfTable));
}

/** The bagplot of each pair of columns. A row that lacks any of the columns is dropped from them all. */
export function bagplotMatrixSpec(data: Data, options: BagplotSpecOptions = {}): FigureSpec {
  return drawBagplotMatrix(...analyse(data, options, pairBagplots));
}

/** Filled depth contours of two columns, with the rows and the median. Levels are chosen as in `depthContours`. */
export function contourSpec(data: Data, options?: ContourSpecOptions & OnePanel): SingleSpec;
export function contourSpec(data: Data, options?: ContourSpecOptions): FigureSpec;
export function contourSpec(data: Data, options: ContourSpecOptions = {}): FigureSpec {
  return drawContours(...analyse(data, options, contoursAndMedian));
}

/** The rows, coloured by their depth in all the chosen columns. Above two columns it is a scatter matrix. */
export function depthSpec(data: Data, options: DepthSpecOptions = {}): FigureSpec {
  return drawDepths(...analyse(data, options, rowDepths));
}

export function pairBagplots(table: CheckedTable, options: BagplotOptions): Bagplot[] {
  if (table.names.length < 2) throw wrongColumns("A matrix of bagplots needs two columns or more", table);
  return pairsOf(table.names.length).map((pair, p, { length }) => {
    const pick = <Item>(items: readonly Item[]): Item[] => pair.map((column) => items[column as number]);
    const two = { ...table, columns: pick(table.columns), names: pick(table.names), weightless: null };
    return bagplotOfTable(two, withProgressOf(options, p, length));
  });
}

function contoursAndMedian(table: CheckedTable, options: ContourOptions): Contours {
  if (table.names.length !== 2) throw wrongColumns("A contour plot needs two columns", table);
  const regions = contoursOfTable(table, withProgressOf(options, 0, 2));
  return { regions, median: medianOfTable(table, withProgressOf(options, 1, 2)).point };
}
