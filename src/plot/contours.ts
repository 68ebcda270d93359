import { clearDecimals } from "../core/exact/decimal.js";
import { convexHull } from "../core/exact/hull.js";
import type { Region } from "../depth/region/region.js";
import { drawFigure } from "./figure.js";
import { medianLayer, type Panel, pointLayer, shapeLayers } from "./layers.js";
import type { Look } from "./look.js";
import { type Analysed, outline, type Pair, project, scatterScene, type Scene } from "./scene.js";
import type { Fragment, Spec } from "./spec.js";
import { FILL_RAMP } from "./theme.js";

/** Some depth regions of a table, and its median if that is to be marked. */
export interface Contours {
  regions: readonly Region[];
  median?: readonly number[];
  exact?: boolean;
}

/** With more levels than this, the legend does not list them and no white line parts them. */
const FEW_LEVELS = 10;

/** The picture of regions that are already computed. Above two columns it shows their shadows on each pair. */
export function drawContours(analyses: readonly Analysed<Contours>[], look: Look = {}): Spec {
  // Groups differ in size, so their depths are comparable only as shares.
  const isShare = analyses.length > 1;
  const shadeOf = ({ table }: Analysed<Contours>, { depth }: Region): number =>
    isShare ? depth / table.n : depth;
  const shades = analyses.map((analysed) => shown(analysed).map((region) => shadeOf(analysed, region)));
  const most = shades.reduce((count, { length }) => Math.max(count, length), 0);

  const scene = (analysed: Analysed<Contours>, pair: Pair): Scene => {
    const { median } = analysed.result;
    const fixed = shown(analysed).flatMap((region) =>
      outline("region", shadow(region, pair), shadeOf(analysed, region)),
    );
    if (median) fixed.push({ part: "median", ...project(median, pair) });
    return { ...scatterScene(analysed, pair), fixed };
  };
  const layers = (panel: Panel): Fragment[] => {
    const isFew = most <= FEW_LEVELS;
    // Groups that share a panel show their depth by the layers of one translucent colour.
    const mark = panel.groupColor
      ? { fillOpacity: Math.min(0.3, 1.1 / most), strokeWidth: isFew ? 0.75 : 0.2 }
      : { strokeWidth: 0.75, ...(isFew && { stroke: "white" }) };
    const paint = panel.groupColor ?? shadeChannel(shades.flat(), isShare);
    return [...shapeLayers("region", paint, mark, 9), pointLayer(panel), medianLayer(panel)];
  };
  const isWide = analyses[0]?.table.names.length > 2;
  const notes = isWide ? ["Each panel shows the shadows of regions found in all the columns."] : [];
  return drawFigure(analyses, { scene, layers, notes }, look);
}

/** The distinct regions that are not empty, outermost first. */
function shown({ result }: Analysed<Contours>): Region[] {
  const byDepth = new Map(result.regions.map((region) => [region.depth, region]));
  return [...byDepth.values()].filter((region) => region.dimension >= 0).sort((a, b) => a.depth - b.depth);
}

function shadow({ vertices }: Region, pair: Pair): number[][] {
  if (vertices[0].length <= 2) return vertices;
  const points = vertices.map((vertex) => {
    const { x, y } = project(vertex, pair);
    return { x, y, exact: () => clearDecimals([String(x), String(y), "1"]) };
  });
  return convexHull(points).map(({ x, y }) => [x, y]);
}

function shadeChannel(shades: readonly number[], isShare: boolean): Fragment {
  const deepest = shades.reduce((a, b) => Math.max(a, b), 0);
  const legend = {
    ...(isShare ? { title: "depth / n", format: ".2~f" } : { title: "depth", format: "d" }),
    ...(!isShare && shades.length <= FEW_LEVELS && { values: shades }),
    type: "symbol",
    symbolType: "square",
    symbolStrokeWidth: 0,
  };
  // Levels crowd near zero, where a linear ramp would hardly tell them apart.
  const scale = { type: "sqrt", domain: [0, deepest || 1], range: FILL_RAMP };
  return { field: "depth", type: "quantitative", scale, legend: shades.length > 0 ? legend : null };
}
