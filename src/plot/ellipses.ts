// Tolerance ellipses: the points within the outliers' cutoff, by the robust covariance and by the classical one.
import { weightsOf } from "../core/sample.js";
import type { CheckedTable } from "../input/read.js";
import { robustCovarianceOfTable } from "../robust/covariance.js";
import { findOutliersOfTable, type FindOutliersOptions, type FoundOutliers } from "../robust/outliers.js";
import { meanOf, scatterOf } from "../stats/moments/moments.js";
import { wrongColumns } from "./analyse.js";
import { drawFigure } from "./figure.js";
import {
  DASHES,
  type Key,
  legendOf,
  OUTLIER_KEY,
  outlierLayer,
  type Panel,
  pointLayer,
  shapeLayers,
} from "./layers.js";
import { type Restore, restorer } from "../input/logs.js";
import type { Drawing } from "./look.js";
import { type Analysed, outlierScene, outline, type Pair, pairsOf, type Scene } from "./scene.js";
import type { FigureSpec, Fragment } from "./spec.js";
import { COLORS } from "./theme.js";

const ESTIMATES = ["classical", "robust"] as const;

/** Outliers, with the corners of both ellipses for each of `pairsOf` the columns. */
export type Ellipses = FoundOutliers & Record<(typeof ESTIMATES)[number], number[][][]>;

interface Moments {
  center: number[];
  covariance: number[][];
}

/** Enough for the curve to look smooth in a large panel. */
const CORNERS = 96;

export function ellipsesOf(table: CheckedTable, options: Omit<FindOutliersOptions, "rule">): Ellipses {
  if (table.names.length < 2) throw wrongColumns("Tolerance ellipses need two columns or more", table);
  const found = findOutliersOfTable(table, { ...options, rule: "distance" });
  const restore = restorer(table.names, table.conversion?.log);
  const [classical, robust] = [classicalMoments(table), robustMoments(table, options)].map((moments) =>
    pairsOf(table.names.length).map((pair) =>
      ellipse(moments, pair as [number, number], found.cutoff, restore),
    ),
  );
  return { ...found, classical, robust };
}

function classicalMoments(table: CheckedTable): Moments {
  const weights = weightsOf(table);
  const center = meanOf(table, weights);
  const covariance = scatterOf(table, weights, center).map((row) =>
    row.map((x) => (x * table.n) / (table.n - 1)),
  );
  return { center, covariance };
}

/** The robust covariance, with the constant columns that it leaves out. */
function robustMoments(table: CheckedTable, options: FindOutliersOptions): Moments {
  // The centre is wanted among the logarithms, as the covariance is.
  const plain = { ...table, conversion: { ...table.conversion, log: undefined } };
  const { center, covariance, columns } = robustCovarianceOfTable(plain, options);
  const places = table.names.map((name) => columns.indexOf(name));
  return {
    center: places.map((j, c) => center[j] ?? table.columns[c][0]),
    covariance: places.map((j) => places.map((k) => covariance[j]?.[k] ?? 0)),
  };
}

/** The shadow of an ellipsoid on two columns is the ellipse of their own covariance. */
function ellipse(
  { center, covariance }: Moments,
  [x, y]: [number, number],
  radius: number,
  restore: Restore,
): number[][] {
  const [sx, sy] = [x, y].map((c) => Math.sqrt(covariance[c][c]));
  const lag = Math.acos(Math.max(-1, Math.min(1, covariance[x][y] / (sx * sy) || 0)));
  return Array.from({ length: CORNERS }, (_, corner) => {
    const angle = (2 * Math.PI * corner) / CORNERS;
    const point = restore(
      center
        .with(x, center[x] + radius * sx * Math.cos(angle))
        .with(y, center[y] + radius * sy * Math.cos(angle - lag)),
    );
    return [point[x], point[y]];
  });
}

const KEYS: Key[] = [
  { part: "robust", color: "#99c7e0", shape: "square" },
  { part: "classical", color: COLORS.muted, shape: DASHES },
  OUTLIER_KEY,
];

export function drawEllipses(analyses: readonly Analysed<Ellipses>[], look: Drawing = {}): FigureSpec {
  const { table, result } = analyses[0];
  const pairs = pairsOf(table.names.length).map(String);
  const scene = (analysed: Analysed<Ellipses>, pair: Pair): Scene => {
    const scene = outlierScene(analysed, pair, "robust distance");
    const shapes = ESTIMATES.flatMap((part) =>
      outline(part, analysed.result[part][pairs.indexOf(String(pair))]),
    );
    return { ...scene, fixed: [...shapes, ...scene.fixed] };
  };
  const layers = (panel: Panel): Fragment[] => {
    const paint = (color: string): Fragment => panel.groupColor ?? { value: color };
    return [
      ...shapeLayers("robust", paint(COLORS.bag), { fillOpacity: 0.18, strokeWidth: 1.5 }, 1),
      ...shapeLayers(
        "classical",
        paint(COLORS.muted),
        { fillOpacity: 0, strokeWidth: 1.25, strokeDash: [5, 4] },
        1,
      ),
      pointLayer(panel),
      outlierLayer(panel, legendOf(panel, KEYS)),
    ];
  };
  const held = `${Number((100 - 100 * result.alpha!).toPrecision(12))}% of normal rows`;
  const note =
    pairs.length > 1 ? `Shadows of ellipsoids that would hold ${held}.` : `Each ellipse would hold ${held}.`;
  return drawFigure(analyses, { scene, layers, notes: [note] }, look);
}
