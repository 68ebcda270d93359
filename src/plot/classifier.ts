import { checkObject } from "../core/check.js";
import { rangeOf } from "../core/numeric/order-statistics.js";
import { readClasses } from "../stats/classification/classes.js";
import {
  classifierOfTable,
  type ClassifierOptions,
  decideClasses,
} from "../stats/classification/classifier.js";
import { subtable } from "../stats/tables.js";
import { withProgressOf } from "../api/by-group.js";
import { type Data, readTable } from "../input/read.js";
import { wrongColumns } from "./analyse.js";
import { drawFigure } from "./figure.js";
import { only, type Panel, symbolLayer } from "./layers.js";
import { checkLog, restorer, withLogarithms } from "../input/logs.js";
import { checkLook, type Look } from "./look.js";
import { type Analysed, type Datum, type Pair, scatterScene, type Scene } from "./scene.js";
import type { Fragment, SingleSpec } from "./spec.js";

export interface ClassifierSpecOptions extends ClassifierOptions, Omit<Look, "layout" | "scales"> {}

/** The map has so many tiles along each axis. */
const TILES = 120;

/**
 * The map of a depth classifier of two columns, under its training rows. Each tile has the colour of the class of
 * its centre, and is paler if that has depth zero in every class.
 */
export function classifierSpec(data: Data, options: ClassifierSpecOptions): SingleSpec {
  checkLook(checkObject(options, "The options, which name the `labels`,"));
  const plain = { ...options, log: undefined };
  const { table, classes } = readClasses(data, plain);
  if (table.names.length !== 2) throw wrongColumns("The map of a classifier needs two columns", table);
  // The table of the classes has lost the numbers of its rows, which an error must give.
  const log = options.log ? checkLog(readTable(data, { ...plain, columns: table.names }), options) : [];
  const [spaced, restore] = [withLogarithms(table, log), restorer(table.names, log)];
  const classifier = classifierOfTable(spaced, classes, withProgressOf(plain, 0, 2));

  const [xAt, yAt] = spaced.columns.map(ruler);
  const centres = [
    Float64Array.from({ length: TILES ** 2 }, (_, tile) => xAt((tile % TILES) + 0.5)),
    Float64Array.from({ length: TILES ** 2 }, (_, tile) => yAt(Math.floor(tile / TILES) + 0.5)),
  ];
  const { workLimit, onProgress } = withProgressOf(plain, 1, 2);
  const { winners, depths } = decideClasses(classifier, { columns: centres }, { workLimit, onProgress });
  const parts = winners.map((_, tile) => (depths.every((own) => own[tile] === 0) ? "outside" : "inside"));

  // Like tiles that are next to each other in a row become one rectangle.
  const maps = classes.map((): Datum[] => []);
  for (let from = 0, to = 1; from < winners.length; to++) {
    if (to % TILES > 0 && winners[to] === winners[from] && parts[to] === parts[from]) continue;
    const [left, row] = [from % TILES, Math.floor(from / TILES)];
    const [x, y] = restore([xAt(left), yAt(row)]);
    const [x2, y2] = restore([xAt(left + to - from), yAt(row + 1)]);
    maps[winners[from]].push({ part: parts[from], x, x2, y, y2 });
    from = to;
  }

  const title = typeof options.labels === "string" ? options.labels : "class";
  const analyses = classes.map(({ label, points }, c) => ({
    key: { [title]: label },
    table: subtable(table, points),
    result: { tiles: maps[c], exact: classifier.exact },
  }));
  return drawFigure(
    analyses,
    { scene, layers },
    { ...options, log, dates: table.conversion?.dates, layout: "colors" },
  ) as SingleSpec;
}

/** The value that lies so many tiles along an axis, which reaches a little beyond the rows. */
function ruler(values: Float64Array): (tiles: number) => number {
  const [low, high] = rangeOf(values);
  return (tiles) => low + (high - low) * ((1.1 * tiles) / TILES - 0.05);
}

/** The classes' tables have lost the numbers of their rows, so the points have none. */
function scene(analysed: Analysed<{ tiles: Datum[] }>, pair: Pair): Scene {
  const scatter = scatterScene(analysed, pair);
  const datumOf = (point: number): Datum => ({ ...scatter.datumOf(point), row: undefined });
  return { ...scatter, datumOf, fixed: analysed.result.tiles };
}

function layers(panel: Panel): Fragment[] {
  const fill = panel.groupColor;
  // Translucent tiles would show seams, so they are opaque and overlap, and a white veil lightens them.
  const tiles = (part: string, mark: Fragment, encoding: Fragment): Fragment => ({
    transform: [only(part)],
    mark: { type: "rect", description: part, ...mark },
    encoding: { x2: { field: "x2" }, y2: { field: "y2" }, ...encoding },
  });
  const veil = (opacity: number): Fragment => ({
    data: { values: [{}] },
    mark: { type: "rect", aria: false, fill: "white", opacity, stroke: "white", strokeWidth: 1 },
    encoding: { x: { value: 0 }, x2: { value: "width" }, y: { value: 0 }, y2: { value: "height" } },
  });
  return [
    tiles("outside", { strokeWidth: 1 }, { fill, stroke: fill }),
    veil(0.65),
    tiles("inside", { strokeWidth: 1 }, { fill, stroke: fill }),
    veil(0.65),
    symbolLayer("point", panel, {
      mark: { size: 30 * panel.zoom, stroke: "white", strokeWidth: 0.5 },
      encoding: { fill },
    }),
  ];
}
