// Lays a figure out: as one panel, a facet for each group, or a matrix with a panel for each pair of columns.
import { type Axis, axisOver, type Extent, pixelsOn, position, type ScaleType } from "./axes.js";
import { FOLLOW_EDGES, withEdges } from "./edges.js";
import { tagLayers } from "./layers.js";
import type { Look } from "./look.js";
import { type Pixel, withTags } from "./names.js";
import type { Datum, Pair } from "./scene.js";
import { type Fragment, literal, titleText } from "./spec.js";

/** What one pair of columns shows. */
interface Cell {
  pair: Pair;
  data: Datum[];
}

/** A figure's data and options, ready to be laid out. */
export interface Sheet {
  /** The title and the scale of each column. */
  titles: readonly string[];
  types: readonly ScaleType[];
  /** The name of each group, if each has a facet. */
  facets: readonly string[];
  /** For each pair of columns, the data of all the groups. */
  cells: Cell[];
  look: Look;
  /** `zoom` is less than 1 in a small panel, and `area` is in square pixels. */
  layers(pair: Pair, zoom: number, area: number): Fragment[];
}

/** A panel's spec, and apart from it, its data. */
interface Drawn extends Cell {
  view: Fragment;
}

const SIZES = { single: [480, 380], facet: [260, 230], matrix: [170, 170], strip: 70 } as const;
const GAP = 12;

/** The view of a sheet, with the number of outliers that have a name, and of those whose name is written. */
export function layOut(sheet: Sheet): { view: Fragment; outliers: number; named: number } {
  const shared = extentsOf(sheet.cells);
  const facets = (sheet.facets.length > 0 ? sheet.facets : [undefined]).map((group) => {
    const cells = sheet.cells.map(({ pair, data }) => ({
      pair,
      data: group === undefined ? data : data.filter((datum) => datum.group === group),
    }));
    const own = extentsOf(cells);
    const extentOf = (column: number, axis: string): Extent =>
      (["free", `free-${axis}`].includes(sheet.look.scales ?? "") ? own : shared)[column];
    return cells.map((cell) => panel(sheet, cell, extentOf));
  });
  const outliers = facets.flat().flatMap(({ data }) => data.filter((d) => d.part === "outlier" && d.label));
  const count = (data: Datum[]): number => new Set(data.map(({ row }) => row)).size;
  return {
    view: arrange(sheet, facets),
    outliers: count(outliers),
    named: count(outliers.filter((d) => d.tag)),
  };
}

/** Colours and facets go by number, which keeps their order. As keys, some names would also confuse Vega. */
export function nameOfIndex(groups: readonly string[]): string {
  return `[${groups.map(literal).join(", ")}][datum.value]`;
}

function arrange({ facets: groups, cells, look }: Sheet, facets: Drawn[][]): Fragment {
  const views = facets.map((panels) => (cells.length > 1 ? matrix(panels) : filled(panels[0])));
  if (groups.length === 0) return views[0];
  const titled = (anchor: string): Fragment[] =>
    views.map((view, g) => ({
      title: { text: titleText(groups[g]), fontSize: 12, frame: "group", anchor, offset: 6 },
      ...view,
    }));
  if (cells.length > 1) return { vconcat: titled("start"), spacing: 30 };

  const columns = groups.length <= 3 ? groups.length : Math.ceil(Math.sqrt(groups.length));
  if ((look.scales ?? "shared") !== "shared") return { concat: titled("middle"), columns };
  const values = facets.flatMap(([{ data }]) => data);
  return {
    data: { values },
    facet: { field: "index", type: "ordinal", title: null, header: { labelExpr: nameOfIndex(groups) } },
    columns,
    spec: finished(facets[0][0].view, values),
  };
}

/** The lower triangle of the pairs. */
function matrix(panels: Drawn[]): Fragment {
  const rows = Array.from({ length: panels.at(-1)!.pair[1]! }, (_, row) => ({
    hconcat: panels.filter(({ pair }) => pair[1] === row + 1).map(filled),
    bounds: "flush",
    spacing: GAP,
  }));
  return { vconcat: rows, spacing: GAP };
}

function filled({ view, data }: Drawn): Fragment {
  return { data: { values: data }, ...finished(view, data) };
}

/** A view with the transform that its data's edges need, and the layers that its names need. */
function finished(view: Fragment, data: Datum[]): Fragment {
  const { field, value } = (view.encoding as Record<string, Fragment>).y;
  const tags = data.some(({ tag }) => tag) ? tagLayers({ field, value }) : [];
  return {
    ...(data.some(({ edge }) => edge) && { transform: FOLLOW_EDGES }),
    ...view,
    layer: [...(view.layer as Fragment[]), ...tags],
  };
}

/** In a matrix, only the outer axes are labelled. */
function panel(
  sheet: Sheet,
  { pair, data }: Cell,
  extentOf: (column: number, axis: string) => Extent,
): Drawn {
  const { titles, types, facets, cells, look } = sheet;
  const size = SIZES[cells.length > 1 ? "matrix" : facets.length > 0 ? "facet" : "single"];
  const width = look.width ?? size[0];
  const height = look.height ?? (pair[1] === undefined ? SIZES.strip : size[1]);
  const isLabelled = [(pair[1] ?? 0) === titles.length - 1, pair[0] === 0];

  const axes: Axis[] = [];
  const encoding: Fragment = { x: undefined, y: { value: height / 2 } };
  pair.forEach((column, a) => {
    if (column === undefined) return;
    const field = "xy"[a];
    axes.push(axisOver(extentOf(column, field), types[column], a === 0 ? width : height));
    const title = isLabelled[a] ? titles[column] : null;
    encoding[field] = position(field, axes[a], title);
  });
  const [across, up] = axes.map(pixelsOn);
  const pixelOf = ({ x, y }: Datum): Pixel => ({
    x: across(x),
    y: up ? height - up(y) : height / 2,
  });
  const layer = sheet.layers(pair, Math.min(1, Math.sqrt(width / SIZES.single[0])), width * height);
  return {
    pair,
    data: withEdges(withTags(data, { width, height, pixelOf }), axes),
    view: { width, height, encoding, layer },
  };
}

function extentsOf(cells: readonly Cell[]): Extent[] {
  const extents: Extent[] = [];
  const add = (column: number | undefined, value: number | undefined): void => {
    if (column === undefined || value === undefined || !Number.isFinite(value)) return;
    const extent = (extents[column] ??= { low: value, high: value, isWhole: true });
    extent.low = Math.min(extent.low, value);
    extent.high = Math.max(extent.high, value);
    extent.isWhole &&= Number.isInteger(value);
  };
  for (const { pair, data } of cells) {
    for (const { x, x2, y, y2 } of data) [x, y, x2, y2].forEach((value, i) => add(pair[i % 2], value));
  }
  return extents;
}
