import { clearDecimals } from "../core/exact/decimal.js";
import { convexHull } from "../core/exact/hull.js";
import type { Region } from "../depth/region/region.js";
import { drawFigure, isOnLogAxis } from "./figure.js";
import { medianLayer, type Panel, pointLayer, shapeLayers } from "./layers.js";
import type { Drawing } from "./look.js";
import { type Analysed, type Datum, outline, type Pair, project, scatterScene, type Scene } from "./scene.js";
import { sharesHeld } from "./shares.js";
import type { FigureSpec, Fragment } from "./spec.js";
import { FILL_RAMP } from "./theme.js";

/** Some depth regions of a table, and its median if that is to be marked. */
export interface Contours {
  regions: readonly Region[];
  median?: readonly number[];
}

/** With more levels than this, the legend does not list them and no white line parts them. */
const FEW_LEVELS = 10;

/** The picture of regions that are already computed, each shaded by the share of the rows that it holds. */
export function drawContours(analyses: readonly Analysed<Contours>[], look: Drawing = {}): FigureSpec {
  const regions = analyses.map(shown);
  const shares = analyses.map(({ table }, g) => sharesHeld(table, regions[g]));
  const most = shares.reduce((count, { length }) => Math.max(count, length), 0);
  const isFew = most <= FEW_LEVELS;
  const listed = isFew ? commonShares(shares) : undefined;

  const scene = (analysed: Analysed<Contours>, pair: Pair): Scene => {
    const g = analyses.indexOf(analysed);
    const fixed: Datum[] = regions[g].flatMap((region, r) =>
      regionOutline(analysed, region, pair, look).map((corner) => ({ ...corner, share: shares[g][r] })),
    );
    if (analysed.result.median) fixed.push({ part: "median", ...project(analysed.result.median, pair) });
    return { ...scatterScene(analysed, pair), fixed };
  };
  const layers = (panel: Panel): Fragment[] => {
    // Groups that share a panel show their depth by the layers of one translucent colour.
    const mark = panel.groupColor
      ? { fillOpacity: Math.min(0.3, 1.1 / most), strokeWidth: isFew ? 0.75 : 0.2 }
      : { strokeWidth: 0.75, ...(isFew && { stroke: "white" }) };
    const paint = panel.groupColor ?? shadeChannel(listed, analyses.length > 1);
    return [...shapeLayers("region", paint, mark, 9), pointLayer(panel), medianLayer(panel)];
  };
  const notes = shadowNotes(analyses);
  if (look.layout === "colors" && Object.keys(analyses[0]?.key ?? {}).length > 0 && listed?.length)
    notes.push(`The regions hold at least ${listed.map(percent).join(", ")} of each group's rows.`);
  return drawFigure(analyses, { scene, layers, notes }, look);
}

/** The corners of a region. Above two columns they are those of its shadow on a pair. */
export function regionOutline(
  analysed: Analysed<unknown>,
  { vertices, depth }: Region,
  pair: Pair,
  look: Drawing,
): Datum[] {
  if (analysed.table.names.length <= 2) return outline("region", vertices, depth);
  const isLog = analysed.table.names.map((name) => isOnLogAxis(analysed, look, name));
  const points = vertices.map((vertex) => {
    const spaced = vertex.map((value, c) => (isLog[c] ? Math.log(value) : value));
    const { x, y } = project(spaced, pair);
    return { x, y, exact: () => clearDecimals([String(x), String(y), "1"]), own: project(vertex, pair) };
  });
  return outline(
    "region",
    convexHull(points).map(({ own }) => [own.x, own.y]),
    depth,
  );
}

export function shadowNotes(analyses: readonly Analysed<unknown>[]): string[] {
  const isWide = analyses[0]?.table.names.length > 2;
  return isWide ? ["Each panel shows the shadows of regions found in all the columns."] : [];
}

/** The distinct regions that are not empty, outermost first. */
function shown({ result }: Analysed<Contours>): Region[] {
  const byDepth = new Map(result.regions.map((region) => [region.depth, region]));
  return [...byDepth.values()].filter((region) => region.dimension >= 0).sort((a, b) => a.depth - b.depth);
}

/** The least that each region holds in any group, if the groups' regions can be matched one to one. */
function commonShares(shares: readonly number[][]): number[] | undefined {
  if (shares.some(({ length }) => length !== shares[0].length)) return undefined;
  const least = shares[0]?.map((_, r) => shares.reduce((low, own) => Math.min(low, own[r]), 1));
  return [...new Set(least)];
}

/** Rounded down, since a region holds at least so much; but 0.29 is 29%, although 100 times it is less. */
function percent(share: number): string {
  return `${Math.floor(Number((100 * share).toPrecision(12)))}%`;
}

/** The legend lists some shares, or else steps along the whole ramp. */
function shadeChannel(listed: readonly number[] | undefined, isGrouped: boolean): Fragment {
  const words = listed?.map((share) => `${isGrouped ? "≥ " : ""}${percent(share)}`);
  const entries = listed
    ? {
        values: listed,
        labelExpr: `${JSON.stringify(words)}[indexof(${JSON.stringify(listed)}, datum.value)]`,
      }
    : { values: [1, 0.75, 0.5, 0.25, 0], format: ".0%" };
  const symbols = { type: "symbol", symbolType: "square", symbolStrokeWidth: 0 };
  const scale = { domain: [0, 1], range: FILL_RAMP.toReversed() };
  const legend = listed?.length === 0 ? null : { title: "share of rows", ...symbols, ...entries };
  return { field: "share", type: "quantitative", scale, legend };
}
