// Pictures of curves: their boxplot, or the paths of tracks in a plane.
import { withProgressOf } from "../api/by-group.js";
import { checkObject } from "../core/check.js";
import { InputError } from "../core/errors.js";
import { rangeOf } from "../core/numeric/order-statistics.js";
import type { CurveBoxplotOptions } from "../curves/boxplot.js";
import { curveGroups, listOf } from "../curves/read.js";
import { type Summary, summarise } from "../curves/summary.js";
import { gridOf, keyOf, type Time, timesOf } from "../curves/times.js";
import type { Data } from "../input/read.js";
import type { PlotOptions } from "./analyse.js";
import { type ScaleType, spacingOf } from "./axes.js";
import { anchorsOf, bandsOf, pointsOf, linesOf } from "./curve-scene.js";
import { drawFigure } from "./figure.js";
import { only, type Panel } from "./layers.js";
import { checkLook, DEFAULT_MAX_POINTS, type Look } from "./look.js";
import type { Datum } from "./scene.js";
import { type FigureSpec, type Fragment, literal, panelsOf } from "./spec.js";

import { COLORS } from "./theme.js";
import { shareBudget } from "./thin.js";

export interface CurveSpecOptions extends Omit<PlotOptions, "label" | "log">, CurveBoxplotOptions {}

/** The colour of each kind of line, in the order of the legend. */
const LINES = {
  median: COLORS.ink,
  "central half": COLORS.bag,
  "outer half": "#aab4be",
  "outlier of level": COLORS.outlier,
  "outlier of shape": "#a8518a",
};
const BANDS = { widest: [214, 233, 246], narrowest: [116, 176, 218] };

/** Curves want wider panels than scatters do. */
const SIZES = { single: [560, 320], facet: [320, 210] };

const PIXELS_PER_LETTER = 6.5;

/** However long the grid, a group keeps its median and an outlier of each kind. */
const LEAST_LINES = 3;
/** More outliers than this would hide a group's bands, so they are drawn only if `maxPoints` asks for them. */
const MOST_OUTLIERS = 20;

/**
 * The boxplot of some curves, with its outliers named; or, for two values at each time, their tracks.
 * `maxPoints` bounds the points of the single curves that are drawn.
 *
 * @example
 * curveSpec(temperatures, { label: "year" });
 */
export function curveSpec(data: Data, options: CurveSpecOptions = {}): FigureSpec {
  checkLook(checkObject(options, "the options"));
  checkDrawable(options);
  const summaries = curveGroups(data, options).map(({ read }, g, { length }) =>
    summarise(read(), withProgressOf(options, g, length)),
  );
  return drawCurves(summaries, options);
}

export function checkDrawable({ value }: CurveBoxplotOptions): void {
  const { length } = listOf(value);
  if (length > 2)
    throw new InputError("wrong-dimension", `A picture shows one or two values at each time, not ${length}.`);
}

/** `time` is the column of times, if the table was long. */
export function drawCurves(summaries: readonly Summary[], options: Look & { time?: string }): FigureSpec {
  if (summaries.some(({ curves }) => curves.grid.length < 2))
    throw new InputError("too-few", "A picture of curves needs at least two grid points.");
  const [{ kind, curves }] = summaries;
  const { time, title, axisTitles, layout, scales, maxPoints } = options;
  const size = Object.keys(curves.key).length > 0 && layout !== "colors" ? SIZES.facet : SIZES.single;
  const [width, height] = [options.width ?? size[0], options.height ?? size[1]];
  const axis = timeAxis(summaries, time != null, width);
  const typeOf = (...columns: string[]): ScaleType =>
    columns.every((column) => curves.log.includes(column)) ? "log" : "linear";
  const types =
    kind === "tracks" ? curves.columns.map((c) => typeOf(c)) : [axis.type, typeOf(...curves.columns)];
  const names = kind === "tracks" ? curves.columns : time != null ? [time, ...curves.columns] : ["", ""];

  const wanted = summaries.map(linesOf);
  const room = Math.floor((maxPoints ?? DEFAULT_MAX_POINTS) / curves.grid.length);
  const most = kind === "boxplot" && maxPoints == null ? 1 + MOST_OUTLIERS : Infinity;
  const shares = shareBudget(
    wanted.map(({ length }) => Math.min(length, most)),
    room,
  );
  const drawn = wanted.map((lines, g) => lines.slice(0, Math.max(shares[g], LEAST_LINES)));
  const analyses = summaries.map((summary, g) => {
    const lines = drawn[g].map((line) => pointsOf(summary, line, axis.places[g]));
    const rest =
      summary.kind === "tracks"
        ? []
        : bandsOf(summary.result, axis.places[g]).concat(anchorsOf(lines, spacingOf(types[1])));
    const { key, table } = summary.curves;
    return { key, table: { ...table, names }, result: lines.flat().concat(rest) };
  });
  const [some, of] = [drawn, wanted].map((lists) =>
    (lists.flat().length - (kind === "tracks" ? 0 : lists.length)).toLocaleString("en-US"),
  );
  const which = kind === "tracks" ? `${some} of ${of} tracks` : `the furthest ${some} of ${of} outliers`;
  const spec = drawFigure(
    analyses,
    {
      scene: ({ result }) => ({ fixed: result, inner: [], xs: [], ys: [], datumOf: (i) => result[i] }),
      layers: (panel) =>
        layers(
          panel,
          analyses.flatMap(({ result }) => result),
          kind,
        ),
      notes: some === of ? [] : [`Computed from all curves; ${which} are drawn.`],
      types,
    },
    { title, axisTitles, layout, scales, width, height },
  );
  for (const { x } of kind === "boxplot" ? panelsOf(spec).map(({ encoding }) => encoding) : [])
    Object.assign(x.axis, axis.ticks);
  return spec;
}

/** Where each group's grid lies along x. Numbers and dates are to scale, and other times are evenly spaced. */
function timeAxis(
  summaries: readonly Summary[],
  isLong: boolean,
  width: number,
): { places: number[][]; type: ScaleType; ticks?: Fragment } {
  let grids: Time[][] = summaries.map(({ curves }) => curves.grid);
  if (!isLong) {
    // The names of columns are read as times only if that keeps them in order.
    const times = timesOf(grids[0]);
    if (times.every((time, t) => t === 0 || +time > +times[t - 1])) grids = grids.map(() => times);
  }
  const whole = isLong ? gridOf(grids.flat()) : grids[0];
  if (typeof whole[0] !== "string")
    return {
      places: grids.map((grid) => grid.map(Number)),
      type: whole[0] instanceof Date ? "utc" : "linear",
    };

  const placeOf = new Map(whole.map((time, t) => [keyOf(time), t]));
  const longest = rangeOf(whole.map((time) => String(time).length))[1];
  const step = Math.ceil((whole.length * PIXELS_PER_LETTER * (longest + 1)) / width);
  const values = [...whole.keys()].filter((t) => t % step === 0);
  const labelExpr = `[${values.map((t) => literal(String(whole[t]))).join(", ")}][datum.value / ${step}]`;
  const places = grids.map((grid) => grid.map((time) => placeOf.get(keyOf(time))!));
  return { places, type: "linear", ticks: { values, labelExpr, tickCount: values.length } };
}

function layers({ groupColor }: Panel, data: readonly Datum[], kind: Summary["kind"]): Fragment[] {
  const namesIn = (part: string): string[] => [
    ...new Set(data.filter((datum) => datum.part === part).map(({ name, note }) => name ?? note!)),
  ];
  const bands = namesIn("band");
  const lines = Object.entries(LINES).filter(([name]) => namesIn("line").includes(name));
  const shadeOf = (place: number): string =>
    `rgb(${BANDS.widest.map((from, i) => Math.round(from + ((BANDS.narrowest[i] - from) * place) / (bands.length - 1)))})`;
  // Bands and lines are told apart by different fields, or Vega-Lite would merge their legends.
  const channel = (field: string, domain: string[], range: unknown[], legend: Fragment): Fragment => ({
    field,
    type: "nominal",
    scale: { domain, range },
    legend: { title: null, ...legend },
  });
  const byLine = (of: (name: string, color: string) => unknown, legend: Fragment): Fragment =>
    channel(
      "name",
      lines.map(([name]) => name),
      lines.map(([name, color]) => of(name, color)),
      legend,
    );
  const ink = groupColor ?? byLine((_, color) => color, { symbolType: "stroke", symbolStrokeWidth: 2.5 });
  const dashOf = (name: string): number[] => (/shape|outer/.test(name) ? [4, 2] : [1, 0]);

  const band = (name: string, place: number): Fragment => ({
    transform: [only("band", `datum.note === "${name}"`)],
    mark: { type: "area", description: name, opacity: groupColor ? (place === 0 ? 0.12 : 0.25) : 1 },
    encoding: {
      y2: { field: "y2" },
      fill:
        groupColor ??
        channel(
          "note",
          bands,
          bands.map((_, i) => shadeOf(i)),
          { symbolType: "square" },
        ),
    },
  });
  const line = ([name]: string[]): Fragment => ({
    transform: [only("line", `datum.name === "${name}"`)],
    mark: {
      type: "line",
      description: name,
      strokeJoin: "round",
      strokeWidth: name === "median" ? 2.5 : 1.25,
      opacity: kind === "tracks" && name !== "median" ? 0.6 : 1,
    },
    encoding: {
      stroke: ink,
      ...(groupColor && {
        strokeDash: byLine(dashOf, { values: lines.map(([name]) => name), symbolStrokeColor: COLORS.ink }),
      }),
      detail: [{ field: "index" }, { field: "row" }],
      order: { field: "corner", type: "quantitative" },
      tooltip: { field: "note", type: "nominal" },
    },
  });
  const anchors = {
    transform: [only("outlier", "datum.tag")],
    mark: { type: "point", description: "outlier", size: 8, strokeWidth: 3, opacity: 1 },
    encoding: { stroke: ink },
  };
  return [...bands.map(band), ...lines.toReversed().map(line), ...(kind === "boxplot" ? [anchors] : [])];
}
