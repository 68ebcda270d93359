import type { Bagplot } from "../api/bagplot.js";
import { drawFigure } from "./figure.js";
import {
  DASHES,
  type Key,
  legendOf,
  MEDIAN_KEY,
  medianLayer,
  OUTLIER_KEY,
  outlierLayer,
  type Panel,
  pointLayer,
  shapeLayers,
} from "./layers.js";
import type { Drawing } from "./look.js";
import { type Analysed, outlierScene, outline, type Pair, pairsOf, project, type Scene } from "./scene.js";
import type { FigureSpec, Fragment } from "./spec.js";
import { COLORS } from "./theme.js";

export interface BagplotLook extends Drawing {
  /** Whether to draw the fence, as a dashed line. Default: false. */
  fence?: boolean;
}

/** Outliers by bag distance, or by the robust distance of some `rule`. Only a bagplot has shapes to draw. */
export type Outliers = Pick<Bagplot, "outliers" | "distances"> &
  Partial<Pick<Bagplot, "median" | "bag" | "loop" | "fence">> & { rule?: string };

/** The picture of bagplots, or of outliers in any number of columns, that are already computed. */
export function drawBagplots(analyses: readonly Analysed<Outliers>[], look: BagplotLook = {}): FigureSpec {
  const scene = (analysed: Analysed<Outliers>, pair: Pair): Scene => bagScene(analysed, pair, pair, look);
  return drawFigure(analyses, { scene, layers: bagLayers }, look);
}

/** The picture of a bagplot for each of `pairsOf` the columns. Their rows must be those of the whole table. */
export function drawBagplotMatrix(
  analyses: readonly Analysed<Bagplot[]>[],
  look: BagplotLook = {},
): FigureSpec {
  const pairs = pairsOf(analyses[0].table.names.length).map(String);
  const scene = (analysed: Analysed<Bagplot[]>, pair: Pair): Scene =>
    bagScene({ ...analysed, result: analysed.result[pairs.indexOf(String(pair))] }, pair, [0, 1], look);
  return drawFigure(analyses, { scene, layers: bagLayers }, { ...look, layout: look.layout ?? "colors" });
}

export function distanceName({ rule = "bag" }: Pick<Outliers, "rule">): string {
  return rule === "bag" ? "bag distance" : "robust distance";
}

const KEYS: Key[] = [
  MEDIAN_KEY,
  { part: "bag", color: "#5aa6d4", shape: "square" },
  { part: "loop", color: "#d3ebf9", shape: "square" },
  { part: "fence", color: COLORS.muted, shape: DASHES },
  OUTLIER_KEY,
];

/** `pair` is among the table's columns, and `own` is the same pair among the result's. */
function bagScene(analysed: Analysed<Outliers>, pair: Pair, own: Pair, { fence }: BagplotLook): Scene {
  const { result } = analysed;
  const scene = outlierScene(analysed, pair, distanceName(result));
  const shapes = (fence ? (["fence", "loop", "bag"] as const) : (["loop", "bag"] as const)).flatMap((part) =>
    outline(part, result[part] ?? []),
  );
  const median = result.median ? [{ part: "median", ...project(result.median, own) }] : [];
  return { ...scene, fixed: [...shapes, ...median, ...scene.fixed] };
}

function bagLayers(panel: Panel): Fragment[] {
  const { groupColor, parts } = panel;
  const paint = (part: "bag" | "loop" | "muted"): Fragment => groupColor ?? { value: COLORS[part] };
  return [
    ...(parts.has("fence")
      ? shapeLayers("fence", paint("muted"), { fillOpacity: 0, strokeWidth: 1, strokeDash: [4, 4] }, 1)
      : []),
    ...shapeLayers(
      "loop",
      paint("loop"),
      { fillOpacity: groupColor ? 0.12 : 0.25, strokeWidth: 0.75, strokeOpacity: 0.7 },
      7,
    ),
    pointLayer(panel),
    ...shapeLayers("bag", paint("bag"), { fillOpacity: groupColor ? 0.4 : 0.45, strokeWidth: 1.5 }, 12),
    outlierLayer(panel),
    medianLayer(panel, legendOf(panel, KEYS)),
  ];
}
