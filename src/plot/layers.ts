// The marks that pictures share. Each takes the data of one `part`. Each has a `description`, without which
// Vega-Lite would build one from the axes' titles, pasting a user's text into an expression.
import { type Fragment, literal } from "./spec.js";
import { COLORS, NAME_SIZE } from "./theme.js";

/** What a layer needs to know of its panel. */
export interface Panel {
  /** The names of the columns along x and y. */
  names: readonly string[];
  /** The columns that hold dates. */
  dates: readonly string[];
  /** The parts that are drawn, in this panel or in another. */
  parts: ReadonlySet<string>;
  /** The colour channel, if groups share the panel. */
  groupColor?: Fragment;
  /** Scales the areas of symbols: less than 1 in small panels. */
  zoom: number;
  /** Points drawn for each square pixel. */
  density: number;
}

/** Properties of a mark, and its channels other than x and y. */
export interface Style {
  mark?: Fragment;
  encoding?: Fragment;
}

/** The transform that keeps one part of the data. */
export function only(part: string, condition?: string): Fragment {
  return { filter: `datum.part === "${part}"${condition ? ` && ${condition}` : ""}` };
}

/**
 * Convex shapes in the colour `paint`. Ties often leave a shape with no area, so a segment is drawn as a
 * bar and a point as a disc, both `thickness` across.
 */
export function shapeLayers(part: string, paint: Fragment, mark: Fragment, thickness: number): Fragment[] {
  const path = {
    order: { field: "corner", type: "quantitative" },
    detail: [{ field: "index" }, { field: "depth" }],
  };
  const opacity = Math.max(0.45, Number(mark.fillOpacity ?? 1));
  const isOutlined = "stroke" in mark;
  return [
    {
      transform: [only(part, "datum.dimension === 2")],
      mark: { type: "line", description: part, interpolate: "linear-closed", strokeJoin: "round", ...mark },
      encoding: { ...path, fill: paint, ...(!isOutlined && { stroke: paint }) },
    },
    {
      transform: [only(part, "datum.dimension === 1")],
      mark: { type: "line", description: part, strokeCap: "round", strokeWidth: thickness, opacity },
      encoding: { ...path, stroke: paint },
    },
    {
      transform: [only(part, "datum.dimension === 0")],
      mark: { type: "circle", description: part, size: 4 * thickness ** 2, opacity },
      encoding: { fill: paint },
    },
  ];
}

/** Symbols whose tooltips give their row, their place and their note. */
export function symbolLayer(part: string, { names, dates }: Panel, { mark, encoding }: Style): Fragment {
  const optional = (field: string, words: string): string => `(isValid(datum.${field}) ? ${words} : "")`;
  const value = (name: string, field: string): string =>
    dates.includes(name)
      ? `replace(utcFormat(datum.${field}, "%Y-%m-%d %H:%M:%S"), " 00:00:00", "")`
      : `datum.${field}`;
  const tooltip = [
    `(isValid(datum.row) ? "row " + datum.row : "${part}")`,
    optional("group", '" · " + datum.group'),
    ...names.map((name, axis) => `${literal(` · ${name}: `)} + ${value(name, "xy"[axis])}`),
    optional("label", '" · " + datum.label'),
    optional("note", '" · " + datum.note'),
  ];
  return {
    transform: [only(part), { calculate: tooltip.join(" + "), as: "tooltip" }],
    mark: { type: "point", description: part, filled: true, opacity: 1, ...mark },
    encoding: { ...encoding, tooltip: { field: "tooltip", type: "nominal" } },
  };
}

/** The rows, as small dots: the more there are, the fainter, so that shapes show through them. */
export function pointLayer(panel: Panel): Fragment {
  const { groupColor, zoom, density } = panel;
  const fade = Math.max(0.4, Math.min(1, Math.sqrt(0.003 / (density * zoom))));
  return symbolLayer("point", panel, {
    mark: { size: 12 * zoom * Math.sqrt(fade), opacity: fade * (groupColor ? 0.85 : 0.55) },
    encoding: { fill: groupColor ?? { value: COLORS.ink } },
  });
}

/** How the legend shows a part. By default its words are the part's name. */
export interface Key {
  part: string;
  color: string;
  shape: string;
  words?: string;
}

/** The shape of a dashed line, for a legend. */
export const DASHES = "M-1.2,-0.14h1v0.28h-1zM0.2,-0.14h1v0.28h-1z";

export const MEDIAN_KEY: Key = { part: "median", color: COLORS.median, shape: "cross" };
export const OUTLIER_KEY: Key = { part: "outlier", color: COLORS.outlier, shape: "diamond" };

/**
 * The channels that give a layer of symbols a legend, of those `keys` whose parts are drawn. Where colour tells
 * groups apart, the legend keeps only the shapes that differ.
 */
export function legendOf({ parts, groupColor }: Panel, keys: readonly Key[]): Fragment {
  const shown = keys.filter(({ part, shape }) => parts.has(part) && !(groupColor && shape === "square"));
  const domain = shown.map(({ part }) => part);
  const words = shown.map(({ part, words = part }) => literal(words));
  const legend = {
    title: null,
    symbolStrokeWidth: 0,
    labelExpr: `[${words.join(", ")}][indexof(${JSON.stringify(domain)}, datum.value)]`,
    ...(groupColor && { symbolFillColor: COLORS.muted }),
  };
  const channel = (range: string[]): Fragment => ({
    field: "part",
    type: "nominal",
    scale: { domain, range },
    legend: shown.length > 0 ? legend : null,
  });
  return {
    fill: groupColor ?? channel(shown.map(({ color }) => color)),
    shape: channel(shown.map(({ shape }) => shape)),
  };
}

export function medianLayer(panel: Panel, encoding?: Fragment): Fragment {
  const { groupColor, zoom } = panel;
  return symbolLayer("median", panel, {
    mark: { shape: "cross", size: 190 * zoom, stroke: "white", strokeWidth: 1.25 },
    encoding: encoding ?? { fill: groupColor ?? { value: COLORS.median } },
  });
}

export function outlierLayer(panel: Panel, encoding?: Fragment): Fragment {
  const { groupColor, zoom } = panel;
  return symbolLayer("outlier", panel, {
    mark: { shape: "diamond", size: 64 * zoom, stroke: "white", strokeWidth: 0.5 },
    encoding: encoding ?? { fill: groupColor ?? { value: COLORS.outlier } },
  });
}

/** The names, and the lines that lead to those which stand apart. `y` is the field or the value of their height. */
export function tagLayers(y: Fragment): Fragment[] {
  const of = (field: string): Fragment => ({ expr: `datum.tag.${field}` });
  return [
    {
      transform: [only("outlier", "datum.tag && datum.tag.reach")],
      mark: {
        type: "rule",
        description: "leader",
        stroke: COLORS.muted,
        strokeWidth: 0.6,
        x2Offset: of("reach[0]"),
        y2Offset: of("reach[1]"),
      },
      encoding: { x2: { field: "x" }, y2: y },
    },
    {
      transform: [only("outlier", "datum.tag")],
      mark: {
        type: "text",
        description: "name",
        fill: COLORS.ink,
        fontSize: NAME_SIZE,
        baseline: "middle",
        ...Object.fromEntries(["align", "dx", "dy"].map((field) => [field, of(field)])),
      },
      encoding: { text: { field: "tag.text", type: "nominal" } },
    },
  ];
}
