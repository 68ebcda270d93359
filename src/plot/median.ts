// Pictures of a median with one region round it: its deepest region, or the confidence region of a bootstrap.
import { checkList, checkObject } from "../core/check.js";
import type { Region } from "../depth/region/region.js";
import type { Group } from "../input/groups.js";
import type { Units } from "../input/units.js";
import { regionOutline, shadowNotes } from "./contours.js";
import { drawFigure } from "./figure.js";
import {
  type Key,
  legendOf,
  MEDIAN_KEY,
  medianLayer,
  type Panel,
  pointLayer,
  shapeLayers,
} from "./layers.js";
import type { Drawing, Look } from "./look.js";
import { type Analysed, type Pair, project, scatterScene, type Scene } from "./scene.js";
import type { FigureSpec, Fragment } from "./spec.js";
import { COLORS } from "./theme.js";

/** A median. An approximate one has no region. */
export interface Centre {
  point: readonly number[];
  region?: Region | null;
  exact?: boolean;
}

/** What is drawn of a result of `bootstrapMedian`, or of one group's result from `byGroup`. */
export interface Resampled extends Centre, Units {
  medians: readonly (readonly number[])[];
  confidence: number;
  columns: string[];
  group?: Group["key"];
}

/** The rows, with their median and its deepest region. */
export function drawMedians(analyses: readonly Analysed<Centre>[], look: Drawing = {}): FigureSpec {
  return drawCentres(analyses, "deepest region", [], look);
}

/**
 * The median and its confidence region, over the medians of the resamples. It takes the result of
 * `bootstrapMedian`, or the results of `byGroup("bootstrap")`, of which it leaves out those that failed.
 */
export function bootstrapSpec(
  results: Resampled | readonly (Resampled | { error: object })[],
  options: Look = {},
): FigureSpec {
  const finished = [results].flat().filter((result): result is Resampled => {
    return !(checkObject(result, "each bootstrap") as { error?: object }).error;
  });
  const look = checkObject(options, "the options");
  return drawBootstraps(
    finished.map((result) => ({ key: result.group, result })),
    look,
  );
}

export function drawBootstraps(
  results: readonly Pick<Analysed<Resampled>, "key" | "result">[],
  look: Drawing,
): FigureSpec {
  // The picture is a scatter of a table whose rows are the resamples' medians.
  const analyses = results.map(({ key, result }) => {
    const { length } = checkList(result.medians, "a bootstrap's `medians`");
    const columns = result.columns.map((_, c) => Float64Array.from(result.medians, (median) => median[c]));
    return { key, result, table: { columns, names: result.columns, rows: null, n: length } };
  });
  const confidence = Number((100 * results[0]?.result.confidence).toPrecision(12));
  const notes = [`The region holds ${confidence}% of the resamples' medians, which are the dots.`];
  const { log, dates } = results[0]?.result ?? {};
  const own = { ...look, log, dates, layout: look.layout ?? "colors", labelOf: undefined };
  return drawCentres(analyses, `${confidence}% confidence region`, notes, own);
}

function drawCentres(
  analyses: readonly Analysed<Centre>[],
  words: string,
  notes: string[],
  look: Drawing,
): FigureSpec {
  const scene = (analysed: Analysed<Centre>, pair: Pair): Scene => {
    const { point, region } = analysed.result;
    const corners = region ? regionOutline(analysed, region, pair, look) : [];
    return {
      ...scatterScene(analysed, pair),
      fixed: [...corners, { part: "median", ...project(point, pair) }],
    };
  };
  const keys: Key[] = [MEDIAN_KEY, { part: "region", color: "#99c7e0", shape: "square", words }];
  const layers = (panel: Panel): Fragment[] => [
    pointLayer(panel),
    ...shapeLayers(
      "region",
      panel.groupColor ?? { value: COLORS.bag },
      { fillOpacity: 0.3, strokeWidth: 1.5 },
      9,
    ),
    medianLayer(panel, legendOf(panel, keys)),
  ];
  const shadows = analyses.some(({ result }) => result.region) ? shadowNotes(analyses) : [];
  return drawFigure(analyses, { scene, layers, notes: [...notes, ...shadows] }, look);
}
