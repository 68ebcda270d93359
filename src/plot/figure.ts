// Lays scenes out: as one panel, a facet for each group, or a matrix with a panel for each pair of columns.
import { InputError } from "../core/errors.js";
import { rangeOf } from "../core/numeric/order-statistics.js";
import type { Panel } from "./layers.js";
import { checkLook, DEFAULT_MAX_POINTS, type Look } from "./look.js";
import {
  type Analysed,
  type Datum,
  groupNames,
  type Pair,
  pairsOf,
  type Scene,
  thinScenes,
} from "./scene.js";
import { accuracyNotes, finishSpec, type Fragment, literal, type Spec, titleText } from "./spec.js";
import { groupPalette } from "./theme.js";

/** A kind of picture. */
export interface Figure<Result> {
  scene(analysed: Analysed<Result>, pair: Pair): Scene;
  layers(panel: Panel): Fragment[];
  /** Lines to show under the title. */
  notes?: string[];
}

/** A figure's data and options, ready to be laid out. */
interface Sheet {
  names: readonly string[];
  /** The name of each group; none if the rows are not grouped. */
  groups: string[];
  /** For each pair of columns, the data of all the groups. */
  cells: { pair: Pair; data: Datum[] }[];
  look: Look;
  layers(pair: Pair, width: number, height: number): Fragment[];
}

const SIZES = { single: [480, 380], facet: [260, 230], matrix: [170, 170], strip: 70 } as const;
const GAP = 12;
const MOST_PANELS = 400;

export function drawFigure<Result>(
  analyses: readonly Analysed<Result>[],
  figure: Figure<Result>,
  look: Look,
): Spec {
  checkLook(look);
  if (analyses.length === 0) throw new InputError("no-rows", "There is nothing to draw.");
  const { names } = analyses[0].table;
  const by = Object.keys(analyses[0].key ?? {});
  const groups = by.length > 0 ? groupNames(analyses) : [];
  const pairs = pairsOf(names.length);
  const isFaceted = groups.length > 0 && look.layout !== "colors";
  refuseTooManyPanels(pairs.length * (isFaceted ? groups.length : 1));
  const scenes = pairs.flatMap((pair) => analyses.map((analysed) => figure.scene(analysed, pair)));
  const { data, notes } = thinScenes(scenes, look.maxPoints ?? DEFAULT_MAX_POINTS);
  const cells = pairs.map((pair, p) => ({
    pair,
    data: analyses.flatMap((_, g) =>
      data[p * analyses.length + g].map((datum) =>
        by.length > 0 ? { ...datum, group: groups[g], index: g } : datum,
      ),
    ),
  }));

  const groupColor = groups.length > 0 && !isFaceted ? groupChannel(groups, by.join(", ")) : undefined;
  const crowd =
    cells[0].data.filter((datum) => datum.part === "point").length / (isFaceted ? groups.length : 1);
  const layers = (pair: Pair, width: number, height: number): Fragment[] =>
    figure.layers({
      names: pair.flatMap((column) => (column === undefined ? [] : [names[column]])),
      groupColor,
      zoom: Math.min(1, Math.sqrt(width / SIZES.single[0])),
      density: crowd / (width * height),
    });
  const sheet = { names, groups, cells, look, layers };
  const [plain, faceted] = pairs.length > 1 ? [matrix, matrices] : [single, facets];
  return finishSpec((isFaceted ? faceted : plain)(sheet), look.title, [
    ...accuracyNotes(analyses.map(({ result }) => result)),
    ...(figure.notes ?? []),
    ...notes,
  ]);
}

function refuseTooManyPanels(panels: number): void {
  if (panels <= MOST_PANELS) return;
  const message = `The picture would have ${panels} panels, but at most ${MOST_PANELS} are drawn. Choose fewer groups or columns, or the layout "colors".`;
  throw new InputError("too-large", message, { value: panels });
}

/** A colour for each group, with its legend. */
function groupChannel(groups: readonly string[], title: string): Fragment {
  const scale = { domain: [...groups.keys()], ...groupPalette(groups.length) };
  const legend = { title: titleText(title), symbolType: "circle", labelExpr: nameOfIndex(groups) };
  return { field: "index", type: "nominal", scale, legend };
}

/** Colours and facets go by number, which keeps their order. As keys, some names would also confuse Vega. */
function nameOfIndex(groups: readonly string[]): string {
  return `[${groups.map(literal).join(", ")}][datum.value]`;
}

function single(sheet: Sheet): Fragment {
  const [{ pair, data }] = sheet.cells;
  return { data: { values: data }, ...panel(sheet, pair, SIZES.single) };
}

function facets(sheet: Sheet): Fragment {
  const { groups, cells } = sheet;
  const [{ pair, data }] = cells;
  return {
    data: { values: data },
    facet: { field: "index", type: "ordinal", title: null, header: { labelExpr: nameOfIndex(groups) } },
    columns: groups.length <= 3 ? groups.length : Math.ceil(Math.sqrt(groups.length)),
    spec: panel(sheet, pair, SIZES.facet),
  };
}

/** The lower triangle of the pairs, with only the outer axes labelled. With a `group`, only its data is shown. */
function matrix(sheet: Sheet, group?: string): Fragment {
  const last = sheet.names.length - 1;
  const cell = ({ pair, data }: Sheet["cells"][number]): Fragment => ({
    data: { values: group === undefined ? data : data.filter((datum) => datum.group === group) },
    ...panel(sheet, pair, SIZES.matrix, [pair[1] === last, pair[0] === 0]),
  });
  const rows = Array.from({ length: last }, (_, row) => ({
    hconcat: sheet.cells.filter(({ pair }) => pair[1] === row + 1).map(cell),
    bounds: "flush",
    spacing: GAP,
  }));
  return { vconcat: rows, spacing: GAP };
}

function matrices(sheet: Sheet): Fragment {
  const titled = (group: string): Fragment => ({
    title: { text: titleText(group), fontSize: 12, frame: "group" },
    ...matrix(sheet, group),
  });
  return { vconcat: sheet.groups.map(titled), spacing: 30 };
}

function panel(sheet: Sheet, pair: Pair, size: readonly number[], labelled = [true, true]): Fragment {
  const [x, y] = pair;
  const width = sheet.look.width ?? size[0];
  const height = sheet.look.height ?? (y === undefined ? SIZES.strip : size[1]);
  const along = (field: string, column: number, length: number, isLabelled: boolean): Fragment =>
    position(field, isLabelled ? titleText(sheet.names[column]) : null, extentOf(sheet, column), length);
  const encoding = {
    x: along("x", x, width, labelled[0]),
    y: y === undefined ? { value: height / 2 } : along("y", y, height, labelled[1]),
  };
  return { width, height, encoding, layer: sheet.layers(pair, width, height) };
}

/** A channel of position, `length` pixels long, whose axis has labels only if it has a title. */
function position(field: string, title: string | null, domain: number[], length: number): Fragment {
  const size = Math.max(...domain.map(Math.abs));
  const format = size >= 1e9 || size < 1e-4 ? "~e" : size < 1e4 ? "~f" : ",~f";
  return {
    field,
    type: "quantitative",
    scale: { domain, zero: false, nice: false, padding: 12 },
    axis: { title, labels: title !== null, format, tickCount: Math.max(3, Math.round(length / 55)) },
  };
}

/** The range of everything that is drawn in a column, widened if it is one value. */
function extentOf({ cells }: Sheet, column: number): number[] {
  const [low, high] = rangeOf(
    cells.flatMap(({ pair, data }) => {
      if (pair[0] === column) return data.flatMap(({ x, x2 = x }) => [x, x2]);
      return pair[1] === column ? data.flatMap(({ y, y2 = y }) => [y, y2]) : [];
    }),
  );
  if (low > high) return [0, 1];
  const margin = low < high ? 0 : Math.abs(low) / 10 || 1;
  return [low - margin, high + margin];
}
