// What a picture shows, before any Vega-Lite is written. A user's column names never become field names,
// which Vega would read as paths: every datum has the same few fields, and the names appear only as titles.
import type { Group, Label } from "../input/groups.js";
import { restorer } from "../input/logs.js";
import type { CheckedTable } from "../input/read.js";
import { shareBudget, thin } from "./thin.js";

/** A result, with the rows that it came from. Its points are in the columns' own units, even where the table holds logarithms. */
export interface Analysed<Result> {
  /** The labels of its group. Default: none. */
  key?: Group["key"];
  /** The input row of each of the table's rows. Default: the same number. */
  rows?: ArrayLike<number>;
  table: Pick<CheckedTable, "columns" | "names" | "rows" | "n"> &
    Partial<Pick<CheckedTable, "weights" | "conversion">>;
  result: Result;
}

/** A point, or one corner of a shape. */
export interface Datum {
  /** What it belongs to, such as "bag", "region", "median", "point" or "outlier". */
  part: string;
  x: number;
  y: number;
  /** The name and the number of its group. */
  group?: string;
  index?: number;
  /** For a corner: its place on the outline, and whether its shape is a point (0), a segment (1) or a polygon (2). */
  corner?: number;
  dimension?: number;
  depth?: number;
  /** For the corner of a depth region: the share of the rows that it holds. */
  share?: number;
  /** For an estimate of location: which one it is. */
  name?: string;
  /** For a rectangle: its opposite corner. */
  x2?: number;
  y2?: number;
  /** For a corner: points along the edge from it to the next, which keep the edge true on any scale. */
  edge?: [x: number, y: number, corner: number][];
  /** For a row of the input: its number, its name, and words for its tooltip. */
  row?: number;
  label?: string;
  note?: string;
  /** For an outlier: how far out it is, and its name as written, with the pixels to that and to its leader's end. */
  distance?: number;
  tag?: { text: string; dx: number; dy: number; align: string; reach?: number[] };
}

/** The columns along x and y. With one column, there is nothing along y. */
export type Pair = readonly [number, number | undefined];

/** What one group shows in one pair of columns. */
export interface Scene {
  /** Shapes, medians and outliers, which are always drawn. */
  fixed: Datum[];
  /** The points of the group's table that may be thinned, their values in it, and the datum of each. */
  inner: readonly number[];
  xs: ArrayLike<number>;
  ys: ArrayLike<number>;
  datumOf(point: number): Datum;
}

/** The pairs of a scatter matrix, row by row of its lower triangle. */
export function pairsOf(columns: number): Pair[] {
  if (columns === 1) return [[0, undefined]];
  return Array.from({ length: columns }, (_, y) => Array.from({ length: y }, (_, x): Pair => [x, y])).flat();
}

/** The place of a point in the picture of a pair. */
export function project(point: ArrayLike<number>, [x, y]: Pair): { x: number; y: number } {
  return { x: point[x], y: y === undefined ? 0 : point[y] };
}

/** The row of a result that a point of its table stands for. */
export function rowOfPoint({ table }: Analysed<unknown>, point: number): number {
  return table.rows?.[point] ?? point;
}

/** Every row of a group as a plain point. */
export function scatterScene(analysed: Analysed<unknown>, [x, y]: Pair): Scene {
  const xs = analysed.table.columns[x];
  const ys = y === undefined ? new Float64Array(xs.length) : analysed.table.columns[y];
  const { names, conversion } = analysed.table;
  const restore = restorer(y === undefined ? [names[x]] : [names[x], names[y]], conversion?.log);
  const datumOf = (point: number): Datum => {
    const row = rowOfPoint(analysed, point);
    return {
      part: "point",
      ...project(restore([xs[point], ys[point]]), [0, 1]),
      row: analysed.rows?.[row] ?? row,
    };
  };
  return { fixed: [], inner: [...xs.keys()], xs, ys, datumOf };
}

/** Every row of a group, with its outliers apart from the rest. `measure` names the distance. */
export function outlierScene(
  analysed: Analysed<{ outliers: readonly number[]; distances: ArrayLike<number> }>,
  pair: Pair,
  measure: string,
): Scene {
  const { outliers, distances } = analysed.result;
  const scatter = scatterScene(analysed, pair);
  const outlying = new Set(outliers);
  const isOutlier = (point: number): boolean => outlying.has(rowOfPoint(analysed, point));
  const fixed = scatter.inner.filter(isOutlier).map((point) => {
    const distance = distances[rowOfPoint(analysed, point)];
    const note = `${measure}: ${Number(distance.toPrecision(3))}`;
    // JSON has no infinity.
    return {
      ...scatter.datumOf(point),
      part: "outlier",
      note,
      distance: Math.min(distance, Number.MAX_VALUE),
    };
  });
  return { ...scatter, fixed, inner: scatter.inner.filter((point) => !isOutlier(point)) };
}

/** The corners of a convex shape, given in order round it. */
export function outline(part: string, corners: readonly (readonly number[])[], depth?: number): Datum[] {
  const dimension = Math.min(2, corners.length - 1);
  return corners.map(([x, y = 0], corner) => ({ part, x, y, corner, dimension, depth }));
}

/** Where the edge from a datum ends, if it is a corner that has one. The corners of a shape must be in a row. */
export function nextCorner(data: readonly Datum[], i: number): Datum | undefined {
  const { corner, dimension } = data[i];
  if (corner === undefined) return undefined;
  return data[i + 1]?.corner === corner + 1 ? data[i + 1] : dimension === 2 ? data[i - corner] : undefined;
}

/** The data of each scene, with at most `budget` inner points in all; and a note if any were left out. */
export function thinScenes(scenes: readonly Scene[], budget: number): { data: Datum[][]; notes: string[] } {
  const sizes = scenes.map(({ inner }) => inner.length);
  const shares = shareBudget(sizes, budget);
  const data = scenes.map(({ fixed, inner, xs, ys, datumOf }, s) =>
    fixed.concat(thin(inner, xs, ys, shares[s]).map(datumOf)),
  );
  const [drawn, all] = [shares, sizes].map((counts) => counts.reduce((sum, count) => sum + count, 0));
  const [some, of] = [drawn, all].map((count) => count.toLocaleString("en-US"));
  return { data, notes: drawn < all ? [`Computed from all rows; ${some} of ${of} points are drawn.`] : [] };
}

/** A distinct name for each group. */
export function groupNames(groups: readonly Pick<Analysed<unknown>, "key">[]): string[] {
  const taken = new Set<string>();
  return groups.map(({ key = {} }) => {
    const plain = Object.values(key).map(showLabel).join(", ");
    let name = plain;
    for (let copy = 2; taken.has(name); copy++) name = `${plain} (${copy})`;
    taken.add(name);
    return name;
  });
}

export function showLabel(label: Label): string {
  if (label instanceof Date) return String(label.toJSON()).replace("T00:00:00.000Z", "");
  return label === null ? "(missing)" : label === "" ? "(empty)" : String(label);
}
