import { type LocationSummary, type SummaryOptions, summaryOfTable } from "../stats/location/summary.js";
import type { Data } from "../input/read.js";
import { analyse, type PlotOptions } from "./analyse.js";
import { drawFigure } from "./figure.js";
import { type Panel, pointLayer, symbolLayer } from "./layers.js";
import { type Analysed, type Pair, project, scatterScene, type Scene } from "./scene.js";
import type { FigureSpec, Fragment } from "./spec.js";
import { groupPalette } from "./theme.js";

export interface LocationSpecOptions extends PlotOptions, SummaryOptions {}

const SYMBOLS = ["circle", "square", "diamond", "triangle-up", "triangle-down", "cross"];

/** The estimates of `locationSummary`, from the mean to the Tukey median, over the rows. */
export function locationSpec(data: Data, options: LocationSpecOptions = {}): FigureSpec {
  const [analyses, look] = analyse(data, options, summaryOfTable);
  const domain = analyses[0].result.estimates.map(({ name }) => name);
  const byName = (scale: object): Fragment => ({
    field: "name",
    type: "nominal",
    scale: { domain, ...scale },
    legend: { title: null },
  });
  // Estimates often nearly agree, so their symbols are hollow and none hides another.
  const layers = (panel: Panel): Fragment[] => [
    pointLayer(panel),
    symbolLayer("estimate", panel, {
      mark: { filled: false, size: 170 * panel.zoom, strokeWidth: 2 },
      encoding: {
        shape: byName({ range: SYMBOLS }),
        stroke: panel.groupColor ?? byName(groupPalette(domain.length)),
      },
    }),
  ];
  return drawFigure(analyses, { scene, layers }, look);
}

function scene(analysed: Analysed<LocationSummary>, pair: Pair): Scene {
  const fixed = analysed.result.estimates.map(({ name, point, depth }) => ({
    part: "estimate",
    ...project(point, pair),
    name,
    note: `${name} · depth: ${depth}`,
  }));
  return { ...scatterScene(analysed, pair), fixed };
}
