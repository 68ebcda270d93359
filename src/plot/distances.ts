// The distance of each row against its number, with the cutoff as a line.
import { rangeOf } from "../core/numeric/order-statistics.js";
import { distanceName, type Outliers } from "./bagplot.js";
import { drawFigure } from "./figure.js";
import {
  DASHES,
  type Key,
  legendOf,
  only,
  OUTLIER_KEY,
  outlierLayer,
  type Panel,
  pointLayer,
} from "./layers.js";
import type { Drawing } from "./look.js";
import { type Analysed, outlierScene, outline, type Pair, rowOfPoint, type Scene } from "./scene.js";
import type { FigureSpec, Fragment } from "./spec.js";
import { COLORS } from "./theme.js";

export type Distances = Pick<Outliers, "outliers" | "distances" | "rule"> & { cutoff: number };

/** A distance of over so many cutoffs would press the other rows flat, so the axis becomes logarithmic. */
const FAR = 8;
/** Infinite distances are drawn so many times as high as the greatest of the others. */
const HEADROOM = 1.25;

export function drawDistances(results: readonly Analysed<Distances>[], look: Drawing = {}): FigureSpec {
  const cutoffs = results.map(({ result }) => result.cutoff);
  const greatest = results.map(({ result: { distances, cutoff } }) =>
    distances.reduce((most, distance) => (distance > most && distance < Infinity ? distance : most), cutoff),
  );
  const top = HEADROOM * rangeOf(greatest)[1] || 1;

  // The picture is a scatter of a table whose columns are the rows' numbers and their distances.
  const analyses = results.map((analysed) => {
    const { table, rows, result } = analysed;
    const places = table.columns[0].map((_, point) => rowOfPoint(analysed, point));
    const columns = [
      places.map((place) => rows?.[place] ?? place),
      places.map((place) => Math.min(result.distances[place], top)),
    ];
    return {
      ...analysed,
      table: { n: table.n, rows: table.rows, columns, names: ["row", distanceName(result)] },
    };
  });
  const scene = (analysed: Analysed<Distances>, pair: Pair): Scene => {
    const scene = outlierScene(analysed, pair, distanceName(analysed.result));
    const ends = [...rangeOf(analysed.table.columns[0])].map((x) => [x, analysed.result.cutoff]);
    // The height says the distance already, unless that is infinite.
    const outliers = scene.fixed.map((datum) => ({
      ...datum,
      note: datum.y === top ? "infinite" : undefined,
    }));
    return {
      ...scene,
      fixed: [{ part: "origin", x: ends[0][0], y: 0 }, ...outline("cutoff", ends), ...outliers],
    };
  };

  const words = new Set(cutoffs).size === 1 ? `cutoff, ${Number(cutoffs[0].toPrecision(3))}` : "cutoff";
  const keys: Key[] = [OUTLIER_KEY, { part: "cutoff", color: COLORS.muted, shape: DASHES, words }];
  const layers = (panel: Panel): Fragment[] => [
    {
      transform: [only("cutoff")],
      mark: { type: "line", description: "cutoff", strokeWidth: 1.25, strokeDash: [5, 4] },
      encoding: { stroke: panel.groupColor ?? { value: COLORS.muted } },
    },
    pointLayer(panel),
    outlierLayer(panel, legendOf(panel, keys)),
  ];
  const hasInfinite = results.some(({ result }) => result.distances.includes(Infinity));
  const notes = hasInfinite ? ["Infinite distances are drawn at the top."] : [];
  const isFar = greatest.some((distance, g) => distance > FAR * cutoffs[g]);
  return drawFigure(
    analyses,
    { scene, layers, notes, types: ["linear", isFar ? "symlog" : "linear"] },
    { ...look, dates: [], labelOf: look.labelOf ?? String },
  );
}
