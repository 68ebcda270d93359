// From results to a spec: gathers each group's scenes, thins their points, and has them laid out.
import { InputError } from "../core/errors.js";
import { counted } from "../input/messages.js";
import { type ScaleType, spacingOf } from "./axes.js";
import type { Panel } from "./layers.js";
import { layOut, nameOfIndex } from "./layout.js";
import { checkLook, checkTitles, DEFAULT_MAX_POINTS, type Drawing } from "./look.js";
import {
  type Analysed,
  type Datum,
  groupNames,
  type Pair,
  pairsOf,
  type Scene,
  thinScenes,
} from "./scene.js";
import { accuracyNotes, type FigureSpec, finishSpec, type Fragment, titleText } from "./spec.js";
import { groupPalette } from "./theme.js";

/** A kind of picture. */
export interface Figure<Result> {
  scene(analysed: Analysed<Result>, pair: Pair): Scene;
  layers(panel: Panel): Fragment[];
  /** Lines to show under the title. */
  notes?: string[];
  /** The scale of each column, for a picture whose columns are not the user's. */
  types?: ScaleType[];
}

const MOST_PANELS = 400;

export function drawFigure<Result>(
  analyses: readonly Analysed<Result>[],
  figure: Figure<Result>,
  look: Drawing,
): FigureSpec {
  checkLook(look);
  if (analyses.length === 0) throw new InputError("no-rows", "There is nothing to draw.");
  const { names, conversion } = analyses[0].table;
  checkTitles(look.axisTitles, names.length);
  const { labelOf } = look;
  const dates = [...(look.dates ?? []), ...(conversion?.dates ?? [])];
  const by = Object.keys(analyses[0].key ?? {});
  const groups = by.length > 0 ? groupNames(analyses) : [];
  const pairs = pairsOf(names.length);
  const isFaceted = groups.length > 0 && look.layout !== "colors";
  refuseTooManyPanels(pairs.length * (isFaceted ? groups.length : 1));
  const types =
    figure.types ??
    names.map((name) =>
      isOnLogAxis(analyses[0], look, name) ? "log" : dates.includes(name) ? "utc" : "linear",
    );
  const spacings = types.map((type, c) => (conversion?.log?.includes(names[c]) ? "linear" : type));

  const scenes = pairs.flatMap((pair) =>
    analyses.map((analysed) => evenlySpaced(figure.scene(analysed, pair), pair, spacings)),
  );
  const { data, notes } = thinScenes(scenes, look.maxPoints ?? DEFAULT_MAX_POINTS);
  const described = (datum: Datum, g: number): Datum => ({
    ...datum,
    ...(labelOf && datum.row !== undefined && { label: labelOf(datum.row) }),
    ...(by.length > 0 && { group: groups[g], index: g }),
  });
  const cells = pairs.map((pair, p) => ({
    pair,
    data: analyses.flatMap((_, g) => data[p * analyses.length + g].map((datum) => described(datum, g))),
  }));

  const groupColor = groups.length > 0 && !isFaceted ? groupChannel(groups, by.join(", ")) : undefined;
  const parts = new Set(data.flatMap((own) => own.map(({ part }) => part)));
  const crowd = cells[0].data.filter(({ part }) => part === "point").length / (isFaceted ? groups.length : 1);
  const { view, named, outliers } = layOut({
    titles: names.map((name, c) => look.axisTitles?.[c] ?? name),
    types,
    facets: isFaceted ? groups : [],
    cells,
    look,
    layers: (pair, zoom, area) =>
      figure.layers({
        names: pair.flatMap((column) => (column === undefined ? [] : [names[column]])),
        ...{ dates, parts, groupColor, zoom },
        density: crowd / area,
      }),
  });
  return finishSpec(view, look.title, [
    ...accuracyNotes(analyses.map(({ result }) => result)),
    ...(figure.notes ?? []),
    ...notes,
    ...(named < outliers ? [`There is room to name ${named} of ${counted(outliers, "outlier")}.`] : []),
  ]);
}

export function isOnLogAxis({ table }: Analysed<unknown>, { log = [] }: Drawing, name: string): boolean {
  return [...log, ...(table.conversion?.log ?? [])].includes(name);
}

function refuseTooManyPanels(panels: number): void {
  if (panels <= MOST_PANELS) return;
  const message = `The picture would have ${panels} panels, but at most ${MOST_PANELS} are drawn. Choose fewer groups or columns, or the layout "colors".`;
  throw new InputError("too-large", message, { value: panels });
}

/** Points are thinned by where they lie in the picture. */
function evenlySpaced(scene: Scene, [x, y]: Pair, types: readonly ScaleType[]): Scene {
  const along = (values: ArrayLike<number>, type: ScaleType): ArrayLike<number> =>
    type === "linear" ? values : Float64Array.from(values).map(spacingOf(type));
  return {
    ...scene,
    xs: along(scene.xs, types[x]),
    ys: y === undefined ? scene.ys : along(scene.ys, types[y]),
  };
}

/** A colour for each group, with its legend. */
function groupChannel(groups: readonly string[], title: string): Fragment {
  const scale = { domain: [...groups.keys()], ...groupPalette(groups.length) };
  const legend = { title: titleText(title), symbolType: "circle", labelExpr: nameOfIndex(groups) };
  return { field: "index", type: "nominal", scale, legend };
}
