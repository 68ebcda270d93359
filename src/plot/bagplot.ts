import type { Bagplot } from "../api/bagplot.js";
import { drawFigure } from "./figure.js";
import { medianLayer, outlierLayer, type Panel, pointLayer, shapeLayers } from "./layers.js";
import type { Look } from "./look.js";
import {
  type Analysed,
  outline,
  type Pair,
  pairsOf,
  project,
  rowOfPoint,
  scatterScene,
  type Scene,
} from "./scene.js";
import type { Fragment, Spec } from "./spec.js";
import { COLORS } from "./theme.js";

export interface BagplotLook extends Look {
  /** Whether to draw the fence, as a dashed line. Default: false. */
  fence?: boolean;
  /** Words that name an input row, for its tooltip if it is an outlier. */
  labelOf?: (row: number) => string;
}

/** Outliers by bag distance. Only a result in two columns has shapes to draw. */
export type Outliers = Pick<Bagplot, "outliers" | "distances"> &
  Partial<Pick<Bagplot, "median" | "bag" | "loop" | "fence">>;

/** The picture of bagplots, or of outliers in any number of columns, that are already computed. */
export function drawBagplots(analyses: readonly Analysed<Outliers>[], look: BagplotLook = {}): Spec {
  const hasShapes = analyses.every(({ result, table }) => result.bag && table.names.length === 2);
  const scene = (analysed: Analysed<Outliers>, pair: Pair): Scene =>
    bagScene(analysed, pair, analysed.result.median && project(analysed.result.median, pair), look);
  const parts = PARTS.filter(
    (part) => hasShapes || part === "outlier" || (analyses[0]?.result.median && part === "median"),
  );
  return drawFigure(analyses, { scene, layers: (panel) => bagLayers(panel, parts, look) }, look);
}

/** The picture of a bagplot for each of `pairsOf` the columns. Their rows must be those of the whole table. */
export function drawBagplotMatrix(analyses: readonly Analysed<Bagplot[]>[], look: BagplotLook = {}): Spec {
  const pairs = pairsOf(analyses[0].table.names.length).map(String);
  const scene = (analysed: Analysed<Bagplot[]>, pair: Pair): Scene => {
    const result = analysed.result[pairs.indexOf(String(pair))];
    return bagScene({ ...analysed, result }, pair, project(result.median, [0, 1]), look);
  };
  const layers = (panel: Panel): Fragment[] => bagLayers(panel, PARTS, look);
  return drawFigure(analyses, { scene, layers }, { ...look, layout: look.layout ?? "colors" });
}

const PARTS = ["median", "bag", "loop", "outlier"] as const;
const SYMBOLS = { median: "cross", bag: "square", loop: "square", outlier: "diamond" };
const SWATCHES = { ...COLORS, bag: "#5aa6d4", loop: "#d3ebf9" };

function bagScene(
  analysed: Analysed<Outliers>,
  pair: Pair,
  median: { x: number; y: number } | undefined,
  { fence, labelOf }: BagplotLook,
): Scene {
  const { result } = analysed;
  const scatter = scatterScene(analysed, pair);
  const outlying = new Set(result.outliers);
  const isOutlier = (point: number): boolean => outlying.has(rowOfPoint(analysed, point));
  const outliers = scatter.inner.filter(isOutlier).map((point) => {
    const datum = scatter.datumOf(point);
    const distance = Number(result.distances[rowOfPoint(analysed, point)].toPrecision(3));
    const label = labelOf ? `${labelOf(datum.row as number)} · ` : "";
    return { ...datum, part: "outlier", note: `${label}bag distance: ${distance}` };
  });
  const shapes = (fence ? (["fence", "loop", "bag"] as const) : (["loop", "bag"] as const)).flatMap((part) =>
    outline(part, result[part] ?? []),
  );
  return {
    ...scatter,
    fixed: [...shapes, ...(median ? [{ part: "median", ...median }] : []), ...outliers],
    inner: scatter.inner.filter((point) => !isOutlier(point)),
  };
}

function bagLayers(
  panel: Panel,
  parts: readonly (typeof PARTS)[number][],
  { fence }: BagplotLook,
): Fragment[] {
  const { groupColor } = panel;
  const paint = (part: "bag" | "loop" | "muted"): Fragment => groupColor ?? { value: COLORS[part] };
  const key = (range: string[]): Fragment => ({
    field: "part",
    type: "nominal",
    scale: { domain: parts, range },
    legend: { title: null },
  });
  const legend = {
    fill: key(parts.map((part) => SWATCHES[part])),
    shape: key(parts.map((part) => SYMBOLS[part])),
  };
  return [
    ...(fence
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
    medianLayer(panel, groupColor ? undefined : legend),
  ];
}
